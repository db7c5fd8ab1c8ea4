// Package ui binds Go functions to DOM events, and has the controls that features share.
package ui

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"

	"example.com/mtensor/internal/host"
)

// Event is what a handler receives.
type Event = host.Event

// Frame is one rendering of the page: its markup, and the handlers that the markup refers to by number.
type Frame struct {
	strings.Builder
	handlers []func(*Event)
	// kept has the id and version of each Keep in this frame, and earlier those in the frame before.
	kept, earlier map[string]bool
}

// Render draws a view. The previous frame is the one on screen, or nil.
func Render(view g.Node, previous *Frame) *Frame {
	f := &Frame{kept: map[string]bool{}}
	if previous != nil {
		f.earlier = previous.kept
		f.Grow(previous.Len() + 1024)
	}
	_ = view.Render(f) // a strings.Builder does not fail
	return f
}

// Dispatch calls the handlers on an event's path.
func (f *Frame) Dispatch(path []Event) (preventDefault bool) {
	for _, e := range path {
		if e.Handler >= 0 && e.Handler < len(f.handlers) {
			e.PreventDefault = preventDefault
			f.handlers[e.Handler](&e)
			preventDefault = e.PreventDefault
		}
	}
	return preventDefault
}

type listener struct {
	event  string
	handle func(*Event)
}

func (listener) Type() g.NodeType { return g.AttributeType }

func (l listener) Render(w io.Writer) error {
	f, ok := w.(*Frame)
	if !ok {
		return nil
	}
	f.handlers = append(f.handlers, l.handle)
	_, err := f.WriteString(" data-on-" + l.event + `="` + strconv.Itoa(len(f.handlers)-1) + `"`)
	return err
}

// On is an attribute that handles a DOM event, one of those listed in static/events.js. An element takes one
// handler for each event. The page is drawn again afterwards.
func On(event string, handle func(*Event)) g.Node { return listener{event, handle} }

// OnClick handles a click, a tap, or Enter or Space on a button.
func OnClick(handle func()) g.Node { return On("click", func(*Event) { handle() }) }

// OnInput handles each change to the value of a field.
func OnInput(handle func(value string)) g.Node {
	return On("input", func(e *Event) { handle(e.Value) })
}

// Keep is a div that is costly to draw, and so is drawn only when its version changes. Its content must have no
// handlers, and no Keep.
func Keep(id, version string, content func() g.Node) g.Node {
	return g.NodeFunc(func(w io.Writer) error {
		if f, ok := w.(*Frame); ok {
			key := id + " " + version
			f.kept[key] = true
			if f.earlier[key] {
				return g.El("div", g.Attr("id", id), g.Attr("data-kept")).Render(w)
			}
		}
		return g.El("div", g.Attr("id", id), Guard(content)).Render(w)
	})
}

// Fault is in the message that stands for a view that has panicked.
const Fault = "This is a fault in mtensor"

// Guard draws a view, or a message if it panics. The rest of the page then still works, so the user can change the
// problem that a reload would otherwise bring back.
func Guard(view func() g.Node) (node g.Node) {
	defer func() {
		if cause := recover(); cause != nil {
			println("panic:", fmt.Sprint(cause)) // to the browser's console
			node = g.El("p", g.Attr("class", "message"),
				g.Textf("This part could not be drawn (%v). %s. Your input is kept.", cause, Fault))
		}
	}()
	return view()
}
