package ui

import (
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/internal/host"
)

// Choice is one option of a select, a tab list or a row of toggles.
type Choice struct{ ID, Title string }

// Button is a bordered button. Add h.Class("primary") or h.Class("quiet") for the other two looks.
func Button(label string, click func(), more ...g.Node) g.Node {
	return h.Button(h.Type("button"), OnClick(click), g.Group(more), g.Text(label))
}

// FileButton is a button that asks for a file, or for several. The id is that of its input.
func FileButton(id, label string, several bool, choose func([]host.File)) g.Node {
	return h.Label(h.Class("file-button"), g.Text(label),
		h.Input(h.ID(id), h.Class("visually-hidden"), h.Type("file"), g.If(several, h.Multiple()), On("change", func(e *Event) {
			if len(e.Files) > 0 {
				choose(e.Files)
			}
		})))
}

// Unavailable dims a button without taking the focus from it, as disabled would.
func Unavailable(is bool) g.Node { return g.If(is, h.Aria("disabled", "true")) }

// Verbatim turns off the help that a browser gives with prose.
func Verbatim() g.Node {
	return g.Group{h.AutoComplete("off"), g.Attr("autocapitalize", "off"), g.Attr("autocorrect", "off"), g.Attr("spellcheck", "false")}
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
			if n, err := strconv.Atoi(e.Value); err == nil && least <= n && n <= most && n != value {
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

// Toggles is a row of buttons of which one is pressed. The one with ID t has the element id "id-t".
func Toggles(id, label, value string, choices []Choice, set func(string)) g.Node {
	return h.Span(h.Class("toggles"), h.Role("group"), h.Aria("label", label),
		g.Map(choices, func(c Choice) g.Node {
			return Button(c.Title, func() { set(c.ID) }, h.ID(id+"-"+c.ID), h.Class("quiet"), h.Aria("pressed", strconv.FormatBool(c.ID == value)))
		}))
}

// Tabs is a list of tabs above the panel of the current one. The tab with ID t has the element id "id-t".
func Tabs(id, label, current string, tabs []Choice, choose, focus func(string), panel g.Node) g.Node {
	at := slices.IndexFunc(tabs, func(c Choice) bool { return c.ID == current })
	move := func(e *Event) {
		n := len(tabs)
		to, ok := map[string]int{"ArrowLeft": at + n - 1, "ArrowRight": at + 1, "Home": 0, "End": n - 1}[e.Key]
		if ok && !e.Alt {
			e.PreventDefault = true
			choose(tabs[to%n].ID)
			focus(id + "-" + tabs[to%n].ID)
		}
	}
	return g.Group{
		h.Div(h.ID(id+"-tabs"), h.Class("tabs"), h.Role("tablist"), h.Aria("label", label), On("keydown", move),
			g.Map(tabs, func(c Choice) g.Node {
				return Button(c.Title, func() { choose(c.ID) }, h.ID(id+"-"+c.ID), h.Role("tab"),
					h.Aria("selected", strconv.FormatBool(c.ID == current)),
					g.If(c.ID == current, h.Aria("controls", id+"-panel-"+c.ID)), g.If(c.ID != current, h.TabIndex("-1")))
			})),
		h.Div(h.ID(id+"-panel-"+current), h.Class("stack"), h.Role("tabpanel"), h.Aria("labelledby", id+"-"+current), panel),
	}
}

// Fold is a heading that opens to show its content, which is drawn only then.
func Fold(id, title string, open *bool, content func() g.Node) g.Node {
	return h.Div(h.Class("fold"),
		Button(title, func() { *open = !*open }, h.ID(id), h.Class("quiet"), h.Aria("expanded", strconv.FormatBool(*open))),
		g.Iff(*open, content))
}

// Card is a titled box.
func Card(id, title string, content ...g.Node) g.Node {
	return h.Section(h.ID(id), h.Class("card stack"), h.H2(g.Text(title)), g.Group(content))
}

// Note is a paragraph of secondary text.
func Note(text string) g.Node { return h.P(h.Class("note"), g.Text(text)) }

// Message tells what is wrong. It stays in the page while empty, so that a screen reader hears it change.
func Message(id string, content ...g.Node) g.Node {
	return h.Div(h.ID(id), h.Class("message"), h.Role("status"), g.Group(content))
}

// Stale fades an element whose content is out of date.
func Stale(is bool) g.Node { return g.If(is, h.Data("stale", "true")) }
