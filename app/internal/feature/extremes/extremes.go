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
	"example.com/mtensor/solver"
)

type summary struct {
	*shell.App
	showEntries bool
	entries     entryTable
	profile     profile
	// spoken is the last answer in words. It changes only when the next is whole, so that a screen reader says each
	// once.
	spoken string
}

// Feature adds the summary, the reason, and the profile of a long solution.
func Feature() shell.Feature {
	return shell.Feature{
		Jobs: []job.Handler{entriesJob, profileJob},
		Mount: func(a *shell.App) {
			s := &summary{App: a}
			a.Add(shell.Summary, shell.Part{View: s.view})
			a.Add(shell.SidePanels, shell.Part{View: s.why})
			a.Add(shell.Panels, shell.Part{View: s.profileView, When: s.hasProfile})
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
		if title = headline(answer.Value, known); !answer.Stale && !count.Running {
			s.spoken = title + speech(answer.Value)
		}
	case answer.Err != nil:
		title, s.spoken = "No answer yet", ""
	default:
		s.spoken = ""
	}
	return g.Group{
		h.Div(h.ID("verdict"), h.Class("heading"), ui.Stale(outdated), h.H1(h.ID("headline"), ui.Text(title)),
			g.If(outdated, h.Span(h.ID("out-of-date"), h.Class("badge late"), g.Text("Out of date")))),
		h.P(h.ID("spoken"), h.Class("visually-hidden"), h.Role("status"), g.Text(s.spoken)),
		s.Failure("answer-error", answer.Err),
		g.If(answer.Value == nil && answer.Err != nil && answer.Err.Unreadable,
			ui.Note("The solutions and their charts appear here once the problem can be read.")),
		g.Iff(answer.Value != nil, func() g.Node { return s.cards(answer) }),
	}
}

func (s *summary) cards(state job.State[ask.Answer]) g.Node {
	answer := state.Value
	return h.Div(h.ID("answer"), h.Class("stack"), ui.Stale(state.Stale),
		ui.Keep("cards", strconv.Itoa(state.Version), func() g.Node { return extremeCards(answer) }),
		g.If(answer.Unknowns > inFull && len(answer.Min.X)+len(answer.Max.X) > 0,
			ui.Fold("all-entries", "All entries, with their bounds", &s.showEntries, func() g.Node {
				return h.Div(h.Class("card stack"), s.entries.view(s.App, "entries", answer.Unknowns))
			})))
}

// headline says the most that is known. The count may be nil.
func headline(a *ask.Answer, count *ask.Count) string {
	minimal, maximal := a.Min.Status == solver.Solved, a.Max.Status == solver.Solved
	switch {
	case a.Class == solver.NotZTensor:
		return "This is not a Z-tensor, so the theory does not apply"
	case a.Min.Status == solver.NoSolution || a.Max.Status == solver.NoSolution:
		return "This equation has no nonnegative solution"
	case count != nil && count.Phrase() != "":
		return "This equation has " + count.Phrase()
	case minimal && maximal:
		return "This equation has a minimal and a maximal nonnegative solution"
	case minimal:
		return "This equation has a minimal nonnegative solution"
	case maximal:
		return "This equation has a maximal nonnegative solution"
	case a.Class == solver.Undecided:
		return "This tensor is too near to singular to decide"
	case a.Min.Status == solver.NotConverged || a.Max.Status == solver.NotConverged:
		return "The solver did not reach a solution"
	}
	return "The theory promises neither extremal solution"
}

// speech is what a screen reader adds to the headline.
func speech(a *ask.Answer) (text string) {
	const digits = 4
	if a.Min.Status == solver.Solved {
		text += ". Minimal: " + vector(a.Min, a.Unknowns, digits)
	}
	if a.Max.Status == solver.Solved {
		text += ". Maximal: " + vector(a.Max, a.Unknowns, digits)
	}
	return text
}
