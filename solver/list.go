package solver

import (
	"context"
	"math/big"

	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/internal/text/finding"
	"example.com/mtensor/solver/internal/algebra"
	"example.com/mtensor/solver/internal/answer"
	"example.com/mtensor/solver/internal/ladder"
	"example.com/mtensor/solver/internal/verify"
)

// This file reads the answers for a small system off the full list of its nonnegative solutions.

// fullList returns what exact algebra finds. It is computed once.
func (e *Equation) fullList(ctx context.Context, g *general) (*algebra.Set, error) {
	var err error
	if g.list == nil {
		g.list, err = ladder.List(ctx, e.given)
	}
	return g.list, err
}

// byFullList settles the extremes that are still open, or adds to their reasons why it cannot.
func (e *Equation) byFullList(ctx context.Context, g *general) error {
	if !isOpen(g.min) && !isOpen(g.max) {
		return nil
	}
	set, err := e.fullList(ctx, g)
	if err != nil {
		return err
	}
	if isOpen(g.min) {
		g.min = e.readExtreme(set, true, g.min)
	}
	if isOpen(g.max) {
		g.max = e.readExtreme(set, false, g.max)
	}
	return nil
}

// readExtreme returns the answer about the least solution, or else the greatest, in place of an open one.
func (e *Equation) readExtreme(set *algebra.Set, least bool, open *answer.Answer) *answer.Answer {
	extreme := set.Greatest
	if least {
		extreme = set.Least
	}
	count := len(set.Points)
	if set.Outcome == algebra.Infinite {
		count = 0
	}

	var found *answer.Answer
	switch extreme.Verdict {
	case algebra.Attained:
		return e.listed(set.Points[extreme.Index])
	case algebra.NoSolution:
		found = answer.Because(answer.NoSolution, finding.NoSolutionByAlgebra())
	case algebra.Beaten:
		found = answer.Because(answer.NoExtreme, finding.Crossing(least, count, contrasts(set, extreme)...))
	case algebra.Unbounded:
		found = answer.Because(answer.NoExtreme, finding.UnboundedSolutions(extreme.RivalWins))
	case algebra.Undecided:
		still := *open
		if len(set.Points) > 0 {
			still.Why = finding.ExtremeUndecided(least, count)
		} else {
			still.Why = open.Why.And(whyNoCount(set.Outcome))
		}
		return &still
	}
	found.Argument = answer.FullList
	return found
}

// listed returns a solution of the list as an answer.
func (e *Equation) listed(point algebra.Point) *answer.Answer {
	found := ladder.FromPoint(point, e.digits)
	found.Argument = answer.FullList
	return found
}

// whyNoCount words an outcome other than Complete.
func whyNoCount(outcome algebra.Outcome) finding.Finding {
	switch outcome {
	case algebra.Infinite:
		return finding.InfinitelyMany()
	case algebra.Unsupported:
		return finding.ListNeedsExactCoefficients()
	case algebra.NotSettled:
		return finding.CurveNotSettled()
	default:
		return finding.TooLargeToList()
	}
}

// contrasts returns the entries that show why there is no extreme, in the order of the unknowns.
func contrasts(set *algebra.Set, extreme algebra.Extreme) []finding.Contrast {
	candidate, rival := set.Points[extreme.Index], set.Points[extreme.Rival]
	var list []finding.Contrast
	for i := range candidate {
		if i == extreme.RivalWins || i == extreme.IndexWins {
			first, second := writeApart(candidate[i], rival[i])
			list = append(list, finding.Contrast{Unknown: i, First: first, Second: second})
		}
	}
	return list
}

// writeApart writes two different values to six digits, or to as many as tell them apart.
func writeApart(a, b algebra.Value) (first, second string) {
	digits := 6
	for writeDecimal(a, digits) == writeDecimal(b, digits) {
		digits *= 2
	}
	return writeValue(a, digits), writeValue(b, digits)
}

// writeValue writes a short fraction as it is, and any other value to so many digits.
func writeValue(v algebra.Value, digits int) string {
	if q, isRational := v.Rat(); isRational {
		if text := exact.FromRat(q).String(); len(text) <= digits {
			return text
		}
	}
	return writeDecimal(v, digits)
}

func writeDecimal(v algebra.Value, digits int) string {
	bits := uint(verify.BitsForDigits(2 * digits))
	lower, _ := v.Enclose(bits)
	return new(big.Float).SetPrec(bits).SetRat(lower).Text('g', digits)
}
