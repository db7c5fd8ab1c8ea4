// Package equations reads and writes systems of polynomial equations.
package equations

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/problem/internal/source"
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
	B     float64
	text  string // as it was written
}

// Parse reads equations separated by semicolons or new lines.
func Parse(r *source.Reading, text string) (*System, error) {
	text = withoutLabels(r, number.Normalize(text))
	p := parser{lexer: lexer{reading: r, text: text}, numbers: map[name]int{}, work: baseWork + workPerByte*len(text)}
	all := p.equations()
	if p.err != nil {
		return nil, p.err
	}
	if len(all) == 0 {
		return nil, fault.At(1, 1, "there is no equation; write one such as x^2 = 4")
	}
	names, err := p.unknowns(len(all))
	if err != nil {
		return nil, err
	}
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
		if err := r.Hold(8*int64(terms)*int64(s.Degree+1), "the terms of the equations"); err != nil {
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
			if written = max(written, m.degree()); c.Sign() != 0 {
				kept = max(kept, m.degree())
			}
		}
	}
	if kept == 0 {
		return written
	}
	return kept
}

// row rounds each coefficient of an equation, once.
func (p *parser) row(e equation, place []int) (Row, error) {
	row := Row{text: p.text[e.start:e.end]}
	for m, c := range e.difference {
		v, _ := c.Float64()
		switch {
		case c.Sign() == 0:
		case v == 0 || math.IsInf(v, 0):
			return row, p.errorAt(e.start, "a coefficient of this equation is outside the range of double precision")
		case m == "":
			row.B = -v
		default:
			factors := make([]int, m.degree())
			for k := range factors {
				factors[k] = place[m.factor(k)]
			}
			slices.Sort(factors)
			row.Terms = append(row.Terms, Term{factors, v})
		}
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
		switch {
		case k > 0 && t.Coefficient < 0:
			out.WriteString(" - ")
		case k > 0:
			out.WriteString(" + ")
		case t.Coefficient < 0:
			out.WriteString("-")
		}
		out.WriteString(s.unsigned(t))
	}
	return out.String() + " = " + number.Format(row.B)
}

func (s *System) unsigned(t Term) string {
	var parts []string
	if size := math.Abs(t.Coefficient); size != 1 || len(t.Factors) == 0 {
		parts = append(parts, number.Format(size))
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
