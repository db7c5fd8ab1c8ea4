package modular

import (
	"cmp"

	"example.com/mtensor/solver/internal/algebra/mpoly"
)

// MaxUnknowns is the most unknowns that a system may have.
const MaxUnknowns = 15

// monomial holds the power of each unknown, and their sum in the last place.
type monomial [MaxUnknowns + 1]uint16

func newMonomial(factors mpoly.Monomial) monomial {
	var a monomial
	for _, f := range factors {
		a[f.Unknown] = uint16(f.Power)
	}
	a[MaxUnknowns] = uint16(factors.Degree())
	return a
}

func (a monomial) degree() int { return int(a[MaxUnknowns]) }

func (a monomial) timesUnknown(i int) monomial {
	a[i]++
	a[MaxUnknowns]++
	return a
}

func (a monomial) times(b monomial) monomial {
	for i := range a {
		a[i] += b[i]
	}
	return a
}

func (a monomial) over(b monomial) monomial {
	for i := range a {
		a[i] -= b[i]
	}
	return a
}

func (a monomial) divides(b monomial) bool {
	for i := range a {
		if a[i] > b[i] {
			return false
		}
	}
	return true
}

func (a monomial) lcm(b monomial) monomial {
	a[MaxUnknowns] = 0
	for i := range MaxUnknowns {
		a[i] = max(a[i], b[i])
		a[MaxUnknowns] += a[i]
	}
	return a
}

// descending sorts by the graded reverse lexicographic order, with the greatest monomial first.
func descending(a, b monomial) int {
	if a.degree() != b.degree() {
		return cmp.Compare(b.degree(), a.degree())
	}
	for i := MaxUnknowns - 1; i >= 0; i-- {
		if a[i] != b[i] {
			return cmp.Compare(a[i], b[i])
		}
	}
	return 0
}
