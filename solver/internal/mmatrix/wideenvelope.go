package mmatrix

import (
	"context"
	"math"
	"slices"

	"example.com/mtensor/internal/numeric/wide"
)

// wideEnvelope holds an envelope's factors with unbounded exponents. Around a long cycle, fill is a
// product of hundreds of entries, and one that underflows would turn a small solution into a false zero.
type wideEnvelope struct {
	*envelope
	lower, upper, pivots []wide.Float
	current              bool // they are those of the last factorization
}

// factor eliminates in float64, and again in wide arithmetic if a factor came near the ends of its range.
func (w *wideEnvelope) factor(ctx context.Context, m *Matrix) (bool, error) {
	e := w.envelope
	positive, err := e.factor(ctx, m)
	extreme := func(v float64) bool { return v != 0 && !(math.Abs(v) > 1e-100 && math.Abs(v) < 1e100) }
	if w.current = slices.ContainsFunc(e.lower, extreme) || slices.ContainsFunc(e.upper, extreme) || slices.ContainsFunc(e.pivots, extreme); !w.current {
		return positive, err
	}
	e.load(m)
	w.widen()
	positive = true
	for k := range w.pivots {
		if err := ctx.Err(); err != nil {
			return false, err
		}
		row, column := w.rowOfL(k), w.columnOfU(k)
		for t := range row {
			j := k - len(row) + t
			row[t] = row[t].Sub(wideDotOfTails(row[:t], w.columnOfU(j))).Div(w.pivots[j])
		}
		for t := range column {
			column[t] = column[t].Sub(wideDotOfTails(w.rowOfL(k-len(column)+t), column[:t]))
		}
		if w.pivots[k] = w.pivots[k].Sub(wideDotOfTails(row, column)); w.pivots[k].Sign() == 0 {
			return false, ErrSingular
		}
		positive = positive && w.pivots[k].Sign() > 0
	}
	return positive, nil
}

func (w *wideEnvelope) widen() {
	e := w.envelope
	w.lower, w.upper, w.pivots, w.current = wide.Vector(e.lower), wide.Vector(e.upper), wide.Vector(e.pivots), true
}

func (w *wideEnvelope) rowOfL(k int) []wide.Float    { return w.lower[w.lowerEnd[k]:w.lowerEnd[k+1]] }
func (w *wideEnvelope) columnOfU(k int) []wide.Float { return w.upper[w.upperEnd[k]:w.upperEnd[k+1]] }

func wideDotOfTails(a, b []wide.Float) wide.Float {
	var sum wide.Float
	for t := 1; t <= min(len(a), len(b)); t++ {
		sum = sum.Add(a[len(a)-t].Mul(b[len(b)-t]))
	}
	return sum
}

// solve sets x to the solution for the right side b, which it overwrites.
func (w *wideEnvelope) solve(x, b []wide.Float) {
	if !w.current {
		w.widen()
	}
	for k, i := range w.order {
		x[k] = b[i].Sub(wideDotOfTails(w.rowOfL(k), x[:k]))
	}
	for k := len(x) - 1; k >= 0; k-- {
		solved, column := x[k].Div(w.pivots[k]), w.columnOfU(k)
		for t, u := range column {
			x[k-len(column)+t] = x[k-len(column)+t].Sub(solved.Mul(u))
		}
		b[w.order[k]] = solved
	}
	copy(x, b)
}
