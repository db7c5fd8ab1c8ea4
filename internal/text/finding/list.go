package finding

// What the full list of a small system's solutions shows, and why it was not reached.

// Contrast is an unknown in which two solutions differ, with its value in each, already written.
type Contrast struct {
	Unknown       int
	First, Second string
}

// Crossing proves that no solution is least, or else that none is greatest. No other solution is beyond the first
// of two, so only it could be the extreme. But the second beats it in one of the contrasts.
// count is the number of solutions, or 0 if they are infinitely many.
func Crossing(least bool, count int, contrasts ...Contrast) Finding {
	var first, second []phrase
	for _, c := range contrasts {
		first = append(first, join(unknown(c.Unknown), prose(" = "), numeral(c.First)))
		second = append(second, join(unknown(c.Unknown), prose(" = "), numeral(c.Second)))
	}
	if count == 0 {
		return sentence("crossing", howMany(count), noneIs(least), prose(" Each has another "),
			either(least, "below", "above"), prose(" it in some unknown: for one with "), list(first),
			prose(", there is one with "), list(second), prose("."))
	}
	return sentence("crossing", howMany(count), noneIs(least), prose(" One has "), list(first),
		prose(", another has "), list(second), prose(", and no solution lies "), either(least, "below", "above"),
		prose(" both."))
}

// UnboundedSolutions proves that no solution is greatest, by an unknown that has no upper bound on them.
func UnboundedSolutions(i int) Finding {
	return sentence("unbounded-solutions", howMany(0), noneIs(false), prose(" Among them "), unknown(i),
		prose(" has no upper bound."))
}

// ExtremeUndecided says that there are solutions, but that the search for the least or the greatest did not end.
// count is as for [Crossing].
func ExtremeUndecided(least bool, count int) Finding {
	return sentence("extreme-undecided", howMany(count), prose(", but exact algebra did not settle whether one is "),
		either(least, "least.", "greatest."))
}

// InfinitelyMany says why the solutions are not counted.
func InfinitelyMany() Finding { return sentence("infinitely-many", howMany(0), prose(".")) }

func howMany(count int) phrase {
	if count == 0 {
		return prose("There are infinitely many nonnegative solutions")
	}
	return join(prose("There are "), counted(count, "nonnegative solution", "nonnegative solutions"))
}

func noneIs(least bool) phrase {
	return either(least, ", and none is least.", ", and none is greatest.")
}

// TooLargeToList says that the full list is beyond the budget.
func TooLargeToList() Finding {
	return notListed("too-large-to-list", "that would take more work than exact algebra is allowed")
}

// ListNeedsExactCoefficients says that the full list hangs on a coefficient that is known only to any number of digits.
func ListNeedsExactCoefficients() Finding {
	return notListed("list-needs-exact-coefficients", "digits alone do not settle the list, as at a multiple root, "+
		"and exact algebra takes only fractions and square roots as coefficients")
}

// CurveNotSettled says that the full list was not reached because the complex solutions are not finitely many.
func CurveNotSettled() Finding {
	return notListed("curve-not-settled",
		"the complex ones seem to form a curve, and it is not settled which of its points are nonnegative")
}

func notListed(kind Kind, why string) Finding {
	return sentence(kind, prose("The nonnegative solutions were not listed: "+why+"."))
}

// And adds a further sentence to a finding, which keeps its kind.
func (f Finding) And(further Finding) Finding {
	f.Spans = join(f.Spans, prose(" "), further.all())
	return f
}
