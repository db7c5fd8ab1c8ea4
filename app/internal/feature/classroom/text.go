package classroom

import (
	"cmp"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/view/prose"
)

// maxFormula is the most bytes in a formula, which bounds its nesting.
const maxFormula = 300

// teacherText keeps its line breaks, and sets $…$ as a formula if all of it can be set. Nothing else is markup.
func teacherText(text string) g.Node {
	if text == "" {
		return nil
	}
	var nodes g.Group
	parts := strings.Split(text, "$")
	for i := 0; i < len(parts); i++ {
		if i == 0 {
			nodes = append(nodes, g.Text(parts[i]))
		} else if set := formulaAt(parts[i:]); set != nil {
			nodes = append(nodes, set, g.Text(parts[i+1]))
			i++
		} else {
			nodes = append(nodes, g.Text("$"+parts[i]))
		}
	}
	return h.P(h.Class("teacher-text"), nodes)
}

// formulaAt sets the first of the pieces that follow dollar signs, or returns nil.
// "$5 or $6" and "$5-$6" have no formula: one has no space at its ends, and no digit after it.
func formulaAt(pieces []string) g.Node {
	tex := pieces[0]
	if len(pieces) < 2 || tex == "" || len(tex) > maxFormula || tex != strings.TrimSpace(tex) || strings.IndexAny(pieces[1], "0123456789") == 0 {
		return nil
	}
	var markup strings.Builder
	formula := prose.Line("$" + inSymbols(tex) + "$")
	if formula.Render(&markup) != nil || strings.Contains(markup.String(), "<merror") {
		return nil
	}
	return formula
}

// inSymbols writes the usual commands of TeX as the symbols that package prose takes.
func inSymbols(tex string) string {
	symbols := map[string]string{
		"le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "ne": "≠", "neq": "≠", "approx": "≈", "to": "→", "in": "∈", "infty": "∞",
		"cdot": "·", "times": "×", "dots": "…", "ldots": "…", "cdots": "⋯", "sum": "∑", "left": " ", "right": " ",
		"alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ϵ", "varepsilon": "ε", "lambda": "λ", "mu": "μ", "rho": "ρ", "phi": "ϕ", "varphi": "φ",
	}
	pieces := strings.Split(strings.NewReplacer(
		`\mathcal{A}`, "𝒜", `\mathcal A`, "𝒜", `\mathcal{B}`, "ℬ", `\mathcal{I}`, "ℐ", `\mathbb{R}`, "ℝ", `\,`, " ", "-", "−", "'", "′", "*", "∗", "\n", " ",
	).Replace(tex), `\`)
	for i := 1; i < len(pieces); i++ {
		rest := strings.TrimLeft(pieces[i], "abcdefghijklmnopqrstuvwxyz")
		name := strings.TrimSuffix(pieces[i], rest)
		pieces[i] = cmp.Or(symbols[name], `\`+name) + rest
	}
	return strings.Join(pieces, "")
}

// textPreview shows a teacher how the formulas in a text will look.
func textPreview(id, text string) g.Node {
	return g.Iff(strings.Count(text, "$") > 1, func() g.Node { return h.Div(h.ID(id), h.Class("preview"), teacherText(text)) })
}
