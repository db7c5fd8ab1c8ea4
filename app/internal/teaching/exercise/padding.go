package exercise

import (
	"fmt"
	"slices"
	"strings"

	"example.com/mtensor/app/internal/view/notation"
)

// Equations with terms of lower degree become a tensor by one more unknown t, with the equation t^{m-1} = 1.
// The teacher did not write t, so a task with AsTyped has no field for it.

// padding is the value of t in a vector that must meet the rule's condition. A disproof needs t^{m-1} ≤ 0.
func (r Rule) padding() float64 {
	if r == Disproof {
		return 0
	}
	return 1
}

// withPaddingOne returns all rows but the last, with 1 put for the last unknown.
func withPaddingOne(rows []notation.Equation) []notation.Equation {
	t := len(rows) - 1
	return each(t, func(i int) notation.Equation {
		row := notation.Equation{B: rows[i].B}
		for _, term := range rows[i].Terms {
			term.Factors = slices.DeleteFunc(slices.Clone(term.Factors), func(j int) bool { return j == t })
			row.Terms = append(row.Terms, term)
		}
		return row
	})
}

// removePadding turns the rows back into the equations that were typed.
func (s *subject) removePadding() {
	s.rows = withPaddingOne(s.rows)
	s.padded = false
}

// example returns a simple witness or start, given one that the solver found.
func (s *subject) example(rule Rule, found []float64) ([]float64, error) {
	rows := s.rows
	if s.padded {
		rows = withPaddingOne(rows)
		if t := len(rows); found != nil {
			scaled := each(t, func(i int) float64 { return found[i] / found[t] })
			found = scaled
		}
	}
	x := rule.example(rows, found)
	switch {
	case x == nil:
		return nil, errNoExample
	case s.padded:
		return append(x, 1), nil
	}
	return x, nil
}

// dropPadding removes the fields for the last of dim unknowns: the last of a vector, and the last row and column
// of a matrix. A part with one field, such as a count, has none.
func (p *Part) dropPadding(dim int) {
	if len(p.Key) < dim {
		return
	}
	without := func(fields []string) []string {
		var kept []string
		for k, field := range fields {
			if row, column := k/dim, k%dim; row < dim-1 && column < dim-1 {
				kept = append(kept, field)
			}
		}
		return kept
	}
	p.Labels, p.Key = without(p.Labels), without(p.Key)
	for i, mistake := range p.Mistakes {
		p.Mistakes[i].Answers = without(mistake.Answers)
	}
	if p.Columns > 0 {
		p.Columns--
	}
}

// legend says what a reader needs to know about the unknowns, to answer with the given part.
func (s *subject) legend(answer Part) string {
	if s.names == nil {
		return s.numberedLegend()
	}
	var notes []string
	isNumbered := slices.Equal(s.unknowns(), each(len(s.rows), notation.Names(nil).Name))
	if !isNumbered && len(s.rows) > 1 {
		notes = append(notes, "A vector lists the unknowns in the order "+strings.Join(s.unknowns(), ", ")+".")
	}
	if s.padded {
		t := s.unknown(len(s.rows) - 1)
		notes = append(notes, "The unknown "+t+" is added to give every term the same degree.")
		switch {
		case answer.Rule.Open():
			notes = append(notes, "Take "+t+" = "+num(answer.Rule.padding())+".")
		case answer.Columns > 0:
			notes = append(notes, "Leave out its row and column.")
		}
	}
	return strings.Join(notes, " ")
}

// numberedLegend says what x₁, x₂, … stand for.
func (s *subject) numberedLegend() string {
	var notes []string
	for i := range s.problem.Unknowns() {
		if name := s.problem.Name(i); name != fmt.Sprint("x", i+1) {
			notes = append(notes, s.unknown(i)+" stands for "+name)
		}
	}
	if s.problem.Hidden {
		notes = append(notes, s.unknown(len(s.rows)-1)+" is added to give every term the same degree")
	}
	if notes == nil {
		return ""
	}
	return "Here " + strings.Join(notes, "; ") + "."
}
