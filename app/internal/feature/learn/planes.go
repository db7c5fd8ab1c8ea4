package learn

import (
	"fmt"
	"math"
	"strings"

	g "maragu.dev/gomponents"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/view/chart"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/prose"
	"example.com/mtensor/app/internal/widget/figure"
	"example.com/mtensor/internal/present"
	"example.com/mtensor/solver"
)

// digits is the precision of the numbers under a figure.
const digits = 4

func num(v float64) string { return notation.Number(v, digits) }

// is writes "= v" if those are all its digits, and otherwise "≈ v".
func is(v ...float64) string {
	written, sign := notation.Vector(v, digits), "≈ "
	if written == notation.Vector(v, 10) {
		sign = "= "
	}
	if len(v) == 1 {
		written = num(v[0])
	}
	return sign + written
}

// curves is the plane without its shaded regions, which the fourth lesson brings in.
func (s *scene) curves(title string, r *ask.Run, step int) figure.Figure {
	bare := s.Map
	bare.Above, bare.Below = nil, nil
	return figure.Figure{Title: title, Chart: bare.Chart(r, step), Table: bare.Table(r)}
}

func ring(x []float64, tone chart.Tone, label string) chart.Dots {
	return chart.Dots{Points: []chart.Point{{X: x[0], Y: x[1]}}, Shape: chart.Ring, Radius: 7, Tone: tone, Label: label,
		Series: "point"}
}

// image returns A x² at the point. Its entries are whole hundredths, less what rounding has done to them.
func (s *scene) image(row int) float64 { return math.Round(100*s.Image[row]) / 100 }

func drawEquation(s *scene) (figure.Figure, g.Node) {
	f := s.curves("Two equations, two curves", nil, -1)
	f.Chart.Marks = append(f.Chart.Marks, ring(s.Settings.point(), chart.Ink, "x"))
	verdict := func(left, right float64) string {
		switch {
		case left < right:
			return "< " + num(right)
		case left > right:
			return "> " + num(right)
		}
		return `\text{ ✓}`
	}
	first, second := s.image(0), s.image(1)
	words := fmt.Sprintf(`$$2x_1^2 − x_1 x_2 = %s %s\quad x_2^2 − x_1^2 = %s %s$$`, num(first), verdict(first, 2),
		num(second), verdict(second, 5))
	if first == 2 && second == 5 {
		return f, prose.Text(words + `Both equations hold, so $x ` + is(s.Settings.point()...) + `$ is a solution.`)
	}
	return f, prose.Text(words + `So $𝒜x^2 ` + is(first, second) + `$, and we want $(2, 5)$.`)
}

func drawWitnesses(s *scene) (figure.Figure, g.Node) {
	f, c, far := s.curves("The witnesses and the solution", nil, -1), s.Settings["c"], s.Map.Window.Y
	if s.Answer.Class != solver.MTensor {
		return f, prose.Text(fmt.Sprintf(`At $c = %s$ no vector is a witness. This Z-tensor is not a nonsingular M-tensor,
			and the equations have no nonnegative solution.`, num(c)))
	}
	wedge := []chart.Point{{}, {X: far, Y: far}, {X: c * far / 2, Y: far}}
	f.Chart.Marks = append([]chart.Mark{chart.Region{Polygons: [][]chart.Point{wedge}, Tone: chart.Other1,
		Label: "witnesses", Series: "witnesses"}}, f.Chart.Marks...)
	return f, prose.Text(fmt.Sprintf(`At $c = %s$ the solver finds the witness $x %s$, with $𝒜x^2 %s$. The solution is $x %s$.`,
		num(c), is(s.Answer.Evidence.Vector...), is(s.Answer.Evidence.Image...), is(s.Answer.Min.X...)))
}

func drawRising(s *scene) (figure.Figure, g.Node) {
	run, k := s.Run, int(s.Settings["k"])
	run.Max = ask.Sequence{}
	from, to := run.Min.X[run.Min.At(k-1)], run.Min.X[run.Min.At(k)]
	factors := strings.TrimPrefix(num(s.Settings["c"])+" · "+num(from[0])+" · "+num(from[1]), "1 · ")
	words := fmt.Sprintf(`$$x_1 ← \sqrt{(2 + %s)/2} %s\quad x_2 ← \sqrt{5 + %s^2} %s$$`, factors, is(to[0]),
		num(from[0]), is(to[1]))
	if run.Min.Limit == nil {
		words += `There is no solution, and the sequence grows without bound.`
	} else {
		words += `The limit is $x ` + is(run.Min.Limit...) + `$.`
	}
	return s.curves("The rising sequence", &run, k), prose.Text(words)
}

func drawFalling(s *scene) (figure.Figure, g.Node) {
	start, low, high := s.Settings.point(), s.Answer.Min, s.Answer.Max
	f := figure.Figure{Title: "Both sequences", Chart: s.Map.Chart(&s.Run, -1), Table: s.Map.Table(&s.Run)}
	words := `At the start, $𝒜x^2 ` + is(s.image(0), s.image(1)) + `$. `
	switch {
	case s.Run.Refused != nil:
		f.Chart.Marks = append(f.Chart.Marks, ring(start, chart.Ink, "not a valid start"))
		return f, prose.Text(words + `It is not valid: that must be positive, and at least $b ` +
			is(s.Settings["b1"], 3) + `$.`)
	case present.Zeros(low.X) > 0:
		words += `It is valid, and falls to $x ` + is(high.X...) + `$. The rising sequence stops at $x ` +
			is(low.X...) + `$.`
	default:
		words += `It is valid. As $b > 0$, both sequences go to the only solution, $x ` + is(high.X...) + `$.`
	}
	f.Chart.Marks = append(f.Chart.Marks, ring(start, chart.Falling, "start"))
	return f, prose.Text(words)
}

func drawLoad(s *scene) (figure.Figure, g.Node) {
	f, low, high := s.curves("The load’s curve, and the source’s line", nil, -1), s.Answer.Min, s.Answer.Max
	switch {
	case high.Status == solver.NoSolution:
		return f, prose.Text(`There is no solution, and that is proved. The line cannot carry this load.`)
	case len(s.Map.Solutions) == 1:
		return f, prose.Text(`The two solutions have met, at $V_1 ` + is(high.X[0]) + `$. The line can carry no more.`)
	}
	return f, prose.Text(`The operating point is the maximal solution, with $V_1 ` + is(high.X[0]) +
		`$. The other has $V_1 ` + is(low.X[0]) + `$.`)
}

func drawCrossings(s *scene) (figure.Figure, g.Node) {
	f := s.curves("A circle and a hyperbola", nil, -1)
	switch found := s.Map.Solutions; len(found) {
	case 0:
		return f, prose.Text(`The curves do not meet, so there is no solution.`)
	case 1:
		return f, prose.Text(`The curves touch at $x ` + is(found[0].X...) + `$. This one solution is both extremes.`)
	default:
		return f, prose.Text(`The solutions are $x ` + is(found[0].X...) + `$ and $x ` + is(found[1].X...) +
			`$. Neither is below the other, so none is minimal and none is maximal.`)
	}
}
