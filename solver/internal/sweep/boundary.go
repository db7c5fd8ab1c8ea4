// Package sweep prepares the solving of an equation along a path: which values one of its numbers should take,
// and where on the way the tensor stops being a nonsingular M-tensor.
package sweep

import (
	"math"
	"slices"

	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/class"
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
func Boundary(t task.Task, a *poly.Tensor, e Entry) (*float64, error) {
	s := &boundarySearch{task: t, a: a, entry: e, sign: +1}
	if e.IsOffDiagonal() {
		s.sign = -1
	}
	probe := s.with(0)
	if !probe.IsZ() {
		return nil, nil
	}
	inCore, err := liesInCore(t, probe, e)
	if err != nil {
		return nil, err
	}
	if !inCore {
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
	for high-low > powerTolerance && s.err == nil {
		middle := (low + high) / 2
		if s.isPast(middle) {
			high = middle
		} else {
			low = middle
		}
	}
	return new(wide.Of(s.value((low + high) / 2)).Round(boundaryDigits).Float64()), s.err
}

// liesInCore reports whether one irreducible core holds the entry's row and all its unknowns.
func liesInCore(t task.Task, a *poly.Tensor, e Entry) (bool, error) {
	cores, err := support.Cores(t, a, support.Blocks(a, slices.Repeat([]bool{true}, a.Dim())))
	for _, core := range cores {
		isOutside := func(i int) bool { return !slices.Contains(core, int32(i)) }
		if !isOutside(e.Row) {
			return !slices.ContainsFunc(e.Monomial, isOutside), nil
		}
	}
	return false, err
}

type boundarySearch struct {
	task  task.Task
	a     *poly.Tensor
	entry Entry
	sign  float64 // of the entry in a Z-tensor with a positive diagonal
	err   error   // the first cancellation
}

func (s *boundarySearch) value(power float64) float64 { return s.sign * math.Exp2(power) }

func (s *boundarySearch) with(power float64) *poly.Tensor {
	return s.a.WithCoefficient(s.entry.Row, s.entry.Monomial, s.value(power))
}

// isPast reports whether a coefficient of size 2^power is past the boundary, as seen from 0.
// A large diagonal entry makes an M-tensor, and a large one off the diagonal unmakes it.
func (s *boundarySearch) isPast(power float64) bool {
	verdict, err := class.Decide(s.task, verify.Doubles(s.with(power), nil))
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
	if size := math.Abs(s.a.Coefficient(s.entry.Row, s.entry.Monomial)); size > 0 {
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
