package export

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

const (
	maxPlotted    = 6   // unknowns in a figure
	maxPlotPoints = 200 // of one sequence; TeX's memory is small
	maxMarks      = 16  // on one curve
	// visibleShare is the least part of a figure's height that shows in print.
	visibleShare = 1e-3
)

// spread picks at most so many of 0, …, count−1 evenly, with the first and the last.
func spread(count, most int) []int {
	picked := make([]int, min(count, most))
	for k := 1; k < len(picked); k++ {
		picked[k] = int(int64(k) * int64(count-1) / int64(len(picked)-1))
	}
	return picked
}

// openPlot begins a picture that is as wide as the column it is put in, with its legend underneath.
// The sequences differ in their marks as well as their colours, for a journal that prints in grey.
func openPlot(w *writer, about, axis string, last, legendColumns int) {
	w.printf(`%% %s Needs \usepackage{pgfplots}.
\begin{tikzpicture}[font=\small,
  rising/.style={thick, color=blue!70!black, mark=triangle*, mark size=1.7pt, mark options={solid}},
  falling/.style={thick, color=orange!85!black, mark=triangle*, mark size=1.7pt, mark options={solid, rotate=180}}]
\begin{axis}[scale only axis, width=\linewidth-60pt, height=0.5\linewidth, xlabel={step $k$},
  xmin=0, xmax=%d, xtick distance=%d, scaled ticks=false,
  ylabel near ticks, %s,
  legend style={at={(0.5,0)}, anchor=north, yshift=-32pt, draw=none,
    /tikz/every even column/.append style={column sep=6pt}},
  legend columns=%d, legend cell align=left]
`, about, last, tickDistance(last), axis, legendColumns)
}

func closePlot(w *writer) { w.printf("\\end{axis}\n\\end{tikzpicture}\n") }

// tickDistance returns the least of 1, 2, 5, 10, … that parts the steps into five or fewer.
func tickDistance(last int) int {
	for power := 1; ; power *= 10 {
		for _, factor := range []int{1, 2, 5} {
			if last <= 5*factor*power {
				return factor * power
			}
		}
	}
}

// point is a step, and a value as TeX reads it.
type point struct {
	step  int
	value string
}

func addPlot(w *writer, style string, points []point) {
	w.printf(`\addplot[%s, mark repeat=%d] coordinates {`, style, 1+len(points)/maxMarks)
	for _, p := range points {
		w.printf("\n  (%d, %s)", p.step, p.value)
	}
	w.printf("};\n")
}

func addLegend(w *writer, style, text string) {
	w.printf("\\addlegendimage{%s}\\addlegendentry{%s}\n", style, text)
}

// sequencePlot draws both sequences for a few unknowns, each unknown with its own dashes.
func sequencePlot(w *writer, p *problem.Problem, r *solver.Result) error {
	unknowns := spread(p.Unknowns(), maxPlotted)
	if 1 <= w.unknown && w.unknown <= p.Unknowns() {
		unknowns = []int{w.unknown - 1}
	}
	top := plotTop(r, unknowns)
	exponent, last := plotExponent(top), lastPlotted(r, unknowns, top)
	label := `$x^{(k)}$`
	if len(unknowns) == 1 {
		label = texName(p.Name(unknowns[0]))
	}
	if exponent != 0 {
		label += fmt.Sprintf(` $/\,10^{%d}$`, exponent)
	}
	about := fmt.Sprintf("The monotone sequences of the method %s, for %d of %d unknowns.",
		method(r), len(unknowns), p.Unknowns())
	const plainTicks = "yticklabel style={/pgf/number format/fixed, /pgf/number format/precision=3}"
	openPlot(w, about, "ylabel={"+label+"}, ymin=0, enlarge y limits=0.05, "+plainTicks, last, 3)
	dashes := [maxPlotted]string{"solid", "dashed", "dotted", "dashdotted", "loosely dashed", "dashdotdotted"}
	for _, e := range extremes(r) {
		for u := 0; u < len(unknowns) && len(e.Trace) > 0; u++ {
			addPlot(w, e.direction+", "+dashes[u]+", forget plot", e.curve(unknowns[u], last, exponent))
		}
	}
	for u := 0; u < len(unknowns) && len(unknowns) > 1; u++ {
		addLegend(w, "thick, "+dashes[u], texName(p.Name(unknowns[u])))
	}
	for _, e := range extremes(r) {
		if len(e.Trace) > 0 {
			addLegend(w, e.direction, e.direction)
		}
	}
	closePlot(w)
	return nil
}

