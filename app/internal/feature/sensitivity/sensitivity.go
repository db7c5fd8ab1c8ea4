// Package sensitivity draws both extremal solutions as one entry of A or b varies, and the solution for b + ε.
package sensitivity

import (
	"cmp"
	"fmt"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/app/internal/widget/figure"
	"example.com/mtensor/internal/text/finding"
	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/solver"
)

// The keys of the document: the entry as it was typed, the value of the slider, and the ends of its range.
const keyEntry, keyValue, keyFrom, keyTo = "vary.entry", "vary.value", "vary.from", "vary.to"

const (
	messageID = "vary-message"
	// otherEntry is the item of the menu that opens a field for any index.
	otherEntry = "other"
)

type tab struct {
	*shell.App
	sweep, epsilon    figure.State
	typing, showRange bool
}

// Feature adds the tab Sensitivity.
func Feature() shell.Feature {
	return shell.Feature{Jobs: []job.Handler{sweepJob, epsilonJob, rewriteJob}, Mount: func(a *shell.App) {
		t := &tab{App: a}
		a.Add(shell.ResultTabs, shell.Part{ID: "sensitivity", Title: "Sensitivity", View: t.view})
	}}
}

func (t *tab) view() g.Node {
	extra := t.Doc.Extra
	state := sweepJob.Ask(t.Jobs, t.Doc.Source,
		request{extra[keyEntry], extra[keyFrom], extra[keyTo], ask.FirstWanted(t.Doc.View)})
	return shell.Await(t.App, "sensitivity", state, func(p *path) g.Node {
		unknowns := p.Drawn(t.Doc.View)
		perturbed := epsilonJob.Ask(t.Jobs, t.Doc.Source, p.First)
		return g.Group{
			t.sweepView(p, unknowns, state.Stale),
			shell.Await(t.App, "perturbation", perturbed,
				func(e *path) g.Node { return t.epsilonView(*e, unknowns[0]) }),
		}
	})
}

// chosen returns the index of the slider's point.
func (t *tab) chosen(p *path) int {
	value, err := number.Parse(t.Doc.Extra[keyValue], number.Point)
	if err != nil {
		value = p.Value
	}
	return p.nearest(value)
}

func (t *tab) sweepView(p *path, unknowns []int, stale bool) g.Node {
	at := t.chosen(p)
	move := func(stop int) {
		t.Doc.Set(keyValue, "")
		if stop >= 0 && p.Points[stop].Value != p.Value {
			t.Doc.Set(keyValue, number.Format(p.Points[stop].Value))
		}
	}
	value := p.Points[at].Value
	written, unchanged := p.label(value), value == p.Value
	f := p.sweepFigure(at, unknowns)
	f.Cursor, f.Tools = &figure.Cursor{At: at, Move: move}, p.Picker(&t.Doc.View)
	return g.Group{
		h.Section(h.ID("vary"), h.Class("card stack"), h.Aria("label", "The entry to vary"),
			h.Div(h.Class("row"), t.entryPicker(p),
				h.Span(h.Class("slide"), ui.Slider("vary-slider", at, len(p.Points)-1, f.Read(at), move,
					h.Aria("label", "Value of "+p.Entry.label())),
					h.Span(h.ID("vary-value"), g.Text(written))),
				g.If(p.Editable, ui.Button("Use this value", func() {
					if !unchanged && !stale {
						t.adopt(change{p.Entry, value})
					}
				}, h.ID("vary-adopt"), ui.Unavailable(unchanged)))),
			ui.Message(messageID,
				g.Iff(p.Refused != nil, func() g.Node { return ui.Text(notation.Sentence(p.Refused.Message)) })),
			ui.Hint(p.about()), t.rangeFields(p)),
		g.Iff(p.solved() > 1, func() g.Node { return t.sweep.View(t.App, f) }),
	}
}

func (p *path) refuses(field string) g.Node {
	return ui.Invalid(p.Refused != nil && p.Refused.Field == field, messageID)
}

