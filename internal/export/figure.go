package export

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"example.com/mtensor/internal/number"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

const (
	maxPlotted    = 6   // unknowns in a figure
	maxPlotPoints = 200 // of one sequence; TeX's memory is small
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

// pgfplots draws both sequences for a few unknowns, each unknown with its own dashes.
func pgfplots(w *writer, p *problem.Problem, r *solver.Result) error {
	unknowns := spread(p.Unknowns(), maxPlotted)
	top := plotTop(r, unknowns)
	exponent, last := plotExponent(top), lastPlotted(r, unknowns, top)
	label := `$x^{(k)}$`
	if exponent != 0 {
		label = fmt.Sprintf(`$x^{(k)} / 10^{%d}$`, exponent)
	}
	w.printf(`%% The monotone sequences for %d of %d unknowns. Needs \usepackage{pgfplots}.
\begin{tikzpicture}[rising/.style={thick, color=blue!70!black}, falling/.style={thick, color=orange!90!black}]
\begin{axis}[xlabel={step $k$}, ylabel={%s}, xmin=0, xmax=%d, ymin=0, enlarge y limits=0.05, legend pos=outer north east, legend cell align=left]
`, len(unknowns), p.Unknowns(), label, last)
	dashes := [maxPlotted]string{"solid", "dashed", "dotted", "dashdotted", "loosely dashed", "dashdotdotted"}
	for side, e := range extremes(r) {
		direction := [2]string{"rising", "falling"}[side]
		count := len(e.Trace)
		for count > 1 && e.step(count-2) >= last {
			count--
		}
		for u := 0; u < len(unknowns) && len(e.Trace) > 0; u++ {
			w.printf(`\addplot[%s, %s] coordinates {`, direction, dashes[u])
			for _, k := range spread(count, maxPlotPoints) {
				w.printf("\n  (%d, %s)", e.step(k), scaled(e.Trace[k][unknowns[u]], exponent))
			}
			if e.Status == solver.Solved && e.step(count-1) < last { // it has reached its limit, and stays there
				w.printf("\n  (%d, %s)", last, scaled(e.Trace[count-1][unknowns[u]], exponent))
			}
			w.printf("};\n\\addlegendentry{%s, %s}\n", texName(p.Name(unknowns[u])), direction)
		}
	}
	w.printf("\\end{axis}\n\\end{tikzpicture}\n")
	return nil
}

// lastPlotted returns the step at which a figure ends: a little after the last change that can be seen.
func lastPlotted(r *solver.Result, unknowns []int, top float64) int {
	moving := 0
	for _, e := range extremes(r) {
		for k, x := range e.Trace {
			final := e.Trace[len(e.Trace)-1]
			if e.Status != solver.Solved || slices.ContainsFunc(unknowns, func(i int) bool { return math.Abs(x[i]-final[i]) > visibleShare*top }) {
				moving = max(moving, e.step(k))
			}
		}
	}
	return max(moving+moving/4+1, 5)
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
	if exponent := int(math.Floor(math.Log10(cmp.Or(top, 1)))); exponent < -2 || exponent > 3 {
		return max(exponent, -307)
	}
	return 0
}

func scaled(v float64, exponent int) string {
	return number.Format(math.Round(v/math.Pow10(exponent)*1e8) / 1e8)
}
