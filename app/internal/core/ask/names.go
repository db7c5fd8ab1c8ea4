package ask

import (
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/internal/text/finding"
)

// Hidden reports whether the last unknown is not the user's, but pads terms of lower degree.
func (s Shape) Hidden() bool { return s.Dim > s.Unknowns }

// Name writes the unknown with a 0-based index, which may be the hidden one.
func (s Shape) Name(i int) string {
	if i < s.Unknowns {
		return s.Names.Name(i)
	}
	return finding.HiddenName(s.Names)
}

// HiddenNote explains the hidden unknown, or is "" if there is none.
func (s Shape) HiddenNote() string {
	if !s.Hidden() {
		return ""
	}
	return s.Say(finding.Padded(s.Unknowns, s.Order-1))
}

// Power writes the exponent m − 1, unless it is 1.
func (s Shape) Power() string { return finding.Exponent(s.Order - 1) }

// Monomial writes a product of unknowns, whose 0-based indices are sorted: x₁²x₂.
func (s Shape) Monomial(factors []int) (text string) {
	for unknown, power := range notation.Powers(factors) {
		text += s.Name(unknown) + finding.Exponent(power)
	}
	return text
}

// Say writes a finding for the page, with the user's names for the unknowns.
func (s Shape) Say(f finding.Finding) string { return f.Typeset(s.Name) }

// Explain writes an error as a sentence. If it carries a finding, that is typeset.
func (s Shape) Explain(err error) string { return notation.Sentence(s.Say(finding.Of(err))) }
