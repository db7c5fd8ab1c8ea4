// Package class decides whether a tensor is a nonsingular M-tensor, and finds the vector that shows it.
//
// A witness is an x > 0 with A x^{m-1} > 0, and a disproof a nonzero x ≥ 0 with A x^{m-1} ≤ 0.
// Failing to find one is no proof of the other. See section 2.3 of docs/mathematics.md.
package class

import (
	"slices"

	"example.com/mtensor/internal/numeric/digraph"
	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/precise"
	"example.com/mtensor/solver/internal/support"
	"example.com/mtensor/solver/internal/task"
	"example.com/mtensor/solver/internal/verify"
)

// Class is what has been proved about a tensor. Its values are those of solver.Class.
type Class string

// The classes.
const (
	MTensor    Class = "m-tensor"
	ZTensor    Class = "z-tensor"
	NotZTensor Class = "not-z-tensor"
	Undecided  Class = "undecided"
)

// Verdict is the class of the principal subtensor on a set.
type Verdict struct {
	Class Class
	// Rows are the members of the set.
	Rows []int32
	// Culprits are the unknowns of the disproof, or of the part that could not be decided.
	Culprits []int32

	// Effort says how far the search went for a part that could not be decided.
	Effort precise.Effort

	equation *verify.Equation
	a        *poly.Tensor
	set      []bool        // nil unless the tensor is known to be a Z-tensor
	blocks   digraph.Lists // found on demand

	// vector is a witness or a disproof. A witness that is not a by-product of the decision is made on demand.
	vector []wide.Float
	// exactVector takes its place if only exact or high-precision arithmetic could check one.
	exactVector verify.Values
	// byAlgebra means that exact algebra decided a core, and gave no vector.
	byAlgebra bool
	// rowSums is A·1, if the witness is 1.
	rowSums []wide.Float
	// gap is a share of its diagonal that an M-tensor can lose and remain one. It is 0 until the cores are measured.
	gap float64
}

const (
	// doubtfulMerge is the error in merged coefficients beyond which nothing is claimed.
	doubtfulMerge = 1e-3
	// ReadableDim is the size up to which a vector shown as evidence is made short enough to check by hand.
	ReadableDim = 1000
)

// IsZ reports whether the tensor is known to be a Z-tensor.
func (v *Verdict) IsZ() bool { return v.set != nil }

// Blocks returns the strongly connected blocks of the subtensor.
func (v *Verdict) Blocks() digraph.Lists {
	if v.blocks.Len() == 0 {
		v.blocks = support.Blocks(v.a, v.set)
	}
	return v.blocks
}

// Decide returns the class of an equation's tensor.
func Decide(t task.Task, e *verify.Equation) (*Verdict, error) {
	a := e.A
	switch {
	case a.MergeError() > doubtfulMerge && !e.IsExact():
		return &Verdict{Class: Undecided, a: a}, nil
	case !a.IsZ():
		return &Verdict{Class: NotZTensor, a: a}, nil
	}
	return DecideOn(t, e, slices.Repeat([]bool{true}, a.Dim()))
}

// DecideOn returns the class of the principal subtensor of a Z-tensor on a set. It tries the cheap arguments first.
func DecideOn(t task.Task, e *verify.Equation, set []bool) (*Verdict, error) {
	a := e.A
	v := &Verdict{Class: MTensor, equation: e, a: a, set: set, Rows: support.Members(set)}
	x := a.NewPoint()

	// A diagonal entry that is not positive makes a unit vector a disproof.
	for k, i := range v.Rows {
		if a.Diagonal(int(i)) <= 0 {
			x.Set(int(i), wide.Of(1))
			v.disprove(v.Rows[k:k+1], x.Vector())
			return v, nil
		}
	}

	x.Fill(v.Rows, wide.Of(1))
	v.rowSums = verify.PositiveImage(a, v.Rows, x)
	if v.rowSums != nil {
		v.vector = x.Vector()
		return v, nil
	}
	// Dominance gives no witness to show, so a small tensor goes without this short cut.
	if len(v.Rows) > ReadableDim && verify.RowSumsNonnegative(a, v.Rows, x) && verify.EachBlockLeaks(a, v.Blocks()) {
		return v, nil
	}
	// Along a path, the solution of the equation before is often a witness.
	isZero := func(i int32) bool { return t.Guess[i].Sign() <= 0 }
	if t.Guess != nil && !slices.ContainsFunc(v.Rows, isZero) {
		for _, i := range v.Rows {
			x.Set(int(i), t.Guess[i])
		}
		if verify.AllRows(a, v.Rows, x, verify.Above, nil) {
			v.vector = x.Vector()
			return v, nil
		}
	}
	if len(v.Rows) > ReadableDim {
		if decided := v.byTangent(t); decided {
			return v, nil
		}
	}
	return byCores(t, *v)
}

func (v *Verdict) disprove(culprits []int32, disproof []wide.Float) {
	v.Class, v.Culprits, v.vector = ZTensor, culprits, disproof
}
