package classroom

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
)

const rowsPerPage = 50

func column(text string) g.Node { return h.Th(h.Scope("col"), g.Text(text)) }

func cell(text string) g.Node { return h.Td(g.Text(text)) }

// rowHead is a button that opens a row.
func rowHead(row sheet.Row, inspect func(sheet.Row)) g.Node {
	return h.Th(h.Scope("row"), ui.Button(cmp.Or(row.Student, row.Source), func() { inspect(row) },
		h.ID("received-"+strconv.Itoa(row.Index+1)), h.Class("quiet name")))
}

func (b *gradebookState) marksTable(s sheet.Sheet, book *sheet.Gradebook, inspect func(sheet.Row)) g.Node {
	figures := func(total float64, each []float64) g.Node {
		cells := g.Group{h.Td(h.Strong(g.Text(sheet.FormatPoints(total))))}
		for i, v := range each {
			cells = append(cells, h.Td(g.If(v < float64(s.Items[i].Points)/2, h.Class("wrong")), g.Text(sheet.FormatPoints(v))))
		}
		return cells
	}
	head, legend, meanTotal := g.Group{column("Student"), column(fmt.Sprint("Total /", s.Points()))}, []string(nil), 0.0
	for i, it := range s.Items {
		head = append(head, column(fmt.Sprintf("Q%d /%d", i+1, it.Points)))
		legend, meanTotal = append(legend, fmt.Sprintf("Q%d\u00a0%s", i+1, it.Title())), meanTotal+book.Means[i]
	}
	first, end := b.counted.Range(book.Counted, rowsPerPage)
	return g.Group{
		ui.Scroller("Marks", h.Table(h.Class("data marks"),
			h.THead(h.Tr(head, column("Tries"), column("Hints"), column("Handed in (UTC)"), column("Note"))),
			h.TBody(g.Map(book.Rows[first:end], func(row sheet.Row) g.Node {
				return h.Tr(rowHead(row, inspect), figures(row.Total, row.Points),
					cell(strconv.Itoa(row.Tries)), cell(strconv.Itoa(row.Hints)), cell(row.When()), cell(notation.Sentence(row.Note)))
			})),
			h.TFoot(h.Tr(h.Th(h.Scope("row"), g.Text("Mean")), figures(meanTotal, book.Means), h.Td(h.ColSpan("4")))))),
		b.counted.View("marks-pager", "students", book.Counted, rowsPerPage),
		ui.Hint(strings.Join(legend, " · ") + ". Tries, hints and times are as the student’s browser reported them."),
	}
}

func (b *gradebookState) flaggedTable(rows []sheet.Row, inspect func(sheet.Row), ways g.Node) g.Node {
	first, end := b.flagged.Range(len(rows), rowsPerPage)
	return ui.Card("flagged", strconv.Itoa(len(rows))+" not counted",
		h.Table(h.Class("data flagged"),
			h.THead(h.Tr(column("From"), column("Why"))),
			h.TBody(g.Map(rows[first:end], func(row sheet.Row) g.Node {
				return h.Tr(rowHead(row, inspect), h.Td(h.Strong(g.Text(notation.Sentence(string(row.Status))+" ")), g.Text(notation.Sentence(row.Note))))
			}))),
		b.flagged.View("flagged-pager", "hand-ins", len(rows), rowsPerPage), ways)
}
