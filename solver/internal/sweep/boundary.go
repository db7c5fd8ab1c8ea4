// Package sweep prepares the solving of an equation along a path: which values one of its numbers should take,
// and where on the way the tensor stops being a nonsingular M-tensor.
package sweep

import (
	"math"
	"slices"

	"example.com/mtensor/internal/numeric/digraph"
	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/class"
	"example.com/mtensor/solver/internal/newton"
	"example.com/mtensor/solver/internal/support"
	"example.com/mtensor/solver/internal/task"
	"example.com/mtensor/solver/internal/verify"
)

// Entry names the coefficient of a monomial in a row of A, or with no monomial an entry of b.
type Entry struct {
	Row      int
	Monomial []int // sorted
}

// IsOffDiagonal reports whether the entry is one of A, other than a(i,…,i).
func (e Entry) IsOffDiagonal() bool {
	return slices.ContainsFunc(e.Monomial, func(j int) bool { return j != e.Row })
}

// Equal reports whether two entries are the same.
func (e Entry) Equal(other Entry) bool {
	return e.Row == other.Row && slices.Equal(e.Monomial, other.Monomial)
}

// A boundary is sought as ±2^power, so that its size does not matter.
const (
	largestPower   = 1020
	powerTolerance = 1e-11
	boundaryDigits = 10
)

// Boundary returns the value of an entry of A below which A is not a nonsingular M-tensor, to about ten digits.
// It is nil if there is none: if A is one for every value that leaves it a Z-tensor, or for no value.
func Boundary(t task.Task, equation *verify.Equation, e Entry) (*float64, error) {
	s := &boundarySearch{task: t, equation: equation, entry: e, sign: +1}
	if e.IsOffDiagonal() {
		s.sign = -1
	}
	probe := equation.A.WithCoefficient(e.Row, e.Monomial, s.sign)
	if !probe.IsZ() {
		return nil, nil
	}
	core, err := coreOf(t, probe, e)
	if err != nil {
		return nil, err
	}
	if core == nil {
		// Only the cores decide the class. Outside them, a diagonal entry need only be positive.
		if s.sign > 0 && s.isPast(0) {
			return new(0.0), s.err
		}
		return nil, s.err
	}

	low, high, found := s.bracket()
	if !found {
		return nil, s.err
	}
	if value, ok := singularValue(t, probe, e, core); ok {
		const slack = 1e-6 // the bracket may have an end at which the class was too close to call
		if power := math.Log2(s.sign * value); low-slack <= power && power <= high+slack {
			return rounded(value), nil
		}
	}
	for high-low > powerTolerance && s.err == nil {
		middle := (low + high) / 2
		if s.isPast(middle) {
			high = middle
		} else {
			low = middle
		}
	}
	return rounded(s.value((low + high) / 2)), s.err
}

func rounded(v float64) *float64 { return new(wide.Of(v).Round(boundaryDigits).Float64()) }

// singularValue returns the value of the entry at which its core is singular, by one solve in place of a bisection.
//
// A singular core has an x > 0 with A x^{m-1} = 0. With x = 1 in the entry's row, the other rows determine x,
// and they do not hold the entry. Its own row then gives its value.
func singularValue(t task.Task, a *poly.Tensor, e Entry, core []int32) (value float64, ok bool) {
	s := newton.New(a, make([]float64, a.Dim()), 1)
	s.X.Set(e.Row, wide.Of(1))
	if err := s.Solve(t, blocksWithout(a, core, e.Row)); err != nil || s.Failed {
		return 0, false
	}
	monomial := wide.Of(1)
	for _, j := range e.Monomial {
		monomial = monomial.Mul(s.X.At(j))
	}
	without := a.WithCoefficient(e.Row, e.Monomial, 0)
	x := without.PointAt(s.X.Vector())
	rest := without.Value(e.Row, x)
	if rest.Sign() == 0 {
		return 0, false
	}

	// The estimate of the error is for the worst case. A large tensor is given the benefit of that,
	// since near its boundary each decision of the class is slow.
	const smallCore, largeCoreTolerance = 1000, 1e-6
	size := without.Pull(e.Row, x, poly.All).Add(without.Lead(e.Row, x).Abs())
	relativeError := (slices.Max(s.Spread) + poly.Roundoff) * size.Over(rest.Abs())
	isAccurate := relativeError <= powerTolerance || len(core) > smallCore && relativeError <= largeCoreTolerance
	return -rest.Over(monomial), isAccurate
}

// blocksWithout returns the strongly connected blocks into which a core falls when one of its unknowns is given.
func blocksWithout(a *poly.Tensor, core []int32, given int) digraph.Lists {
	set := make([]bool, a.Dim())
	for _, i := range core {
		set[i] = true
	}
	graph := support.Graph(a, core, set, make([]int32, a.Dim()))
	place := int32(slices.Index(core, int32(given)))
	for k := range graph.At(int(place)) { // the given unknown depends on nothing but itself
		graph.At(int(place))[k] = place
	}
	var blocks digraph.Lists
	for block := range graph.Components().All() {
		if block[0] == place {
			continue
		}
		for _, k := range block {
			blocks.Nodes = append(blocks.Nodes, core[k])
		}
		blocks.Close()
	}
	return blocks
}

// coreOf returns the irreducible core that holds the entry's row and all its unknowns, or nil.
func coreOf(t task.Task, a *poly.Tensor, e Entry) ([]int32, error) {
	cores, err := support.Cores(t, a, support.Blocks(a, slices.Repeat([]bool{true}, a.Dim())))
	for _, core := range cores {
		isOutside := func(i int) bool { return !slices.Contains(core, int32(i)) }
		if !isOutside(e.Row) && !slices.ContainsFunc(e.Monomial, isOutside) {
			return core, nil
		}
	}
	return nil, err
}

type boundarySearch struct {
	task     task.Task
	equation *verify.Equation
	entry    Entry
	sign     float64 // of the entry in a Z-tensor with a positive diagonal
	err      error   // the first that came
}

func (s *boundarySearch) value(power float64) float64 { return s.sign * math.Exp2(power) }

// isPast reports whether a coefficient of size 2^power is past the boundary, as seen from 0.
// A large diagonal entry makes an M-tensor, and a large one off the diagonal unmakes it.
func (s *boundarySearch) isPast(power float64) bool {
	changed, err := s.entry.With(s.equation, s.value(power))
	if err != nil {
		s.err = err
		return true
	}
	verdict, err := class.Decide(s.task, changed)
	if err != nil {
		s.err = err
		return true
	}
	isMTensor := verdict.Class == class.MTensor
	return isMTensor == (s.sign > 0)
}

// bracket returns a power that is short of the boundary, and one that is past it.
// It looks outward from the entry's present size, in strides that double.
func (s *boundarySearch) bracket() (low, high float64, found bool) {
	near := 0.0
	if size := math.Abs(s.entry.Value(s.equation)); size > 0 {
		near = math.Log2(size)
	}
	startsPast := s.isPast(near)
	stride := 1.0
	if startsPast {
		stride = -1
	}
	for ; s.err == nil && math.Abs(near+stride) <= largestPower; stride *= 2 {
		far := near + stride
		if s.isPast(far) != startsPast {
			return min(near, far), max(near, far), s.err == nil
		}
		near = far
	}
	return 0, 0, false
}
