package ui

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/view/notation"
)

// Table is a table of text whose first column heads the rows. It scrolls sideways if it must.
func Table(label string, head []string, rows [][]string) g.Node {
	return Scroller(label, h.Table(h.Class("data"),
		TableHead(head),
		h.TBody(g.Map(rows, func(row []string) g.Node {
			return h.Tr(h.Th(h.Scope("row"), g.Text(row[0])),
				g.Map(row[1:], func(s string) g.Node { return h.Td(g.Text(s)) }))
		}))))
}

// TableHead is the row of a table's column titles.
func TableHead(titles []string) g.Node {
	return h.THead(h.Tr(g.Map(titles, func(s string) g.Node { return h.Th(h.Scope("col"), g.Text(s)) })))
}

// Scroller holds content that may be wider than the page, within reach of the keyboard.
func Scroller(label string, content ...g.Node) g.Node {
	return h.Div(h.Class("scroller"), h.Role("group"), h.Aria("label", label), h.TabIndex("0"), g.Group(content))
}

// Pager is the place in a long list. Its zero value is the first page.
type Pager struct{ page int }

// Range returns the items of the current page, from first up to end.
func (p *Pager) Range(total, size int) (first, end int) {
	first = min(p.page, lastPage(total, size)) * size
	return first, min(first+size, total)
}

// Show turns to the page that holds an item.
func (p *Pager) Show(item, size int) { p.page = item / size }

// View draws the controls, if there is more than one page. Items is a plural noun.
func (p *Pager) View(id, items string, total, size int) g.Node {
	last := lastPage(total, size)
	if last == 0 {
		return nil
	}
	page := min(p.page, last)
	first, end := p.Range(total, size)
	shown := "no. " + notation.Whole(end) + " of " + notation.Whole(total) + " " + items
	if end > first+1 {
		shown = items + " " + notation.Whole(first+1) + "–" + notation.Whole(end) + " of " + notation.Whole(total)
	}
	turn := func(name, sign string, to int) g.Node {
		to = max(0, min(to, last))
		return Button(sign, func() { p.page = to }, h.ID(id+"-"+name), h.Aria("label", name+" page of "+items),
			Unavailable(to == page))
	}
	return h.Div(h.ID(id), h.Class("pager row"),
		turn("previous", "‹", page-1),
		Labelled(id+"-page", "Page", Whole(id+"-page", page+1, 1, last+1, func(n int) { p.page = n - 1 })),
		turn("next", "›", page+1),
		h.Span(h.Class("note"), h.Role("status"), g.Text(shown)))
}

func lastPage(total, size int) int { return max(total-1, 0) / size }
