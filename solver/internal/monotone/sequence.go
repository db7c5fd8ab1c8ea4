package monotone

import (
	"context"
	"errors"
	"slices"

	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/tangent"
	"example.com/mtensor/solver/internal/verify"
)

// Plain is the iteration x ← φ(x), with φ_i = (f_i/c_i)^(1/p_i), as an iterate.Method. It is Guo's with Jacobi's
// splitting. From 0 it rises to the minimal solution, and from a start that Above returns it falls to the same one.
type Plain struct{ System *verify.Equation }

// Step sets next to φ(x), raised to the system's degree.
func (p Plain) Step(ctx context.Context, x *poly.Point, next []wide.Float) error {
	a := p.System.A
	for i := range next {
		total := a.Pull(i, x, poly.All).Add(wide.Of(p.System.B[i]))
		next[i] = total.Div(wide.Of(a.Diagonal(i)))
		if _, exponent := next[i].Frexp(); max(exponent, -exponent) > maxShownExponent {
			return errOutOfRange
		}
		if a.LeadPower(i) != a.Degree() {
			next[i] = next[i].Root(a.LeadPower(i)).Pow(a.Degree())
		}
	}
	return ctx.Err()
}

// maxShownExponent stops a sequence that squares itself at each step before its exponent overflows.
const maxShownExponent = 1 << 30

var errOutOfRange = errors.New("the iterate is out of range")

// Work counts a multiply-add for each term.
func (p Plain) Work(steps int) int { return steps * p.System.Size() }

// Above returns a start u for a sequence that falls to the minimal solution x: one with φ(u) < u on the support,
// and far enough from x to be seen. It returns nil if it finds none, as at a critical point.
func Above(ctx context.Context, system *verify.Equation, x []wide.Float) []wide.Float {
	const furthest, nearest, step = 0.7, 1e-3, 0.8 // changes in log x; empirical
	a := system.A
	// A row with no pull, such as that of the padding unknown, is at its limit after one step. It starts there.
	point := a.PointAt(x)
	var rows []int32
	for i := range x {
		if a.Pull(i, point, poly.All).Sign() > 0 {
			rows = append(rows, int32(i))
		}
	}
	if len(rows) == 0 {
		return nil
	}
	k := tangent.NewWhole(a, point, rows)
	direction := slices.Repeat([]wide.Float{wide.Of(1)}, len(rows))
	if isM, err := k.Linearize(ctx); err != nil || !isM {
		return nil
	}
	if err := k.System.Solve(ctx, direction); err != nil || !wide.AllPositive(direction) {
		return nil
	}
	longest := wide.Norm(direction)
	for change := furthest; change > nearest; change *= step {
		for place, i := range rows {
			k.X.Set(int(i), x[i].TimesExp(change*direction[place].Over(longest)))
		}
		if verify.AllRows(a, rows, k.X, verify.Above, system.B) {
			return k.X.Vector()
		}
	}
	return nil
}
