package finding

// How far a solution can be trusted.

// Exact says that a solution is proved to be just what is shown.
func Exact() Finding { return sentence("exact", prose("Certified exact.")) }

// ExactButRounded says that a solution is known exactly, though it is shown to so many digits.
func ExactButRounded(digits int) Finding {
	return sentence("exact-but-rounded",
		prose("Certified exact, and rounded here to "), counted(digits, "digit", "digits"), prose("."))
}

// Certified says to how many digits a solution is proved. It has so many exact zeros, and firstZero is the first.
func Certified(digits, zeros, firstZero int) Finding {
	extent := join(prose("Certified to "), counted(digits, "digit", "digits"))
	if digits == 0 {
		extent = prose("Certified within wide bounds")
	}
	var exact phrase
	switch {
	case zeros == 1:
		exact = join(prose("; "), unknown(firstZero), prose(" is exactly zero"))
	case zeros > 1:
		exact = join(prose("; "), counted(zeros, "entry", "entries"), prose(" are exactly zero"))
	}
	return sentence("certified", extent, exact, prose("."))
}

// NotCertified says why a solution has no bounds, and how many of its digits are thought to be right.
func NotCertified(why Finding, digits int) Finding {
	return sentence("not-certified", prose("Not certified. "), why.all(),
		prose(" About "), counted(digits, "digit", "digits"), prose(" should be right."))
}

// ForDoubles says that the proofs are for the equation after rounding, since that is how it was given.
func ForDoubles() Finding {
	return sentence("for-doubles", prose("The proofs are for the entries as rounded to double precision."))
}

// ByGuo names the argument for a Z-tensor. It is a phrase, as are the next two.
func ByGuo() Finding { return sentence("by-guo", prose("by Guo’s theorem")) }

// ByMonotonicity names the argument for a monotone system.
func ByMonotonicity() Finding { return sentence("by-monotonicity", prose("by monotonicity")) }

// ByFullList names the argument for any small system.
func ByFullList() Finding { return sentence("by-full-list", prose("by the full list of solutions")) }