func method(r *solver.Result) solver.Method { return cmp.Or(r.Max.Method, r.Min.Method) }

// curve returns the values of an unknown up to the last step, over a power of ten.
func (e extreme) curve(unknown, last, exponent int) (points []point) {
	count := len(e.Trace)
	for count > 1 && e.step(count-2) >= last {
		count--
	}
	for _, k := range spread(count, maxPlotPoints) {
		points = append(points, point{e.step(k), scaled(e.Trace[k][unknown], exponent)})
	}
	end := points[len(points)-1]
	if e.Status == solver.Solved && end.step < last { // it has reached its limit, and stays there
		points = append(points, point{last, end.value})
	}
	return points
}

// errorPlot draws the error of each sequence on a logarithmic scale, which has no place for an error of 0.
func errorPlot(w *writer, _ *problem.Problem, r *solver.Result) error {
	var curves [2][]point
	last := 0
	for side, e := range extremes(r) {
		for _, k := range spread(len(e.TraceErrors), maxPlotPoints) {
			if v := e.TraceErrors[k]; v > 0 && !math.IsInf(v, 0) {
				curves[side] = append(curves[side], point{e.step(k), strconv.FormatFloat(v, 'e', 4, 64)})
				last = max(last, e.step(k))
			}
		}
	}
	if last == 0 {
		return errors.New("there are no errors to draw: the sequences have no known limit, or reach it in one step")
	}
	about := fmt.Sprintf("The greatest relative error in an entry, at each step of the method %s.", method(r))
	openPlot(w, about, "ylabel={relative error}, ymode=log", last, 2)
	for side, e := range extremes(r) {
		if curves[side] != nil {
			addPlot(w, e.direction+", forget plot", curves[side])
			addLegend(w, e.direction, e.direction)
		}
	}
	closePlot(w)
	return nil
}

// lastPlotted returns the step at which a figure ends: a little after the last change that can be seen.
func lastPlotted(r *solver.Result, unknowns []int, top float64) int {
	moving := 0
	for _, e := range extremes(r) {
		for k, x := range e.Trace {
			final := e.Trace[len(e.Trace)-1]
			differsVisibly := func(i int) bool { return math.Abs(x[i]-final[i]) > visibleShare*top }
			if e.Status != solver.Solved || slices.ContainsFunc(unknowns, differsVisibly) {
				moving = max(moving, e.step(k))
			}
		}
	}
	const fewestSteps = 5
	return max(moving+moving/4+1, fewestSteps)
}

func plotTop(r *solver.Result, unknowns []int) float64 {
	top := 0.0
	for _, x := range slices.Concat(r.Min.Trace, r.Max.Trace) {
		for _, i := range unknowns {
			top = max(top, x[i])
		}
	}
	return top
}

// plotExponent returns the power of ten that brings the values within the reach of TeX's arithmetic.
func plotExponent(top float64) int {
	const leastPlain, greatestPlain, leastNormal = -2, 3, -307
	exponent := int(math.Floor(math.Log10(cmp.Or(top, 1))))
	if exponent < leastPlain || exponent > greatestPlain {
		return max(exponent, leastNormal)
	}
	return 0
}

func scaled(v float64, exponent int) string {
	return number.Format(math.Round(v/math.Pow10(exponent)*1e8) / 1e8)
}
