package finding

import "fmt"

// Why a solution was not found, or was found and not certified.

// OutOfRange says that unknown i of the solution is too large for a double.
func OutOfRange(i int, about fmt.Stringer) Finding {
	return sentence("out-of-range", prose("The solution exists, but "), unknown(i), prose(" is about "), value(about),
		prose(", above the range of double precision (up to "), numeral("1.8e308"),
		prose("). Rescale that unknown."))
}

// BoundOutOfRange says why a solution is not certified.
func BoundOutOfRange() Finding {
	return sentence("bound-out-of-range", prose("A bound lies outside the range of double precision."))
}

// NoDigit says that a solution exists but could not be located.
func NoDigit() Finding {
	return sentence("no-digit", prose("A solution exists, but the equation is so near to singular "+
		"that not one digit of it was found."))
}

// NoBounds says why a solution is not certified.
func NoBounds() Finding {
	return sentence("no-bounds", prose("No bounds near the solution could be proved: "+
		"the rounding in evaluating the equation outweighs their margin."))
}

// CannotBound says that no upper bound for the solutions could be verified.
func CannotBound() Finding {
	return sentence("cannot-bound",
		prose("The equation is so near to singular that no bound on its solutions was found."))
}

// NoStart says that no start for the falling sequence could be verified.
func NoStart() Finding {
	return sentence("no-start",
		prose("𝒜 is so near to singular that no start for a falling sequence could be verified. "+
			"The method auto needs none."))
}

// DescentTooLong says that Newton's falling sequence has used up its steps.
func DescentTooLong(steps int) Finding {
	return unsettled("descent-too-long", prose("The falling sequence has not settled in "), whole(steps),
		prose(" steps"))
}

// DescentStalled says that Newton's falling sequence ended where no solution can be proved to lie below it.
func DescentStalled() Finding {
	return unsettled("descent-stalled",
		prose("The falling sequence ends where an unknown cancels to nearly 0, or the Jacobian is nearly singular"))
}

// LostInRounding says that some unknowns cannot be told from zero.
func LostInRounding(faint []int32) Finding {
	return unsettled("lost-in-rounding", prose("Rounding outweighs what is left of "), unknowns(faint))
}

func unsettled(kind Kind, why ...phrase) Finding {
	return sentence(kind, join(why...), prose(", so it is not settled whether there is a solution. "+
		"Any solution lies below the last iterate."))
}

// StepLimit says that a sequence used up its steps. bound is the side of the solution on which its last iterate lies,
// "lower" or "upper", or is empty if that iterate is not given.
func StepLimit(steps int, relativeError float64, bound string) Finding {
	return stopped("step-limit", join(prose("The step limit, "), whole(steps), prose(", was reached")), relativeError,
		bound)
}

// RoundingStopped is StepLimit for a sequence that no longer moves.
func RoundingStopped(step int, relativeError float64, bound string) Finding {
	return stopped("rounding-stopped", join(prose("Rounding stopped the sequence at step "), whole(step)),
		relativeError, bound)
}

func stopped(kind Kind, why phrase, relativeError float64, bound string) Finding {
	var last phrase
	if bound != "" {
		last = either(bound == "upper", " The last iterate is an upper bound.", " The last iterate is a lower bound.")
	}
	return sentence(kind, why, prose(", with a relative error of "), rounded(relativeError, 2), prose("."), last)
}
