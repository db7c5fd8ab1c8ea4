package learn

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/feature/sequences"
	"example.com/mtensor/app/internal/view/chart"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/prose"
	"example.com/mtensor/app/internal/widget/figure"
	"example.com/mtensor/solver"
)

// The axes stay put while a slider moves, so that the eye sees the lines move.
const stepsShown, tangentsUpTo = 150, 16

func drawSpeed(s *scene) (figure.Figure, g.Node) {
	jacobi, newton := s.Run.Max, s.Newton.Max
	line := func(q ask.Sequence, l chart.Line) chart.Line {
		shown := min(q.At(stepsShown)+2, len(q.Errors)) // with one step past the edge
		return sequences.ErrorLine(l, q.Steps, q.Errors[:shown])
	}
	rate, took := notation.Rate(*jacobi.Rate), func(q ask.Sequence) int { return q.Steps[len(q.Steps)-1] }
	words := fmt.Sprintf("At order %d the rate is about %s, and a digit costs about %.0f steps. "+
		"Twelve digits take Jacobi’s method %d steps, and Newton’s %d.",
		s.Run.Order, rate, -1/math.Log10(*jacobi.Rate), took(jacobi), took(newton))
	return figure.Figure{
		Title: "Distance to the maximal solution",
		Chart: chart.Chart{
			X:       chart.Axis{Title: "step k", Max: stepsShown, Whole: true},
			Y:       chart.Axis{Title: "relative error", Log: true, Min: 1e-12, Max: 1},
			Summary: words, Marks: []chart.Mark{
				line(jacobi, chart.Line{Tone: chart.Falling, Label: "Jacobi, rate " + rate, Series: "jacobi"}),
				line(newton, chart.Line{Dashed: true, Label: "Newton", Series: "newton"}),
			},
		},
		Table: figure.Table{Head: []string{"Method", "k", "Relative error"}, Len: len(newton.Steps) + len(jacobi.Steps),
			Row: func(at int) []string {
				name, q := "Newton", newton
				if at >= len(newton.Steps) {
					name, q, at = "Jacobi", jacobi, at-len(newton.Steps)
				}
				return []string{name, strconv.Itoa(q.Steps[at]), notation.Number(q.Errors[at], 3)}
			}},
	}, prose.Text(words)
}

// residual is the F of the lesson on Newton's method.
func residual(y float64) float64 { return y - 2*math.Sqrt(y) }

// drawTangents joins each of the solver's iterates on the curve to the next on the axis.
func drawTangents(s *scene) (figure.Figure, g.Node) {
	const samples, listed = 60, 5
	curve := chart.Line{Series: "curve"}
	for i := range samples + 1 {
		y := tangentsUpTo * math.Pow(float64(i)/samples, 2) // closer together where F bends most
		curve.Points = append(curve.Points, chart.Point{X: y, Y: residual(y)})
	}
	var ys []float64
	path := chart.Line{Tone: chart.Falling, Thin: true, Series: "steps"}
	feet := chart.Dots{Tone: chart.Falling, Shape: chart.Down, Series: "max"}
	for _, x := range s.Run.Max.X {
		y := x[0] * x[0]
		ys, feet.Points = append(ys, y), append(feet.Points, chart.Point{X: y})
		path.Points = append(path.Points, chart.Point{X: y}, chart.Point{X: y, Y: residual(y)})
	}
	start := ring([]float64{s.Settings["y"], 0}, chart.Falling, "start")
	words := fmt.Sprintf(`$F(%s) %s$ is not positive, so this is not a valid start.`, num(s.Settings["y"]),
		is(residual(s.Settings["y"])))
	if len(ys) == 0 {
		start.Tone, start.Label = chart.Ink, "not a valid start"
	} else {
		var first []string
		for _, y := range ys[:min(len(ys), listed)] {
			first = append(first, notation.Number(y, 9))
		}
		words = fmt.Sprintf("Rounded, the values of $y$ are %s, … Twelve digits take %d steps.",
			strings.Join(first, ", "), len(ys)-1)
	}
	title := "Down lines of slope 1"
	if s.Run.Method == solver.Newton {
		title = "Down the tangents"
	}
	return figure.Figure{
		Title: title,
		Chart: chart.Chart{
			X:       chart.Axis{Title: "y", Max: tangentsUpTo},
			Y:       chart.Axis{Title: "F(y)", Min: -2, Max: residual(tangentsUpTo)},
			Summary: "The convex curve F, with roots 0 and 4, and the steps that fall toward 4 from the right.",
			Marks: []chart.Mark{
				chart.Line{Points: []chart.Point{{}, {X: tangentsUpTo}}, Tone: chart.Muted, Thin: true}, curve, path,
				feet, start,
				chart.Dots{Points: []chart.Point{{}}, Shape: chart.Disc, Tone: chart.Rising, Radius: 5},
				chart.Dots{Points: []chart.Point{{X: 4}}, Shape: chart.Disc, Tone: chart.Falling, Radius: 5},
			},
		},
		Table: figure.Table{Head: []string{"k", "y", "x₁"}, Len: len(ys), Row: func(k int) []string {
			return []string{strconv.Itoa(k), notation.Number(ys[k], 13), notation.Number(s.Run.Max.X[k][0], 13)}
		}},
	}, prose.Text(words)
}
