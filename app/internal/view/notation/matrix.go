package notation

import (
	"fmt"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"
)

// Cell is a place in a matrix, counted from 1. The zero value is no place.
type Cell struct{ Row, Column int }

// Matrix writes "name = [ … ]". Of a large matrix it shows the top left corner. One cell may be marked.
func Matrix(name string, rows [][]float64, marked Cell) g.Node {
	const whole, corner, digits = 10, 8, 4
	n, label := len(rows), "The matrix "+name
	cut := n > whole
	if cut {
		n, label = corner, fmt.Sprintf("The first %d rows and columns of the matrix %s", corner, name)
	}
	var lines, dots g.Group
	for i, row := range rows[:n] {
		var cells g.Group
		for j, v := range row[:n] {
			class := ""
			switch {
			case marked == Cell{i + 1, j + 1}:
				class = "marked"
			case v == 0:
				class = "note"
			}
			cells = append(cells, h.Td(g.If(class != "", h.Class(class)), g.Text(Number(v, digits))))
		}
		lines = append(lines, h.Tr(cells, g.If(cut, h.Td(g.Text("⋯")))))
		dots = append(dots, h.Td(g.Text("⋮")))
	}
	return h.Div(h.Class("matrix"), h.Span(h.I(g.Text(name)), g.Text(" =")),
		h.Div(h.Table(h.Aria("label", label), h.TBody(lines, g.If(cut, h.Tr(dots, h.Td(g.Text("⋱"))))))))
}
