package classroom

import (
	"cmp"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/teaching/exercise"
	"example.com/mtensor/app/internal/view/ui"
)

func (d *desk) fieldID(i int) string { return d.id + "-field-" + strconv.Itoa(i+1) }

// verdict is the judgement to show on a field. That of the last try holds only while the field is unchanged.
func (d *desk) verdict(i int, pending exercise.Marking) exercise.Verdict {
	switch {
	case pending.Unread != nil && pending.Verdicts[i] == exercise.Unreadable:
		return exercise.Unreadable
	case d.Checked != nil && d.Checked[i] == d.Answer[i]:
		return d.marking.Verdicts[i]
	}
	return exercise.Unjudged
}

// partView draws the fields of a part, of which the first is field number first of the question.
func (d *desk) partView(p exercise.Part, first int, pending exercise.Marking) g.Node {
	if p.Rule == exercise.Pick && len(p.Key) == 1 {
		return d.radios(p, first)
	}
	var fields []g.Node
	for k := range p.Key {
		fields = append(fields, d.field(p, k, first+k, d.verdict(first+k, pending)))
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

func (d *desk) field(p exercise.Part, k, i int, verdict exercise.Verdict) g.Node {
	id, set := d.fieldID(i), func(text string) { d.setField(i, text) }
	state := g.Group{h.Aria("describedby", id+"-mark "+id+"-echo"), g.If(verdict == exercise.Unreadable, h.Aria("invalid", "true"))}
	control := ui.Input(id, d.Answer[i], set, state, h.MaxLength(strconv.Itoa(exercise.MaxAnswer)), g.If(d.closed(), h.ReadOnly()))
	if p.Rule == exercise.Pick {
		control = h.Select(h.ID(id), state, g.If(d.closed(), h.Disabled()), ui.On("change", func(e *ui.Event) { set(e.Value) }),
			g.Map(append([]exercise.Choice{{Title: "Choose…"}}, p.Choices...), func(c exercise.Choice) g.Node {
				return h.Option(h.Value(c.ID), g.If(c.ID == d.Answer[i], h.Selected()), g.Text(c.Title))
			}))
	}
	return h.Div(h.Class("answer"),
		h.Label(h.For(id), g.If(p.Columns > 0, h.Class("visually-hidden")), g.Text(p.Labels[k])),
		control, mark(id+"-mark", verdict),
		h.Span(h.ID(id+"-echo"), h.Class("echo note hint"), g.Text(p.Echo(d.Answer[i]))))
}

func mark(id string, verdict exercise.Verdict) g.Node {
	var sign g.Node
	switch verdict {
	case exercise.Right:
		sign = h.Span(h.Class("right"), h.Role("img"), h.Aria("label", "right"), g.Text("✓"))
	case exercise.Wrong:
		sign = h.Span(h.Class("wrong"), h.Role("img"), h.Aria("label", "wrong"), g.Text("✗"))
	}
	return h.Span(h.ID(id), h.Class("mark"), sign)
}

// radios draws a single choice. The first button has the field's id, so that the focus can be sent there.
func (d *desk) radios(p exercise.Part, i int) g.Node {
	id := d.fieldID(i)
	return h.FieldSet(h.Legend(g.Text(p.Labels[0])), g.Map(p.Choices, func(c exercise.Choice) g.Node {
		buttonID := id
		if c != p.Choices[0] {
			buttonID += "-" + c.ID
		}
		return h.Label(h.Class("option"),
			h.Input(h.ID(buttonID), h.Type("radio"), h.Name(id), h.Value(c.ID), g.If(c.ID == d.Answer[i], h.Checked()),
				g.If(d.closed() && c.ID != d.Answer[i], h.Disabled()), ui.On("change", func(*ui.Event) { d.setField(i, c.ID) })),
			g.Text(c.Title))
	}))
}

// blanks is a part as it is printed, to be filled in by hand.
func blanks(p exercise.Part) g.Node {
	if p.Rule == exercise.Pick {
		return g.Map(p.Labels, func(label string) g.Node {
			return h.P(h.Class("blanks"), h.Span(g.Text(label)),
				g.Map(p.Choices, func(c exercise.Choice) g.Node { return h.Span(g.Text("☐ " + c.Title)) }))
		})
	}
	rows := g.Group{g.If(p.Columns > 0, h.P(g.Text(p.Title+":")))}
	for labels := range slices.Chunk(p.Labels, cmp.Or(p.Columns, len(p.Labels))) {
		rows = append(rows, h.P(h.Class("blanks"), g.If(p.Title != "" && p.Columns == 0, h.Span(g.Text(p.Title+":"))),
			g.Map(labels, func(label string) g.Node {
				return h.Span(g.If(p.Columns == 0, g.Text(label)), h.Span(h.Class("blank")))
			})))
	}
	return rows
}
