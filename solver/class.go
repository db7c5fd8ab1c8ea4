package solver

import (
	"slices"

	"example.com/mtensor/internal/numeric/digraph"
	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/support"
)

// verdict is the class of the principal subtensor on a set.
type verdict struct {
	class  Class
	set    []bool
	rows   []int32
	blocks digraph.Lists // computed on demand

	// vector is a witness or a disproof. A witness that is not a by-product of the decision is made on demand.
	vector []wide.Float
	// rowSums is A·1, if the witness is 1.
	rowSums []wide.Float
	// culprits are the unknowns of the disproof, or of the subtensor that could not be decided.
	culprits []int32
	// gap is a share of its diagonal that an M-tensor can lose and remain one. It is 0 until the cores are measured.
	gap float64
}

func (v *verdict) blocksIn(a *poly.Tensor) digraph.Lists {
	if v.blocks.Len() == 0 {
		v.blocks = support.Blocks(a, v.set)
	}
	return v.blocks
}

// doubtfulMerge is the error in merged coefficients beyond which nothing is claimed.
const doubtfulMerge = 1e-3

// classifyWhole decides the class of a tensor.
func classifyWhole(j job, a *poly.Tensor) (*verdict, error) {
	switch {
	case a.MergeError() > doubtfulMerge:
		return &verdict{class: Undecided}, nil
	case !a.IsZ():
		return &verdict{class: NotZTensor}, nil
	}
	return classify(j, a, slices.Repeat([]bool{true}, a.Dim()))
}

// classify decides whether the subtensor of a Z-tensor on a set is a nonsingular M-tensor.
func classify(j job, a *poly.Tensor, set []bool) (*verdict, error) {
	v := &verdict{class: MTensor, set: set, rows: support.Members(set)}
	x := a.NewPoint()
	if k := slices.IndexFunc(v.rows, func(i int32) bool { return a.Diagonal(int(i)) <= 0 }); k >= 0 {
		x.Set(int(v.rows[k]), wide.Of(1))
		v.class, v.vector, v.culprits = ZTensor, x.Vector(), v.rows[k:k+1]
		return v, nil
	}
	x.Fill(v.rows, wide.Of(1))
	switch v.rowSums = positiveImage(a, v.rows, x); {
	case v.rowSums != nil:
		v.vector = x.Vector()
		return v, nil
	case len(v.rows) > readableDim && isChainedDominant(a, v, x):
		return v, nil
	}
	return classifyCores(j, a, *v)
}

// classifyCores returns the verdict that the cores of v's subtensor give (Theorem D).
func classifyCores(j job, a *poly.Tensor, v verdict) (*verdict, error) {
	cores, err := support.Cores(j, a, v.blocksIn(a))
	if err != nil {
		return nil, err
	}
	v.gap = 1
	n := &noda{tangent: newTangent(a, a.NewPoint()), weightAndShift: func(i int) (float64, float64) { return a.Diagonal(i), 0 }}
	for _, core := range cores {
		class, disproof, err := classifyCore(j, n, core)
		switch {
		case err != nil:
			return nil, err
		case class == ZTensor:
			v.class, v.vector, v.culprits = ZTensor, disproof, core
			return &v, nil
		case class == Undecided: // a later core may still disprove
			v.class, v.culprits = Undecided, core
		case len(core) == len(v.rows) && allRows(a, core, n.x, above, nil):
			v.vector = n.x.Vector()
		}
		v.gap = min(v.gap, 1-n.greatest.Float64())
	}
	return &v, nil
}

// classifyCore runs Noda's iteration on pull/lead until every ratio is proved to be on one side of 1.
func classifyCore(j job, n *noda, rows []int32) (class Class, disproof []wide.Float, err error) {
	class = Undecided
	triedExactly := false
	err = n.run(j, rows, func() bool {
		sides := [3]int{}
		for k, i := range rows {
			sides[1+compareTerms(n.a.Lead(int(i), n.x), n.terms[k].pull, 0, rowDoubt(n.a, int(i), n.x))]++
		}
		switch {
		case sides[1+above] == len(rows):
			class = MTensor
			// A small core goes on to half its best margin, for a witness that survives rounding to few digits.
			return len(rows) > 200 || 2*n.greatest.Float64()-n.least.Float64() <= 1
		case class == MTensor:
			return false
		case sides[1+below] == len(rows):
			class, disproof = ZTensor, n.x.Vector()
		case sides[1+above] == 0 && !triedExactly:
			triedExactly = true
			if x, ok := exactDisproofNear(n.a, n.x.Vector(), rows); ok {
				class, disproof = ZTensor, x
			}
		}
		return class == ZTensor
	})
	if err == nil && class == Undecided {
		if x, ok := exactDisproofNear(n.a, n.x.Vector(), rows); ok {
			return ZTensor, x, nil
		}
	}
	return class, disproof, err
}
