package power

import (
	"slices"
	"strings"
	"unicode"

	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/internal/text/fault"
)

// role is what a column holds.
type role int

const (
	unused role = iota
	from
	to
	resistance
	conductance
	load
	roleCount
)

// column is the place of a role in the table, or −1, and the factor that takes its numbers to ohms, siemens or watts.
type column struct {
	place int
	unit  exact.Number
}

// layout has the column of each role, and the number of columns in all.
type layout struct {
	columns [roleCount]column
	width   int
}

func newLayout(roles ...role) layout {
	l := layout{width: len(roles)}
	for r := range roleCount {
		l.columns[r] = column{slices.Index(roles, r), exact.FromInt(1)}
	}
	return l
}

func (l layout) has(r role) bool { return l.columns[r].place >= 0 }

func wordsOf(cell string) []string {
	return strings.FieldsFunc(cell, func(r rune) bool { return !unicode.IsLetter(r) })
}

// roleOf tells a column by the first word of its heading.
func roleOf(heading string) role {
	words := wordsOf(strings.ToLower(heading))
	if len(words) == 0 {
		return unused
	}
	switch words[0] {
	case "from", "frombus", "fbus":
		return from
	case "to", "tobus", "tbus":
		return to
	case "r", "resistance", "ohm", "ohms":
		return resistance
	case "g", "conductance", "siemens":
		return conductance
	case "p", "load", "power", "watt", "watts":
		return load
	}
	return unused
}

func (r row) roles() []role {
	var roles []role
	for _, cell := range r.cells {
		roles = append(roles, roleOf(cell))
	}
	return roles
}

func (r row) isHeading() bool {
	roles := r.roles()
	return slices.Contains(roles, from) && slices.Contains(roles, to)
}

// readHeading finds the columns and their units.
func readHeading(heading row) (layout, error) {
	roles := heading.roles()
	l := newLayout(roles...)
	for place, r := range roles {
		if r == unused {
			continue
		}
		cell, first := heading.cells[place], l.columns[r].place
		if first != place {
			return l, fault.Line(heading.line, "the columns %s and %s hold the same thing; keep one",
				fault.Quote(heading.cells[first]), fault.Quote(cell))
		}
		if r == from || r == to {
			continue
		}
		for _, word := range wordsOf(cell)[1:] {
			factor, known := unitFactor(r, word)
			if !known {
				return l, fault.Line(heading.line, "in the heading %s, %s is no unit for that column; "+
					"use ohm, S or W, with m, k or M before it if need be", fault.Quote(cell), fault.Quote(word))
			}
			l.columns[r].unit = l.columns[r].unit.Mul(factor)
		}
	}
	if l.has(resistance) == l.has(conductance) || !l.has(load) {
		return l, fault.Line(heading.line, "the heading must name from, to, load, and either resistance or conductance")
	}
	return l, nil
}

// unitFactor returns the factor that a later word of a heading stands for, such as 1000 for kW.
func unitFactor(r role, word string) (factor exact.Number, known bool) {
	units := []string{"w", "watt", "watts"}
	switch r {
	case resistance:
		units = []string{"ω", "ohm", "ohms"} // ω is the lower case of Ω
	case conductance:
		units = []string{"s", "siemens"}
	}
	lower := strings.ToLower(word)
	if slices.Contains(units, lower) || lower == "in" || lower == "pu" {
		return exact.FromInt(1), true
	}
	if !slices.Contains(units, lower[1:]) {
		return factor, false
	}
	switch word[0] {
	case 'm':
		return exact.Fraction(1, 1000), word != "mw" // a heading in small letters may mean MW
	case 'k', 'K':
		return exact.FromInt(1000), true
	case 'M':
		return exact.FromInt(1_000_000), r == load // and MOHM may mean milliohms
	}
	return factor, false
}
