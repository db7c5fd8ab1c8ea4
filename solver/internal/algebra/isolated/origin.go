package isolated

import (
	"slices"

	"example.com/mtensor/solver/internal/algebra/modular"
	"example.com/mtensor/solver/internal/algebra/mpoly"
	"example.com/mtensor/solver/internal/algebra/work"
)

// origin is a square system that some numbers solve. Its other symbols are inputs: numbers found earlier.
type origin struct {
	rows     []mpoly.Poly
	unknowns []int
	values   Point // of the inputs and the unknowns
}

// joint is a square system with integer coefficients alone: some origins, after those of all their inputs.
type joint struct {
	rows   []mpoly.Poly
	values Point
	starts map[*origin]int // the first symbol of each origin's unknowns
}

// include adds an origin, and returns the first symbol of its unknowns.
func (j *joint) include(o *origin) int {
	if start, known := j.starts[o]; known {
		return start
	}
	if j.starts == nil {
		j.starts = map[*origin]int{}
	}
	names := map[int]int{}
	for _, symbol := range mpoly.Symbols(o.rows...) {
		if !slices.Contains(o.unknowns, symbol) {
			names[symbol] = j.symbolOf(o.values[symbol])
		}
	}
	start := len(j.values)
	if start+len(o.unknowns) > modular.MaxUnknowns {
		work.Abandon(work.ErrSpent)
	}
	for k, symbol := range o.unknowns {
		names[symbol] = start + k
		j.values = append(j.values, o.values[symbol])
	}
	for _, row := range o.rows {
		j.rows = append(j.rows, row.Rename(func(symbol int) int { return names[symbol] }))
	}
	j.starts[o] = start
	return start
}

// symbolOf adds the origin of x, and returns the symbol that stands for x.
func (j *joint) symbolOf(x *Number) int {
	switch {
	case x.rat != nil:
		return j.include(&origin{[]mpoly.Poly{mpoly.Symbol(0, 1).Minus(x.rat)}, []int{0}, Point{x}})
	case x.origin == nil:
		work.Abandon(ErrOpaque)
	}
	return j.include(x.origin) + slices.Index(x.origin.unknowns, x.symbol)
}
