// Package mmatrix solves linear systems with a Z-matrix, by the method that suits its pattern.
//
// A [Solver] is for an irreducible matrix, and a [System] for any. The methods are in the packages below this one:
//
//	ordering     orders of elimination that cause little fill
//	elimination  L·U without pivoting, which keeps zeros exact and small entries accurate
//	multigrid    a preconditioner for matrices whose factors would be too large
//	krylov       the iterations that use a preconditioner
package mmatrix

import "example.com/mtensor/solver/internal/mmatrix/zmatrix"

// Matrix is diag(Diagonal) − diag(Scale)·W, with W ≥ 0 stored by rows.
type Matrix = zmatrix.Matrix

// Errors of Factor and Solve.
var (
	ErrSingular      = zmatrix.ErrSingular
	ErrNoConvergence = zmatrix.ErrNoConvergence
)

// Resize returns a slice of length n, in the same memory if there is room. Its contents are arbitrary.
func Resize[T any](s []T, n int) []T { return zmatrix.Resize(s, n) }
