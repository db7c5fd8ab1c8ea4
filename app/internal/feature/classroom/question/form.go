package question

import (
	"fmt"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/feature/classroom/screen"
	"example.com/mtensor/app/internal/teaching/exercise"
	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
)

// Record is where an attempt is kept.
type Record interface {
	Load() sheet.Attempt
	Save(sheet.Attempt)
}

// Form is a question being answered. A screen makes one each time that it is drawn.
type Form struct {
	App *shell.App
	// ID begins the ids of the form's elements.
	ID string
	Posed
	Rules  sheet.Rules
	Record Record
	Memory *Memory
	// OnSolved, if set, is called when a try is wholly right.
	OnSolved func()

	attempt sheet.Attempt
	reading *reading
	marking exercise.Marking
}

// load reads the attempt as it is saved now, which another tab may have moved on.
func (f *Form) load() {
	f.attempt = f.Record.Load().Fitted(f.Question)
	f.reading = f.Memory.reading(f.ID, f.Question)
	f.marking = f.reading.mark(f.attempt)
}

// Score returns the share of the credit that the last try earned, and whether there has been one. Call it after View.
func (f *Form) Score() (share float64, tried bool) { return f.marking.Score, f.attempt.Checked != nil }

func (f *Form) solved() bool { return f.marking.Score == 1 }

func (f *Form) closed() bool { return f.Rules.Closed(f.attempt, f.marking.Score) }

func (f *Form) setField(i int, text string) {
	f.load()
	if f.closed() {
		return
	}
	runes := []rune(text)
	f.attempt.Answer[i] = string(runes[:min(len(runes), exercise.MaxAnswer)])
	f.Record.Save(f.attempt)
}

// check spends a try, unless the answer is unreadable or was the last one tried.
func (f *Form) check() {
	f.load()
	f.Memory.unread = ""
	if f.closed() {
		return
	}
	marking := f.Question.Mark(f.attempt.Answer)
	if marking.Unread != nil {
		f.Memory.unread = f.ID
		f.App.Focus(f.fieldID(slices.Index(marking.Verdicts, exercise.Unreadable)))
		return
	}
	if slices.Equal(f.attempt.Answer, f.attempt.Checked) {
		return
	}
	f.attempt.Checked = slices.Clone(f.attempt.Answer)
	f.attempt.Abridged = false
	f.attempt.Tries++
	f.Record.Save(f.attempt)
	if marking.Score == 1 && f.OnSolved != nil {
		f.OnSolved()
	}
}

func (f *Form) canHint() bool { return f.attempt.Hints < len(f.Question.Hints) && !f.closed() }

func (f *Form) nextHint() {
	f.load()
	if f.canHint() {
		f.attempt.Hints++
		f.Record.Save(f.attempt)
	}
}

// offerSolution shows the solution, after a warning if that would freeze an answer that counts.
func (f *Form) offerSolution() {
	if !f.Rules.Marked || f.closed() {
		f.reveal()
		return
	}
	screen.Confirm(f.App, screen.Confirmation{
		Heading: "Show the solution?",
		Text:    "Your answer to this question then stays as it is now, and counts so.",
		Action:  "Show the solution",
		Do:      f.reveal,
	})
}

func (f *Form) reveal() {
	f.load()
	f.attempt.Revealed = true
	f.Record.Save(f.attempt)
	f.App.Focus(f.ID + "-solution")
}

const abridgedNote = "The course system had no room for all that you typed here. What you earned is unchanged, " +
	"but numbers may be rounded, right ones written another way, and others left out."

// View draws the question with its fields, feedback and buttons, and any further buttons.
func (f *Form) View(more ...g.Node) g.Node {
	f.load()
	// The marking of the fields as they stand is shown only to point out those that cannot be read.
	var standing exercise.Marking
	if f.Memory.unread == f.ID {
		standing = f.Question.Mark(f.attempt.Answer)
	}
	showFeedback := f.attempt.Checked != nil && standing.Unread == nil
	return g.Group{
		ui.Keep(f.ID+"-statement", fmt.Sprint(f.Task), f.statement),
		screen.Form(f.ID+"-form", f.check, f.parts(standing), f.ruleNote(), f.buttons(more)),
		ui.Message(f.ID+"-unread", unreadNotes(standing.Unread)),
		h.Div(h.ID(f.ID+"-feedback"), h.Class("feedback"), h.Role("status"), g.Iff(showFeedback, f.feedback)),
		g.If(f.attempt.Abridged, h.P(h.ID(f.ID+"-abridged"), h.Class("note hint"), g.Text(abridgedNote))),
		f.otherAttempts(),
		h.Div(h.ID(f.ID+"-hints"), h.Class("hints"), h.Role("status"), f.hints()),
		g.Iff(f.attempt.Revealed, f.solution),
	}
}

