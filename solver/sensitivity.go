package solver

import (
	"context"
	"fmt"
	"math"
	"slices"

	"example.com/mtensor/solver/internal/task"
	"example.com/mtensor/tensor"
)

// Path is the extremal solutions as one number of the equation varies.
type Path struct {
	// Value is the number as it stands in the equation.
	Value float64 `json:"value"`
	// Boundary is the value of an entry of A below which A is not a nonsingular M-tensor, to about
	// ten digits. It is absent if the entry has no such value.
	Boundary *float64    `json:"boundary,omitempty"`
	Points   []PathPoint `json:"points"`
}

// PathPoint is the answer at one value. Min or Max is absent where it is not solved.
type PathPoint struct {
	Value float64   `json:"value"`
	Class Class     `json:"class"`
	Min   []float64 `json:"min,omitempty"`
	Max   []float64 `json:"max,omitempty"`
	// MinStatus and MaxStatus say why a solution is absent.
	MinStatus Status `json:"min_status"`
	MaxStatus Status `json:"max_status"`
	// Digits is the lesser of the two solutions' [Extreme.Digits].
	Digits int `json:"digits,omitempty"`
}

// PathOptions tune a path. The zero value gives up to about 60 round values over a telling range, with every unknown.
type PathOptions struct {
	// Values, if given, are the ones to solve at, and Points, From and To are not used.
	Values []float64
	// Points is about the most values that there should be.
	Points int
	// From and To each replace an end of the range of a Sweep.
	From, To *float64
	// Unknowns picks the entries of each solution that are kept, 1-based.
	Unknowns []int
	// Unperturbed lists rows, 1-based, to which Perturb adds no ε, such as that of a hidden unknown.
	Unperturbed []int
	// Observe is told the number of each point before it is solved, and how many there are.
	Observe func(point, points int)
}

// With returns the equation with one number changed. A 1-based index of length m names a merged
// entry of A, the whole coefficient of its monomial; one of length 1 names an entry of b.
func (e *Equation) With(index []int, value float64) (*Equation, error) {
	row, monomial, err := e.locate(index)
	switch {
	case err != nil:
		return nil, err
	case math.IsNaN(value) || math.IsInf(value, 0):
		return nil, fmt.Errorf("the value is %v, but entries must be finite numbers", value)
	case monomial != nil:
		return NewEquation((*tensor.Tensor)(e.a.WithCoefficient(row, monomial, value)), e.b)
	}
	b := slices.Clone(e.b)
	b[row] = value
	return e.withB(b), nil
}

func (e *Equation) withB(b []float64) *Equation {
	return &Equation{operator: &operator{a: e.a, ceiling: b, verdict: e.verdict}, b: b, name: e.name}
}

// locate returns the 0-based row of an index, and for an entry of A its other indices, sorted.
func (e *Equation) locate(index []int) (row int, monomial []int, err error) {
	if len(index) != 1 && len(index) != e.a.Order() || slices.Min(index) < 1 || slices.Max(index) > len(e.b) {
		return 0, nil, fmt.Errorf("%v names no entry: one of b has 1 index and one of A has %d, each from 1 to %d", index, e.a.Order(), len(e.b))
	}
	for _, j := range index[1:] {
		monomial = append(monomial, j-1)
	}
	slices.Sort(monomial)
	return index[0] - 1, monomial, nil
}

// Sweep varies the entry that index names, as in [Equation.With]. Both extremal solutions rise with
// b and fall as an entry of A rises (Guo, Corollaries 4 and 7). By default an entry of A runs from
// a little below the boundary, and an off-diagonal one up to 0.
func (e *Equation) Sweep(ctx context.Context, index []int, opt PathOptions) (*Path, error) {
	row, monomial, err := e.locate(index)
	if err != nil {
		return nil, err
	}
	j := task.Task{Context: ctx}
	if err := e.settle(j); err != nil {
		return nil, err
	}
	path := &Path{Value: e.b[row]}
	if monomial != nil {
		path.Value = e.a.Coefficient(row, monomial)
		if path.Boundary, err = e.boundaryOf(j, row, monomial); err != nil {
			return nil, err
		}
	}
	if opt.Values == nil {
		if opt.Values, err = path.entryValues(monomial != nil && !isDiagonal(row, monomial), opt); err != nil {
			return nil, err
		}
	}
	return path, path.fill(j, opt, func(value float64) (*Equation, error) { return e.With(index, value) })
}

// entryBoundary is the boundary of one entry of A, which is nil if it has none.
type entryBoundary struct {
	row      int
	monomial []int
	value    *float64
}

// boundaryOf keeps the last boundary, which can cost more than all the points of a path.
func (o *operator) boundaryOf(j task.Task, row int, monomial []int) (*float64, error) {
	if o.swept.row != row || !slices.Equal(o.swept.monomial, monomial) {
		value, err := boundary(j, o.a, row, monomial)
		if err != nil {
			return nil, err
		}
		o.swept = entryBoundary{row, monomial, value}
	}
	if o.swept.value == nil {
		return nil, nil
	}
	return new(*o.swept.value), nil
}

// Perturb solves for b + ε in every row. As ε falls to 0 that solution falls to the maximal solution
// for b, not the minimal one (Guo, Corollary 8). By default ε falls through twelve decades, and then is 0.
func (e *Equation) Perturb(ctx context.Context, opt PathOptions) (*Path, error) {
	j := task.Task{Context: ctx}
	if err := e.settle(j); err != nil {
		return nil, err
	}
	if opt.Values == nil {
		opt.Values = epsilonValues(e.b, opt)
	}
	path := &Path{}
	return path, path.fill(j, opt, func(epsilon float64) (*Equation, error) {
		b := slices.Clone(e.b)
		for i := range b {
			if slices.Contains(opt.Unperturbed, i+1) {
				continue
			}
			if b[i] += epsilon; math.IsNaN(b[i]) || math.IsInf(b[i], 0) {
				return nil, fmt.Errorf("b%d + ε is %v, but entries must be finite numbers", i+1, b[i])
			}
		}
		return e.withB(b), nil
	})
}

func (p *Path) fill(j task.Task, opt PathOptions, at func(value float64) (*Equation, error)) error {
	for k, value := range opt.Values {
		if opt.Observe != nil {
			opt.Observe(k, len(opt.Values))
		}
		e, err := at(value)
		if err == nil {
			err = e.settle(j)
		}
		if err != nil {
			return err
		}
		if bad := slices.IndexFunc(opt.Unknowns, func(i int) bool { return i < 1 || i > len(e.b) }); bad >= 0 {
			return fmt.Errorf("there is no unknown %d; they run from 1 to %d", opt.Unknowns[bad], len(e.b))
		}
		p.Points = append(p.Points, pathPoint(value, Class(e.verdict.Class), e.publish(e.min, Newton), e.publish(e.max, Newton), opt.Unknowns))
	}
	return nil
}

// pathPoint keeps the chosen entries of the extremes that are solved, or all their entries.
func pathPoint(value float64, class Class, minimal, maximal Extreme, chosen []int) PathPoint {
	var digits []int
	take := func(e Extreme) []float64 {
		if e.Status != Solved {
			return nil
		}
		if digits = append(digits, e.Digits); chosen == nil {
			return e.X
		}
		picked := make([]float64, len(chosen))
		for k, i := range chosen {
			picked[k] = e.X[i-1]
		}
		return picked
	}
	p := PathPoint{Value: value, Class: class, Min: take(minimal), Max: take(maximal), MinStatus: minimal.Status, MaxStatus: maximal.Status}
	if digits != nil {
		p.Digits = slices.Min(digits)
	}
	return p
}
