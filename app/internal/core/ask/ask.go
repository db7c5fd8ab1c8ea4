// Package ask has the questions that many features ask: how a problem was read, its extremal solutions, their
// number, and the sequences of an iteration. Each answer is small, however large the problem.
package ask

import (
	"context"
	"fmt"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

// Feature adds the shared jobs, and equations as a source.
func Feature() shell.Feature {
	return shell.Feature{
		Jobs:    []job.Handler{ReadJob, AnswerJob, CountJob, RunJob},
		Sources: []job.Source{{Kind: doc.Equations, Load: loadEquations}},
	}
}

func loadEquations(_ context.Context, _ *job.Env, text string) (*problem.Problem, error) {
	return problem.ParseEquations(text)
}

// None is the input of a job that needs only the problem.
type None struct{}

// Shape is the size of a problem, and the names of its unknowns.
type Shape struct {
	Order, Dim int
	// Unknowns is the number of the user's unknowns: Dim, less any hidden one that pads terms of lower degree.
	Unknowns int
	// Entries is the number of nonzero merged entries.
	Entries        int
	notation.Names `json:"Names,omitempty"`
}

// ShapeOf returns the shape of a problem.
func ShapeOf(p *problem.Problem) Shape {
	return Shape{p.Tensor.Order(), p.Tensor.Dim(), p.Unknowns(), p.Tensor.Len(), p.Names}
}

// Observer returns a solver.Options.Observe that reports progress to the page.
func Observer(env *job.Env) func(solver.Step) {
	return func(step solver.Step) {
		env.Report(func() job.Progress { return job.Progress{Text: describe(step)} })
	}
}

func describe(step solver.Step) string {
	text := map[solver.Stage]string{
		solver.StageClass:  "Classifying the tensor",
		solver.StageMin:    "Minimal solution",
		solver.StageMax:    "Maximal solution",
		solver.StageBounds: "Proving the bounds",
	}[step.Stage]
	if step.K > 0 {
		text += fmt.Sprintf(", step %d", step.K)
	}
	if step.Error > 0 {
		text += ", error " + notation.Number(step.Error, 2)
	}
	if step.Factored > 0 {
		text += fmt.Sprintf(", %.0f%% factored", 100*step.Factored)
	}
	return text
}

// head returns the first few entries of a vector.
func head[T any](x []T, n int) []T { return x[:min(len(x), n)] }
