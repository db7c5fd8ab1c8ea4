package classroom

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/teaching/exercise"
	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
)

// attempt is the saved work on one question.
type attempt struct {
	sheet.Work
	// Checked is the answer as it stood at the last try.
	Checked []string `json:"checked,omitempty"`
}

// desk is a question being worked on.
type desk struct {
	*room
	posed
	attempt
	// id begins the ids of its elements, and key is where its attempt is saved.
	id, key string
	// rules is the sheet that the question is on, or nil in practice.
	rules   *sheet.Sheet
	marking exercise.Marking
	solved  bool
	// onSolved, if set, is called when a try is wholly right.
	onSolved func()
}

func (r *room) newDesk(id, key string, p posed, rules *sheet.Sheet) *desk {
	d := &desk{room: r, posed: p, attempt: load[attempt](r.local, key), id: id, key: key, rules: rules}
	fields := len(p.Question.Key())
	d.Answer = append(d.Answer, make([]string, fields)...)[:fields]
	if len(d.Checked) != fields {
		d.Checked = nil
	}
	if d.Checked != nil {
		d.marking = p.Question.Mark(d.Checked)
		d.solved = d.marking.Score == 1
	}
	return d
}

// allowance is the number of tries, or 0 for any number. A limit never lets a student try every choice.
func (d *desk) allowance() int {
	if d.rules == nil {
		return 0
	}
	if choices := d.Question.Parts[0].Choices; choices != nil {
		return min(d.rules.Tries, len(choices)-1)
	}
	return d.rules.Tries
}

func (d *desk) outOfTries() bool { return d.allowance() > 0 && d.Tries >= d.allowance() }

// closed reports whether the answer can no longer change.
func (d *desk) closed() bool { return d.solved || d.Revealed || d.outOfTries() }

// change applies an action to the attempt as it is saved now, which another tab may have moved on.
func (d *desk) change(action func(*desk)) {
	now := d.newDesk(d.id, d.key, d.posed, d.rules)
	now.onSolved = d.onSolved
	action(now)
	save(d.local, d.key, now.attempt)
}

func (d *desk) setField(i int, text string) {
	d.change(func(d *desk) {
		if runes := []rune(text); !d.closed() {
			d.Answer[i] = string(runes[:min(len(runes), exercise.MaxAnswer)])
		}
	})
}

// check spends a try, unless the answer is unreadable or was the last one tried.
func (d *desk) check() {
	d.unread = ""
	switch m := d.Question.Mark(d.Answer); {
	case d.closed():
	case m.Unread != nil:
		d.unread = d.id
		d.app.Focus(d.fieldID(slices.Index(m.Verdicts, exercise.Unreadable)))
	case !slices.Equal(d.Answer, d.Checked):
		d.Checked = slices.Clone(d.Answer)
		d.Tries++
		if m.Score == 1 && d.onSolved != nil {
			d.onSolved()
		}
	}
}

func (d *desk) reveal() {
	show := func() {
		d.change(func(d *desk) { d.Revealed = true })
		d.app.Focus(d.id + "-solution")
	}
	if d.rules == nil || d.closed() {
		show()
		return
	}
	d.confirm("Show the solution?", "Your answer to this question then stays as it is now, and is handed in so.", "Show the solution", show, d.app.CloseDialog)
}

