package question

import (
	"cmp"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/view/prose"
)

// maxFormula is the most bytes in a formula, which bounds its nesting.
const maxFormula = 300

// TeacherText keeps its line breaks, and sets $…$ as a formula if all of it can be set. Nothing else is markup.
func TeacherText(text string) g.Node {
	if text == "" {
		return nil
	}
	pieces := strings.Split(text, "$")
	nodes := g.Group{g.Text(pieces[0])}
	for rest := pieces[1:]; len(rest) > 0; {
		if formula := formulaAt(rest); formula != nil {
			nodes = append(nodes, formula, g.Text(rest[1]))
			rest = rest[2:]
		} else {
			nodes = append(nodes, g.Text("$"+rest[0]))
			rest = rest[1:]
		}
	}
	return h.P(h.Class("teacher-text"), nodes)
}

// formulaAt sets the first of the pieces that follow dollar signs, or returns nil.
// "$5 or $6" and "$5-$6" have no formula: one has no space at its ends, and no digit after it.
func formulaAt(pieces []string) g.Node {
	if len(pieces) < 2 {
		return nil
	}
	tex, after := pieces[0], pieces[1]
	isPrice := tex != strings.TrimSpace(tex) || strings.IndexAny(after, "0123456789") == 0
	if tex == "" || len(tex) > maxFormula || isPrice {
		return nil
	}
	formula := prose.Line("$" + inSymbols(tex) + "$")
	var markup strings.Builder
	err := formula.Render(&markup)
	if err != nil || strings.Contains(markup.String(), "<merror") {
		return nil
	}
	return formula
}

// inSymbols writes the usual commands of TeX as the symbols that package prose takes.
func inSymbols(tex string) string {
	symbols := map[string]string{
		"le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "ne": "≠", "neq": "≠", "approx": "≈",
		"to": "→", "in": "∈", "infty": "∞", "cdot": "·", "times": "×", "sum": "∑",
		"dots": "…", "ldots": "…", "cdots": "⋯", "left": " ", "right": " ",
		"alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ϵ", "varepsilon": "ε",
		"lambda": "λ", "mu": "μ", "rho": "ρ", "phi": "ϕ", "varphi": "φ",
	}
	tex = strings.NewReplacer(
		`\mathcal{A}`, "𝒜", `\mathcal A`, "𝒜", `\mathcal{B}`, "ℬ", `\mathcal{I}`, "ℐ", `\mathbb{R}`, "ℝ",
		`\,`, " ", "-", "−", "'", "′", "*", "∗", "\n", " ",
	).Replace(tex)
	pieces := strings.Split(tex, `\`)
	for i := 1; i < len(pieces); i++ {
		rest := strings.TrimLeft(pieces[i], "abcdefghijklmnopqrstuvwxyz")
		command := strings.TrimSuffix(pieces[i], rest)
		pieces[i] = cmp.Or(symbols[command], `\`+command) + rest
	}
	return strings.Join(pieces, "")
}
