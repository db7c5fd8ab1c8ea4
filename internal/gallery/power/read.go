package power

import (
	"slices"
	"strings"
	"unicode"

	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/number"
)

// maxLabel is the most bytes in the name of a bus.
const maxLabel = 60

const rowForm = "a row has two buses, the resistance between them, and any load at the second, as in 1 2 0.05 300"

// Read reads a table with a power line in each row: two buses, a resistance, and any load at the second bus.
// A heading may put the columns in another order, and give their units. The network has no source yet.
func Read(text string) (*Network, error) {
	if len(text) > MaxBytes {
		return nil, tooLong()
	}
	t := table{Network: &Network{index: map[string]int{}}, layout: newLayout(from, to, resistance, load)}
	rows, err := t.takeHeading(splitRows(text))
	switch {
	case err != nil:
		return nil, err
	case len(rows) == 0:
		return nil, fault.New("the table has no lines; %s", rowForm)
	case len(rows) > maxLines:
		return nil, fault.New("the table has %d lines, and may have %d", len(rows), maxLines)
	}
	t.mark = t.findMark(rows)
	for _, r := range rows {
		if err := t.addLine(r); err != nil {
			return nil, err
		}
	}
	if !slices.ContainsFunc(t.buses, func(b bus) bool { return !b.load.IsZero() }) {
		return nil, fault.New("the table has no load; %s", rowForm)
	}
	return t.Network, nil
}

// table is a network that is being read.
type table struct {
	*Network
	layout
	mark number.Mark
}

// takeHeading reads the heading, if there is one, and returns the rows below it.
// A title may stand above it, but nothing that could be a power line.
func (t *table) takeHeading(rows []row) ([]row, error) {
	at := slices.IndexFunc(rows, row.isHeading)
	couldBeLine := func(r row) bool { return len(r.cells) >= leastCells && isNumber(r.cells[leastCells-1]) }
	if at < 0 || slices.ContainsFunc(rows[:at], couldBeLine) {
		return rows, nil
	}
	var err error
	t.layout, err = readHeading(rows[at])
	for _, cell := range rows[at].cells {
		if cell != "" && roleOf(cell) == unused {
			t.notes = append(t.notes, "The column "+fault.Quote(cell)+" is not used.")
		}
	}
	return rows[at+1:], err
}

// findMark takes the comma for the decimal mark if some number has one that cannot stand between thousands.
func (t *table) findMark(rows []row) number.Mark {
	for _, r := range rows {
		for _, role := range []role{resistance, conductance, load} {
			cell := r.cell(t.columns[role].place)
			if strings.Contains(cell, ",") && isNumber(cell) && !number.InThousands(cell) {
				return number.Comma
			}
		}
	}
	return number.Point
}

func (t *table) addLine(r row) error {
	if r.isHeading() {
		return fault.Line(r.line, "a heading must come before all the lines, and only once")
	}
	if len(r.cells) > t.width {
		return fault.Line(r.line, "this row has %d cells, and the table has %d columns; "+
			"for more, name them all in a heading", len(r.cells), t.width)
	}
	var ends [2]int
	for k, end := range []role{from, to} {
		label := r.cell(t.columns[end].place)
		if label == "" {
			return fault.Line(r.line, "a bus is missing; %s", rowForm)
		}
		if len(label) > maxLabel || strings.ContainsFunc(label, unicode.IsControl) {
			return fault.Line(r.line, "the name %s is too long for a bus, or has a control character",
				fault.Quote(label))
		}
		ends[k] = t.busFor(label, r.line)
	}
	near, far := &t.buses[ends[0]], &t.buses[ends[1]]
	if near == far {
		return fault.Line(r.line, "this line joins bus %s to itself", fault.Quote(near.label))
	}
	g, err := t.conductanceOf(r)
	if err != nil {
		return err
	}
	near.lines = append(near.lines, line{ends[1], g})
	far.lines = append(far.lines, line{ends[0], g})

	if r.cell(t.columns[load].place) == "" {
		return nil
	}
	drawn, err := t.numberIn(r, load, "load")
	if err != nil {
		return err
	}
	far.load, err = exact.Sum(far.load, drawn)
	if err != nil {
		return fault.Line(r.line, "%v", err)
	}
	return nil
}

func (t *table) conductanceOf(r row) (exact.Number, error) {
	given, name := resistance, "resistance"
	if t.has(conductance) {
		given, name = conductance, "conductance"
	}
	value, err := t.numberIn(r, given, name)
	if err != nil {
		return value, err
	}
	if sign, _ := value.Sign(); sign <= 0 { // the sign of a fraction is always known
		return value, fault.Line(r.line, "the %s is %s, but must be positive", name, r.cell(t.columns[given].place))
	}
	if given == conductance {
		return value, nil
	}
	return exact.Quotient(exact.FromInt(1), value)
}

// numberIn reads a row's cell for a role, in ohms, siemens or watts.
func (t *table) numberIn(r row, which role, name string) (exact.Number, error) {
	column := t.columns[which]
	cell := r.cell(column.place)
	if cell == "" {
		return exact.Number{}, fault.Line(r.line, "the %s is missing; %s", name, rowForm)
	}
	if t.mark == number.Point && number.InThousands(cell) {
		return exact.Number{}, fault.Line(r.line, "the %s %s is ambiguous: "+
			"write a point before decimals, and nothing between thousands", name, fault.Quote(cell))
	}
	if t.mark == number.Comma && strings.Contains(cell, ".") {
		return exact.Number{}, fault.Line(r.line, "the %s %s has a point, but other numbers have a decimal comma",
			name, fault.Quote(cell))
	}
	value, err := number.CellValue([]byte(cell), t.mark)
	if err != nil {
		return exact.Number{}, fault.Line(r.line, "the %s cannot be read: %v", name, err)
	}
	return number.Exact(value).Mul(column.unit), nil
}
