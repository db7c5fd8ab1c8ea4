package ask

import (
	"slices"

	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/solver"
)

// Brief is a few entries of an extremal solution, for a view that shows many solutions.
type Brief struct {
	Status solver.Status
	// X is empty unless the solution was found. Digits says how many of its digits hold.
	X      []float64 `json:",omitempty"`
	Digits int       `json:",omitempty"`
	// Decimal is set if an entry of the solution is too small for a double.
	Decimal []string `json:",omitempty"`
}

// Brief cuts a solution down to the selected unknowns.
func (s Selection) Brief(e solver.Extreme) Brief {
	if e.Status != solver.Solved || e.X == nil {
		return Brief{Status: e.Status}
	}
	b := Brief{Status: e.Status, X: slices.Clone(e.X[s.First:s.End()]), Digits: e.Digits}
	if e.Decimal != nil {
		b.Decimal = slices.Clone(e.Decimal[s.First:s.End()])
	}
	return b
}

// Entry writes one entry to at most so many digits, or says why there is none.
func (b Brief) Entry(column, digits int) string {
	switch {
	case b.Status == solver.NoSolution:
		return "none"
	case b.Status == solver.NotGuaranteed:
		return "not guaranteed"
	case b.Status == solver.NoExtreme:
		return "does not exist"
	case b.X == nil:
		return "not found"
	case b.Decimal != nil:
		return WriteEntry(&solver.Extreme{X: b.X, Decimal: b.Decimal}, column, min(digits, max(b.Digits, 1)))
	case b.Digits == 0 && b.X[column] != 0:
		return "≈" + notation.Number(b.X[column], 1)
	}
	return notation.Computed(b.X[column], min(digits, b.Digits))
}

// Tuple writes the entries as the start of a vector of length n.
func (b Brief) Tuple(n, digits int) string {
	if b.X == nil {
		return b.Entry(0, digits)
	}
	entries := make([]string, len(b.X))
	for column := range entries {
		entries[column] = b.Entry(column, digits)
	}
	return notation.Tuple(entries, n)
}
