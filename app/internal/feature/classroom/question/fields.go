package question

import (
	"cmp"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/feature/classroom/screen"
	"example.com/mtensor/app/internal/teaching/exercise"
	"example.com/mtensor/app/internal/view/ui"
)

// fieldID is the element id of field i, counted from 0 over all parts of the question.
func (f *Form) fieldID(i int) string { return f.ID + "-field-" + strconv.Itoa(i+1) }

// verdict is the judgement to show on field i. That of the last try holds only while the field is unchanged.
func (f *Form) verdict(i int, standing exercise.Marking) exercise.Verdict {
	switch {
	case standing.Unread != nil && standing.Verdicts[i] == exercise.Unreadable:
		return exercise.Unreadable
	case f.attempt.Checked != nil && f.attempt.Checked[i] == f.attempt.Answer[i]:
		return f.marking.Verdicts[i]
	}
	return exercise.Unjudged
}

func (f *Form) parts(standing exercise.Marking) g.Node {
	var parts g.Group
	first := 0
	for _, part := range f.Question.Parts {
		parts = append(parts, f.part(part, first, standing))
		first += len(part.Key)
	}
	return h.Div(h.Class("parts"), parts)
}

// part draws the fields of a part, which begin at field number first of the question.
func (f *Form) part(p exercise.Part, first int, standing exercise.Marking) g.Node {
	if p.Rule == exercise.Pick && len(p.Key) == 1 {
		return f.radios(p, first)
	}
	var fields []g.Node
	for k, label := range p.Labels {
		fields = append(fields, f.field(p, label, first+k, f.verdict(first+k, standing)))
	}
	class := "answer-row"
	if p.Rule == exercise.Pick {
		class = "answer-column"
	}
	var rows g.Group
	for row := range slices.Chunk(fields, cmp.Or(p.Columns, len(fields))) {
		rows = append(rows, h.Div(h.Class(class), g.Group(row)))
	}
	if p.Columns > 0 {
		rows = g.Group{h.Div(h.Class("answer-matrix"), rows)}
	}
	return h.FieldSet(g.If(p.Title != "", h.Legend(g.Text(p.Title))), rows)
}

func (f *Form) field(p exercise.Part, label string, i int, verdict exercise.Verdict) g.Node {
	id := f.fieldID(i)
	text := f.attempt.Answer[i]
	state := g.Group{
		h.Aria("describedby", id+"-mark "+id+"-echo"),
		g.If(verdict == exercise.Unreadable, h.Aria("invalid", "true")),
	}
	var control g.Node
	if p.Rule == exercise.Pick {
		control = f.dropDown(p, i, state)
	} else {
		set := func(text string) { f.setField(i, text) }
		control = ui.Input(id, text, set, state, screen.MaxLength(exercise.MaxAnswer), g.If(f.closed(), h.ReadOnly()))
	}
	return h.Div(h.Class("answer"),
		h.Label(h.For(id), g.If(p.Columns > 0, h.Class("visually-hidden")), g.Text(label)),
		control,
		verdictMark(id+"-mark", verdict),
		h.Span(h.ID(id+"-echo"), h.Class("echo note hint"), g.Text(f.reading.echo(p, i, text))))
}

func (f *Form) dropDown(p exercise.Part, i int, state g.Node) g.Node {
	choices := append([]exercise.Choice{{Title: "Choose…"}}, p.Choices...)
	option := func(c exercise.Choice) g.Node {
		return h.Option(h.Value(c.ID), g.If(c.ID == f.attempt.Answer[i], h.Selected()), g.Text(c.Title))
	}
	changed := ui.On("change", func(e *ui.Event) { f.setField(i, e.Value) })
	return h.Select(h.ID(f.fieldID(i)), state, g.If(f.closed(), h.Disabled()), changed, g.Map(choices, option))
}

// radios draws a single choice. The first button has the field's id, so that the focus can be sent there.
func (f *Form) radios(p exercise.Part, i int) g.Node {
	id := f.fieldID(i)
	radio := func(c exercise.Choice) g.Node {
		buttonID := id
		if c != p.Choices[0] {
			buttonID += "-" + c.ID
		}
		chosen := c.ID == f.attempt.Answer[i]
		return h.Label(h.Class("option"),
			h.Input(h.ID(buttonID), h.Type("radio"), h.Name(id), h.Value(c.ID),
				g.If(chosen, h.Checked()),
				g.If(f.closed() && !chosen, h.Disabled()),
				ui.On("change", func(*ui.Event) { f.setField(i, c.ID) })),
			g.Text(c.Title))
	}
	return h.FieldSet(h.Legend(g.Text(p.Labels[0])), g.Map(p.Choices, radio))
}

func verdictMark(id string, verdict exercise.Verdict) g.Node {
	var sign g.Node
	switch verdict {
	case exercise.Right:
		sign = h.Span(h.Class("right"), h.Role("img"), h.Aria("label", "right"), g.Text("✓"))
	case exercise.Wrong:
		sign = h.Span(h.Class("wrong"), h.Role("img"), h.Aria("label", "wrong"), g.Text("✗"))
	}
	return h.Span(h.ID(id), h.Class("mark"), sign)
}
