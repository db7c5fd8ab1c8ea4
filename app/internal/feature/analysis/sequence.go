package analysis

import (
	"fmt"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
)

// sequenceCard applies the theorems to one sequence. Its name is that of its tone.
func (r *report) sequenceCard(name, title string, s sequence) g.Node {
	card := g.Group{h.ID("analysis-" + name), h.Class("card stack"), h.H2(h.Class("tone-"+name), g.Text(title))}
	if s.Absent != "" {
		return h.Section(card, ui.Note(s.Absent))
	}
	var conditions g.Group
	for k, c := range s.Conditions {
		conditions = append(conditions, c.view(fmt.Sprintf("(%c) ", 'a'+k)))
	}
	return h.Section(card,
		r.rates(s),
		h.H3(g.Text("Zeros")), r.zeros(name, s),
		h.H3(g.Text("Linear convergence")),
		g.If((s.K0 >= 0 || r.Signed) && s.Kept.Len > 0, h.Ul(h.Class("claims"), conditions)),
		h.P(ui.Text(s.Linear.Text)))
}

func (r *report) rates(s sequence) g.Node {
	fact := func(term, value string) g.Node { return h.Div(h.Dt(g.Text(term)), h.Dd(g.Text(value))) }
	steps := notation.Whole(s.Iterations)
	if s.Cut {
		steps = "> " + steps
	}
	var missing string
	switch {
	case s.Rate == nil:
		missing = "No rate is predicted. There is none at a zero that the iterates only approach."
	case s.Cut:
		missing = "The sequence was stopped early, so the observed rate is that of its first steps. " +
			"A step limit under Iteration runs it further."
	case s.ObservedRate == nil:
		missing = "No rate was observed. That takes several steps with a shrinking error."
	}
	return g.Group{
		h.Dl(h.Class("facts"), fact("Rate ρ(φ′)", notation.KnownRate(s.Rate)),
			fact("Observed", notation.KnownRate(s.ObservedRate)), fact("Steps of "+r.methodTitle(), steps)),
		g.If(missing != "", ui.Hint(missing)),
	}
}

func (r *report) zeros(name string, s sequence) g.Node {
	if r.Signed {
		return h.P(g.Text("With a negative entry in b, an entry can become zero at any step, so there is no k₀."))
	}
	return g.Group{r.patternTable(name, s), h.P(r.settling(s)), r.reduced(s)}
}

func (r *report) patternTable(name string, s sequence) g.Node {
	head, cut := []string{"k"}, r.Dim > mostMembers
	for i := range min(r.Dim, mostMembers) {
		head = append(head, r.Name(i))
	}
	if cut {
		head = append(head, "…", "Zeros")
	}
	var rows [][]string
	for at, p := range s.Patterns {
		if at > 0 && p.K > s.Patterns[at-1].K+1 {
			rows = append(rows, append([]string{"⋮"}, make([]string, len(head)-1)...))
		}
		row := []string{strconv.Itoa(p.K)}
		for _, positive := range p.Positive {
			sign := "0"
			if positive {
				sign = "+"
			}
			row = append(row, sign)
		}
		if cut {
			row = append(row, "…", notation.Whole(r.Dim-p.Count))
		}
		rows = append(rows, row)
	}
	return h.Div(h.Class("patterns"), ui.Table("The signs of the "+name+" iterates", head, rows))
}

func (r *report) settling(s sequence) g.Node {
	if s.K0 < 0 {
		return g.Text("The zeros had not settled at the step limit. Raise it to find k₀.")
	}
	settles := fmt.Sprintf("The pattern settles at k₀ = %d, with the zeros I = %s", s.K0, r.members(s.Zeros))
	if s.Zeros.Len == 0 {
		return ui.Text(settles + ". So the equation is not reduced.")
	}
	return g.Group{
		ui.Text(settles + " and the rest "), g.Text("I"), h.Sub(g.Text("c")), ui.Text(" = " + r.members(s.Kept) + "."),
		g.If(len(s.Reduced) > 0, g.Text(" From then on the steps solve the reduced equation:")),
	}
}

func (r *report) reduced(s sequence) g.Node {
	more := len(s.Names) - len(s.Reduced)
	return g.If(len(s.Reduced) > 0, h.Div(h.Class("reduced"),
		g.Map(s.Reduced, func(e notation.Equation) g.Node { return h.Div(h.Class("equation"), e.MathML(s.Names, -1)) }),
		g.If(more > 0, ui.Note("and "+notation.Count(more, "more equation", "more equations")))))
}
