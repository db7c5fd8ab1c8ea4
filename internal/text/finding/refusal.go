package finding

import "fmt"

// Why a start or a splitting is refused. These are clauses, as the messages of errors are.

// InvalidStart is the whole message for one of the Start findings.
func InvalidStart(why Finding) Finding {
	return sentence("invalid-start", prose("the start is not valid: "), why.all())
}

// StartNeedsZTensor refuses every start.
func StartNeedsZTensor() Finding {
	return sentence("start-needs-z-tensor", prose("𝒜 is not a Z-tensor, so there is no falling sequence"))
}

// StartLength refuses a start of the wrong length.
func StartLength(entries, dim int) Finding {
	return sentence("start-length",
		prose("it has "), whole(entries), prose(" entries, but there are "), whole(dim), prose(" unknowns"))
}

// StartNotPositive refuses a start for one of its entries.
func StartNotPositive(row int, v float64) Finding {
	return sentence("start-not-positive", prose("its entry in row "), position(row), prose(" is "), number(v),
		prose(", but every entry must be a positive number"))
}

// StartBelowB refuses a start at which a row's value is less than its right side.
func StartBelowB(row, degree int, rowValue fmt.Stringer, b float64) Finding {
	return sentence("start-below-b", rowIs(row, degree, rowValue), prose(", which is less than "),
		equals(entryOfB(row), b))
}

// StartRowNotPositive refuses a start at which a row's value is not proved positive.
func StartRowNotPositive(row, degree int, rowValue fmt.Stringer) Finding {
	return sentence("start-row-not-positive",
		rowIs(row, degree, rowValue), prose(", but it must be positive, and by more than rounding"))
}

func rowIs(row, degree int, v fmt.Stringer) phrase {
	return join(prose("row "), position(row), prose(" of "), image(degree), prose(" is "), value(v))
}

// InvalidP is the whole message for one of the findings about P.
func InvalidP(why Finding) Finding {
	return sentence("invalid-p", prose("P is not allowed: "), why.all())
}

// PShape refuses a P that is not a square matrix with a row for each unknown.
func PShape(order, rows, dim int) Finding {
	return sentence("p-shape", prose("it has order "), whole(order), prose(" and "), whole(rows),
		prose(" rows, but must be a "), whole(dim), prose(" by "), whole(dim), prose(" matrix"))
}

// PNotM refuses a P with the right signs that is not a nonsingular M-matrix.
func PNotM() Finding {
	return sentence("p-not-m", prose("it is not a nonsingular M-matrix: no v > 0 has P v > 0. Increase its diagonal"))
}

// PPositive refuses a positive entry off the diagonal.
func PPositive(i, j int, p float64) Finding {
	return sentence("p-positive", equals(entry("P", i, j), p),
		prose(" is positive, but an M-matrix has no positive entry off its diagonal"))
}

// PBelowM refuses an entry that is less than that of the majorization matrix.
func PBelowM(i, j int, p, m float64) Finding {
	return sentence("p-below-m", equals(entry("P", i, j), p), prose(" is less than "), equals(entry("M", i, j), m),
		prose(", so Q = P − M would have a negative entry"))
}

// PDiagonal refuses a diagonal entry that is not positive.
func PDiagonal(i int, p float64) Finding {
	return sentence("p-diagonal", equals(entry("P", i, i), p),
		prose(" is not positive, but the diagonal of a nonsingular M-matrix is"))
}

// InRightSide says for which of several right sides something was refused.
func InRightSide(k int, why Finding) Finding {
	return sentence("in-right-side", prose("right side "), position(k), prose(": "), why.all())
}
