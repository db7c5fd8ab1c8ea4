// Package verify holds every rounding bound and every exact check of the solver.
//
// The rest of the solver searches for vectors by whatever means are fast. A claim is made only when a function
// of this package has accepted such a vector, so an audit of the proofs can be confined to these files and to
// docs/mathematics.md, which says why each check suffices.
//
//	row.go        the sign of a row of A x^{m-1} − b in double precision
//	bounds.go     bounds on a solution, and the digits that they prove
//	step.go       Newton's and Jacobi's steps, rounded upward, and the proof that there is no solution
//	dominance.go  an M-tensor by chained diagonal dominance
//	radius.go     the bracket of a spectral radius
//	guess.go      equalities, in exact arithmetic
//
// The checks take three things on trust. Each operation of package wide rounds once. Package poly evaluates
// a row as a sum of products, and says how many additions a term meets and how far merging has moved a
// coefficient. Package support reasons about zeros from the pattern alone, with no arithmetic.
package verify
