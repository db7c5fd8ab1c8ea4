// Package extremes gives the answer: a sentence, a card for each extremal solution, and the reason that they
// are the extremes.
package extremes

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/internal/text/finding"
	"example.com/mtensor/solver"
)

type summary struct {
	*shell.App
	showEntries bool
	entries     entryTable
	// spoken is the last answer in words. It changes only when the next is whole, so that a screen reader says each
	// once.
	spoken string
}

// Feature adds the summary and the reason.
func Feature() shell.Feature {
	return shell.Feature{
		Jobs: []job.Handler{entriesJob},
		Mount: func(a *shell.App) {
			s := &summary{App: a}
			a.Add(shell.Summary, shell.Part{View: s.view})
			a.Add(shell.SidePanels, shell.Part{View: s.why})
		},
	}
}

func (s *summary) view() g.Node {
	answer, count := ask.Solve(s.App), ask.Counted(s.App)
	title, outdated := "Solving…", answer.Stale && answer.Value != nil
	switch {
	case answer.Value != nil:
		known := count.Value
		if count.Source != answer.Source {
			known = nil
		}
		title = headline(answer.Value, known)
		if !answer.Stale && !count.Running {
			s.spoken = title + speech(answer.Value)
		}
	case answer.Err != nil:
		title, s.spoken = "No answer yet", ""
	default:
		s.spoken = ""
	}
	digits, digitsMessage := s.digitsField(answer.Value)
	return g.Group{
		h.Div(h.ID("verdict"), h.Class("heading"), ui.Stale(outdated), h.H1(h.ID("headline"), ui.Text(title)),
			g.If(outdated, h.Span(h.ID("out-of-date"), h.Class("badge late"), g.Text("Out of date"))),
			digits),
		digitsMessage,
		h.P(h.ID("spoken"), h.Class("visually-hidden"), h.Role("status"), g.Text(s.spoken)),
		s.Failure("answer-error", answer.Err),
		g.If(answer.Value == nil && answer.Err != nil && answer.Err.Unreadable,
			ui.Note("The solutions and their charts appear here once the problem can be read.")),
		g.Iff(answer.Value != nil, func() g.Node { return s.cards(answer) }),
	}
}

func (s *summary) cards(state job.State[ask.Answer]) g.Node {
	answer := state.Value
	hasEntries := len(answer.Min.X) > 0 || len(answer.Max.X) > 0
	entries := func() g.Node { return h.Div(h.Class("card stack"), s.entries.view(s.App, "entries", answer.Unknowns)) }
	return h.Div(h.ID("answer"), h.Class("stack"), ui.Stale(state.Stale),
		ui.Keep("cards", strconv.Itoa(state.Version), func() g.Node { return extremeCards(answer) }),
		g.Iff(answer.Evidence.Entry != nil, func() g.Node {
			return h.P(h.ID("not-z"), h.Class("note hint"), ui.Text(positiveEntry(answer)))
		}),
		g.If(answer.ProvedFor == solver.Doubles,
			h.P(h.ID("proved-for"), h.Class("note hint"), ui.Text(answer.Say(finding.ForDoubles())))),
		g.If(answer.Unknowns > inFull && hasEntries,
			ui.Fold("all-entries", "All entries, with their bounds", &s.showEntries, entries)))
}

// digitsField asks for a number of certified digits. The answer is nil before the first.
func (s *summary) digitsField(answer *ask.Answer) (field, message g.Node) {
	const messageID = "digits-message"
	refused := ""
	if answer != nil {
		refused = answer.Refused
	}
	input := ui.Input(ask.FieldDigits, s.Doc.Extra[ask.DigitsKey], func(text string) { s.Doc.Set(ask.DigitsKey, text) },
		h.Placeholder("auto"), g.Attr("inputmode", "numeric"), ui.Invalid(refused != "", messageID))
	return h.Span(h.ID("digits-field"), h.Class("push-right"), ui.Labelled(ask.FieldDigits, "Digits", input)),
		ui.Message(messageID, g.If(refused != "", ui.Text(refused)))
}

// headline says the most that is known. The count may be nil.
func headline(a *ask.Answer, count *ask.Count) string {
	minimal, maximal := a.Min.Status == solver.Solved, a.Max.Status == solver.Solved
	either := func(status solver.Status) bool { return a.Min.Status == status || a.Max.Status == status }
	switch {
	case either(solver.NoSolution):
		return "This equation has no nonnegative solution"
	case count != nil && count.Phrase() != "":
		return "This equation has " + count.Phrase() + missingExtremes(a)
	case minimal && maximal:
		return "This equation has a minimal and a maximal nonnegative solution"
	case minimal:
		return "This equation has a minimal nonnegative solution"
	case maximal:
		return "This equation has a maximal nonnegative solution"
	case either(solver.NoExtreme):
		return "This equation has nonnegative solutions" + missingExtremes(a)
	case a.Class == solver.NotZTensor:
		return "This is not a Z-tensor, and no other argument gave an answer"
	case a.Class == solver.Undecided:
		return "This tensor is too near to singular to decide"
	case either(solver.NotConverged):
		return "The solver did not reach a solution"
	}
	return "The theory promises neither extremal solution"
}

func missingExtremes(a *ask.Answer) string {
	noLeast, noGreatest := a.Min.Status == solver.NoExtreme, a.Max.Status == solver.NoExtreme
	switch {
	case noLeast && noGreatest:
		return ", and none is least or greatest"
	case noLeast:
		return ", and none is least"
	case noGreatest:
		return ", and none is greatest"
	}
	return ""
}

// speech is what a screen reader adds to the headline.
func speech(a *ask.Answer) (text string) {
	const digits = 4
	say := func(e *ask.Extreme) string {
		if e.Outline != nil {
			return span(e.Outline)
		}
		return vector(e, a.Unknowns, digits)
	}
	if a.Min.Status == solver.Solved {
		text += ". Minimal: " + say(&a.Min)
	}
	if a.Max.Status == solver.Solved {
		text += ". Maximal: " + say(&a.Max)
	}
	return text
}
