// Package solver finds the minimal and the maximal nonnegative solution of A x^{m-1} = b, with proof.
//
// [Solve] decides the class of A, finds the zeros of both solutions from the pattern of A, computes
// the other entries by Newton's method, and encloses them in bounds that allow for rounding. It also
// runs the monotone iterations of C.-H. Guo, "Computing the extremal nonnegative solutions of the
// M-tensor equation with a nonnegative right side vector". An [Equation] answers further questions.
//
// [SolveProblem] does the same for a problem that has been typed or read, and takes its numbers as they were written.
// [Options.General] goes past the paper's theory, to monotone systems and to any small system.
//
// The results and their proofs are in docs/mathematics.md. In comments, y is the entrywise power
// x^[m-1], and a row of A x^{m-1} is its lead, the diagonal term, less its pull, the rest.
//
// # Counting from 1
//
// An index that names an entry, a row or an unknown counts from 1, in arguments, results and messages, as in the paper.
// Package tensor counts from 0: convert with [tensor.OneBased] and [tensor.ZeroBased].
// Slices such as [Extreme.X] are indexed as any in Go, so x₁ is X[0].
package solver