func (t *tab) setEntry(text string) {
	for _, key := range []string{keyValue, keyFrom, keyTo} {
		t.Doc.Set(key, "")
	}
	t.Doc.Set(keyEntry, text)
}

func (t *tab) entryPicker(p *path) g.Node {
	typed := t.Doc.Extra[keyEntry]
	current := cmp.Or(typed, p.Entry.String())
	if t.typing || !slices.ContainsFunc(p.Menu, func(c ui.Choice) bool { return c.ID == current }) {
		current = otherEntry
	}
	choose := func(id string) {
		t.typing = id == otherEntry
		if !t.typing {
			t.setEntry(id)
		}
	}
	typeEntry := func(text string) {
		t.typing = true
		t.setEntry(text)
	}
	choices := append(slices.Clip(p.Menu), ui.Choice{ID: otherEntry, Title: "another…"})
	return g.Group{
		ui.Labelled("vary-entry", "Vary", ui.Select("vary-entry", current, choices, choose)),
		g.If(current == otherEntry, ui.Input(fieldEntry, typed, typeEntry,
			h.Aria("label", "The entry, as a(…) with its indices, or as b1"), h.Placeholder(p.Entry.String()),
			p.refuses(fieldEntry))),
	}
}

func (t *tab) rangeFields(p *path) g.Node {
	field := func(id, label, key string, end point) g.Node {
		return ui.Labelled(id, label, ui.Input(id, t.Doc.Extra[key], func(text string) { t.Doc.Set(key, text) },
			h.Placeholder(number.Format(end.Value)), p.refuses(id)))
	}
	return ui.Fold("vary-range", "Range", &t.showRange, func() g.Node {
		return h.Div(h.Class("row"), field(fieldFrom, "From", keyFrom, p.Points[0]),
			field(fieldTo, "to", keyTo, p.Points[len(p.Points)-1]))
	})
}

// label writes a value of the entry. Its own is given as it was written, since its point is proved for that.
func (p *path) label(value float64) string {
	const longest = 24 // characters
	switch {
	case value != p.Value || p.Written == "":
		return notation.Number(value, valueDigits)
	case len(p.Written) > longest:
		return "≈" + notation.Number(value, valueDigits)
	}
	return finding.TypesetNumber(p.Written)
}

// about says what the entry is, and what the theory expects of it.
func (p *path) about() string {
	const boundaryDigits = 6
	text := fmt.Sprintf("%s, %s, is %s in your problem.", p.Entry.label(), p.Meaning(p.Entry), p.label(p.Value))
	if p.Boundary != nil {
		text += fmt.Sprintf(" Below about %s (shaded), 𝒜 is not a nonsingular M-tensor.",
			notation.Number(*p.Boundary, boundaryDigits))
	}
	switch {
	case p.solved() == 0:
		text += " No value in this range gives an extremal solution."
	case p.solved() == 1:
		text += " An extremal solution is known at only one value in this range, so there is no curve to draw."
	case p.General: // the solutions need not move one way
	case len(p.Entry) == 1:
		text += " As the entry rises, the extremal solutions rise or stay."
	default:
		text += " As the entry rises, the extremal solutions fall or stay."
	}
	if !p.Editable {
		text += " To keep a value, change it where the problem comes from."
	}
	return text
}

// epsilonView is for a nonsingular M-tensor with a maximal solution, where the path is known to have its limit.
// It draws the unknown that the sweep draws.
func (t *tab) epsilonView(p path, featured int) g.Node {
	if limit := p.Points[0]; limit.Class != solver.MTensor || limit.Max.X == nil {
		return ui.Hint("There is no path for b + ε to draw: that needs a nonsingular M-tensor, and a maximal solution.")
	}
	p.Featured = featured
	f := p.epsilonFigure(p.Drawn(t.Doc.View))
	f.Chart.Height = 240
	f.Caption = ui.Note("ε is added to each entry of b. As it falls to 0, " +
		"the solution falls to the maximal solution for b.")
	return t.epsilon.View(t.App, f)
}
