package solver

import (
	"math"
	"slices"

	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/answer"
	"example.com/mtensor/solver/internal/mmatrix"
	"example.com/mtensor/solver/internal/tangent"
	"example.com/mtensor/solver/internal/task"
)

// derivative is φ′ = P⁻¹L of the paper's step at a solution, on its support. It is taken with respect
// to relative changes of y, and each row is divided by its diagonal in P: a similarity, which keeps
// the spectral radius and makes the entries of order 1. L ≥ 0 is the weights of its matrix.
type derivative struct{ p, l mmatrix.Matrix }

func (s *splitting) derivativeAt(j task.Task, x []wide.Float) (*derivative, error) {
	var rows []int32
	y := make([]wide.Float, len(x))
	for i, entry := range x {
		if y[i] = entry.Pow(s.a.Degree()); entry.Sign() > 0 {
			rows = append(rows, int32(i))
		}
	}
	g := tangent.New(s.a, s.a.PointAt(x))
	g.Focus(rows)
	g.Update(poly.Mixed, nil)
	d, room := &derivative{}, len(g.Matrix.Weights)+len(rows)
	d.l.Pattern.Nodes, d.l.Weights = make([]int32, 0, room), make([]float64, 0, room)
	for k, i := range rows {
		if k%1024 == 0 && j.Err() != nil {
			return nil, j.Err()
		}
		lead := y[i].Scale(s.p.Diagonal[i])
		put := func(m *mmatrix.Matrix, column int32, entry wide.Float) {
			if entry.Sign() > 0 {
				m.Append(int(column), min(entry.Over(lead), 1e300))
			}
		}
		for _, part := range [][2]*mmatrix.Matrix{{&s.p, &d.p}, {&s.q, &d.l}} {
			columns, weights := part[0].Row(int(i))
			for t, other := range columns {
				put(part[1], int32(g.Place(int(other))), y[other].Scale(weights[t]))
			}
		}
		terms := g.Terms[k]
		put(&d.l, int32(k), y[i].Scale(s.q.Diagonal[i]).Add(terms.Pull.Scale(terms.Own)))
		columns, weights := g.Matrix.Row(k)
		scale := min(terms.Pull.Over(lead), 1e100)
		for t, column := range columns {
			if weights[t] > 0 {
				d.l.Append(int(column), weights[t]*terms.ToShare*scale)
			}
		}
		d.p.CloseRow(1)
		d.l.CloseRow(0)
	}
	return d, nil
}

// rate returns ρ(φ′(x)) at a solution, or nil if the matrix is too large to factor and the power method too slow.
func (s *splitting) rate(j task.Task, at *answer.Answer) (*float64, error) {
	if s.rateAt != at { // where the extremes coincide, one computation serves both
		d, err := s.derivativeAt(j, at.X)
		if err != nil {
			return nil, err
		}
		low, high := d.bracket(j)
		if err := j.Err(); err != nil {
			return nil, err
		}
		s.rateAt, s.rateBracket = at, [2]float64{low, high}
	}
	low, high := s.rateBracket[0], s.rateBracket[1]
	if high-low > 1e-6 {
		return nil, nil
	}
	// Rounding to 12 places drops the digits that the bracket does not settle.
	return new(math.Round((low+high)/2*1e12) / 1e12), nil
}

func (d *derivative) bracket(j task.Task) (low, high float64) {
	low, high = 0, 2 // at an extremal solution the rate is at most 1
	if len(d.l.Weights) > 5000 {
		if low, high = d.powerBracket(j); high-low <= 1e-9*high || j.Err() != nil {
			return low, high
		}
	}
	pencil := &mmatrix.Matrix{Weights: make([]float64, len(d.p.Weights)+len(d.l.Weights))}
	for i := range d.p.Dim() {
		pencil.Pattern.Nodes = append(append(pencil.Pattern.Nodes, d.p.Pattern.At(i)...), d.l.Pattern.At(i)...)
		pencil.CloseRow(0)
	}
	system := mmatrix.NewSystem(pencil)
	if system.PreferElimination(); !system.Eliminates() {
		return low, high
	}
	return d.bisect(j, pencil, system, low, high)
}

// bisect uses that λ > ρ(P⁻¹L) exactly when λP − L is a nonsingular M-matrix, which the signs of
// the pivots tell. Unlike eigenvalue methods, it is not troubled by a periodic or defective matrix.
func (d *derivative) bisect(j task.Task, pencil *mmatrix.Matrix, system *mmatrix.System, low, high float64) (float64, float64) {
	for high-low > 1e-13 && j.Err() == nil {
		lambda := (low + high) / 2
		for i := range pencil.Dim() {
			_, weights := pencil.Row(i)
			_, inP := d.p.Row(i)
			_, inL := d.l.Row(i)
			for t, w := range inP {
				weights[t] = lambda * w
			}
			copy(weights[len(inP):], inL)
			pencil.Diagonal[i] = lambda
		}
		if positive, err := system.Factor(j); err == nil && positive {
			high = lambda
		} else {
			low = lambda
		}
	}
	return low, high
}

// powerBracket runs the power method, and returns the least and the greatest ratio (Collatz–Wielandt).
func (d *derivative) powerBracket(j task.Task) (low, high float64) {
	low, high = 0, 2
	system := mmatrix.NewSystem(&d.p)
	if _, err := system.Factor(j); err != nil {
		return low, high
	}
	v, minusLv := slices.Repeat([]float64{1}, d.p.Dim()), make([]float64, d.p.Dim())
	for step := 0; step < 300 && high-low > 1e-12*high && j.Err() == nil; step++ {
		if step == 30 && high-low > 0.01 { // it is too slow to be of use
			break
		}
		d.l.Apply(minusLv, v)
		image := wide.Vector(minusLv)
		if system.Solve(j, image) != nil {
			break
		}
		least, greatest := math.Inf(1), 0.0
		for i, entry := range image {
			if v[i] > 0 {
				least, greatest = min(least, -entry.Float64()/v[i]), max(greatest, -entry.Float64()/v[i])
			}
		}
		if low, high = max(low, min(least, greatest)), min(high, greatest); greatest == 0 {
			break
		}
		for i, entry := range image {
			if v[i] = -entry.Float64() / greatest; v[i] != 0 && v[i] < 1e-100 {
				return low, high // an underflow to 0 would spoil the next upper bound
			}
		}
	}
	return low, high
}
