package finding

// Limit says where a search in more than double precision stopped.
type Limit struct {
	// Digits is the last precision that was tried. It is 0 if the problem was too large for more than double-double.
	Digits int
	// OutOfWork means that the budget of work ended before that of precision.
	OutOfWork bool
	// MaxSize is the most entries of a block that more precision is tried for.
	MaxSize int
}

func (l Limit) phrase() phrase {
	switch {
	case l.OutOfWork:
		return prose("The budget of work for more than 32 digits ran out.")
	case l.Digits == 0:
		return join(prose("More than 32 digits are tried only where a block has up to "),
			counted(l.MaxSize, "entry", "entries"), prose(", and they are known exactly."))
	}
	return join(prose("Arithmetic with "), whole(l.Digits),
		prose(" digits did not settle it. Nor did exact algebra, which has a budget of work, and can do little with π."))
}

// Within adds to the reason for a missing answer how far the search for it went.
func Within(why Finding, limit Limit) Finding {
	why.Spans = join(why.Spans, prose(" "), limit.phrase())
	return why
}

// FewerDigits says that fewer digits are proved than were asked for.
func FewerDigits(proved, asked int, limit Limit) Finding {
	return sentence("fewer-digits", prose("Only "), whole(proved), prose(" of the "), whole(asked),
		prose(" digits could be proved. "), limit.phrase())
}

// TooManyDigits refuses a number of digits.
func TooManyDigits(asked, most int) Finding {
	return sentence("too-many-digits", prose("the number of digits is "), whole(asked),
		prose(", but it must be from 1 to "), whole(most))
}

// TooLargeForDigits refuses more digits than a large problem can have.
func TooLargeForDigits(asked, most, size, maxSize int) Finding {
	return sentence("too-large-for-digits", whole(asked), prose(" digits were asked for, but a problem with "),
		counted(size, "entry", "entries"), prose(" can have "), whole(most), prose(" at most. More need one with up to "),
		counted(maxSize, "entry", "entries"))
}
