package gradebook

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/feature/classroom/screen"
	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
)

const rowsPerPage = 50

// marks is a sheet's hand-ins, once they are marked.
type marks struct {
	*Screen
	sheet sheet.Sheet
	book  *sheet.Gradebook
}

func (m marks) view(removeAll g.Node) g.Node {
	return g.Group{
		h.Section(h.ID("marks"), h.Class("card stack"),
			h.Div(h.Class("heading"),
				h.H2(g.Text(notation.Count(m.book.Counted, "student", "students"))),
				ui.Button("Download CSV", m.downloadCSV, h.ID("gradebook-csv"), h.Class("push-right no-print")),
				removeAll),
			g.Iff(m.book.Counted > 0, m.countedTable)),
		g.Iff(m.book.Counted < len(m.book.Rows), m.flaggedTable),
		m.classListCard(),
	}
}

func (m marks) downloadCSV() {
	data, err := m.book.CSV(m.sheet)
	if err != nil {
		m.App.Warn(notation.Sentence(err.Error()))
		return
	}
	m.App.Host.Download(screen.FileName("marks "+m.sheet.Name(), ".csv"), "text/csv", data)
}

func column(text string) g.Node { return h.Th(h.Scope("col"), g.Text(text)) }

func cell(text string) g.Node { return h.Td(g.Text(text)) }

// rowHead is a button that opens a row.
func (m marks) rowHead(row sheet.Row) g.Node {
	id := "received-" + strconv.Itoa(row.Index+1)
	open := func() { m.inspect(row) }
	return h.Th(h.Scope("row"), ui.Button(cmp.Or(row.Student, row.Source), open, h.ID(id), h.Class("quiet name")))
}

func (m marks) countedTable() g.Node {
	head := g.Group{column("Student"), column(fmt.Sprint("Total /", m.sheet.Points()))}
	var legend []string
	var meanTotal float64
	for i, it := range m.sheet.Items {
		head = append(head, column(fmt.Sprintf("Q%d /%d", i+1, it.Points)))
		legend = append(legend, fmt.Sprintf("Q%d\u00a0%s", i+1, it.Title()))
		meanTotal += m.book.Means[i]
	}
	details := []string{"Tries", "Hints", "Handed in (UTC)", "Note"}
	means := h.Tr(
		h.Th(h.Scope("row"), g.Text("Mean")),
		m.pointCells(meanTotal, m.book.Means),
		h.Td(h.ColSpan(strconv.Itoa(len(details)))))
	first, end := m.counted.Range(m.book.Counted, rowsPerPage)
	return g.Group{
		ui.Scroller("Marks", h.Table(h.Class("data marks"),
			h.THead(h.Tr(head, g.Map(details, column))),
			h.TBody(g.Map(m.book.Rows[first:end], m.countedRow)),
			h.TFoot(means))),
		m.counted.View("marks-pager", "students", m.book.Counted, rowsPerPage),
		ui.Hint(strings.Join(legend, " · ") + ". Tries, hints and times are as the student’s browser reported them."),
	}
}

func (m marks) countedRow(row sheet.Row) g.Node {
	return h.Tr(
		m.rowHead(row),
		m.pointCells(row.Total, row.Points),
		cell(strconv.Itoa(row.Tries)),
		cell(strconv.Itoa(row.Hints)),
		cell(row.When()),
		cell(notation.Sentence(row.Note)))
}

// pointCells shows a total and the points of each question, in red where they are less than half.
func (m marks) pointCells(total float64, each []float64) g.Node {
	cells := g.Group{h.Td(h.Strong(g.Text(sheet.FormatPoints(total))))}
	for i, points := range each {
		isLow := points < float64(m.sheet.Items[i].Points)/2
		cells = append(cells, h.Td(g.If(isLow, h.Class("wrong")), g.Text(sheet.FormatPoints(points))))
	}
	return cells
}

// flaggedTable lists the hand-ins that are not counted.
func (m marks) flaggedTable() g.Node {
	rows := m.book.Rows[m.book.Counted:]
	flaggedRow := func(row sheet.Row) g.Node {
		status := h.Strong(g.Text(notation.Sentence(string(row.Status)) + " "))
		return h.Tr(m.rowHead(row), h.Td(status, g.Text(notation.Sentence(row.Note))))
	}
	first, end := m.flagged.Range(len(rows), rowsPerPage)
	return ui.Card("flagged", strconv.Itoa(len(rows))+" not counted",
		h.Table(h.Class("data flagged"),
			h.THead(h.Tr(column("From"), column("Why"))),
			h.TBody(g.Map(rows[first:end], flaggedRow))),
		m.flagged.View("flagged-pager", "hand-ins", len(rows), rowsPerPage),
		m.otherSheets())
}

// otherSheets has a button for each other sheet that was answered, and is in this browser.
func (m marks) otherSheets() g.Node {
	var buttons g.Group
	for _, id := range m.book.Others {
		other, kept := m.Sheets.Find(id)
		if !kept {
			continue
		}
		turn := func() {
			m.HandIns.TurnTo(other)
			m.App.Focus(screen.TitleID)
		}
		buttonID := "other-sheet-" + strconv.Itoa(len(buttons)+1)
		buttons = append(buttons, ui.Button("Turn to “"+other.Name()+"”", turn, h.ID(buttonID)))
	}
	return g.If(buttons != nil, h.Div(h.Class("row no-print"), buttons))
}
