package files

import (
	"strings"
	"time"
	"unicode/utf16"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/feature/editor"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/internal/host"
	"example.com/mtensor/internal/text/sniff"
	"example.com/mtensor/problem"
)

const (
	// pastedName stands for a file name in what is said about pasted text.
	pastedName = "the pasted text"
	// longestTyped is the most bytes of equations that a paste puts straight into the box.
	longestTyped = 256 << 10
	// hoverTime outlasts the gap between two dragover events. Dragleave is no sign that a drag has ended: it fires at
	// the edge of every element.
	hoverTime = 600 * time.Millisecond
)

func (m *importer) openButton() g.Node { return ui.FileButton("open-file", "Open file", true, m.open) }

func (m *importer) gestures() g.Node {
	return g.Group{
		ui.On("dragenter", m.hover), ui.On("dragover", m.hover), ui.On("drop", m.drop), ui.On("paste", m.paste),
		g.If(m.endHover != nil && m.draft == nil,
			h.Div(h.ID("drop-hint"), h.P(g.Text("Drop a tensor here, or a tensor and its b")))),
	}
}

func (m *importer) hover(e *ui.Event) {
	if !e.HasFiles || e.PreventDefault {
		return
	}
	e.PreventDefault = true
	m.stopHover()
	m.endHover = m.After(hoverTime, func() { m.endHover = nil })
}

func (m *importer) stopHover() {
	if m.endHover != nil {
		m.endHover()
		m.endHover = nil
	}
}

func (m *importer) drop(e *ui.Event) {
	m.stopHover()
	if len(e.Files) > 0 && !e.PreventDefault {
		e.PreventDefault = true
		m.receive(e.Files)
	}
}

// receive takes a single file as b, if the dialog is waiting for one.
func (m *importer) receive(files []host.File) {
	if d := m.draft; d != nil && d.shown && len(files) == 1 && d.review.Format != "" && d.review.B == "" {
		m.chooseB(files)
	} else {
		m.open(files)
	}
}

func (m *importer) paste(e *ui.Event) {
	// A spreadsheet puts a picture of the cells beside their text.
	isFiles := len(e.Files) > 0 && (e.Text == "" || !strings.HasPrefix(e.Files[0].Name, "image."))
	inBox := e.Target == editor.EquationsID
	switch {
	case e.PreventDefault:
	case isFiles && (inBox || !e.InField || m.draft != nil):
		e.PreventDefault = true
		m.receive(e.Files)
	case strings.TrimSpace(e.Text) == "" || m.HasDialog():
	case !e.InField:
		e.PreventDefault = true
		m.openText(e.Text, nil)
	case inBox && (len(e.Text) > longestTyped || !isTyping(e.Text)):
		e.PreventDefault = true
		typed := splice(e.Value, e.Start, e.End, e.Text)
		m.openText(e.Text, func() { editor.SetEquations(m.App, typed) })
	}
}

// isTyping reports whether text is equations or a piece of one. A row of numbers such as "2 -1" is no tensor.
func isTyping(text string) bool {
	format := sniff.Text(text, false)
	return format == "equations" || format == "table" && !strings.Contains(strings.TrimSpace(text), "\n")
}

// splice replaces a selection, which is counted in UTF-16 units.
func splice(text string, start, end int, insert string) string {
	units := utf16.Encode([]rune(text))
	end = max(0, min(end, len(units)))
	start = max(0, min(start, end))
	return string(utf16.Decode(units[:start])) + insert + string(utf16.Decode(units[end:]))
}

func (m *importer) openText(text string, pasteAsText func()) {
	f := fileOf(m.Host.KeepText(pastedName, text))
	f.assume(problem.TopicEncoding, "utf-8")
	m.given[f.Handle] = true
	if len(text) > longestTyped {
		pasteAsText = nil
	}
	m.begin(&draft{reference: reference{Tensor: f}, intent: loadIfSettled, pasteAsText: pasteAsText}, false)
}
