// Package timing shows how long a large problem took to read and to solve.
package timing

import (
	"context"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/feature/editor"
)

// seconds are those of mtensor solve --timings. They are not given for a small problem.
type seconds struct {
	Large       bool
	Read, Solve float64
}

var timingJob = job.Kind[ask.None, seconds]{
	Name: "timing", Doing: "Solving",
	Run: func(ctx context.Context, env *job.Env, _ ask.None) (seconds, error) {
		p, _, err := ask.Best(ctx, env)
		if err != nil || editor.Editable(p) {
			return seconds{}, err
		}
		return seconds{true, env.ReadTime().Seconds(), ask.BestTime(env).Seconds()}, nil
	},
}

// Feature adds a line under the editor. Benchmarks read its data attributes.
func Feature() shell.Feature {
	return shell.Feature{Jobs: []job.Handler{timingJob}, Mount: func(a *shell.App) {
		a.Add(shell.EditorFoot, shell.Part{View: func() g.Node {
			ask.Solve(a) // asked first, so that the times never come before the answer
			state := timingJob.Ask(a.Jobs, a.Doc.Source, ask.None{})
			if state.Stale || !state.Value.Large {
				return nil
			}
			t := state.Value
			return h.P(h.ID("timings"), h.Class("note"), h.Data("read-s", fixed(t.Read, 4)),
				h.Data("solve-s", fixed(t.Solve, 4)),
				g.Textf("Read in %s s and solved in %s s, on this device.", fixed(t.Read, 2), fixed(t.Solve, 2)))
		}})
	}}
}

func fixed(seconds float64, decimals int) string {
	return strconv.FormatFloat(seconds, 'f', decimals, 64)
}
