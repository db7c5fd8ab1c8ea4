package extremes

import (
	"strings"
	"testing"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/internal/present"
	"example.com/mtensor/internal/text/finding"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

func TestACardClaimsNoMoreThanIsKnown(t *testing.T) {
	x := []float64{1.23456789}
	p, err := problem.ParseEquations("x = 1")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		extreme solver.Extreme
		want    []string
	}{
		{solver.Extreme{Status: solver.Solved, X: x, Certified: true, Lower: []float64{1.234567}, Upper: []float64{1.234569}, Digits: 6},
			[]string{"(1.23457)", "Certified to 6 digits"}},
		{solver.Extreme{Status: solver.Solved, X: x, Certified: true, Lower: []float64{0.5}, Upper: []float64{2}},
			[]string{"(0.5 to 2)", "wide bounds"}},
		{solver.Extreme{Status: solver.Solved, X: x, WhyUncertified: finding.NoBounds(), Digits: 3},
			[]string{"(1.23)", "Not certified. No bounds near", "About 3 digits"}},
		{solver.Extreme{Status: solver.NotConverged, X: x, Bound: "lower", Reason: "Step limit."},
			[]string{"Not converged", "At least (1.23456)"}},
		{solver.Extreme{Status: solver.NotConverged, Reason: "Out of range."}, []string{"Not computed", "Out of range."}},
	} {
		var got strings.Builder
		e := ask.Extreme{Extreme: c.extreme, Certificate: present.Certificate(p, &c.extreme)}
		if err := cardBody(ask.Shape{Unknowns: 1}, &e, e.Reason).Render(&got); err != nil {
			t.Fatal(err)
		}
		for _, want := range c.want {
			if !strings.Contains(got.String(), want) {
				t.Errorf("%s lacks %q", got.String(), want)
			}
		}
	}
}

func TestACountCutShortSaysAtLeast(t *testing.T) {
	if got := headline(&ask.Answer{}, &ask.Count{Decimal: "4096"}); got != "This equation has at least 4,096 nonnegative solutions" {
		t.Error(got)
	}
}
