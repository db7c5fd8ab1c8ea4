package solver

import (
	"fmt"
	"slices"

	"example.com/mtensor/internal/numeric/digraph"
	"example.com/mtensor/solver/internal/support"
)

func (e *Equation) firstNegative() int {
	return slices.IndexFunc(e.b, func(v float64) bool { return v < 0 })
}

// settle decides the class and finds the best answers, once.
func (e *Equation) settle(j job) error {
	err := j.tick(0, nil, 0)
	if err != nil || e.max != nil {
		return err
	}
	if e.verdict == nil {
		if e.verdict, err = classifyWhole(j, e.a); err != nil {
			return err
		}
	}
	var least, greatest *answer
	switch {
	case e.verdict.set == nil:
		least = notGuaranteed("The theory is for Z-tensors, and A is not known to be one. There may be nonnegative solutions, with no least or greatest among them.")
		greatest = least
	case e.firstNegative() >= 0:
		least, greatest, err = e.settleSigned(j)
	default:
		least, greatest, err = e.settleNonnegative(j)
	}
	if err == nil {
		e.min, e.max = least, greatest
	}
	return err
}

func notGuaranteed(reason string) *answer { return &answer{status: NotGuaranteed, reason: reason} }

func (e *Equation) noMaximum() *answer {
	is := map[Class]string{ZTensor: "is not", Undecided: "is not known to be"}[e.verdict.class]
	return notGuaranteed("A " + is + " a nonsingular M-tensor, so the nonnegative solutions may be unbounded, with no greatest one.")
}

func (e *Equation) settleSigned(j job) (least, greatest *answer, err error) {
	i := e.firstNegative()
	least = notGuaranteed(fmt.Sprintf("b%d = %v is negative, so the nonnegative solutions need not have a least one.", i+1, e.b[i]))
	if e.verdict.class != MTensor {
		return least, e.noMaximum(), nil
	}
	if greatest, err = solveSigned(j.in(StageMax), e.a, e.b); err == nil && greatest.status == NoSolution {
		least = greatest
	}
	return least, greatest, err
}

func (e *Equation) settleNonnegative(j job) (least, greatest *answer, err error) {
	if err := j.Err(); err != nil {
		return nil, nil, err
	}
	e.least = support.Least(e.a, e.b)
	if e.verdict.class != MTensor {
		return e.settleZTensor(j)
	}
	if e.greatest, err = support.Greatest(j, e.a, e.least); err != nil {
		return nil, nil, err
	}
	if greatest, err = solvePositive(j.in(StageMax), e.a, e.b, e.blocksOf(e.greatest)); err != nil || slices.Equal(e.least, e.greatest) {
		return greatest, greatest, err
	}
	least, err = solvePositive(j.in(StageMin), e.a, e.b, e.blocksOf(e.least))
	return least, greatest, err
}

func (e *Equation) blocksOf(set []bool) digraph.Lists {
	if slices.Contains(set, false) {
		return support.Blocks(e.a, set)
	}
	return e.verdict.blocksIn(e.a)
}

// settleZTensor uses that a solution exists exactly when the subtensor on the least closed set is a nonsingular M-tensor.
func (e *Equation) settleZTensor(j job) (least, greatest *answer, err error) {
	if e.onLeast = e.verdict; slices.Contains(e.least, false) {
		if e.onLeast, err = classify(j, e.a, e.least); err != nil {
			return nil, nil, err
		}
	}
	switch e.onLeast.class {
	case ZTensor:
		evidence := e.onLeast.evidence(e.a, nil)
		least = &answer{status: NoSolution, evidence: &evidence, reason: fmt.Sprintf(
			"Any solution would have %s positive, but the part of A on %s is not a nonsingular M-tensor. So there is no nonnegative solution, and the rising sequence grows without bound.",
			unknowns(e.onLeast.culprits), map[bool]string{true: "that unknown", false: "those unknowns"}[len(e.onLeast.culprits) == 1])}
		return least, least, nil
	case Undecided:
		return &answer{status: NotConverged, reason: fmt.Sprintf(
			"A solution exists only if the part of A on %s is a nonsingular M-tensor, and that part is too near to singular for double precision to tell.",
			unknowns(e.onLeast.culprits))}, e.noMaximum(), nil
	case MTensor, NotZTensor:
	}
	least, err = solvePositive(j.in(StageMin), e.a, e.b, e.onLeast.blocksIn(e.a))
	return least, e.noMaximum(), err
}
