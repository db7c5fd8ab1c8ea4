package finding

// The refusals of the further questions: a splitting, a worked step, a sweep.

// PNotFactored says that no splitting could be made.
func PNotFactored() Finding {
	return sentence("p-not-factored", prose("the matrix P cannot be factored in double precision; scale the equation"))
}

// TooLargeToExplain refuses to work out a step.
func TooLargeToExplain(most, dim int) Finding {
	return sentence("too-large-to-explain",
		prose("a step is worked out for up to "), whole(most), prose(" unknowns, and there are "), whole(dim))
}

// StepFromInvalid refuses the vector from which a step is to be worked out.
func StepFromInvalid(dim int) Finding {
	return sentence("step-from-invalid",
		prose("a step starts from "), whole(dim), prose(" finite numbers, none of them negative"))
}

// StepNeedsZTensor refuses every step.
func StepNeedsZTensor() Finding {
	return sentence("step-needs-z-tensor", prose("the iteration needs a Z-tensor"))
}

// StepOutOfRange says that a step cannot be shown.
func StepOutOfRange() Finding {
	return sentence("step-out-of-range",
		prose("the numbers of this step lie outside the range of double precision, so they cannot be shown"))
}

// NoNewtonSequence says that there is no step of Newton's method to work out.
func NoNewtonSequence() Finding {
	return sentence("no-newton-sequence", prose("there is no sequence of Newton’s method toward that solution"))
}

// RangeBackwards refuses the range of a sweep.
func RangeBackwards() Finding {
	return sentence("range-backwards", prose("the end of the range must be greater than its beginning"))
}

// PerturbedNotFinite refuses an ε.
func PerturbedNotFinite(row int, v float64) Finding {
	return sentence("perturbed-not-finite",
		entryOfB(row), prose(" + ε is "), number(v), prose(", but entries must be finite numbers"))
}

// PerturbedNotADouble refuses an ε whose exact sum with an entry of b cannot be rounded.
func PerturbedNotADouble(row int) Finding {
	return sentence("perturbed-not-a-double",
		entryOfB(row), prose(" + ε is not 0, but lies outside the range of double precision"))
}

// ConditionAInDoubt names an entry of P⁻¹b in which positive and negative entries of b cancel.
func ConditionAInDoubt(row int) Finding {
	return sentence("condition-a-in-doubt",
		formula("P⁻¹b"), prose(" is not shown to be positive: its entry "), position(row), prose(" is 0 to within rounding."))
}
