package editor

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/internal/present"
	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/problem"
	"example.com/mtensor/tensor"
)

const (
	// TableKind is the kind of source whose text is a table in JSON.
	TableKind = "table"
	// maxDim and maxRows are the size of the largest problem that can be edited.
	maxDim, maxRows = 1000, problem.MaxEntries
)

// table is the forms' cells as they were typed. It is a stored format.
type table struct {
	Order int   `json:"order"`
	Rows  []row `json:"rows"`
	// B has a cell for each unknown.
	B []string `json:"b"`
	// Doubles means that the cells were filled from a program's file, and stand for the doubles nearest to them.
	// Otherwise, as after any edit, they are taken exactly as written.
	Doubles bool `json:"doubles,omitempty"`
}

// row is an index and a value, in that order.
type row [2]string

func (r row) blank() bool { return strings.TrimSpace(r[0]+r[1]) == "" }

func (t table) dim() int { return len(t.B) }

func (t table) clone() table {
	t.Rows, t.B = slices.Clone(t.Rows), slices.Clone(t.B)
	return t
}

func (t table) encode() string {
	data, _ := json.Marshal(t) // strings and integers always encode
	return string(data)
}

func decodeTable(text string) (table, error) {
	var t table
	err := json.Unmarshal([]byte(text), &t)
	hasOrder := 2 <= t.Order && t.Order <= tensor.MaxOrder
	hasDim := 1 <= t.dim() && t.dim() <= maxDim
	if err != nil || !hasOrder || !hasDim {
		return table{}, errors.New("the table of entries is damaged")
	}
	return t, nil
}

func cellID(row, column int) string {
	return fmt.Sprintf("entry-%d-%s", row+1, [2]string{"index", "value"}[column])
}

func sideID(i int) string { return "b-" + strconv.Itoa(i+1) }

func loadTable(_ context.Context, _ *job.Env, text string) (*problem.Problem, error) {
	t, err := decodeTable(text)
	if err != nil {
		return nil, err
	}
	var entries []problem.WrittenEntry
	for i, r := range t.Rows {
		if r.blank() {
			continue
		}
		index, err := t.readIndex(r[0])
		if err != nil {
			return nil, &job.Error{Field: cellID(i, 0), Message: fmt.Sprintf("Row %d: %v", i+1, err)}
		}
		value, err := readCell(r[1])
		if err != nil {
			return nil, &job.Error{Field: cellID(i, 1),
				Message: fmt.Sprintf("%s, in row %d: %v", EntryName(index), i+1, err)}
		}
		entries = append(entries, problem.WrittenEntry{Index: index, Value: value})
	}
	b := make([]problem.Number, t.dim())
	for i, cell := range t.B {
		if b[i], err = readCell(cell); err != nil {
			return nil, &job.Error{Field: sideID(i), Message: fmt.Sprintf("b%s: %v", notation.Subscript(i+1), err)}
		}
	}
	if !t.Doubles {
		return problem.NewWritten(t.Order, t.dim(), entries, b)
	}
	rounded := make([]problem.Entry, len(entries))
	for k, e := range entries {
		rounded[k] = problem.Entry{Index: e.Index, Value: e.Value.Float64()}
	}
	return problem.New(t.Order, t.dim(), rounded, number.Floats(b))
}

func readCell(text string) (problem.Number, error) {
	return number.ParseValue(cmp.Or(strings.TrimSpace(text), "0"), number.Comma)
}

func indexFields(text string) []string {
	return strings.FieldsFunc(number.Normalize(text), func(r rune) bool { return strings.ContainsRune(" \t,;()[]", r) })
}

// readIndex reads "1 1 2" or "(1,1,2)" or, with fewer than ten unknowns, "112". The result is 0-based.
func (t table) readIndex(text string) ([]int, error) {
	fields := indexFields(text)
	if len(fields) == 1 && t.dim() < 10 {
		fields = strings.Split(fields[0], "")
	}
	index := make([]int, len(fields))
	for k, field := range fields {
		i, err := strconv.Atoi(field)
		if err != nil || i < 1 || i > t.dim() {
			return nil, fmt.Errorf("the index %s is not a whole number from 1 to %d", fault.Quote(field), t.dim())
		}
		index[k] = i - 1
	}
	if len(index) != t.Order {
		return nil, fmt.Errorf("order %d needs %d indices, but the row has %d", t.Order, t.Order, len(index))
	}
	return index, nil
}

func joinIndex(index []int, separator string) string {
	fields := make([]string, len(index))
	for k, i := range index {
		fields[k] = strconv.Itoa(i + 1)
	}
	return strings.Join(fields, separator)
}

// EntryName writes a 0-based index as a(1,1,2).
func EntryName(index []int) string { return "a(" + joinIndex(index, ",") + ")" }

func writeCell(v problem.Number) string {
	if top, bottom, ok := notation.Fraction(v.Float64()); ok && !v.IsWritten() {
		return fmt.Sprintf("%d/%d", top, bottom)
	}
	return v.String()
}

// Editable reports whether a problem is small enough for the forms.
func Editable(p *problem.Problem) bool { return p.Tensor.Len() <= maxRows && p.Tensor.Dim() <= maxDim }

// tableJob writes a problem as a table, which has order 0 if the problem is too large to edit.
var tableJob = job.Kind[ask.None, table]{
	Name: "editor.table", Doing: "Listing the entries",
	Run: func(ctx context.Context, env *job.Env, _ ask.None) (table, error) {
		p, err := env.Problem(ctx)
		if err != nil || !Editable(p) {
			return table{}, err
		}
		return tableOf(p), nil
	},
}

// TableSource returns a source that holds an editable problem whole, with its entries as they were given.
func TableSource(p *problem.Problem) doc.Source {
	return doc.Source{Kind: TableKind, Text: tableOf(p).encode()}
}

func tableOf(p *problem.Problem) table {
	t := table{Order: p.Tensor.Order(), Doubles: p.Written() == nil}
	for index, value := range p.Numbers() {
		if value.Float64() != 0 {
			t.Rows = append(t.Rows, row{joinIndex(index, " "), writeCell(value)})
		}
	}
	for _, v := range present.RightSide(p) {
		t.B = append(t.B, writeCell(v))
	}
	return t
}
