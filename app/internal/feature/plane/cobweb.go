package plane

import (
	"fmt"
	"math"
	"slices"
	"strings"

	g "maragu.dev/gomponents"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/view/chart"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/app/internal/widget/figure"
)

const (
	// A curve is drawn through so many points, and a staircase has at most so many steps.
	curvePoints, stairSteps = 120, 200
	// A solution more than farSolution times as large as all that the staircases reach is left out of the picture.
	farSolution = 20
)

type cobwebPanel struct {
	*shell.App
	figure figure.State
}

func (p *cobwebPanel) view() g.Node {
	run, state := ask.Iterate(p.App), graphJob.Ask(p.Jobs, p.Doc.Source, ask.None{})
	return shell.Await(p.App, "cobweb-panel", state, func(equation *graph) g.Node {
		r := run.Value
		if r == nil || run.Source != state.Source { // the iterates of another equation do not lie on this curve
			r = &ask.Run{}
		}
		return p.figure.View(p.App, equation.figure(r, currentStep(p.App)))
	})
}

// staircase is a sequence x ← φ(x). Its first iterate is that of step first.
type staircase struct {
	form     fixedPoint
	first    int
	iterates []float64
	tone     chart.Tone
	shape    chart.Shape
	series   string
}

// staircases returns the sequences of a run that are iterations of some φ. Newton's are not.
func (e *graph) staircases(r *ask.Run) (stairs []staircase) {
	for _, s := range []struct {
		ask.Sequence
		staircase
	}{
		{r.Min, staircase{tone: chart.Rising, shape: chart.Up, series: "min"}},
		{r.Max, staircase{tone: chart.Falling, shape: chart.Down, series: "max"}},
	} {
		if s.follow(e.fixedPoints(), s.Sequence) {
			stairs = append(stairs, s.staircase)
		}
	}
	return stairs
}

// follow looks for the form that a sequence iterates, and takes its iterates. The first step may not be one of φ,
// since the hidden unknown need not start at 1.
func (s *staircase) follow(forms []fixedPoint, sequence ask.Sequence) (found bool) {
	const rounding = 1e-9
	for first := range min(2, len(sequence.Steps)-1) {
		from, to := sequence.X[first][0], sequence.X[first+1][0]
		at := slices.IndexFunc(forms, func(f fixedPoint) bool { return math.Abs(f.phi(from)-to) <= rounding*to })
		if at < 0 || sequence.Steps[first+1] != first+1 {
			continue
		}
		// A long run keeps only some of its iterates, so they are made again.
		s.form, s.first = forms[at], first
		last := min(sequence.Steps[len(sequence.Steps)-1], stairSteps)
		for x := from; first+len(s.iterates) <= last && x <= greatestSide; x = s.form.phi(x) {
			s.iterates = append(s.iterates, x)
		}
		return s.iterates != nil
	}
	return false
}

// marks draws the staircase between the diagonal and the curve. If a step is chosen, it stops there.
func (s staircase) marks(step int) []chart.Mark {
	iterates := s.iterates
	if step >= 0 {
		iterates = iterates[:max(1, min(step-s.first+1, len(iterates)))]
	}
	line := chart.Line{Tone: s.tone, Series: s.series}
	for k, x := range iterates {
		if k > 0 {
			line.Points = append(line.Points, chart.Point{X: iterates[k-1], Y: x})
		}
		line.Points = append(line.Points, chart.Point{X: x, Y: x})
	}
	marker := chart.Dots{Points: line.Points[:1], Tone: s.tone, Shape: s.shape, Radius: 6, Series: "start"}
	if step >= 0 {
		marker.Points, marker.Series = line.Points[len(line.Points)-1:], "current"
	}
	return []chart.Mark{line, marker}
}

// width returns the end of the axis of x. It holds the starts and the solutions, but for those that would shrink
// the staircases to a dot.
func (e *graph) width(stairs []staircase) float64 {
	const room, roomWithoutSolution = 1.25, 4
	reach := 0.0
	for _, s := range stairs {
		reach = max(reach, s.iterates[0])
	}
	solutions := e.sorted()
	for _, x := range solutions {
		if stairs == nil || reach == 0 || x <= farSolution*reach {
			reach = max(reach, x)
		}
	}
	switch {
	case solutions == nil:
		reach = max(reach, roomWithoutSolution*e.Size)
	case reach == 0:
		reach = e.Size
	}
	return max(leastSide, min(room*reach, greatestSide))
}

func (e *graph) sorted() (solutions []float64) {
	for _, s := range e.Solutions {
		solutions = append(solutions, s.X[0])
	}
	slices.Sort(solutions)
	return solutions
}

// sample returns points on the graph of f, from 0 to width.
func sample(f func(float64) float64, width float64) []chart.Point {
	points := make([]chart.Point, curvePoints+1)
	for k := range points {
		x := width * float64(k) / curvePoints
		points[k] = gap()
		if y := f(x); math.Abs(y) <= math.MaxFloat64 {
			points[k] = chart.Point{X: x, Y: y}
		}
	}
	return points
}

