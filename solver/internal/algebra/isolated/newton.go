package isolated

import (
	"math/big"
	"slices"

	"example.com/mtensor/solver/internal/algebra/boxes"
	"example.com/mtensor/solver/internal/algebra/interval"
	"example.com/mtensor/solver/internal/algebra/mpoly"
	"example.com/mtensor/solver/internal/algebra/work"
)

// simpleRoot narrows a solution that the interval search has proved. Newton's method finds an approximation, and the
// contraction of [boxes.Root] bounds its error.
type simpleRoot struct {
	*boxes.Root
	block *block

	proved    [][]*big.Float // Root.Inverse, for the rows as they were before scaling
	inverse   [][]*big.Float // the same, as improved since
	x         []*big.Float
	bounds    []interval.Interval
	precision interval.Precision // of the last narrowing
}

// newSimpleRoot takes a root of the block's square system with row k multiplied by 2^scales[k].
func newSimpleRoot(b *block, root *boxes.Root, scales []int) *simpleRoot {
	r := &simpleRoot{Root: root, block: b, precision: firstPrecision / 2}
	for i, center := range root.Center {
		row := make([]*big.Float, len(root.Center))
		for k, c := range root.Inverse[i] {
			row[k] = new(big.Float).SetMantExp(big.NewFloat(c), scales[k])
		}
		r.proved = append(r.proved, row)
		r.x = append(r.x, big.NewFloat(center))
		bounds := root.Bounds[i]
		r.bounds = append(r.bounds, interval.Interval{Lo: big.NewFloat(bounds.Lo), Hi: big.NewFloat(bounds.Hi)})
	}
	r.inverse = r.proved
	return r
}

// entry returns an entry of the solution. Its sign is not yet known.
func (r *simpleRoot) entry(i int) *Number {
	return &Number{narrow: func(m *work.Meter, p interval.Precision) interval.Interval {
		for r.precision < p {
			r.narrow(m, 2*r.precision)
		}
		return r.bounds[i]
	}}
}

// holds reports whether q lies in side i of the box where the solution is the only one.
func (r *simpleRoot) holds(i int, q *big.Rat) bool {
	distance := new(big.Rat).Sub(q, new(big.Rat).SetFloat64(r.Center[i]))
	return distance.Abs(distance).Cmp(new(big.Rat).SetFloat64(r.Radius[i])) <= 0
}

// narrow takes steps x ← x − C·f(x) while they reduce the error well.
func (r *simpleRoot) narrow(m *work.Meter, p interval.Precision) {
	if p > quickPrecision {
		r.improveInverse(m, p/2)
	}
	var last *big.Float
	for x := r.x; r.isInside(x); {
		residual := make([]interval.Interval, len(x))
		for k, row := range r.block.square {
			residual[k] = r.evaluate(m, p, row, x)
		}
		distance := r.accept(m, p, x, residual)
		isAtPrecision := distance.Sign() == 0 || distance.MantExp(nil) < -int(p)
		if isAtPrecision || last != nil && distance.Cmp(last.SetMantExp(last, -1)) >= 0 {
			break
		}
		last = distance

		x = slices.Clone(x)
		for i, step := range apply(m, p, r.inverse, residual) {
			x[i] = p.Float().Sub(x[i], p.Middle(step))
		}
	}
	r.precision = p
}

func (r *simpleRoot) isInside(x []*big.Float) bool {
	for i, entry := range x {
		offset := firstPrecision.Add(interval.Point(entry), interval.Point(big.NewFloat(-r.Center[i])))
		if offset.Magnitude().Cmp(big.NewFloat(r.Radius[i])) > 0 {
			return false
		}
	}
	return true
}

// accept makes x the approximation, and returns the bound on its distance from the solution, in radii.
func (r *simpleRoot) accept(m *work.Meter, p interval.Precision, x []*big.Float, f []interval.Interval) *big.Float {
	const rough = firstPrecision
	distance := new(big.Float)
	for i, step := range apply(m, rough, r.proved, f) {
		inRadii := rough.Quo(step, interval.Point(big.NewFloat(r.Radius[i]))).Magnitude()
		if inRadii.Cmp(distance) > 0 {
			distance = inRadii
		}
	}
	distance.SetMantExp(distance, 1)
	both := interval.Interval{Lo: new(big.Float).Neg(distance), Hi: distance}
	for i, entry := range x {
		r.bounds[i] = p.Add(interval.Point(entry), rough.Mul(both, interval.Point(big.NewFloat(r.Radius[i]))))
	}
	r.x = x
	return distance
}

// evaluate encloses the value of f where the unknowns are x.
func (r *simpleRoot) evaluate(m *work.Meter, p interval.Precision, f mpoly.Poly, x []*big.Float) interval.Interval {
	return f.Over(m, p, func(symbol int) interval.Interval {
		if input := r.block.at[symbol]; input != nil {
			return input.enclose(m, p)
		}
		return interval.Point(x[slices.Index(r.block.unknowns, symbol)])
	})
}

// improveInverse doubles the digits of C by Schulz's step C ← C + C·(I − f′·C), one column at a time.
func (r *simpleRoot) improveInverse(m *work.Meter, p interval.Precision) {
	n := len(r.x)
	jacobian, improved := make([][]*big.Float, n), make([][]*big.Float, n)
	for k, row := range r.block.square {
		for _, unknown := range r.block.unknowns {
			jacobian[k] = append(jacobian[k], p.Middle(r.evaluate(m, p, row.Derivative(unknown), r.x)))
		}
	}
	for j := range n {
		column := make([]interval.Interval, n)
		for i := range column {
			column[i] = interval.Point(r.inverse[i][j])
		}
		excess := apply(m, p, jacobian, column)
		excess[j] = p.Add(excess[j], interval.Point(big.NewFloat(-1)))
		for i, change := range apply(m, p, r.inverse, excess) {
			improved[i] = append(improved[i], p.Float().Sub(r.inverse[i][j], p.Middle(change)))
		}
	}
	r.inverse = improved
}

// apply encloses the product of a matrix and a vector.
func apply(m *work.Meter, p interval.Precision, matrix [][]*big.Float, v []interval.Interval) []interval.Interval {
	m.SpendProducts(4*len(v)*len(v), int(p), int(p)/2)
	product := make([]interval.Interval, len(matrix))
	for i, row := range matrix {
		product[i] = interval.Point(new(big.Float))
		for k, c := range row {
			if c.Sign() != 0 {
				product[i] = p.Add(product[i], p.Mul(v[k], interval.Point(c)))
			}
		}
	}
	return product
}
