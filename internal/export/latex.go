package export

import (
	"fmt"
	"strconv"
	"strings"

	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

const (
	maxTableRows = 2000
	pageRows     = 40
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
