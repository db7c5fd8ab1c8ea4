package app

import (
	"context"
	"math"
	"testing"

	g "maragu.dev/gomponents"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/core/pagetest"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
)

// This is the feature that docs/architecture.md shows.

var gapJob = job.Kind[ask.None, float64]{Name: "gap", Doing: "Comparing",
	Run: func(ctx context.Context, env *job.Env, _ ask.None) (gap float64, err error) {
		_, result, err := ask.Best(ctx, env) // in the worker
		for i := 0; err == nil && i < min(len(result.Min.X), len(result.Max.X)); i++ {
			gap = math.Hypot(gap, result.Max.X[i]-result.Min.X[i])
		}
		return gap, err
	}}

func gapFeature() shell.Feature {
	return shell.Feature{Jobs: []job.Handler{gapJob}, Mount: func(a *shell.App) {
		a.Add(shell.ResultTabs, shell.Part{ID: "gap", Title: "Gap", View: func() g.Node {
			state := gapJob.Ask(a.Jobs, a.Doc.Source, ask.None{})
			return shell.Await(a, "gap", state, func(gap *float64) g.Node { return ui.Note(notation.Number(*gap, 3)) })
		}})
	}}
}

func TestAFeatureIsAddedAsTheManualSays(t *testing.T) {
	p := pagetest.Open(t, "eq=x^2-17x y=0;y^2=1", append(features(), gapFeature())...)
	p.Click("tab-gap")
	p.Shows("gap", "17")
}
