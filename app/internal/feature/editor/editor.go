// Package editor has three views of one problem: equations, a table of entries, and slices. The view that was
// last typed in holds the source, as typed, and the others show what the worker read from it.
package editor

import (
	"context"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/view/ui"
)

const (
	// EquationsID is the id of the equations box.
	EquationsID = "equations"
	// MessageID is the id of the reason why the source cannot be read.
	MessageID = "editor-message"
	// EntriesTab is the id of the tab that shows a table.
	EntriesTab = "entries"
	// SlicesTab is the id of the tab that shows matrices.
	SlicesTab = "slices"
)

type editor struct {
	*shell.App
	// decoded is the table in decodedText, kept to save decoding it at each drawing.
	decoded                        table
	decodedText                    string
	entryPage, slicePage, sidePage ui.Pager
}

// Feature adds the three editor tabs, and the echo of what was read.
func Feature() shell.Feature {
	return shell.Feature{
		Jobs:    []job.Handler{equationsJob, tableJob, listingJob},
		Sources: []job.Source{{Kind: TableKind, Load: loadTable}},
		Mount: func(a *shell.App) {
			e := &editor{App: a}
			a.Add(shell.EditorTabs, shell.Part{ID: "equations", Title: "Equations", View: e.equations})
			a.Add(shell.EditorTabs, shell.Part{ID: EntriesTab, Title: "Entries", View: e.entries})
			a.Add(shell.EditorTabs, shell.Part{ID: SlicesTab, Title: "Slices", View: e.slices})
			a.Add(shell.EditorFoot, shell.Part{View: e.foot})
		},
	}
}

// SetEquations does what typing in the equations box does.
func SetEquations(a *shell.App, text string) {
	a.Edit(doc.Source{Kind: doc.Equations, Text: text})
}

// readable returns the source or, while that cannot be read, the last one that could.
func (e *editor) readable() doc.Source {
	if r := ask.Read(e.App); r.Err != nil && r.Err.Unreadable && r.Value != nil {
		return r.Source
	}
	return e.Doc.Source
}

func (e *editor) isEmpty() bool {
	return e.Doc.Source.Kind == doc.Equations && strings.TrimSpace(e.Doc.Source.Text) == ""
}

// fault returns why the source cannot be read, or nil. To have typed nothing yet is no fault.
func (e *editor) fault() *job.Error {
	if err := ask.Read(e.App).Err; err != nil && err.Unreadable && !e.isEmpty() {
		return err
	}
	return nil
}

// equationsJob writes a problem as equations, or as "" if it is too large to edit.
var equationsJob = job.Kind[ask.None, string]{
	Name: "editor.equations", Doing: "Writing the equations",
	Run: func(ctx context.Context, env *job.Env, _ ask.None) (string, error) {
		p, err := env.Problem(ctx)
		if err != nil || !Editable(p) {
			return "", err
		}
		return p.Equations(), nil
	},
}

func (e *editor) equations() g.Node {
	own := e.Doc.Source.Kind == doc.Equations
	text, waiting := e.Doc.Source.Text, false
	placeholder := "x1^3 - 2 x1^2 x2 = 0\nx2^3 = 1"
	if !own {
		written := equationsJob.Ask(e.Jobs, e.readable(), ask.None{})
		text, waiting = "", written.Running
		if written.Value != nil && written.Err == nil {
			text = *written.Value
			placeholder = "This problem is too large to edit as equations. Type here to begin another."
		}
	}
	return ui.TextArea(EquationsID, text, func(text string) { SetEquations(e.App, text) },
		h.Aria("label", "Equations, one on each line"), h.Placeholder(placeholder), g.If(waiting, h.ReadOnly()),
		ui.Rows(text+"\n", 4, 12), ui.Invalid(own && e.fault() != nil, MessageID))
}
