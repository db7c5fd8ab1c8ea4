package extremes

import (
	"unicode/utf8"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/solver"
)

const (
	// A card has every proved digit of up to inFull unknowns, and otherwise a few digits of the first few.
	inFull                    = 4
	briefEntries, briefDigits = 6, 6
)

// extremeCards draws the two extremal solutions. Scripts find them by data-result.
func extremeCards(a *ask.Answer) g.Node {
	card := func(which, sign, title, tone string, e ask.Extreme) g.Node {
		return h.Section(h.Class("card result"),
			h.Data("result", which), h.Data("status", string(e.Status)),
			g.If(e.JSON != "", h.Data("x", e.JSON)), g.If(e.Lent != "", h.Data("x-lent", e.Lent)),
			h.H2(h.Class(tone), h.Span(h.Aria("hidden", "true"), g.Text(sign)), g.Text(title)),
			cardBody(a.Shape, e))
	}
	minimal, maximal := a.Min, a.Max
	minimal.Reason, maximal.Reason = a.Say(minimal.Why), a.Say(maximal.Why)
	if a.Evidence.Entry != nil {
		minimal.Reason, maximal.Reason = positiveEntry(a),
			"There may be nonnegative solutions, with no least or greatest among them."
	} else if maximal.Reason == minimal.Reason {
		maximal.Reason = "For the same reason."
	}
	return h.Div(h.Class("results"), card("min", "▲ ", "Minimal", "tone-rising", minimal),
		card("max", "▼ ", "Maximal", "tone-falling", maximal))
}

func cardBody(shape ask.Shape, e ask.Extreme) g.Node {
	value := func(text string) g.Node { return h.P(h.Class("vector"), g.Text(text)) }
	reason := ui.Note(notation.Sentence(e.Reason))
	switch e.Status {
	case solver.Solved:
		digits := notation.MaxDigits
		if shape.Unknowns > inFull {
			digits = briefDigits
		}
		return g.Group{value(vector(e, shape.Unknowns, digits)), ui.Note(shape.Say(e.Certificate))}
	case solver.NoSolution:
		return g.Group{value("None"), reason}
	case solver.NotGuaranteed:
		return g.Group{value("Not guaranteed"), reason}
	case solver.NotConverged:
	}
	if len(e.X) == 0 || e.Bound == "" { // double precision lacks the range or the digits, and more steps would not help
		return g.Group{value("Not computed"), reason}
	}
	return g.Group{value("Not converged"), h.P(g.Text(bound(e, shape.Unknowns))), reason}
}

// entry writes entry i of a solution, to no more digits than hold.
func entry(e solver.Extreme, i, limit int) string {
	digits := min(limit, e.Digits)
	if e.Certified {
		digits = notation.Proved(e.Lower[i], e.Upper[i], max(digits, 1))
		if digits == 0 {
			return notation.Below(e.Lower[i], 3) + " to " + notation.Above(e.Upper[i], 3)
		}
	}
	if digits == 0 && e.X[i] != 0 {
		return "≈" + notation.Number(e.X[i], 1)
	}
	return notation.Number(e.X[i], digits)
}

func vector(e ask.Extreme, unknowns, digits int) string {
	return tuple(unknowns, func(i int) string { return entry(e.Extreme, i, digits) })
}

// tuple writes a vector whole if it has few entries, and otherwise as many as fill about two lines.
func tuple(unknowns int, write func(i int) string) string {
	const briefLength = 44
	var entries []string
	for i, length := 0, 0; i < min(unknowns, briefEntries) && (unknowns <= inFull || length < briefLength); i++ {
		entries = append(entries, write(i))
		length += utf8.RuneCountInString(entries[i])
	}
	return notation.Tuple(entries, unknowns)
}

// bound writes a last iterate as the one-sided bound that it is.
func bound(e ask.Extreme, unknowns int) string {
	words, write := "At least ", notation.Below
	if e.Bound == "upper" {
		words, write = "At most ", notation.Above
	}
	return words + tuple(unknowns, func(i int) string { return write(e.X[i], briefDigits) })
}
