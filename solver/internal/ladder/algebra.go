package ladder

import (
	"context"
	"math/big"

	"gonum.org/v1/gonum/floats"

	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/internal/text/finding"
	"example.com/mtensor/solver/internal/algebra"
	"example.com/mtensor/solver/internal/answer"
	"example.com/mtensor/solver/internal/verify"
)

// List hands a tensor equation to exact algebra. Its outcome is BudgetSpent if the equation is too large to try.
func List(ctx context.Context, e *verify.Equation) (*algebra.Set, error) {
	if e.A.Dim() > algebra.MaxUnknowns || e.Size() > algebra.MaxTerms || !e.IsExact() {
		return &algebra.Set{Outcome: algebra.BudgetSpent}, nil
	}
	return algebra.Solve(ctx, e.System(), algebra.DefaultBudget)
}

// FromPoint returns a solution that exact algebra has found, with at least so many digits and those of a double.
func FromPoint(point algebra.Point, digits int) *answer.Answer {
	const guardBits = 24
	bits := uint(verify.BitsForDigits(max(digits, verify.DoubleDigits)) + guardBits)
	n := len(point)
	bounds := verify.BigBounds{Lower: make([]*big.Float, n), Upper: make([]*big.Float, n)}
	values := make(verify.Values, n)
	for i, entry := range point {
		lower, upper := entry.Enclose(bits)
		bounds.SetEnclosure(i, lower, upper, bits)
		if q, isRational := entry.Rat(); isRational {
			values[i] = new(exact.FromRat(q))
		}
	}
	found := new(answer.Answer)
	found.Certify(bounds, n)
	found.SetValues(values)
	return found
}

// byAlgebra returns the answer of the last rung to an M-tensor equation, or else found.
func (c climb) byAlgebra(found *answer.Answer) (*answer.Answer, error) {
	set, err := List(c.task, c.equation)
	if err != nil {
		return nil, err
	}
	if set.Greatest.Verdict == algebra.NoSolution {
		return answer.Because(answer.NoSolution, finding.NoSolutionByAlgebra()), nil
	}
	// With b ≥ 0 every solution has its own support. Otherwise the one sought is the greatest.
	isSigned := floats.Min(c.equation.B) < 0
	for k, point := range set.Points {
		isGreatest := set.Greatest.Verdict == algebra.Attained && set.Greatest.Index == k
		if isSigned && isGreatest || !isSigned && hasSupport(point, c.set) {
			better := FromPoint(point, c.digits)
			better.Steps, better.Estimate = found.Steps, max(found.Estimate, doubleRootError)
			return better, nil
		}
	}
	return found, nil
}

func hasSupport(point algebra.Point, set []bool) bool {
	for i, entry := range point {
		if entry.IsZero() == set[i] {
			return false
		}
	}
	return true
}
