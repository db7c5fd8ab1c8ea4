package editor

import (
	"math"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/view/ui"
)

// A tensor is shown as slices up to this dimension and this number of slices.
const maxSliceDim, maxSlices = 12, 100_000

// grids is a form laid out as the matrices A(:,:,k,…).
type grids struct {
	form
	count, perPage int
	// rowsAt lists the rows of the table that have an index, written as in a cell's id.
	rowsAt map[string][]int
}

func (e *editor) slices() g.Node { return e.withForm(form.sliceGrids) }

func (f form) sliceGrids() g.Node {
	count := math.Pow(float64(f.dim()), float64(f.Order-2))
	if f.dim() > maxSliceDim || count > maxSlices {
		return ui.Note("Slices show up to 12 unknowns and 100,000 slices. This tensor is larger: " +
			"edit it under Entries.")
	}
	const mostOnPage, linesOnPage = 4, 10
	perPage := max(1, min(mostOnPage, linesOnPage/f.dim()))
	s := grids{form: f, count: int(count), perPage: perPage, rowsAt: map[string][]int{}}
	for r, cells := range f.Rows {
		if index, err := f.readIndex(cells[0]); err == nil {
			s.rowsAt[gridID(index)] = append(s.rowsAt[gridID(index)], r)
		}
	}
	var tables g.Group
	for k, end := f.slicePage.Range(s.count, s.perPage); k < end; k++ {
		tables = append(tables, s.grid(k))
	}
	return g.Group{h.Div(h.Class("scroller slices"), tables),
		f.slicePage.View("slice-pager", "slices", s.count, s.perPage)}
}

func gridID(index []int) string { return "a-" + joinIndex(index, "-") }

// index returns that of cell (i, j) in slice k. The third index runs fastest, as MATLAB prints slices.
func (s grids) index(i, j, k int) []int {
	index := []int{i, j}
	for ; len(index) < s.Order; k /= s.dim() {
		index = append(index, k%s.dim())
	}
	return index
}

func (s grids) grid(k int) g.Node {
	name := "A"
	if s.Order > 2 {
		name = "A(:, :, " + joinIndex(s.index(0, 0, k)[2:], ", ") + ")"
	}
	var rows g.Group
	for i := range s.dim() {
		var cells g.Group
		for j := range s.dim() {
			cells = append(cells, h.Td(s.cell(i, j, k)))
		}
		rows = append(rows, h.Tr(cells))
	}
	return h.Table(h.ID("slice-"+strconv.Itoa(k+1)), h.Caption(g.Text(name)), h.TBody(rows))
}

func (s grids) cell(i, j, k int) g.Node {
	index := s.index(i, j, k)
	id := gridID(index)
	rows := s.rowsAt[id]
	faulty := slices.ContainsFunc(rows, func(r int) bool { return s.faulty == cellID(r, 1) })
	class := ""
	switch {
	case len(rows) > 0 && s.isPositive(index):
		class = "marked"
	case slices.Min(index) == slices.Max(index):
		class = "diagonal"
	}
	set := func(text string) { s.edit(func(t *table) { t.setCell(index, rows, text) }) }
	return ui.Input(id, s.sum(rows), set,
		h.Aria("label", EntryName(index)), h.Placeholder("0"), g.If(class != "", h.Class(class)),
		ui.Invalid(faulty, MessageID),
		arrows(func(down, right int) { s.goTo(k*s.dim()+i+down, j+right) }))
}

// sum writes the value of rows that share an index, and so add up.
func (s grids) sum(rows []int) string {
	var values []string
	for _, r := range rows {
		if text := s.Rows[r][1]; len(rows) == 1 || strings.TrimSpace(text) != "" {
			values = append(values, text)
		}
	}
	if len(values) > 1 {
		return "(" + strings.Join(values, ")+(") + ")"
	}
	return strings.Join(values, "")
}

// goTo moves to a cell, counting lines through all the slices.
func (s grids) goTo(line, column int) {
	if n := s.dim(); 0 <= line && line < s.count*n && 0 <= column && column < n {
		s.slicePage.Show(line/n, s.perPage)
		s.enter(gridID(s.index(line%n, column, line/n)))
	}
}

// setCell replaces the rows that have an index by one row, or by none if the text is empty.
func (t *table) setCell(index, rows []int, text string) {
	at := len(t.Rows)
	for _, r := range slices.Backward(rows) {
		t.Rows, at = slices.Delete(t.Rows, r, r+1), r
	}
	if text != "" {
		t.Rows = slices.Insert(t.Rows, at, row{joinIndex(index, " "), text})
	}
}
