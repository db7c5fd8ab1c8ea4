package finding

// Why a monotone system has no solution, or was not settled.

// monotone opens a finding with what kind of system this is.
func monotone(f Finding) Finding {
	f.Premise = prose("Each row gives one unknown as an increasing function of the unknowns, and ")
	return f
}

// PastCriticalPoint proves that there is no solution, by Newton's rising steps in a block.
func PastCriticalPoint(block []int32) Finding {
	return monotone(sentence("past-critical-point", prose("the rising steps in "), unknowns(block),
		prose(" stay below every solution. But they reach a point from which the function grows faster than its argument. "+
			"So there is no nonnegative solution.")))
}

// GrowsWithoutBound proves that there is no solution, by unknowns whose rows keep ahead of them.
func GrowsWithoutBound(growing []int32) Finding {
	return monotone(sentence("grows-without-bound", prose("that function keeps ahead of "), unknowns(growing),
		either(len(growing) == 1, " however large it gets", " however large they get"),
		prose(". So there is no nonnegative solution, and the rising sequence grows without bound.")))
}

// NearlyCritical says that it is not settled whether a block has a solution.
func NearlyCritical(block []int32) Finding {
	return monotone(sentence("nearly-critical", prose("the rising steps in "), unknowns(block),
		prose(" neither reached a solution that could be proved, nor showed that there is none. That happens at or near a "+
			"critical point, and where an entry’s exponent passes 300 million.")))
}

// MonotoneGivesNoMaximum says why a monotone system may have no maximal solution.
func MonotoneGivesNoMaximum() Finding {
	return monotone(sentence("monotone-gives-no-maximum",
		prose("that gives the minimal solution alone. The others lie above it, and need not have a greatest one.")))
}
