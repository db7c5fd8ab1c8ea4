package ask

import (
	"strings"
	"testing"

	"example.com/mtensor/problem"
)

func TestTheEchoDoesNotShowANumberAsItsDouble(t *testing.T) {
	for text, want := range map[string]string{
		"-0.99999999999999999 x = 1":       "<mn>0.99999999999999999</mn>",
		"x = 0.33333333333333333":          "<mn>0.33333333333333333</mn>",
		"x = 1 - 1e-40":                    "<mn>0.9999999999999999999999…</mn>",
		"(1 + 1e-40 pi) x = 1":             "<mo>≈</mo><mn>1</mn>",
		"x/3 = 0.1":                        "<mfrac><mn>1</mn><mn>3</mn></mfrac>",
		"x = sqrt(2)":                      "<mn>1.4142…</mn>",
		"prey*rate = 1; rate*rate = 1 + 0": `<mi>prey</mi><mspace width="0.2em"></mspace><mi>rate</mi>`,
	} {
		p, err := problem.ParseEquations(text)
		if err != nil {
			t.Fatal(err)
		}
		var got strings.Builder
		if err := Echo(p, 0, echoTerms).MathML(ShapeOf(p).Names, -1).Render(&got); err != nil {
			t.Fatal(err)
		}
		if !strings.Contains(got.String(), want) {
			t.Errorf("%s is shown as %s", text, got.String())
		}
	}
}