// upTo ends an increasing curve where it reaches a height.
func upTo(height float64, curve []chart.Point) []chart.Point {
	k := slices.IndexFunc(curve, func(p chart.Point) bool { return p.Y > height })
	if k < 1 {
		return curve
	}
	below, above := curve[k-1], curve[k]
	x := below.X + (above.X-below.X)*(height-below.Y)/(above.Y-below.Y)
	return append(curve[:k], chart.Point{X: x, Y: height})
}

// figure is the cobweb diagram or, if the equation has no increasing form x = φ(x), its graph.
func (e *graph) figure(r *ask.Run, step int) figure.Figure {
	stairs := e.staircases(r)
	width := e.width(stairs)
	f := figure.Figure{
		ID:     "cobweb",
		Chart:  chart.Chart{X: chart.Axis{Title: e.Name(0), Max: width}, Height: 280},
		Status: e.status(width),
		Table:  e.table(),
	}
	var about string
	onDiagonal := e.fixedPoints() != nil
	if onDiagonal {
		about = e.drawCobweb(&f, stairs, step)
	} else {
		about = e.drawResidual(&f)
	}
	summary := []string{about}
	for _, s := range e.Solutions {
		at := chart.Point{X: s.X[0]}
		if onDiagonal {
			at.Y = at.X
		}
		dot := solutionDot(s, at)
		dot.Label = notation.Number(at.X, min(labelDigits, e.Digits))
		f.Chart.Marks = append(f.Chart.Marks, dot)
		summary = append(summary, s.Title()+" is "+dot.Label+".")
	}
	f.Caption, f.Chart.Summary = ui.Note(about), strings.Join(summary, " ")
	return f
}

// drawCobweb draws the diagonal, each φ that is iterated, and the staircases. It returns the caption.
func (e *graph) drawCobweb(f *figure.Figure, stairs []staircase, step int) string {
	x, width := e.Name(0), f.Chart.X.Max
	var forms []fixedPoint
	for _, s := range stairs {
		forms = append(forms, s.form)
	}
	forms = slices.Compact(forms)
	if forms == nil {
		forms = e.fixedPoints()[:1]
	}
	f.Title, f.Chart.Y = "The cobweb diagram", chart.Axis{Title: "next " + x, Max: width}
	diagonal := []chart.Point{{}, {X: width, Y: width}}
	f.Chart.Marks = []chart.Mark{chart.Line{Points: diagonal, Tone: chart.Muted, Thin: true, Dashed: true}}
	var about string
	for k, form := range forms {
		name := []string{"φ", "ψ"}[k]
		curve := chart.Line{Points: upTo(width, sample(form.phi, width)), Thin: true, Label: name, Series: "phi"}
		f.Chart.Marks = append(f.Chart.Marks, curve)
		about += fmt.Sprintf("%s solves %s for the %s on the left. ", name, form, x)
	}
	for _, s := range stairs {
		f.Chart.Marks = append(f.Chart.Marks, s.marks(step)...)
	}
	about += "A solution is where a curve meets the diagonal."
	if stairs != nil {
		about += " A step goes to the curve, and across to the diagonal."
	}
	return about
}

// drawResidual draws the left side less the right side, and returns the caption.
func (e *graph) drawResidual(f *figure.Figure) string {
	const headroom = 1.5
	width := f.Chart.X.Max
	curve := sample(e.residual, width)
	// The curve is steep past its last root, so only what comes before that sets the scale.
	last, height := width, 0.0
	if solutions := e.sorted(); solutions != nil && slices.Max(solutions) > 0 {
		last = slices.Max(solutions)
	}
	for _, p := range curve {
		if p.X <= last {
			height = max(height, min(headroom*math.Abs(p.Y), greatestSide))
		}
	}
	f.Title, f.Chart.Y = "The graph of the equation", chart.Axis{Title: "left − right", Min: -height, Max: height}
	f.Chart.Marks = []chart.Mark{
		chart.Line{Points: []chart.Point{{}, {X: width}}, Tone: chart.Muted, Thin: true, Dashed: true},
		chart.Line{Points: curve, Series: "residual"},
	}
	return "A solution is where the curve meets the axis. There is no cobweb diagram: " +
		"that needs one power whose sign is opposite to that of all the others."
}

// status says what the picture leaves out.
func (e *graph) status(width float64) string {
	solutions := e.sorted()
	switch {
	case solutions != nil && slices.Max(solutions) > width:
		return "The solution " + notation.Number(slices.Max(solutions), e.Digits) + " is too far out to be shown."
	case !e.Complete:
		return "There may be solutions that are not marked."
	case solutions == nil:
		return "There is no solution with " + e.Name(0) + " ≥ 0."
	}
	return ""
}

func (e *graph) table() figure.Table {
	return figure.Table{Head: []string{"Point", e.Name(0)}, Len: len(e.Solutions), Row: func(k int) []string {
		return []string{e.Solutions[k].Title(), notation.Number(e.Solutions[k].X[0], e.Digits)}
	}}
}
