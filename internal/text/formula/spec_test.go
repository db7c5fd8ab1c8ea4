package formula

import (
	"errors"
	"testing"

	"example.com/mtensor/internal/text/fault"
)

func TestSpecReadsBack(t *testing.T) {
	spec := Spec{Order: "3", Dim: "s + 1", Diagonal: "i == 1 ? 1 : 2", B: "1", More: "s = 4\nA(i, i, i+1) = -1"}
	if got := Split(spec.String()); got != spec || !Is(spec.String()) {
		t.Errorf("got %+v", got)
	}
	if p, err := Compile(spec.String()); err != nil || p.Order != 3 || p.Dim != 5 || p.hasOthers() {
		t.Errorf("got %+v, %v", p, err)
	}
}

func TestErrorsAreLocatedInFields(t *testing.T) {
	for _, c := range []struct {
		spec         Spec
		field        Field
		line, column int
	}{
		{Spec{Order: "1", Dim: "2"}, Order, 1, 1},
		{Spec{Order: "3", Dim: "2", Other: "−sin(q)"}, Other, 1, 6},
		{Spec{Order: "3", Dim: "2", B: "1 + j"}, B, 1, 5},
		{Spec{Order: "3", Dim: "2", More: "s = 1\nA(i,i,i) = )"}, More, 2, 12},
	} {
		_, err := Compile(c.spec.String())
		e, ok := errors.AsType[*fault.Error](err)
		if !ok {
			t.Fatalf("%+v: got %v", c.spec, err)
		}
		if field, line, column := Locate(e.Line, e.Column); field != c.field || line != c.line || column != c.column {
			t.Errorf("%v is located at %s:%d:%d", err, field, line, column)
		}
	}
}
