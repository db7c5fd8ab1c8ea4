package pictures

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/view/chart"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/solver"
)

// stepRequest asks for step K of an iteration, at the unknowns that a picture draws.
type stepRequest struct {
	Kind      Kind
	Iteration doc.Iteration
	K         int
}

// step is the iterates of the two sequences. One that is not run is empty.
type step struct {
	Kind     Kind
	K        int
	Min, Max vector
	// Rises means that Min comes from below.
	Rises bool
}

func (v *surveyor) step(ctx context.Context, env *job.Env, in stepRequest) (step, error) {
	s, err := v.scene(ctx, env, in.Kind)
	if err != nil {
		return step{}, err
	}
	t, err := ask.Trace(ctx, env, in.Iteration)
	if err != nil {
		return step{}, err
	}
	// Where iterate K was not kept, the last one before it stands in, as in the other charts.
	iterate := func(e *solver.Extreme) vector {
		at := ask.Sequence{Steps: e.TraceSteps}.At(in.K)
		if at < 0 {
			return nil
		}
		return pick(e.Trace[at], s.Drawn)
	}
	out := step{Kind: s.Kind, K: in.K, Min: iterate(&t.Min), Max: iterate(&t.Max)}
	out.Rises = t.Options.Method != solver.Newton || t.Monotone
	if out.Max == nil && t.Monotone && t.Min.Above != nil {
		out.Max = iterate(t.Min.Above)
	}
	return out, nil
}

// view is what a picture shows: the extremal solutions, or the iterates of the current step.
type view struct {
	*scene
	// step is nil if the solutions are shown.
	step   *step
	layers []chart.Layer
}

func newView(s *scene, at *step) view {
	if at == nil || len(at.Min)+len(at.Max) == 0 {
		return view{scene: s, layers: s.solutions()}
	}
	lower := "▲ rising"
	if !at.Rises {
		lower = "▲ to minimal"
	}
	return view{s, at, layers(at.Min, at.Max, lower, "▼ falling")}
}

func (s *scene) solutions() []chart.Layer {
	if len(s.Min) > 0 && slices.Equal(s.Min, s.Max) {
		return []chart.Layer{{Values: s.Min, Tone: chart.Other1, Label: "minimal = maximal", Series: "both"}}
	}
	return layers(s.Min, s.Max, "▲ minimal", "▼ maximal")
}

func layers(lower, upper vector, lowerLabel, upperLabel string) []chart.Layer {
	both := []chart.Layer{
		{Values: lower, Tone: chart.Rising, Label: lowerLabel, Series: "min"},
		{Values: upper, Tone: chart.Falling, Label: upperLabel, Series: "max"},
	}
	return slices.DeleteFunc(both, func(l chart.Layer) bool { return len(l.Values) == 0 })
}

// shading spans what is shown and the solutions. The two sequences thus share a scale, and come to look alike.
func (v view) shading() chart.Shading {
	const digits = 4
	s := chart.Shading{Low: math.Inf(1), Title: cmp.Or(v.Quantity, "value")}
	for _, layer := range slices.Concat(v.layers, v.solutions()) {
		s.Low, s.High = min(s.Low, slices.Min(layer.Values)), max(s.High, slices.Max(layer.Values))
	}
	if len(v.layers) > 0 && s.High > 0 {
		s.LowText, s.HighText = v.write(s.Low, digits), v.write(s.High, digits)
	}
	return s
}

// write gives a value so many digits, but a solution no more than hold.
func (v view) write(value float64, digits int) string {
	if v.step == nil {
		digits = min(digits, v.Digits)
	}
	return notation.Computed(value, digits)
}

// when is the start of a readout.
func (v view) when() string {
	if v.step == nil {
		return ""
	}
	return fmt.Sprintf("k = %d, ", v.step.K)
}
