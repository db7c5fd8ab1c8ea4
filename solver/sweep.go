package solver

import (
	"context"
	"fmt"
	"math"
	"slices"

	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/algebra"
	"example.com/mtensor/solver/internal/answer"
	"example.com/mtensor/solver/internal/sweep"
	"example.com/mtensor/solver/internal/task"
	"example.com/mtensor/solver/internal/verify"
)

// Path is the extremal solutions as one number of the equation varies.
type Path struct {
	// Value is the number as it stands in the equation.
	Value float64 `json:"value"`
	// ProvedFor says which numbers the points are proved for. With [Written], the value of a point stands for
	// its shortest decimal, and all other numbers are as they were written.
	ProvedFor Numbers `json:"proved_for,omitempty"`
	// Written is the number as it was written, such as "1/3", if Value's shortest decimal is not that.
	// The point at Value is proved for this number.
	Written string `json:"written,omitempty"`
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
	// MinDecimal and MaxDecimal are as [Extreme.Decimal]: they are there if an entry is too small for a float64.
	MinDecimal []string `json:"min_decimal,omitempty"`
	MaxDecimal []string `json:"max_decimal,omitempty"`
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
	// General is [Options.General], for each point. The points share a few seconds of exact algebra,
	// and once that is spent the later ones go without it.
	General bool
	// Observe is told the number of each point before it is solved, and how many there are.
	Observe func(point, points int)
}

// With returns the equation with one number changed. A 1-based index of length m names a merged
// entry of A, the whole coefficient of its monomial; one of length 1 names an entry of b.
//
// If the equation's numbers are as [Written], the others stay so, and value stands for its shortest decimal.
func (e *Equation) With(index []int, value float64) (*Equation, error) {
	entry, err := e.locate(index)
	if err != nil {
		return nil, err
	}
	if !sweep.IsFinite(value) {
		return nil, fmt.Errorf("the value is %v, but entries must be finite numbers", value)
	}
	given, err := entry.With(e.given, value)
	switch {
	case err != nil:
		return nil, err
	case entry.Monomial == nil:
		return e.withB(given), nil
	}
	return newEquation(given, e.name), nil
}

// withB returns an equation that differs only in its right side. It keeps the class.
func (e *Equation) withB(given *verify.Equation) *Equation {
	changed := newEquation(given, e.name)
	changed.verdict = e.verdict
	return changed
}

// locate returns the entry that a 1-based index names.
func (e *Equation) locate(index []int) (sweep.Entry, error) {
	hasLength := len(index) == 1 || len(index) == e.a.Order()
	if !hasLength || slices.Min(index) < 1 || slices.Max(index) > len(e.b) {
		return sweep.Entry{}, fmt.Errorf("%v names no entry: one of b has 1 index and one of A has %d, each from 1 to %d",
			index, e.a.Order(), len(e.b))
	}
	entry := sweep.Entry{Row: index[0] - 1}
	for _, j := range index[1:] {
		entry.Monomial = append(entry.Monomial, j-1)
	}
	slices.Sort(entry.Monomial)
	return entry, nil
}

// Sweep varies the entry that index names, as in [Equation.With]. Both extremal solutions rise with
// b and fall as an entry of A rises (Guo, Corollaries 4 and 7). By default an entry of A runs from
// a little below the boundary, and an off-diagonal one up to 0.
func (e *Equation) Sweep(ctx context.Context, index []int, opt PathOptions) (*Path, error) {
	entry, err := e.locate(index)
	if err != nil {
		return nil, err
	}
	t := task.Task{Context: ctx}.WithLinear()
	if err := e.settle(t); err != nil {
		return nil, err
	}
	path := &Path{Value: entry.Value(e.given), Written: entry.Written(e.given), ProvedFor: e.provedFor()}
	if entry.Monomial != nil {
		if path.Boundary, err = e.boundaryOf(t, entry); err != nil {
			return nil, err
		}
	}
	if opt.Values == nil {
		r := sweep.Range{
			Entry: entry, Present: path.Value, Boundary: path.Boundary,
			From: opt.From, To: opt.To, Points: opt.Points,
		}
		if opt.Values, err = r.Values(); err != nil {
			return nil, err
		}
	}
	path.Points, err = e.follow(t, opt, func(value float64) (*Equation, error) {
		if value == path.Value {
			return e, nil
		}
		return e.With(index, value)
	})
	return path, err
}

// entryBoundary is the boundary of one entry of A, which is nil if it has none.
type entryBoundary struct {
	entry sweep.Entry
	value *float64
}

// boundaryOf keeps the last boundary, which can cost more than all the points of a path.
func (e *Equation) boundaryOf(t task.Task, entry sweep.Entry) (*float64, error) {
	if !e.swept.entry.Equal(entry) {
		value, err := sweep.Boundary(t, e.given, entry)
		if err != nil {
			return nil, err
		}
		e.swept = entryBoundary{entry, value}
	}
	if e.swept.value == nil {
		return nil, nil
	}
	return new(*e.swept.value), nil
}