func (f *Form) statement() g.Node { return h.Div(h.Class("stack"), Statement(f.Question)) }

// ruleNote says how the answer will be judged.
func (f *Form) ruleNote() g.Node {
	rule := f.Question.Parts[0].Rule
	text := rule.Statement()
	if rule == exercise.Near || rule.Open() {
		text += " You may type 3/4, sqrt(2), 2^(1/3), .5 or 0,5."
	}
	if text == "" || f.closed() {
		return nil
	}
	return h.P(h.ID(f.ID+"-rule"), h.Class("note hint"), g.Text(text))
}

func unreadNotes(notes []string) g.Node {
	if notes == nil {
		return nil
	}
	paragraph := func(text string) g.Node { return h.P(g.Text(text)) }
	return g.Group{g.Map(notes, paragraph), ui.Note("That cost no try.")}
}

func (f *Form) buttons(more []g.Node) g.Node {
	row := g.Group{screen.SubmitButton(f.ID+"-check", "Check", ui.Unavailable(f.closed()))}
	if !f.Rules.NoHints {
		row = append(row, ui.Button("Hint", f.nextHint, h.ID(f.ID+"-hint"), ui.Unavailable(!f.canHint())))
	}
	mustTryFirst := f.Rules.Marked && f.attempt.Tries == 0
	if !f.Rules.NoSolutions && !f.attempt.Revealed && !mustTryFirst {
		row = append(row, ui.Button("Show the solution", f.offerSolution, h.ID(f.ID+"-reveal")))
	}
	row = append(row, more...)
	if f.Rules.Tries > 0 && !f.solved() && !f.attempt.Revealed && !f.Rules.Frozen {
		left := notation.Count(max(f.Rules.Tries-f.attempt.Tries, 0), "try", "tries")
		row = append(row, h.Span(h.ID(f.ID+"-tries"), h.Class("note"), g.Text(left+" left")))
	}
	return h.Div(h.Class("row no-print"), row)
}

func (f *Form) feedback() g.Node {
	if f.solved() {
		return h.P(h.Class("right"), g.Text("✓ Right."))
	}
	verdict := "✗ Not right."
	if f.marking.Score > 0 {
		verdict = fmt.Sprintf("Partly right: %.0f%% of the credit.", 100*f.marking.Score)
	}
	if f.attempt.Changed() {
		verdict = "Your last try: " + verdict
	}
	advice := func(text string) g.Node { return h.P(ui.Text(text)) }
	return g.Group{h.P(h.Class("verdict"), g.Text(verdict)), g.Map(f.marking.Advice, advice)}
}

func (f *Form) hints() g.Node {
	var shown g.Group
	for i, hint := range f.Question.Hints {
		if i < f.attempt.Hints {
			shown = append(shown, h.P(h.Strong(g.Textf("Hint %d. ", i+1)), ui.Text(hint)))
		}
	}
	return shown
}

func (f *Form) solution() g.Node {
	isEquations := !strings.HasPrefix(strings.TrimSpace(f.Task.Problem), "{")
	hasSolvePage := f.App.Layout == nil
	explore := ui.Button("Explore it on the Solve page", f.explore, h.ID(f.ID+"-explore"))
	return h.Div(h.ID(f.ID+"-solution"), h.Class("solution stack"), h.TabIndex("-1"),
		WorkedSolution(f.Question),
		g.If(isEquations && hasSolvePage, h.Div(h.Class("no-print"), explore)))
}

func (f *Form) explore() {
	text := strings.ReplaceAll(f.Task.Problem, "; ", "\n")
	f.App.Load(doc.Document{Source: doc.Source{Kind: doc.Equations, Text: text}}, "the exercise’s problem")
	f.App.Focus("nav-" + shell.SolvePage)
}
