package plane

import (
	"slices"

	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/problem"
)

// polynomial is the left side of an equation less its right side, in two unknowns.
type polynomial []term

// term is coefficient · x^powers[0] · y^powers[1].
type term struct {
	coefficient float64
	powers      [2]int
}

// rowOf returns an equation of a problem in one or two unknowns, with any hidden one set to 1.
func rowOf(p *problem.Problem, row int) (f polynomial) {
	constant := -p.B[row]
	for index, value := range p.Tensor.Row(row) {
		t := term{coefficient: value}
		for _, j := range index[1:] {
			if j < p.Unknowns() {
				t.powers[j]++
			}
		}
		if t.powers == [2]int{} {
			constant += value
		} else {
			f = append(f, t)
		}
	}
	if constant != 0 {
		f = append(f, term{coefficient: constant})
	}
	return f
}

// withoutAxes divides by the powers of x and y that all terms share, which keeps the sign off the axes.
// It reports the unknowns at whose zero the polynomial vanished.
func (f polynomial) withoutAxes() (quotient polynomial, vanishes [2]bool) {
	quotient = slices.Clone(f)
	for j := range vanishes {
		if len(f) == 0 {
			break
		}
		shared := slices.MinFunc(f, func(s, t term) int { return s.powers[j] - t.powers[j] }).powers[j]
		vanishes[j] = shared > 0
		for k := range quotient {
			quotient[k].powers[j] -= shared
		}
	}
	return quotient, vanishes
}

// sign is −1, 0 or 1. High orders leave the range of float64 in any window, so it works in a wider one.
func (f polynomial) sign(x, y float64) int {
	var sum wide.Float
	for _, t := range f {
		value := wide.Of(t.coefficient)
		for j, v := range [2]float64{x, y} {
			if t.powers[j] > 0 {
				value = value.Mul(wide.Of(v).Pow(t.powers[j]))
			}
		}
		sum = sum.Add(value)
	}
	return sum.Sign()
}
