package question

import (
	"cmp"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/app/internal/view/prose"
)

// maxFormula is the most bytes in a formula, which bounds its nesting.
const maxFormula = 300

// TeacherText keeps its line breaks, and sets $…$ as a formula if all of it can be set. Nothing else is markup.
func TeacherText(text string) g.Node {
	if text == "" {
		return nil
	}
	var nodes g.Group
	for _, piece := range sheet.Pieces(text, func(tex string) bool { return setFormula(tex) != nil }) {
		if piece.IsFormula {
			nodes = append(nodes, setFormula(piece.Text))
		} else {
			nodes = append(nodes, g.Text(piece.Text))
		}
	}
	return h.P(h.Class("teacher-text"), nodes)
}

// setFormula returns nil unless all of the formula can be set.
func setFormula(tex string) g.Node {
	if len(tex) > maxFormula {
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