// Perturb solves for b + ε in every row. As ε falls to 0 that solution falls to the maximal solution
// for b, not the minimal one (Guo, Corollary 8). By default ε falls through twelve decades, and then is 0.
func (e *Equation) Perturb(ctx context.Context, opt PathOptions) (*Path, error) {
	t := task.Task{Context: ctx}.WithLinear()
	if err := e.settle(t); err != nil {
		return nil, err
	}
	var rows []int
	size := 0.0
	for i, v := range e.b {
		if !slices.Contains(opt.Unperturbed, i+1) {
			rows = append(rows, i)
			size = max(size, math.Abs(v))
		}
	}
	if opt.Values == nil {
		opt.Values = sweep.Epsilons(size, opt.Points)
	}
	points, err := e.follow(t, opt, func(epsilon float64) (*Equation, error) {
		if epsilon == 0 {
			return e, nil
		}
		given, err := sweep.Perturbed(e.given, rows, epsilon)
		if err != nil {
			return nil, err
		}
		return e.withB(given), nil
	})
	return &Path{ProvedFor: e.provedFor(), Points: points}, err
}

// follow solves the equation at each of the values, starting from the solution at the one before.
// After an error it returns the points before it.
func (e *Equation) follow(t task.Task, opt PathOptions, at func(float64) (*Equation, error)) ([]PathPoint, error) {
	for _, number := range opt.Unknowns {
		if number < 1 || number > len(e.b) {
			return nil, fmt.Errorf("there is no unknown %d; they run from 1 to %d", number, len(e.b))
		}
	}
	const listsPerPath = 4 // the work of so many of the hardest lists: a few seconds
	algebraLeft := listsPerPath * algebra.DefaultBudget
	var points []PathPoint
	for k, value := range opt.Values {
		if opt.Observe != nil {
			opt.Observe(k, len(opt.Values))
		}
		next, err := at(value)
		if err != nil {
			return points, err
		}
		found, err := next.extremesOnPath(t, opt.General, &algebraLeft)
		if err != nil {
			return points, err
		}
		points = append(points, next.pathPoint(value, found.min, found.max, opt.Unknowns))
		t.Guess = next.guessForNeighbours()
	}
	return points, nil
}

// guessForNeighbours returns a start for equations near this one, or nil. The maximal solution has the widest
// support. Where b > 0 it is also a witness for any tensor with greater entries.
func (e *Equation) guessForNeighbours() []wide.Float {
	switch {
	case e.max.Status == answer.Solved:
		return e.max.X
	case e.min.Status == answer.Solved:
		return e.min.X
	}
	return nil
}

// extremesOnPath solves an equation on a path. With beyondTheory, algebraLeft is the work that exact algebra
// may still do on the whole path, and is reduced by what it does here.
func (e *Equation) extremesOnPath(t task.Task, beyondTheory bool, algebraLeft *algebra.Budget) (*general, error) {
	if err := e.settle(t); err != nil {
		return nil, err
	}
	found := &general{min: e.min, max: e.max}
	t.Guess = nil // a monotone system must be solved from below, and the point before may lie above
	switch {
	case !beyondTheory:
		return found, nil
	case *algebraLeft <= 0 && e.general == nil:
		return found, e.byMonotonicity(t, found)
	}
	if err := e.settleGeneral(t); err != nil {
		return nil, err
	}
	if e.general.list != nil {
		*algebraLeft -= e.general.list.Work
	}
	return e.general, nil
}

// pathPoint publishes the extremes of an equation on a path, with the chosen unknowns, or with nil all of them.
func (e *Equation) pathPoint(value float64, least, greatest *answer.Answer, chosen []int) PathPoint {
	minimal, maximal := e.publish(least), e.publish(greatest)
	p := PathPoint{Value: value, Class: Class(e.verdict.Class), MinStatus: minimal.Status, MaxStatus: maximal.Status}
	var digits []int
	if minimal.Status == Solved {
		p.Min, p.MinDecimal = pick(minimal.X, chosen), pick(minimal.Decimal, chosen)
		digits = append(digits, minimal.Digits)
	}
	if maximal.Status == Solved {
		p.Max, p.MaxDecimal = pick(maximal.X, chosen), pick(maximal.Decimal, chosen)
		digits = append(digits, maximal.Digits)
	}
	if digits != nil {
		p.Digits = slices.Min(digits)
	}
	return p
}

// pick returns the entries with the given 1-based numbers, or with nil all of them.
func pick[T any](entries []T, numbers []int) []T {
	if entries == nil || numbers == nil {
		return entries
	}
	picked := make([]T, len(numbers))
	for k, number := range numbers {
		picked[k] = entries[number-1]
	}
	return picked
}
