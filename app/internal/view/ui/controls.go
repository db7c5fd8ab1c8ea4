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
		h.Input(h.ID(id), h.Class("visually-hidden"), h.Type("file"), g.If(several, h.Multiple()),
			On("change", func(e *Event) {
				if len(e.Files) > 0 {
					choose(e.Files)
				}
			})))
}

// Unavailable dims a button without taking the focus from it, as disabled would.
func Unavailable(is bool) g.Node { return g.If(is, h.Aria("disabled", "true")) }

// Toggles is a row of buttons of which one is pressed. The one with ID t has the element id "id-t".
func Toggles(id, label, value string, choices []Choice, set func(string)) g.Node {
	return h.Span(h.Class("toggles"), h.Role("group"), h.Aria("label", label),
		g.Map(choices, func(c Choice) g.Node {
			return Button(c.Title, func() { set(c.ID) }, h.ID(id+"-"+c.ID), h.Class("quiet"),
				h.Aria("pressed", strconv.FormatBool(c.ID == value)))
		}))
}

// Tabs is a list of tabs above the panel of the current one. The tab with ID t has the element id "id-t".
func Tabs(id, label, current string, tabs []Choice, choose, focus func(string), panel g.Node) g.Node {
	at := slices.IndexFunc(tabs, func(c Choice) bool { return c.ID == current })
	move := func(e *Event) {
		n := len(tabs)
		targets := map[string]int{"ArrowLeft": (at + n - 1) % n, "ArrowRight": (at + 1) % n, "Home": 0, "End": n - 1}
		if to, ok := targets[e.Key]; ok && !e.Alt {
			e.PreventDefault = true
			choose(tabs[to].ID)
			focus(id + "-" + tabs[to].ID)
		}
	}
	return g.Group{
		h.Div(h.ID(id+"-tabs"), h.Class("tabs"), h.Role("tablist"), h.Aria("label", label), On("keydown", move),
			g.Map(tabs, func(c Choice) g.Node {
				return Button(c.Title, func() { choose(c.ID) }, h.ID(id+"-"+c.ID), h.Role("tab"),
					h.Aria("selected", strconv.FormatBool(c.ID == current)),
					g.If(c.ID == current, h.Aria("controls", id+"-panel-"+c.ID)),
					g.If(c.ID != current, h.TabIndex("-1")))
			})),
		h.Div(h.ID(id+"-panel-"+current), h.Class("stack"), h.Role("tabpanel"), h.Aria("labelledby", id+"-"+current),
			panel),
	}
}

// Fold is a heading that opens to show its content, which is drawn only then.
func Fold(id, title string, open *bool, content func() g.Node) g.Node {
	return h.Div(h.Class("fold"),
		Button(title, func() { *open = !*open }, h.ID(id), h.Class("quiet"),
			h.Aria("expanded", strconv.FormatBool(*open))),
		g.Iff(*open, content))
}

// Card is a titled box.
func Card(id, title string, content ...g.Node) g.Node {
	return h.Section(h.ID(id), h.Class("card stack"), h.H2(Text(title)), g.Group(content))
}

// NotApplicable says in one line why a view has nothing to show.
func NotApplicable(id, why string) g.Node { return h.P(h.ID(id), h.Class("card note"), Text(why)) }

// Claim is an item of a list with the class "claims". It is ticked if it holds, and has a question mark if that is nil.
func Claim(holds *bool, content ...g.Node) g.Node {
	mark := "unknown"
	if holds != nil {
		mark = strconv.FormatBool(*holds)
	}
	return h.Li(h.Data("holds", mark), g.Group(content))
}

// Message tells what is wrong. It stays in the page while empty, so that a screen reader hears it change.
func Message(id string, content ...g.Node) g.Node {
	return h.Div(h.ID(id), h.Class("message"), h.Role("status"), g.Group(content))
}

// Title is the heading of a page. It can be given the focus, and it names the browser's tab and its history entry.
func Title(id, text string) g.Node {
	return h.H1(h.ID(id), h.TabIndex("-1"), h.Data("title", text+" · mtensor"), g.Text(text))
}

// Stale fades an element whose content is out of date.
func Stale(is bool) g.Node { return g.If(is, h.Data("stale", "true")) }