// view draws the question with its fields, feedback and buttons, and any further buttons.
func (d *desk) view(more ...g.Node) g.Node {
	var pending exercise.Marking
	if d.unread == d.id {
		pending = d.Question.Mark(d.Answer)
	}
	var parts g.Group
	first := 0
	for _, part := range d.Question.Parts {
		parts = append(parts, d.partView(part, first, pending))
		first += len(part.Key)
	}
	rule := d.Question.Parts[0].Rule.Statement()
	if r := d.Question.Parts[0].Rule; r == exercise.Near || r.Open() {
		rule += " You may type 3/4, sqrt(2), 2^(1/3), .5 or 0,5."
	}
	return g.Group{
		statement(d.Question),
		form(d.id+"-form", func() { d.change((*desk).check) },
			h.Div(h.Class("parts"), parts),
			g.If(rule != "" && !d.closed(), h.P(h.ID(d.id+"-rule"), h.Class("note hint"), g.Text(rule))),
			d.buttons(more)),
		ui.Message(d.id+"-unread", g.If(pending.Unread != nil, g.Group{
			g.Map(pending.Unread, func(text string) g.Node { return h.P(g.Text(text)) }), ui.Note("That cost no try.")})),
		h.Div(h.ID(d.id+"-feedback"), h.Class("feedback"), h.Role("status"), g.Iff(d.Checked != nil && pending.Unread == nil, d.feedback)),
		h.Div(h.ID(d.id+"-hints"), h.Class("hints"), h.Role("status"), d.hints()),
		g.Iff(d.Revealed, d.solution),
	}
}

func (d *desk) buttons(more []g.Node) g.Node {
	hints, solutions := d.rules == nil || !d.rules.NoHints, d.rules == nil || !d.rules.NoSolutions
	hintsLeft := len(d.Question.Hints) - d.Hints
	nextHint := func() {
		if hintsLeft > 0 && !d.closed() {
			d.change(func(d *desk) { d.Hints++ })
		}
	}
	var tries g.Node
	if d.allowance() > 0 && !d.solved && !d.Revealed {
		tries = h.Span(h.ID(d.id+"-tries"), h.Class("note"), g.Text(notation.Count(max(d.allowance()-d.Tries, 0), "try", "tries")+" left"))
	}
	return h.Div(h.Class("row no-print"),
		submitButton(d.id+"-check", "Check", ui.Unavailable(d.closed())),
		g.If(hints, ui.Button("Hint", nextHint, h.ID(d.id+"-hint"), ui.Unavailable(hintsLeft <= 0 || d.closed()))),
		g.If(solutions && !d.Revealed && (d.rules == nil || d.Tries > 0), ui.Button("Show the solution", d.reveal, h.ID(d.id+"-reveal"))),
		g.Group(more), tries)
}

func (d *desk) feedback() g.Node {
	if d.solved {
		return h.P(h.Class("right"), g.Text("✓ Right."))
	}
	verdict := "✗ Not right."
	if d.marking.Score > 0 {
		verdict = fmt.Sprintf("Partly right: %.0f%% of the credit.", 100*d.marking.Score)
	}
	if !slices.Equal(d.Answer, d.Checked) {
		verdict = "Your last try: " + verdict
	}
	return g.Group{h.P(h.Class("verdict"), g.Text(verdict)), g.Map(d.marking.Advice, func(text string) g.Node { return h.P(ui.Text(text)) })}
}

func (d *desk) hints() g.Node {
	var shown g.Group
	for i, hint := range d.Question.Hints[:max(0, min(d.Hints, len(d.Question.Hints)))] {
		shown = append(shown, h.P(h.Strong(g.Text("Hint "+strconv.Itoa(i+1)+". ")), ui.Text(hint)))
	}
	return shown
}

func (d *desk) solution() g.Node {
	explore := func() {
		text := strings.ReplaceAll(d.Task.Problem, "; ", "\n")
		d.app.Load(doc.Document{Source: doc.Source{Kind: doc.Equations, Text: text}}, "the exercise’s problem")
		d.app.Focus("nav-" + shell.SolvePage)
	}
	return h.Div(h.ID(d.id+"-solution"), h.Class("solution stack"), h.TabIndex("-1"), workedSolution(d.Question),
		g.If(!strings.HasPrefix(strings.TrimSpace(d.Task.Problem), "{"),
			h.Div(h.Class("no-print"), ui.Button("Explore it on the Solve page", explore, h.ID(d.id+"-explore")))))
}
