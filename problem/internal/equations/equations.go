// Package equations reads and writes systems of polynomial equations.
//
// frame.go sets aside what other programs put around a system. dialect.go then tries the ways to read the rest:
// lex.go, words.go and latex.go cut it into tokens, statements.go finds the equations, and parse.go and expand.go
// multiply them out in exact arithmetic.
package equations

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/internal/text/number"
)

// System is a square system of polynomial equations, multiplied out.
type System struct {
	Names  []string
	Rows   []Row
	Degree int // the greatest degree of a term
}

// Row is one equation, with its terms on the left and its constant on the right.
type Row struct {
	Terms []Term
	B     number.Value
	text  string // as it was written, if that was in the plain dialect
}

// system reads the whole text. It returns nil if that fails.
func (p *parser) system() *System {
	all := p.equations()
	switch {
	case p.final:
		return nil
	case p.metFunction: // a likelier cause than that its letters are too many unknowns
		p.reached = math.MaxInt
	case !p.suitsDialect():
		p.err = errWrongDialect
	case len(all) == 0:
		p.fail(0, noEquation)
	}
	if p.err != nil {
		return nil
	}
	names := p.unknowns(all)
	if p.err != nil {
		return nil
	}
	s, err := p.assemble(all, names)
	if err != nil {
		p.stop(err)
		return nil
	}
	p.noteNames(names)
	if slices.ContainsFunc(all, func(e equation) bool { return e.bare }) && !p.frame.freeLines && p.solved == nil {
		p.reading.Note(`An expression with no "= …" of its own is taken to be 0.`)
	}
	return s
}

// assemble numbers the unknowns by their names' order, and rounds the coefficients.
func (p *parser) assemble(all []equation, names []name) (*System, error) {
	place := make([]int, len(p.names))
	for i, n := range names {
		if k, ok := p.numbers[n]; ok {
			place[k] = i
		}
	}
	s := &System{Names: nameStrings(names), Degree: degree(all), Rows: make([]Row, len(all))}
	terms := 0
	for i, e := range all {
		terms += len(e.difference)
		err := p.reading.Hold(8*int64(terms)*int64(s.Degree+1), "the terms of the equations")
		if err != nil {
			return nil, err
		}
		if s.Rows[i], err = p.row(e, place); err != nil {
			return nil, err
		}
		sortTerms(s.Rows[i].Terms, i, s.Degree)
	}
	return s, nil
}

// degree returns the greatest degree of a term that does not cancel, or if all do, of any term.
func degree(all []equation) int {
	kept, written := 0, 1
	for _, e := range all {
		for m, c := range e.difference {
			written = max(written, m.degree())
			if !c.IsZero() {
				kept = max(kept, m.degree())
			}
		}
	}
	if kept == 0 {
		return written
	}
	return kept
}

// row lists the terms of an equation. Place gives the position of each unknown, by its order of appearance.
func (p *parser) row(e equation, place []int) (Row, error) {
	var row Row
	if p.dialect == (dialect{}) {
		row.text = p.text[e.start:e.end]
	}
	row.B, _ = number.Written(exact.Number{})
	for _, m := range e.difference.monomials() {
		if e.difference[m].IsZero() {
			continue
		}
		v, err := number.Written(e.difference[m])
		switch {
		case errors.Is(err, exact.ErrRange):
			return row, p.errorAt(e.start, "a coefficient of this equation is %v", err)
		case err != nil:
			return row, p.errorAt(e.start, "in this equation, %v", err)
		case m == constantTerm:
			row.B = number.Neg(v)
			continue
		}
		factors := make([]int, m.degree())
		for k := range factors {
			factors[k] = place[m.factor(k)]
		}
		slices.Sort(factors)
		row.Terms = append(row.Terms, Term{factors, v})
	}
	return row, nil
}

// Homogeneous reports whether all terms have one degree.
func (s *System) Homogeneous() bool {
	return !slices.ContainsFunc(s.Rows, func(row Row) bool {
		return slices.ContainsFunc(row.Terms, func(t Term) bool { return len(t.Factors) < s.Degree })
	})
}

// Line writes a row as the equation of unknown i.
func (s *System) Line(row Row, i int) string {
	terms := slices.Clone(row.Terms)
	if len(terms) == 0 {
		terms = []Term{{Factors: slices.Repeat([]int{i}, s.Degree)}}
	}
	sortTerms(terms, i, s.Degree)
	var out strings.Builder
	for k, t := range terms {
		negative := t.Coefficient.Float64() < 0
		switch {
		case k > 0 && negative:
			out.WriteString(" - ")
		case k > 0:
			out.WriteString(" + ")
		case negative:
			out.WriteString("-")
		}
		out.WriteString(s.unsigned(t))
	}
	return out.String() + " = " + row.B.String()
}

func (s *System) unsigned(t Term) string {
	var parts []string
	size := t.Coefficient
	if size.Float64() < 0 {
		size = number.Neg(size)
	}
	switch text := size.String(); {
	case size.IsWritten() && number.Exact(size).IsSum():
		parts = append(parts, "("+text+")")
	case text != "1" || len(t.Factors) == 0:
		parts = append(parts, text)
	}
	for rest := t.Factors; len(rest) > 0; {
		power, _ := slices.BinarySearch(rest, rest[0]+1)
		part := s.Names[rest[0]]
		if power > 1 {
			part += "^" + strconv.Itoa(power)
		}
		parts, rest = append(parts, part), rest[power:]
	}
	return strings.Join(parts, " ")
}
