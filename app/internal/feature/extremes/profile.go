package extremes

import (
	"context"
	"fmt"
	"slices"

	g "maragu.dev/gomponents"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/view/chart"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/widget/figure"
	"example.com/mtensor/solver"
)

// profileRuns is the number of runs of unknowns that a long profile is cut into.
const profileRuns = 150

// profile is the state of the chart of the solutions over their index.
type profile struct {
	figure figure.State
	table  entryTable
}

// sample is both solutions at some indices. A solution that was not found is empty.
type sample struct {
	ask.Shape
	Indices  []int
	Min, Max []float64
	Digits   int
}

var profileJob = job.Kind[ask.None, sample]{
	Name: "summary.profile", Doing: "Drawing the solutions",
	Run: func(ctx context.Context, env *job.Env, _ ask.None) (sample, error) {
		p, r, err := ask.Best(ctx, env)
		if err != nil {
			return sample{}, err
		}
		s := sample{Shape: ask.ShapeOf(p), Digits: briefDigits}
		solved := func(e solver.Extreme) []float64 {
			if e.Status != solver.Solved {
				return nil
			}
			s.Digits = min(s.Digits, e.Digits)
			return p.Visible(e.X)
		}
		minimal, maximal := solved(r.Min), solved(r.Max)
		s.Indices = outline(p.Unknowns(), minimal, maximal)
		s.Min, s.Max = pick(minimal, s.Indices), pick(maximal, s.Indices)
		return s, nil
	},
}

// outline keeps the ends and, from each run of indices, those where a vector is least and greatest, so that no peak is
// lost.
func outline(n int, vectors ...[]float64) []int {
	indices := []int{0, n - 1}
	length := (n + profileRuns - 1) / profileRuns
	for _, x := range vectors {
		for first := 0; first < len(x); first += length {
			run := x[first:min(first+length, n)]
			indices = append(indices, first+slices.Index(run, slices.Min(run)),
				first+slices.Index(run, slices.Max(run)))
		}
	}
	slices.Sort(indices)
	return slices.Compact(indices)
}

func pick(x []float64, indices []int) (picked []float64) {
	if x != nil {
		for _, i := range indices {
			picked = append(picked, x[i])
		}
	}
	return picked
}

func (s *summary) hasProfile() bool {
	a := ask.Solve(s.App).Value
	return a != nil && a.Unknowns > inFull && (a.Min.Status == solver.Solved || a.Max.Status == solver.Solved)
}

func (s *summary) profileView() g.Node {
	state := profileJob.Ask(s.Jobs, s.Doc.Source, ask.None{})
	return shell.Await(s.App, "profile-panel", state, func(p *sample) g.Node {
		stops := make([]float64, len(p.Indices))
		for k, i := range p.Indices {
			stops[k] = float64(i + 1)
		}
		table := func() g.Node { return s.profile.table.view(s.App, "profile-entries", p.Unknowns) }
		return s.profile.figure.View(s.App, figure.Figure{
			ID: "profile", Title: "The solutions, entry by entry",
			Chart: p.chart(stops), Stops: stops, Read: p.read, Table: figure.Table{View: table},
		})
	})
}

func (p *sample) chart(stops []float64) chart.Chart {
	line := func(x []float64, tone chart.Tone, shape chart.Shape, label, series string) chart.Line {
		l := chart.Line{Tone: tone, Label: label, Series: series, Thin: true}
		const markedUpTo = 40
		if len(x) <= markedUpTo {
			l.Shape = shape
		}
		for k, v := range x {
			l.Points = append(l.Points, chart.Point{X: stops[k], Y: v})
		}
		return l
	}
	marks := []chart.Mark{line(p.Max, chart.Falling, chart.Down, "▼ maximal", "max"),
		line(p.Min, chart.Rising, chart.Up, "▲ minimal", "min")}
	if slices.Equal(p.Min, p.Max) {
		marks = []chart.Mark{line(p.Min, chart.Ink, chart.Disc, "minimal = maximal", "both")}
	}
	all := slices.Concat(p.Min, p.Max, []float64{0})
	return chart.Chart{
		Summary: fmt.Sprintf("The %d entries of the extremal solutions against their index. The greatest is %s.",
			p.Unknowns, notation.Number(slices.Max(all), p.Digits)),
		X: chart.Axis{Title: "index i", Whole: true, Tight: true}, Y: chart.Axis{Title: "xᵢ", Zero: true}, Marks: marks,
		Height: 240,
	}
}

func (p *sample) read(stop int) string {
	text := p.Name(p.Indices[stop]) + ":"
	if p.Min != nil {
		text += " minimal " + notation.Computed(p.Min[stop], p.Digits)
	}
	if p.Min != nil && p.Max != nil {
		text += ","
	}
	if p.Max != nil {
		text += " maximal " + notation.Computed(p.Max[stop], p.Digits)
	}
	return text
}
