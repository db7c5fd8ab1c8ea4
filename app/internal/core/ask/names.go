package ask

import (
	"slices"

	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/internal/rename"
)

// Hidden reports whether the last unknown is not the user's, but pads terms of lower degree.
func (s Shape) Hidden() bool { return s.Dim > s.Unknowns }

// Name writes the unknown with a 0-based index, which may be the hidden one.
func (s Shape) Name(i int) string {
	if i < s.Unknowns {
		return s.Names.Name(i)
	}
	name := "t"
	for slices.Contains(s.Names, name) {
		name += "′"
	}
	return name
}

// HiddenNote explains the hidden unknown, or is "" if there is none.
func (s Shape) HiddenNote() string {
	if !s.Hidden() {
		return ""
	}
	t := s.Name(s.Unknowns)
	return "The last unknown, " + t + ", pads the terms of lower degree. Its equation is " + t + s.Power() + " = 1."
}

// Power writes the exponent m − 1, unless it is 1.
func (s Shape) Power() string {
	if s.Order == 2 {
		return ""
	}
	return notation.Superscript(s.Order - 1)
}

// Monomial writes a product of unknowns, whose 0-based indices are sorted: x₁²x₂.
func (s Shape) Monomial(factors []int) (text string) {
	for unknown, power := range notation.Powers(factors) {
		if text += s.Name(unknown); power > 1 {
			text += notation.Superscript(power)
		}
	}
	return text
}

// Typeset fits a message of the solver for the page, with the user's names in place of x1, x2, ….
func (s Shape) Typeset(message string) string {
	return rename.Unknowns(notation.Typeset(message), s.Dim, s.Name)
}
