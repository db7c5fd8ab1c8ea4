package editor

import (
	"fmt"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
)

const entriesPerPage = 12

func (e *editor) entries() g.Node { return e.withForm(form.entryTable) }

func (f form) entryTable() g.Node {
	var rows g.Group
	for i, end := f.entryPage.Range(len(f.Rows), entriesPerPage); i < end; i++ {
		rows = append(rows, f.entryRow(i))
	}
	return g.Group{
		h.Table(h.Class("entries"), h.Aria("label", "Entries of the tensor"),
			h.THead(h.Tr(h.Td(), h.Th(h.Scope("col"), g.Text("Indices")), h.Th(h.Scope("col"), g.Text("Value")),
				h.Td())),
			h.TBody(rows)),
		f.entryPage.View("entry-pager", "rows", len(f.Rows), entriesPerPage),
		h.Div(h.Class("row"),
			ui.Button("Add a row", f.addRow, h.ID("add-row"), ui.Unavailable(len(f.Rows) >= maxRows)),
			ui.Button("Clear", f.clear, h.ID("clear-rows"), h.Class("quiet"))),
		ui.Hint("Paste rows from a spreadsheet into any cell. Values may be fractions."),
	}
}

func (f form) entryRow(i int) g.Node {
	index, _ := f.readIndex(f.Rows[i][0])
	cell := func(column int, label string, more ...g.Node) g.Node {
		id := cellID(i, column)
		set := func(text string) { f.edit(func(t *table) { t.Rows[i][column] = text }) }
		return h.Td(ui.Input(id, f.Rows[i][column], set,
			h.Aria("label", fmt.Sprintf("%s in row %d", label, i+1)), g.Group(more),
			ui.Invalid(f.faulty == id, MessageID),
			ui.On("paste", func(e *ui.Event) { f.pasteAt(i, e) }),
			arrows(func(down, right int) { f.goTo(i+down, column+right) })))
	}
	return h.Tr(h.Th(h.Scope("row"), g.Textf("%d", i+1)), cell(0, "Indices"),
		cell(1, "Value", h.Placeholder("0"), g.If(f.isPositive(index), h.Class("marked"))),
		h.Td(ui.Button("×", func() { f.removeRow(i) },
			h.ID(fmt.Sprintf("remove-row-%d", i+1)), h.Class("quiet"),
			h.Aria("label", fmt.Sprintf("Remove row %d", i+1)))))
}

func (f form) goTo(row, column int) {
	if 0 <= row && row < len(f.Rows) && 0 <= column && column <= 1 {
		f.entryPage.Show(row, entriesPerPage)
		f.enter(cellID(row, column))
	}
}

func (f form) addRow() {
	if last := len(f.Rows); last < maxRows {
		f.edit(func(t *table) { t.Rows = append(t.Rows, row{}) })
		f.entryPage.Show(last, entriesPerPage)
		f.enter(cellID(last, 0))
	}
}

func (f form) removeRow(i int) {
	f.overhaul(func(t *table) { t.Rows = slices.Delete(t.Rows, i, i+1) })
	if i == len(f.Rows)-1 {
		f.Focus("add-row")
	}
}

func (f form) clear() {
	f.overhaul(func(t *table) { t.Rows = []row{{}} })
	f.enter(cellID(0, 0))
}

func (f form) pasteAt(i int, e *ui.Event) {
	rows := pastedRows(e.Text)
	if rows == nil {
		return
	}
	e.PreventDefault = true
	if i+len(rows) > maxRows {
		f.Warn(fmt.Sprintf("Nothing was pasted: that would make %s, and the table holds %d. Open them as a file.",
			notation.Count(i+len(rows), "row", "rows"), maxRows))
		return
	}
	f.overhaul(func(t *table) { t.paste(i, rows) })
	f.Notify("Pasted " + notation.Count(len(rows), "row", "rows") + ".")
}
