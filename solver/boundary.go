package solver

import (
	"math"
	"slices"

	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/class"
	"example.com/mtensor/solver/internal/support"
	"example.com/mtensor/solver/internal/task"
)

func isDiagonal(row int, sorted []int) bool { return sorted[0] == row && sorted[len(sorted)-1] == row }

// boundary finds by bisection where the tensor stops being a nonsingular M-tensor as one coefficient falls.
func boundary(j task.Task, a *poly.Tensor, row int, monomial []int) (*float64, error) {
	diagonal, sign := isDiagonal(row, monomial), -1.0
	if diagonal {
		sign = 1
	}
	// Only a coefficient inside an irreducible core takes part in the class.
	present := a.WithCoefficient(row, monomial, sign)
	if !present.IsZ() {
		return nil, nil
	}
	cores, err := support.Cores(j, present, support.Blocks(present, slices.Repeat([]bool{true}, a.Dim())))
	inCore := slices.ContainsFunc(cores, func(core []int32) bool {
		return !slices.ContainsFunc(append([]int{row}, monomial...), func(i int) bool { return !slices.Contains(core, int32(i)) })
	})
	// tooFar reports whether a coefficient of size 2^power is past the boundary, coming from 0.
	tooFar := func(power float64) bool {
		v, failure := class.Decide(j, a.WithCoefficient(row, monomial, sign*math.Exp2(power)))
		if failure != nil {
			err = failure
			return true
		}
		return (v.Class == class.MTensor) == diagonal
	}
	switch {
	case err != nil:
		return nil, err
	case !inCore && diagonal && tooFar(0):
		return new(0.0), err
	case !inCore:
		return nil, err
	}
	low := 0.0
	if size := math.Abs(a.Coefficient(row, monomial)); size > 0 {
		low = math.Log2(size)
	}
	high := low
	for stride := 1.0; !tooFar(high); stride *= 2 {
		if low, high = high, high+stride; high > 1020 {
			return nil, err
		}
	}
	for stride := 1.0; low == high || stride > 1 && tooFar(low); stride *= 2 {
		if high, low = low, low-stride; low < -1020 || err != nil {
			return nil, err
		}
	}
	for high-low > 1e-11 && err == nil {
		if middle := (low + high) / 2; tooFar(middle) {
			high = middle
		} else {
			low = middle
		}
	}
	return new(wide.Of(sign * math.Exp2((low+high)/2)).Round(10).Float64()), err
}
