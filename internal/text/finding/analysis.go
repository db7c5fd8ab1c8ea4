package finding

import "fmt"

// The sentences of the analysis: a positive solution, the complementarity problem, and linear convergence.

// NoSolutionAtAll says that there is no positive solution, for want of any.
func NoSolutionAtAll() Finding {
	return sentence("no-solution-at-all", prose("There is no nonnegative solution at all."))
}

// MaximalHasZeros says that no solution is positive.
func MaximalHasZeros(zeros []int32) Finding {
	return sentence("maximal-has-zeros",
		prose("No solution is positive: even the maximal one is zero in "), unknowns(zeros), prose("."))
}

// MaximalPositive says that some solution is positive.
func MaximalPositive() Finding {
	return sentence("maximal-positive", prose("The maximal solution is positive."))
}

// PositiveUnknown says that it is not known whether some solution is positive.
func PositiveUnknown() Finding {
	return sentence("positive-unknown",
		prose("Only a maximal solution would tell whether some solution is positive, and none is proved here."))
}

const sameSolutions = "The complementarity problem has the same solutions as the equation"

// ComplementarityDiffers says that the equation does not answer the complementarity problem.
func ComplementarityDiffers() Finding {
	return sentence("complementarity-differs", prose(sameSolutions+" only for a Z-tensor and b ≥ 0."))
}

// ComplementarityUnsolvable says that the complementarity problem has no solution.
func ComplementarityUnsolvable() Finding {
	return sentence("complementarity-unsolvable", prose(sameSolutions+": none."))
}

// ComplementarityUnsolved says that no sparsest solution was found.
func ComplementarityUnsolved() Finding {
	return sentence("complementarity-unsolved", prose(sameSolutions+", and the minimal one was not found."))
}

// Sparsest says that the minimal solution is a sparsest solution of the complementarity problem.
func Sparsest(nonzero, dim int) Finding {
	return sentence("sparsest", prose("The minimal solution, with "), whole(nonzero), prose(" of its "), whole(dim),
		prose(" entries nonzero, is a sparsest solution of the complementarity problem."))
}

// LinearNeedsNonnegativeB says that linear convergence is not promised.
func LinearNeedsNonnegativeB() Finding {
	return sentence("linear-needs-nonnegative-b", prose("Linear convergence is promised only for b ≥ 0. "+
		"With a negative entry the rate can be 1, whichever conditions hold."))
}

// ZerosUnsettled says that the reduced equation is not known.
func ZerosUnsettled() Finding {
	return sentence("zeros-unsettled",
		prose("The zeros had not settled at the step limit, so the reduced equation is not known."))
}

// ReachesZero says that the reduced equation is empty.
func ReachesZero() Finding {
	return sentence("reaches-zero", prose("The sequence reaches the solution 0 exactly."))
}

// ZerosOnlyApproached says that linear convergence is not promised.
func ZerosOnlyApproached() Finding {
	return sentence("zeros-only-approached",
		prose("The theorem does not apply: the limit has zeros that the iterates only approach."))
}

// LinearByCondition promises linear convergence by one of the conditions (a) to (d), numbered from 0.
func LinearByCondition(condition int) Finding {
	return sentence("linear-by-condition",
		prose("Condition ("+string(rune('a'+condition))+") holds, so the sequence converges at least linearly."))
}

// LinearByJacobian promises linear convergence where none of the conditions holds.
func LinearByJacobian() Finding {
	return sentence("linear-by-jacobian",
		prose("None of the paper’s four conditions holds, yet convergence is linear: "+
			"at a positive limit with b ≥ 0, the Jacobian is a nonsingular M-matrix."))
}

// The vector and the matrices that the conditions (a), (b) and (c) are about.
const (
	vectorOfA = "P⁻¹b"
	matrixOfB = "P⁻¹L̄eᵐ⁻²"
	matrixOfC = "B̄eᵐ⁻²"
)

// ConditionAHolds states condition (a).
func ConditionAHolds() Finding {
	return sentence("condition-a-holds", formula(vectorOfA), prose(" is positive."))
}

// ConditionAFails names an entry of P⁻¹b that is not positive.
func ConditionAFails(row int, v fmt.Stringer) Finding {
	return sentence("condition-a-fails",
		formula(vectorOfA), prose(" is not positive: its entry "), position(row), prose(" is "), value(v), prose("."))
}

// ConditionBHolds states condition (b).
func ConditionBHolds() Finding {
	return sentence("condition-b-holds", formula(matrixOfB), prose(" is irreducible."))
}

// ConditionBIndependent says that unknown i does not depend on unknown j.
func ConditionBIndependent(i, j int) Finding {
	return sentence("condition-b-independent",
		formula(matrixOfB), prose(" is reducible: "), unknown(i), prose(" does not depend on "), unknown(j), prose("."))
}

// ConditionBZeroColumn names a column that is zero.
func ConditionBZeroColumn(column int) Finding {
	return sentence("condition-b-zero-column",
		formula(matrixOfB), prose(" is reducible: its column "), position(column), prose(" is zero."))
}

// ConditionCHolds states condition (c).
func ConditionCHolds() Finding {
	return sentence("condition-c-holds",
		formula(matrixOfC), prose(" is strictly triangular, so the iteration ends in finitely many steps."))
}

// ConditionCDiagonal names a diagonal entry of Q that is not zero.
func ConditionCDiagonal(i int) Finding {
	return sentence("condition-c-diagonal",
		entry("Q", i, i), prose(" is not zero, so the diagonal of 𝒜 is not entirely in P."))
}

// ConditionCNotTriangular names the row by which both triangles have an entry.
func ConditionCNotTriangular(row int) Finding {
	return sentence("condition-c-not-triangular",
		formula(matrixOfC), prose(" is not strictly triangular, as the rows up to row "), position(row),
		prose(" show."))
}

// ConditionDHolds states condition (d).
func ConditionDHolds() Finding {
	return sentence("condition-d-holds", prose("Each row with b = 0 has a term with an unknown whose row has b ≠ 0."))
}

// ConditionDFails names a row against condition (d).
func ConditionDFails(row int) Finding {
	return sentence("condition-d-fails",
		prose("Row "), position(row), prose(" has b = 0, and none of its terms has an unknown whose row has b ≠ 0."))
}
