package gallery

import (
	"strings"
	"testing"
)

func TestSmallEquationsKeepTheirParametersAsTyped(t *testing.T) {
	for text, want := range map[string]string{
		"ring?c=0.99999999999999999": "x1^2 - 0.99999999999999999 x2^2 = 1",
		"negative-b?b1=-1/3":         "x1^2 - 2 x1 x2 = -1/3",
		"undecided?c=sqrt(5)":        "sqrt(5) x2^3",
		"example-2":                  "x1^3 - 2 x1^2 x2 = 0",
	} {
		spec, err := Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		p, err := spec.Generate(t.Context(), Options{})
		if err != nil || p.Written() == nil || !strings.Contains(p.Equations(), want) {
			t.Errorf("%s gives %+v, %v", text, p, err)
		}
	}
}
