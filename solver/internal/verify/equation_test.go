package verify

import (
	"math"
	"math/big"
	"testing"

	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
)

// Both numbers of 1.49·x = 0.51, in units of the least double, round to 1. At x = 0.4 the true row is above b.
func TestRowAllowsForSubnormalRounding(t *testing.T) {
	const least = math.SmallestNonzeroFloat64
	inUnits := func(hundredths int64) exact.Number {
		return exact.FromFloat(least).Mul(exact.Fraction(hundredths, 100))
	}
	builder, _ := poly.NewBuilder(2, 1)
	if err := builder.Add([]int{0, 0}, least); err != nil {
		t.Fatal(err)
	}
	a, _ := builder.Build()
	e := Written(a, []float64{least}, &exact.System{
		Order: 2,
		Rows:  [][]exact.Term{{exact.NewTerm(inUnits(149), []int{0})}},
		B:     []exact.Number{inUnits(51)},
	})
	if side := Row(e.A, 0, e.A.PointAt([]wide.Float{wide.Of(0.4)}), least); side == Below {
		t.Error("the row is said to be below b")
	}
}

func TestARiseIsRoundedDown(t *testing.T) {
	const e = "2.718281828459045235360287471352662497757247093699959574966967627724076630353547594571382178525166427"
	want, _, _ := big.ParseFloat(e, 10, 400, big.ToNearestEven)
	rows := &BigRows{Bits: 192}
	got := rows.RiseRoundedDown(big.NewFloat(1), big.NewFloat(1))
	if got.Cmp(want) > 0 || Bits(got, want) < 185 {
		t.Errorf("e is rounded down to %v", got)
	}
}
