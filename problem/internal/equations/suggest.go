package equations

import (
	"slices"
	"strings"

	"example.com/mtensor/internal/text/number"
)

// maxSuggested bounds the matching below, whose work can grow as the square of the number of equations.
const maxSuggested = 2000

// role is a way for an equation to be a row of a Z-tensor: as that of an unknown, perhaps with its sign changed.
type role struct {
	unknown int
	negated bool
}

// Suggest looks for an order and signs of the equations that give a Z-tensor with a positive diagonal, if these do not.
// It returns the corrected text and what was changed, or empty strings.
func (s *System) Suggest() (text, change string) {
	if len(s.Rows) > maxSuggested || s.fitsAsWritten() {
		return "", ""
	}
	owner, roles := s.match()
	if owner == nil || !Writable(s.Names) {
		return "", ""
	}
	lines := make([]string, len(s.Rows))
	moved, negated := false, false
	for i, e := range owner {
		moved = moved || e != i
		switch row := s.Rows[e]; {
		case slices.Contains(roles[e], role{i, true}):
			lines[i], negated = s.Line(row.negated(), i), true
		case row.text == "":
			lines[i] = s.Line(row, i)
		default:
			lines[i] = row.text
		}
	}
	switch {
	case moved && negated:
		change = "Reordering the equations and changing signs"
	case moved:
		change = "Reordering the equations"
	default:
		change = "Multiplying some of the equations by −1"
	}
	return strings.Join(lines, "\n"), change + " gives a Z-tensor with a positive diagonal, and the same solutions."
}

// fitsAsWritten reports whether no diagonal coefficient is negative and no other is positive.
func (s *System) fitsAsWritten() bool {
	for i, row := range s.Rows {
		for _, t := range row.Terms {
			if diagonal := t.isPower(s.Degree) && t.Factors[0] == i; diagonal != t.isPositive() {
				return false
			}
		}
	}
	return true
}

// roles lists the at most two roles of a row: with either sign, its only positive term has to be a pure power.
// The role that leaves b nonnegative comes first.
//
// The sign is never changed if that makes b negative. The theory would then give the maximal solution alone,
// and who writes x = 1/4 + 3x²/4 wants the minimal one, 1/3, and not 1.
func (s *System) roles(row Row) []role {
	var signs []bool // whether the row is negated
	switch b := row.B.Float64(); {
	case b < 0:
		signs = []bool{true, false}
	case b == 0:
		signs = []bool{false, true}
	default:
		signs = []bool{false}
	}
	var roles []role
	for _, negated := range signs {
		positive := slices.DeleteFunc(slices.Clone(row.Terms), func(t Term) bool { return t.isPositive() == negated })
		if len(positive) == 1 && positive[0].isPower(s.Degree) {
			roles = append(roles, role{positive[0].Factors[0], negated})
		}
	}
	return roles
}

// match gives each unknown an equation, by augmenting paths. The owners are nil if that cannot be done.
func (s *System) match() (owner []int, roles [][]role) {
	n := len(s.Rows)
	owner, roles = slices.Repeat([]int{-1}, n), make([][]role, n)
	seen := make([]bool, n)
	var place func(e int) bool
	place = func(e int) bool {
		for _, r := range roles[e] {
			if seen[r.unknown] {
				continue
			}
			seen[r.unknown] = true
			if owner[r.unknown] < 0 || place(owner[r.unknown]) {
				owner[r.unknown] = e
				return true
			}
		}
		return false
	}
	for e, row := range s.Rows {
		roles[e] = s.roles(row)
		clear(seen)
		if !place(e) {
			return nil, nil
		}
	}
	return owner, roles
}

func (r Row) negated() Row {
	out := Row{Terms: slices.Clone(r.Terms), B: number.Neg(r.B)}
	for k, t := range r.Terms {
		out.Terms[k].Coefficient = number.Neg(t.Coefficient)
	}
	return out
}
