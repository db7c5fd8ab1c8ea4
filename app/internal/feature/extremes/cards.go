package extremes

import (
	"strings"
	"unicode/utf8"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/internal/present"
	"example.com/mtensor/solver"
)

const (
	// A card has every proved digit of up to inFull unknowns, and otherwise a few digits.
	// A solution of more than briefEntries is not listed, but outlined.
	inFull                    = 4
	briefEntries, briefDigits = ask.Block, 6
)

// extremeCards draws the two extremal solutions. Scripts find them by data-result.
func extremeCards(a *ask.Answer) g.Node {
	card := func(which, sign, title, tone string, e *ask.Extreme, reason string) g.Node {
		return h.Section(h.Class("card result"),
			h.Data("result", which), h.Data("status", string(e.Status)),
			g.If(e.JSON != "", h.Data("x", e.JSON)), g.If(e.Lent != "", h.Data("x-lent", e.Lent)),
			h.Div(h.Class("result-title"),
				h.H2(h.Class(tone), h.Span(h.Aria("hidden", "true"), g.Text(sign)), g.Text(title)),
				g.If(e.Argument != "", h.Span(h.Class("note"), g.Text(a.Say(present.Argument(&e.Extreme)))))),
			cardBody(a.Shape, e, reason))
	}
	forMin, forMax := a.Say(a.Min.Why), a.Say(a.Max.Why)
	if forMax == forMin {
		forMax = "For the same reason."
	}
	return h.Div(h.Class("results"),
		card("min", "▲ ", "Minimal", "tone-rising", &a.Min, forMin),
		card("max", "▼ ", "Maximal", "tone-falling", &a.Max, forMax))
}

// cardBody is a solution, or the reason that there is none to show.
func cardBody(shape ask.Shape, e *ask.Extreme, reason string) g.Node {
	value := func(text string) g.Node { return h.P(h.Class("vector"), g.Text(text)) }
	note := ui.Note(reason)
	switch e.Status {
	case solver.Solved:
		if e.Outline != nil {
			return outlined(shape, e)
		}
		return solution(shape, e)
	case solver.NoSolution, solver.NoExtreme:
		return g.Group{value("None"), note}
	case solver.NotGuaranteed:
		return g.Group{value("Not guaranteed"), note}
	case solver.NotConverged:
	}
	if len(e.X) == 0 || e.Bound == "" { // there is no sequence that more steps would carry further
		return g.Group{value("Not computed"), note}
	}
	return g.Group{value("Not converged"), h.P(g.Text(bound(e, shape.Unknowns))), note}
}

func solution(shape ask.Shape, e *ask.Extreme) g.Node {
	digits := present.AllDigits
	if shape.Unknowns > inFull {
		digits = briefDigits
	}
	written, certificate := vector(e, shape.Unknowns, digits), shape.Say(e.Certificate)
	if present.IsQuotient(written) {
		decimals := tuple(shape.Unknowns, func(i int) string { return notation.Number(e.X[i], briefDigits) })
		certificate += " It is about " + decimals + "."
	}
	return g.Group{
		h.P(h.Class("vector"), g.If(e.Digits > notation.MaxDigits, h.Data("long", "")), g.Text(written)),
		ui.Note(certificate),
		g.If(!e.Shortfall.IsZero(), ui.Note(shape.Say(e.Shortfall))),
	}
}

// outlined gives the range of a long solution, where it peaks, and its zeros.
func outlined(shape ask.Shape, e *ask.Extreme) g.Node {
	o := e.Outline
	var facts []string
	switch {
	case o.Least == o.Greatest:
	case o.Peaks == 1:
		facts = append(facts, "Greatest at "+shape.Name(o.Peak)+".")
	default:
		facts = append(facts, "Greatest at "+shape.Name(o.Peak)+" and "+notation.Whole(o.Peaks-1)+" more.")
	}
	certificateCountsZeros := e.Certified && !e.Exact
	switch {
	case o.Least == o.Greatest:
	case o.Zeros == 0:
		facts = append(facts, "No entry is zero.")
	case !certificateCountsZeros:
		facts = append(facts, notation.Count(o.Zeros, "entry is", "entries are")+" zero.")
	}
	return g.Group{
		h.P(h.Class("vector"), g.Text(span(o))),
		ui.Note(strings.Join(append(facts, shape.Say(e.Certificate)), " ")),
		g.If(!e.Shortfall.IsZero(), ui.Note(shape.Say(e.Shortfall))),
	}
}

func span(o *ask.Outline) string {
	if o.Least == o.Greatest {
		return o.Least + " in every entry"
	}
	return "From " + o.Least + " to " + o.Greatest
}

func vector(e *ask.Extreme, unknowns, digits int) string {
	return tuple(unknowns, func(i int) string { return ask.WriteEntry(&e.Extreme, i, digits) })
}

// tuple writes a vector whole if it has few entries, and otherwise as many as fill about two lines.
func tuple(unknowns int, write func(i int) string) string {
	const twoLines = 44 // characters
	var entries []string
	length := 0
	for i := range min(unknowns, briefEntries) {
		if unknowns > inFull && length >= twoLines {
			break
		}
		entries = append(entries, write(i))
		length += utf8.RuneCountInString(entries[i])
	}
	return notation.Tuple(entries, unknowns)
}

// bound writes a last iterate as the one-sided bound that it is.
func bound(e *ask.Extreme, unknowns int) string {
	words, write := "At least ", notation.Below
	if e.Bound == "upper" {
		words, write = "At most ", notation.Above
	}
	return words + tuple(unknowns, func(i int) string { return write(e.X[i], briefDigits) })
}
