package finding

// Why an extremal solution is not promised, why there is no solution, and why solutions are not counted.

// OutsideTheory says that nothing is promised for a tensor that is not known to be a Z-tensor.
func OutsideTheory() Finding {
	return sentence("outside-theory", prose("The theory is for Z-tensors, and 𝒜 is not known to be one. "+
		"There may be nonnegative solutions, with no least or greatest among them."))
}

// MaybeUnbounded says why no maximal solution is promised. disproved tells a mere Z-tensor from an undecided one.
func MaybeUnbounded(disproved bool) Finding {
	return sentence("maybe-unbounded", either(disproved, "𝒜 is not", "𝒜 is not known to be"),
		prose(" a nonsingular M-tensor, so the nonnegative solutions may be unbounded, with no greatest one."))
}

// NegativeB says why no minimal solution is promised.
func NegativeB(row int, b float64) Finding {
	return sentence("negative-b", equals(entryOfB(row), b),
		prose(" is negative, so the nonnegative solutions need not have a least one."))
}

// ForcedPartNotM proves that there is no solution, by the part of the tensor on unknowns that b forces to be positive.
func ForcedPartNotM(part []int32) Finding {
	return sentence("forced-part-not-m", prose("Any solution would have "), unknowns(part),
		prose(" positive, but the part of 𝒜 on "), either(len(part) == 1, "that unknown", "those unknowns"),
		prose(" is not a nonsingular M-tensor. "+
			"So there is no nonnegative solution, and the rising sequence grows without bound."))
}

// ForcedPartUndecided says that existence hangs on a part of the tensor whose class could not be decided.
func ForcedPartUndecided(part []int32, limit Limit) Finding {
	return sentence("forced-part-undecided", prose("A solution exists only if the part of 𝒜 on "), unknowns(part),
		prose(" is a nonsingular M-tensor, and that part is too near to singular to tell. "), limit.phrase())
}

// NoSolutionByAlgebra says that exact algebra has found no solution.
func NoSolutionByAlgebra() Finding {
	return sentence("no-solution-by-algebra",
		prose("Exact algebra lists every nonnegative solution, and the list is empty. So there is no nonnegative solution."))
}

// RowCannotFall proves that there is no solution, by a row that cannot reach its negative right side.
func RowCannotFall(row int, b float64) Finding {
	return sentence("row-cannot-fall", prose("Row "), position(row),
		prose(" has no negative term whose unknowns can all be positive, so it cannot fall to "),
		equals(entryOfB(row), b), prose("."))
}

// NewtonPastFold proves that there is no solution, by the Jacobian at a step of Newton's falling sequence.
func NewtonPastFold(step int) Finding {
	return newtonDisproves("newton-past-fold", step,
		prose("has a Jacobian that is not a nonsingular M-matrix, which cannot happen above a solution"))
}

// NewtonNegative proves that there is no solution, by a step that would make a power of unknown i negative.
func NewtonNegative(step, i, degree int) Finding {
	return newtonDisproves("newton-negative", step,
		join(prose("would need "), unknown(i), power(degree), prose(" to be negative")))
}

func newtonDisproves(kind Kind, step int, what phrase) Finding {
	return sentence(kind, prose("Newton’s falling sequence stays above every nonnegative solution, and at step "),
		whole(step), prose(" it "), what, prose(". So there is no nonnegative solution."))
}

// StepNegative is NewtonNegative for the falling sequence of any method.
func StepNegative(step, i int) Finding {
	return sentence("step-negative", prose("The falling sequence stays above every nonnegative solution, and step "),
		whole(step), prose(" would need a negative value for the power of "), unknown(i),
		prose(". So there is no nonnegative solution."))
}

// CountNeedsMTensor says why the solutions are not counted.
func CountNeedsMTensor() Finding {
	return sentence("count-needs-m-tensor",
		prose("Solutions are counted only for a nonsingular M-tensor. Other tensors can have infinitely many."))
}

// CountNeedsNonnegativeB says why the solutions are not counted.
func CountNeedsNonnegativeB() Finding {
	return sentence("count-needs-nonnegative-b",
		prose("Solutions are counted only for b ≥ 0. With a negative entry in b, several can have the same zeros."))
}

// CountCutShort says that the count is only a lower bound.
func CountCutShort() Finding {
	return sentence("count-cut-short",
		prose("The count was cut short: the zeros depend on each other in too many ways to try them all."))
}

// InSolution says why one solution of a list was not found. It is the message of an error.
func InSolution(rank int, why Finding) Finding {
	return sentence("in-solution", prose("solution "), position(rank), prose(": "), why.all())
}
