package editor

import (
	"slices"
	"strconv"
	"strings"

	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/tensor"
)

// setOrder multiplies or divides equation i by powers of x_i, so that diagonal entries stay diagonal.
// A term that lacks x_i loses its last factors.
func (t *table) setOrder(order int) {
	for r, cells := range t.Rows {
		index, err := t.readIndex(cells[0])
		if err != nil {
			continue
		}
		for len(index) < order {
			index = slices.Insert(index, 1, index[0])
		}
		for len(index) > order {
			drop := 1 + slices.Index(index[1:], index[0])
			if drop == 0 {
				drop = len(index) - 1
			}
			index = slices.Delete(index, drop, drop+1)
		}
		t.Rows[r][0] = joinIndex(index, " ")
	}
	t.Order = order
}

// setDim gives each new unknown the equation x^{m-1} = 0, or drops the entries of the unknowns that go.
func (t *table) setDim(dim int) {
	var rows []row
	for _, cells := range t.Rows {
		index, err := t.readIndex(cells[0])
		switch {
		case err != nil:
			rows = append(rows, cells)
		case slices.Max(index) < dim:
			rows = append(rows, row{joinIndex(index, " "), cells[1]}) // "112" is unreadable from ten unknowns on
		}
	}
	for i := t.dim(); i < dim; i++ {
		rows = append(rows, row{joinIndex(slices.Repeat([]int{i}, t.Order), " "), "1"})
		t.B = append(t.B, "0")
	}
	t.Rows, t.B = rows, t.B[:dim]
}

// pastedRows reads lines of indices followed by a value. It returns nil for what belongs in one cell.
func pastedRows(text string) []row {
	text = strings.TrimSpace(strings.ReplaceAll(text, "\r", "\n"))
	if !strings.ContainsAny(text, "\n\t") {
		return nil
	}
	var rows []row
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		isTitle := rows == nil && line != "" && !strings.ContainsAny(line[:1], "0123456789([")
		if line == "" || isTitle {
			continue
		}
		rows = append(rows, splitRow(line))
	}
	return rows
}

// splitRow cuts off the last field. A comma separates fields only in a line that has no other separator,
// or where a space follows it.
func splitRow(line string) row {
	cut := strings.LastIndexAny(line, "\t;")
	if cut < 0 {
		line = number.Normalize(line)
		cut = strings.LastIndex(line, " ")
	}
	if cut < 0 {
		cut = strings.LastIndex(line, ",")
	}
	if cut < 0 {
		return row{line, ""}
	}
	return row{strings.Join(indexFields(line[:cut]), " "), strings.TrimSpace(line[cut+1:])}
}

// paste writes rows over those from one on, as a spreadsheet does, and lets the order and dimension follow.
func (t *table) paste(at int, rows []row) {
	t.Rows = slices.Replace(t.Rows, at, min(at+len(rows), len(t.Rows)), rows...)
	lengths := map[int]bool{}
	for _, r := range t.Rows {
		if !r.blank() {
			lengths[len(indexFields(r[0]))] = true
		}
	}
	allAlike := len(lengths) == 1
	if order := len(indexFields(rows[0][0])); allAlike && 2 <= order && order <= tensor.MaxOrder {
		t.Order = order
	}
	for _, r := range rows {
		fields := indexFields(r[0])
		if len(fields) != t.Order {
			continue
		}
		for _, field := range fields {
			if i, err := strconv.Atoi(field); err == nil && t.dim() < i && i <= maxDim {
				t.B = append(t.B, slices.Repeat([]string{"0"}, i-t.dim())...)
			}
		}
	}
}
