package ask

import (
	"context"
	"math"
	"slices"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/internal/text/finding"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

const (
	// Block is the number of unknowns that a Run holds.
	Block = 6
	// A sequence keeps so many iterates, and so many numbers in all.
	keptSteps, keptNumbers = 200, 2_000_000
	// It keeps no fewer, however long they are.
	fewestKept = 8
)

// RunRequest asks for the sequences of an iteration.
type RunRequest struct {
	Iteration doc.Iteration
	// First is the first unknown wanted, a multiple of Block. If it is out of range, the run holds Featured.
	First int
}

// Run is the two sequences of an iteration, for the unknowns from First on, at most Block of them.
type Run struct {
	Selection
	Method   solver.Method
	Min, Max Sequence
	// Monotone means that the equation is outside the paper's theory, and Min is x ← φ(x) whatever the method.
	Monotone bool
	// FallsToMin means that Max is such a sequence too. It falls to the minimal solution, and bounds no other.
	FallsToMin bool
	// Refused is set if a field of the iteration gave way to its default.
	Refused *job.Error
}

// Sequence is the iterates that were kept, if there is a sequence to run.
type Sequence struct {
	Status solver.Status
	// Why is the reason for any status but Solved.
	Why   finding.Finding
	Rate  *float64
	Steps []int
	// X[s][i] is unknown First+i at step Steps[s].
	X [][]float64
	// Errors[s] is the greatest relative error, over all unknowns. It is empty if the limit is not known.
	Errors []float64
	// Limit is the extremal solution, if it is known, and Digits says how many of its digits hold.
	Limit  []float64
	Digits int
}

// At returns the index of the last iterate kept up to step k, or −1.
func (s Sequence) At(k int) int {
	i, found := slices.BinarySearch(s.Steps, k)
	if found {
		return i
	}
	return i - 1
}

// Steps returns the steps at which either sequence has an iterate.
func (r *Run) Steps() []int {
	steps := slices.Concat(r.Min.Steps, r.Max.Steps)
	slices.Sort(steps)
	return slices.Compact(steps)
}

// Rises reports whether the sequence for the minimal solution comes from below. Newton's comes from above.
func (r *Run) Rises() bool { return r.Method != solver.Newton || r.Monotone }

// HasStart reports whether the run has the paper's falling sequence, whose start the user may choose.
func (r *Run) HasStart() bool { return len(r.Max.X) > 0 && !r.FallsToMin }

// Enclosed says what lies between the two sequences, or is "" if they are not one below and one above.
func (r *Run) Enclosed() string {
	switch {
	case !r.Rises() || len(r.Min.Steps) == 0 || len(r.Max.Steps) == 0:
		return ""
	case r.FallsToMin:
		return "the minimal solution"
	}
	return "every nonnegative solution"
}

// RunJob runs an iteration.
var RunJob = job.Kind[RunRequest, Run]{Name: "run", Doing: "Running the iteration", Run: run}

// Iterate asks for the sequences of the document's iteration, with the unknown that its view names.
func Iterate(a *shell.App) job.State[Run] {
	return RunJob.Ask(a.Jobs, a.Doc.Source, RunRequest{a.Doc.Iteration, FirstWanted(a.Doc.View)})
}

// Traced is the whole result of an iteration, with its traces.
type Traced struct {
	*solver.Result
	Setup
	// Monotone is as in Run.
	Monotone bool
}

// Trace runs an iteration, for a job. The latest is kept, and shared.
func Trace(ctx context.Context, env *job.Env, it doc.Iteration) (Traced, error) {
	return job.Derive(ctx, env, "trace", it, func(p *problem.Problem) (t Traced, err error) {
		if t.Setup, err = Prepare(ctx, env, it); err != nil {
			return t, err
		}
		t.Options.General, t.Options.Trace = true, true
		t.Options.TraceLimit = max(fewestKept, min(keptSteps, keptNumbers/p.Tensor.Dim()))
		if t.Result, err = t.Equation.Solve(ctx, t.Options); err != nil {
			return t, err
		}
		paperRises := t.Class != solver.NotZTensor && slices.Min(p.B) >= 0
		t.Monotone = !paperRises && len(t.Min.Trace) > 0
		return t, nil
	})
}

func run(ctx context.Context, env *job.Env, in RunRequest) (Run, error) {
	p, best, err := Best(ctx, env)
	if err != nil {
		return Run{}, err
	}
	t, err := Trace(ctx, env, in.Iteration)
	if err != nil {
		return Run{}, err
	}
	r := Run{
		Selection: Select(ShapeOf(p), in.First, featured(p.Unknowns(), t.Result, best)),
		Method:    t.Options.Method,
		Monotone:  t.Monotone,
		Refused:   t.Refused,
	}
	r.Min, r.Max = r.sequence(&t.Min, &best.Min), r.sequence(&t.Max, &best.Max)
	if !r.Monotone {
		return r, nil
	}
	r.Min.markIfShort(t.Options.Tol)
	// The paper's falling sequence says more, so this one is drawn only where that is missing.
	if len(r.Max.Steps) == 0 {
		r.Method = solver.Jacobi
		if t.Min.Above != nil {
			r.Max, r.FallsToMin = r.sequence(t.Min.Above, &best.Min), true
			r.Max.markIfShort(t.Options.Tol)
		}
	}
	return r, nil
}

// markIfShort notes that a sequence of a monotone system has stopped far from its limit.
// The solver's status is that of the limit, which it finds in another way.
func (s *Sequence) markIfShort(tolerance float64) {
	const arrived = 1e-9 // what is left of the error is then rounding, or too little to see
	last := len(s.Errors) - 1
	if s.Status == solver.Solved && last >= 0 && s.Errors[last] > max(tolerance, arrived) {
		s.Status, s.Why = solver.NotConverged, finding.StepLimit(s.Steps[last], s.Errors[last], "")
	}
}

// sequence cuts a traced sequence and its limit down to the selected unknowns.
func (r *Run) sequence(traced, limit *solver.Extreme) Sequence {
	s := Sequence{Status: traced.Status, Why: traced.Why, Rate: traced.Rate}
	s.Steps, s.Errors = traced.TraceSteps, traced.TraceErrors
	for _, x := range traced.Trace {
		s.X = append(s.X, x[r.First:r.End()])
	}
	if limit.Status == solver.Solved {
		s.Limit, s.Digits = limit.X[r.First:r.End()], limit.Digits
	}
	return s
}

// featured picks the first unknown that has the most of these: limits that are seen to differ, and each sequence
// still moving after its first step. Among equals, one that is not zero comes first.
func featured(unknowns int, traced, best *solver.Result) (pick int) {
	const visiblyApart, stillMoving = 0.01, 1e-6 // relative differences
	differ := func(x, y []float64, i int, part float64) bool {
		return i < min(len(x), len(y)) && math.Abs(x[i]-y[i]) > part*max(x[i], y[i])
	}
	highest := 0
	for i := range unknowns {
		score := 0
		if differ(best.Min.X, best.Max.X, i, visiblyApart) {
			score += 4
		}
		for _, trace := range [][][]float64{traced.Min.Trace, traced.Max.Trace} {
			if len(trace) > 2 && differ(trace[1], trace[len(trace)-1], i, stillMoving) {
				score += 2
			}
		}
		if i < len(best.Min.X) && best.Min.X[i] > 0 {
			score++
		}
		if score > highest {
			pick, highest = i, score
		}
	}
	return pick
}
