package export

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/mtensor/internal/number"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

const (
	maxTableRows  = 2000
	pageRows      = 40
	maxPlotted    = 6   // unknowns in a figure
	maxPlotPoints = 200 // of one sequence; TeX's memory is small
)

// texName writes a name in math mode. Characters that pdfLaTeX has no letter for are given by their code.
func texName(name string) string {
	stem := strings.TrimRight(name, "0123456789")
	greek := strings.Fields(`\alpha \beta \gamma \delta \epsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi o \pi \rho \varsigma \sigma \tau \upsilon \phi \chi \psi \omega`)
	subscript := ""
	if stem != name {
		subscript = "_{" + name[len(stem):] + "}"
	}
	switch letters := []rune(stem); {
	case len(letters) == 1 && stem[0]|0x20-'a' < 26:
		return "$" + stem + subscript + "$"
	case len(letters) == 1 && 'α' <= letters[0] && letters[0] <= 'ω':
		return "$" + greek[letters[0]-'α'] + subscript + "$"
	}
	var out strings.Builder
	for _, r := range name {
		switch {
		case r == ' ', r < 0x80 && (r|0x20-'a' >= 0 && r|0x20-'a' < 26 || '0' <= r && r <= '9'):
			out.WriteRune(r)
		case ' ' < r && r < 0x7f:
			fmt.Fprintf(&out, `\symbol{%d}`, r)
		default:
			fmt.Fprintf(&out, "U+%04X", r)
		}
	}
	return `\texttt{` + out.String() + "}"
}

// texNumber writes a number to so many significant digits.
func texNumber(v float64, digits int) string {
	text := strconv.FormatFloat(v, 'g', digits, 64)
	if mantissa, exponent, ok := strings.Cut(text, "e"); ok {
		power, _ := strconv.Atoi(exponent)
		text = fmt.Sprintf(`%s \times 10^{%d}`, mantissa, power)
	}
	return "$" + text + "$"
}

// digits returns how many digits of a solution a table shows: those that hold, up to 15.
func (e extreme) digits() int { return min(max(e.Digits, 1), 15) }

func resultLaTeX(w *writer, p *problem.Problem, r *solver.Result) error {
	n := p.Unknowns()
	if n > maxTableRows {
		return fmt.Errorf("a table of %d unknowns is over the limit of %d; export result-csv", n, maxTableRows)
	}
	environment, packages := "tabular", "booktabs"
	if n > pageRows {
		environment, packages = "longtable", "booktabs,longtable"
	}
	w.printf("%% The extremal nonnegative solutions. Needs \\usepackage{%s}.\n", packages)
	w.printf("\\begin{%s}{lll}\n\\toprule\nUnknown & Minimal solution & Maximal solution \\\\\n\\midrule\n", environment)
	if n > pageRows {
		w.printf("\\endhead\n")
	}
	for i := range n {
		w.printf("%s", texName(p.Name(i)))
		for _, e := range extremes(r) {
			cell := "--"
			if e.Status == solver.Solved {
				cell = texNumber(e.X[i], e.digits())
			}
			w.printf(" & %s", cell)
		}
		w.printf(" \\\\\n")
	}
	w.printf("\\midrule\n")
	for _, e := range extremes(r) {
		w.printf(" & %s", e.standing())
	}
	w.printf(" \\\\\n\\bottomrule\n\\end{%s}\n", environment)
	return nil
}

func (e extreme) standing() string {
	switch {
	case e.Status != solver.Solved:
		return strings.ReplaceAll(string(e.Status), "-", " ")
	case e.Certified:
		return fmt.Sprintf("%d digits certified", min(e.Digits, 15))
	}
	return "not certified"
}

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
	exponent := plotExponent(r, unknowns)
	label := `$x^{(k)}$`
	if exponent != 0 {
		label = fmt.Sprintf(`$x^{(k)} / 10^{%d}$`, exponent)
	}
	w.printf(`%% The monotone sequences for %d of %d unknowns. Needs \usepackage{pgfplots}.
\begin{tikzpicture}[rising/.style={thick, color=blue!70!black}, falling/.style={thick, color=orange!90!black}]
\begin{axis}[xlabel={step $k$}, ylabel={%s}, xmin=0, ymin=0, legend pos=outer north east, legend cell align=left]
`, len(unknowns), p.Unknowns(), label)
	dashes := [maxPlotted]string{"solid", "dashed", "dotted", "dashdotted", "loosely dashed", "dashdotdotted"}
	for side, e := range extremes(r) {
		direction := [2]string{"rising", "falling"}[side]
		for u := 0; u < len(unknowns) && len(e.Trace) > 0; u++ {
			w.printf(`\addplot[%s, %s] coordinates {`, direction, dashes[u])
			for _, k := range spread(len(e.Trace), maxPlotPoints) {
				w.printf("\n  (%d, %s)", e.step(k), scaled(e.Trace[k][unknowns[u]], exponent))
			}
			w.printf("};\n\\addlegendentry{%s, %s}\n", texName(p.Name(unknowns[u])), direction)
		}
	}
	w.printf("\\end{axis}\n\\end{tikzpicture}\n")
	return nil
}

// plotExponent returns the power of ten that brings the values within the reach of TeX's arithmetic.
func plotExponent(r *solver.Result, unknowns []int) int {
	top := 0.0
	for _, x := range slices.Concat(r.Min.Trace, r.Max.Trace) {
		for _, i := range unknowns {
			top = max(top, x[i])
		}
	}
	if exponent := int(math.Floor(math.Log10(cmp.Or(top, 1)))); exponent < -2 || exponent > 3 {
		return max(exponent, -307)
	}
	return 0
}

func scaled(v float64, exponent int) string {
	return number.Format(math.Round(v/math.Pow10(exponent)*1e8) / 1e8)
}
