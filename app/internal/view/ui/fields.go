package ui

import (
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"
)

// Verbatim turns off the help that a browser gives with prose.
func Verbatim() g.Node {
	return g.Group{h.AutoComplete("off"), g.Attr("autocapitalize", "off"), g.Attr("autocorrect", "off"),
		g.Attr("spellcheck", "false")}
}

// Input is a text field. It needs a label: see Labelled.
func Input(id, value string, set func(string), more ...g.Node) g.Node {
	return h.Input(h.ID(id), h.Type("text"), h.Value(value), Verbatim(), OnInput(set), g.Group(more))
}

// TextArea is a field of several lines.
func TextArea(id, value string, set func(string), more ...g.Node) g.Node {
	// HTML drops a line break that opens a textarea, so there is always one to drop.
	return h.Textarea(h.ID(id), Verbatim(), OnInput(set), g.Group(more), g.Text("\n"+value))
}

// Rows gives a TextArea a row for each line of a text, but from least to most rows.
func Rows(text string, least, most int) g.Node {
	lines := strings.Count(text, "\n") + 1
	return h.Rows(strconv.Itoa(max(least, min(lines, most))))
}

// Select is a drop-down list.
func Select(id, value string, choices []Choice, set func(string)) g.Node {
	return h.Select(h.ID(id), h.AutoComplete("off"), On("change", func(e *Event) { set(e.Value) }),
		g.Map(choices, func(c Choice) g.Node {
			return h.Option(h.Value(c.ID), g.If(c.ID == value, h.Selected()), g.Text(c.Title))
		}))
}

// Whole is a field for a whole number from least to most. It keeps its value while anything else is typed.
func Whole(id string, value, least, most int, set func(int)) g.Node {
	return whole("input", id, value, least, most, set)
}

// CommittedWhole is a Whole that waits for Enter, an arrow or the loss of focus, since 12 is typed by way of 1.
func CommittedWhole(id string, value, least, most int, set func(int)) g.Node {
	return whole("change", id, value, least, most, set)
}

func whole(event, id string, value, least, most int, set func(int)) g.Node {
	return h.Input(h.ID(id), h.Type("number"), h.AutoComplete("off"), h.Value(strconv.Itoa(value)),
		h.Min(strconv.Itoa(least)), h.Max(strconv.Itoa(most)),
		On(event, func(e *Event) {
			n, err := strconv.Atoi(e.Value)
			isValid := err == nil && least <= n && n <= most
			if isValid && n != value {
				set(n)
			}
		}))
}

// Labelled puts a label before the control with this id.
func Labelled(id, label string, control g.Node) g.Node {
	return h.Span(h.Class("field"), h.Label(h.For(id), g.Text(label)), control)
}

// Invalid marks a field as wrong, and ties it to the message with this id.
func Invalid(is bool, messageID string) g.Node {
	return g.If(is, g.Group{h.Aria("invalid", "true"), h.Aria("describedby", messageID)})
}

// Slider chooses one of the stops 0 to last. A screen reader says spoken for the one it is at. It needs a label.
func Slider(id string, at, last int, spoken string, set func(stop int), more ...g.Node) g.Node {
	return h.Input(h.ID(id), h.Type("range"), h.AutoComplete("off"), h.Min("0"), h.Max(strconv.Itoa(last)),
		h.Value(strconv.Itoa(at)),
		h.Aria("valuetext", spoken), g.Group(more),
		OnInput(func(value string) {
			if stop, err := strconv.Atoi(value); err == nil {
				set(max(0, min(stop, last)))
			}
		}))
}
