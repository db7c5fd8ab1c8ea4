package roster

import (
	"bytes"
	"encoding/csv"
	"slices"
	"strconv"
	"strings"

	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/internal/export"
)

// Assignment is a column of the list that can take marks.
type Assignment struct {
	Title string
	// OutOf is its greatest mark, or 0 if the list does not say.
	OutOf float64
	// Column is its place in the list, or NewColumn.
	Column int
}

// NewColumn is the place of an assignment that the list does not have yet.
const NewColumn = -1

// Assignments lists the columns that can take a sheet's marks. The first is a new one, under the sheet's name.
func (l *List) Assignments(s sheet.Sheet) []Assignment {
	assignments := []Assignment{{Title: s.Name(), OutOf: float64(s.Points()), Column: NewColumn}}
	pointsRow := l.pointsRow()
	for column, title := range l.header {
		a := Assignment{Title: strings.TrimSpace(title), Column: column}
		canTakeMarks := l.columns[column] == other && a.Title != ""
		if pointsRow >= 0 { // in that row, Canvas says "(read only)" of its sums
			outOf, isNumber := parseMark(l.rows[pointsRow][column])
			a.OutOf, canTakeMarks = outOf, canTakeMarks && isNumber
		}
		if canTakeMarks {
			assignments = append(assignments, a)
		}
	}
	return assignments
}

// AssignmentFor returns the assignment that has the sheet's name, or else a new one.
func (l *List) AssignmentFor(s sheet.Sheet) Assignment {
	assignments := l.Assignments(s)
	for _, a := range assignments[1:] {
		// Canvas writes "Week 1 (4711)", and Moodle "Assignment: Week 1 (Real)".
		title := a.Title
		if open := strings.LastIndex(title, " ("); open >= 0 {
			title = title[:open]
		}
		_, afterKind, _ := strings.Cut(title, ": ")
		for _, name := range []string{a.Title, title, afterKind} {
			if name != "" && sheet.StudentKey(name) == sheet.StudentKey(s.Name()) {
				return a
			}
		}
	}
	return assignments[0]
}

// Fill returns the list as CSV, with the marks of the matched students in one column, scaled to its greatest mark.
// The cell of a student with no hand-in stays as it was.
func (l *List) Fill(s sheet.Sheet, m *Matching, a Assignment) ([]byte, error) {
	records := make([][]string, 0, 1+len(l.rows))
	for _, row := range slices.Concat([][]string{l.header}, l.rows) {
		record := make([]string, len(row))
		for i, cell := range row {
			record[i] = guarded(cell)
		}
		records = append(records, record)
	}
	format := sheet.FormatPoints
	if l.hasDecimalCommas() {
		format = func(points float64) string { return strings.ReplaceAll(sheet.FormatPoints(points), ".", ",") }
	}

	column := a.Column
	if column == NewColumn {
		column = l.placeOfNewColumn()
		for i := range records {
			records[i] = slices.Insert(records[i], column, "")
		}
		records[0][column] = export.TextCell(a.Title)
		if row := l.pointsRow(); row >= 0 {
			records[1+row][column] = format(a.OutOf)
		}
	}
	scale := 1.0
	if a.OutOf > 0 {
		scale = a.OutOf / float64(s.Points())
	}
	for student, handIns := range m.HandIns {
		if len(handIns) > 0 {
			records[1+l.Students[student].row][column] = format(scale * handIns[0].Total)
		}
	}

	out := bytes.NewBufferString("\ufeff") // without the mark, Excel does not read UTF-8
	w := csv.NewWriter(out)
	w.UseCRLF = true
	if l.separator == ';' {
		w.Comma = ';'
	}
	err := w.WriteAll(records)
	return out.Bytes(), err
}

// placeOfNewColumn is the end, or for Canvas the place after the students' details, ahead of its sums.
func (l *List) placeOfNewColumn() int {
	if first := slices.Index(l.columns, other); first > 0 && l.isCanvas() {
		return first
	}
	return len(l.header)
}

func parseMark(cell string) (float64, bool) {
	v, err := strconv.ParseFloat(strings.ReplaceAll(strings.TrimSpace(cell), ",", "."), 64)
	return v, err == nil && strings.Trim(cell, "0123456789.,- ") == ""
}

// hasDecimalCommas reports whether the marks in the list have commas, and none has a point.
func (l *List) hasDecimalCommas() bool {
	found := false
	for _, row := range l.rows {
		for _, cell := range l.columns.cells(row, other) {
			_, isNumber := parseMark(cell)
			if isNumber && strings.Contains(cell, ".") {
				return false
			}
			found = found || isNumber && strings.Contains(cell, ",")
		}
	}
	return found
}

// guarded keeps a spreadsheet from running a name as a formula. Marks, and Moodle's "-" for none, stay as they are.
func guarded(cell string) string {
	if _, isNumber := parseMark(cell); isNumber || cell == "-" {
		return cell
	}
	return export.TextCell(cell)
}
