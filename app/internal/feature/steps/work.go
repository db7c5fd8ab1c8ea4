package steps

import (
	"context"
	"slices"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

// The rows of a step are written out for up to mostRows unknowns, with up to mostTerms terms on a side.
const mostRows, mostTerms = 6, 8

// request asks for the step that leaves iterate K, toward one extreme.
type request struct {
	Iteration doc.Iteration
	Toward    solver.Stage
	K         int
}

// worked is the step that leaves iterate K: the last one that was kept, up to the one Asked for.
type worked struct {
	ask.Shape
	// Step is nil if the problem is too large, or else for the reason in Failure.
	Step    *solver.WorkedStep
	Failure string
	// Method is the one that was chosen. Newton's method may take a step of another.
	Method   solver.Method
	Toward   solver.Stage
	K, Asked int
	// Last means that the sequence stopped at K. Status is how it ended.
	Last   bool
	Status solver.Status
	B      []float64
	// Terms[i] are those of row i of Q x^[m-1] + N x^{m-1}. It is nil if they are too many to write out.
	Terms [][]notation.Term
}

var workJob = job.Kind[request, worked]{Name: "steps.work", Doing: "Working out the step", Run: work}

func work(ctx context.Context, env *job.Env, in request) (worked, error) {
	p, err := env.Problem(ctx)
	if err != nil {
		return worked{}, err
	}
	w := worked{Shape: ask.ShapeOf(p), Asked: in.K, K: in.K}
	if w.Dim > solver.MaxExplained {
		return w, nil
	}
	t, err := ask.Trace(ctx, env, in.Iteration)
	if err != nil {
		return w, err
	}
	sequence := t.Max
	w.Toward = solver.StageMax
	wantsMin := in.Toward == solver.StageMin && len(t.Min.Trace) > 0
	if wantsMin || len(t.Max.Trace) == 0 {
		sequence, w.Toward = t.Min, solver.StageMin
	}
	if t.Monotone && w.Toward == solver.StageMin {
		w.Failure = "This system is monotone, and has no splitting: a step puts x into φ, and takes the result."
		return w, nil
	}
	at := ask.Sequence{Steps: sequence.TraceSteps}.At(max(in.K, 0))
	if at < 0 {
		w.Failure = "There is no sequence."
		return w, nil
	}
	w.Method, w.B = t.Options.Method, p.B
	w.K, w.Last, w.Status = sequence.TraceSteps[at], at == len(sequence.Trace)-1, sequence.Status
	if w.Step, err = t.Equation.Explain(ctx, t.Options, w.Toward, sequence.Trace[at]); err != nil {
		w.Failure = w.Explain(err)
		return w, ctx.Err()
	}
	w.Terms = rightTerms(p, w.Step)
	return w, nil
}

func rightTerms(p *problem.Problem, step *solver.WorkedStep) (rows [][]notation.Term) {
	if p.Tensor.Dim() > mostRows {
		return nil
	}
	for i, row := range step.Q {
		terms := unmixed(row, p.Tensor.Order())
		for index, value := range p.Tensor.Row(i) {
			if mixed := index[1] != index[len(index)-1]; mixed && step.Method != solver.Newton {
				terms = append(terms, notation.Term{Value: -value, Factors: slices.Clone(index[1:])})
			}
			if len(terms) > mostTerms {
				return nil
			}
		}
		rows = append(rows, terms)
	}
	return rows
}

// unmixed returns the terms of a row of a matrix times x^[m-1].
func unmixed(row []float64, order int) (terms []notation.Term) {
	for j, v := range row {
		if v != 0 {
			terms = append(terms, notation.Term{Value: v, Factors: slices.Repeat([]int{j}, order-1)})
		}
	}
	return terms
}
