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

	a      *poly.Tensor
	set    []bool        // nil unless the tensor is known to be a Z-tensor
	blocks digraph.Lists // found on demand

	// vector is a witness or a disproof. A witness that is not a by-product of the decision is made on demand.
	vector []wide.Float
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

// Decide returns the class of a tensor.
func Decide(t task.Task, a *poly.Tensor) (*Verdict, error) {
	switch {
	case a.MergeError() > doubtfulMerge:
		return &Verdict{Class: Undecided, a: a}, nil
	case !a.IsZ():
		return &Verdict{Class: NotZTensor, a: a}, nil
	}
	return DecideOn(t, a, slices.Repeat([]bool{true}, a.Dim()))
}

// DecideOn returns the class of the principal subtensor of a Z-tensor on a set. It tries the cheap arguments first.
func DecideOn(t task.Task, a *poly.Tensor, set []bool) (*Verdict, error) {
	v := &Verdict{Class: MTensor, a: a, set: set, Rows: support.Members(set)}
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
	return byCores(t, *v)
}

func (v *Verdict) disprove(culprits []int32, disproof []wide.Float) {
	v.Class, v.Culprits, v.vector = ZTensor, culprits, disproof
}

// byCores returns the verdict that the irreducible cores of v's subtensor give (Theorem D).
func byCores(t task.Task, v Verdict) (*Verdict, error) {
	cores, err := support.Cores(t, v.a, v.Blocks())
	if err != nil {
		return nil, err
	}
	v.gap = 1
	n := newNoda(v.a, func(i int) (weight, shift float64) { return v.a.Diagonal(i), 0 })
	for _, core := range cores {
		class, disproof, err := decideCore(t, n, core)
		switch {
		case err != nil:
			return nil, err
		case class == ZTensor:
			v.disprove(core, disproof)
			return &v, nil
		case class == Undecided: // a later core may still disprove
			v.Class, v.Culprits = Undecided, core
		case len(core) == len(v.Rows) && verify.AllRows(v.a, core, n.X, verify.Above, nil):
			v.vector = n.X.Vector()
		}
		v.gap = min(v.gap, 1-n.greatest.Float64())
	}
	return &v, nil
}

// smallCore is the size up to which a witness is improved, so that it survives rounding to few digits.
const smallCore = 200

// decideCore runs Noda's iteration on pull/lead until every ratio is proved to be on one side of 1.
func decideCore(t task.Task, n *noda, rows []int32) (class Class, disproof []wide.Float, err error) {
	class = Undecided
	tryExactly := func() {
		if x, ok := verify.DisproofNear(n.A, n.X.Vector(), rows); ok {
			class, disproof = ZTensor, x
		}
	}
	triedExactly := false
	err = n.run(t, rows, func() (enough bool) {
		positive, negative := n.countSigns()
		switch {
		case positive == len(rows):
			class = MTensor
			hasHalfTheBestMargin := 2*n.greatest.Float64()-n.least.Float64() <= 1
			return len(rows) > smallCore || hasHalfTheBestMargin
		case class == MTensor:
			return false
		case negative == len(rows):
			class, disproof = ZTensor, n.X.Vector()
		case positive == 0 && !triedExactly:
			triedExactly = true
			tryExactly()
		}
		return class == ZTensor
	})
	if err == nil && class == Undecided {
		tryExactly()
	}
	return class, disproof, err
}
