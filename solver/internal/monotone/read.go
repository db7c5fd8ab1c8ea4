// Package monotone finds the minimal nonnegative solution of a monotone system, or proves that there is none.
//
// In such a system each row can be written c_i·x_i^{p_i} = f_i(x), with c_i > 0 and no negative coefficient in f_i.
// Guo's rising sequence, Newton's step in logarithms and the certificate all carry over from a Z-tensor with b ≥ 0.
// See part 3 of docs/mathematics.md.
package monotone

import (
	"slices"

	"example.com/mtensor/internal/numeric/digraph"
	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/solver/internal/verify"
)

// reading is one way to write a row as a power of an unknown, less terms that are not negative.
type reading struct {
	row  int
	sign float64 // by which the row is multiplied
	lead poly.Factor
	coef float64 // of the lead, once the sign is changed
}

// reader looks at the terms of a tensor equation, without the unknown that pads them to one degree.
type reader struct {
	*verify.Equation
	padding int32 // the last unknown, if its row makes it 1; otherwise −1
}

// Read rewrites an equation as a monotone system whose row i gives unknown i. It returns nil if there is no way to.
// It only reorders the rows, changes their signs and leaves out factors of 1, so the solutions are the same.
func Read(e *verify.Equation) *verify.Equation {
	r := reader{e, paddingOf(e)}
	var readings []reading
	var unknowns digraph.Lists // of each row's readings, whose places here are those in readings
	for i := range e.A.Dim() {
		before := len(readings)
		readings = r.appendReadings(readings, i)
		if len(readings) == before {
			return nil
		}
		for _, found := range readings[before:] {
			unknowns.Nodes = append(unknowns.Nodes, found.lead.Unknown)
		}
		unknowns.Close()
	}
	chosen := match(unknowns)
	if chosen == nil {
		return nil
	}
	byUnknown := make([]reading, len(chosen))
	for _, place := range chosen {
		byUnknown[readings[place].lead.Unknown] = readings[place]
	}
	return r.rewrite(byUnknown)
}

func paddingOf(e *verify.Equation) int32 {
	last := e.A.Dim() - 1
	if !e.IsExact() || e.B[last] == 0 || e.A.Diagonal(last) != e.B[last] {
		return -1
	}
	terms := e.Terms(last)
	if len(terms) > 1 || !terms[0].Coef.Equal(e.RightSide(last)) {
		return -1
	}
	return int32(last)
}

// unpadded returns the factors without the padding unknown, unless that is all of them.
func (r reader) unpadded(factors []poly.Factor) []poly.Factor {
	if last := len(factors) - 1; last > 0 && factors[last].Unknown == r.padding {
		return factors[:last]
	}
	return factors
}

// terms yields those of a row, the diagonal one too, unpadded. Their factors are valid until the next one.
func (r reader) terms(i int, yield func(poly.Monomial)) {
	if diagonal := r.A.Diagonal(i); diagonal != 0 {
		yield(poly.Monomial{Coef: diagonal, Factors: []poly.Factor{{Unknown: int32(i), Power: int32(r.A.Degree())}}})
	}
	for m := range r.A.Monomials(i) {
		yield(poly.Monomial{Coef: m.Coef, Factors: r.unpadded(m.Factors)})
	}
}

// appendReadings appends those of a row: one for each side of it that is a single power. Its own unknown comes first.
func (r reader) appendReadings(readings []reading, i int) []reading {
	first := len(readings)
	for _, sign := range []float64{1, -1} {
		if sign*r.B[i] < 0 {
			continue
		}
		found, count, isPower := reading{row: i, sign: sign}, 0, false
		r.terms(i, func(m poly.Monomial) {
			if sign*m.Coef > 0 {
				found.lead, found.coef, isPower = m.Factors[0], sign*m.Coef, len(m.Factors) == 1
				count++
			}
		})
		if count == 1 && isPower {
			readings = append(readings, found)
		}
	}
	if len(readings) == first+2 && int(readings[first+1].lead.Unknown) == i {
		slices.Reverse(readings[first:])
	}
	return readings
}

// match gives each row one of its one or two unknowns, and each unknown one row. It returns the place of each row's
// choice among unknowns.Nodes, or nil. An unknown that only one row can still take must go to it. When there is
// no such unknown, the rows that are left form cycles, in which either choice will do.
func match(unknowns digraph.Lists) []int32 {
	n := unknowns.Len()
	rowsOf := unknowns.Transpose(n)
	chosen := slices.Repeat([]int32{-1}, n)
	takers := make([]int, n) // for an unknown without a row, the readings of free rows that give it; otherwise −1
	var forced []int32
	for j := range int32(n) {
		takers[j] = len(rowsOf.At(int(j)))
		if takers[j] <= 1 {
			forced = append(forced, j)
		}
	}
	assign := func(row, j int32) {
		chosen[row] = unknowns.Start[row] + int32(slices.Index(unknowns.At(int(row)), j))
		takers[j] = -1
		for _, other := range unknowns.At(int(row)) {
			if takers[other] > 0 {
				takers[other]--
				if takers[other] <= 1 {
					forced = append(forced, other)
				}
			}
		}
	}
	isFree := func(row int32) bool { return chosen[row] < 0 }
	for next := int32(0); ; {
		for ; len(forced) > 0; forced = forced[1:] {
			j := forced[0]
			if takers[j] == 0 {
				return nil
			}
			if candidates := rowsOf.At(int(j)); takers[j] == 1 {
				assign(candidates[slices.IndexFunc(candidates, isFree)], j)
			}
		}
		for int(next) < n && !isFree(next) {
			next++
		}
		if int(next) == n {
			return chosen
		}
		j := unknowns.At(int(next))[0]
		if takers[j] < 0 {
			return nil
		}
		assign(next, j)
	}
}

// rewrite builds the system from the reading that each unknown has been given.
func (r reader) rewrite(readings []reading) *verify.Equation {
	builder := poly.NewMonotoneBuilder(len(readings), r.A.OffDiagonalLen())
	b := make([]float64, len(readings))
	for j, found := range readings {
		r.terms(found.row, func(m poly.Monomial) {
			if found.sign*m.Coef < 0 {
				builder.AddPull(poly.Monomial{Coef: found.sign * m.Coef, Factors: m.Factors})
			}
		})
		builder.EndRow(found.coef, found.lead.Power)
		b[j] = max(0, found.sign*r.B[found.row])
	}
	rows := builder.Build()

	// Doubles that were merged with rounding are kept exactly too, unless that would cost more than a solve.
	const mostMerged = 1 << 20
	isRounded := r.A.MergeError() > 0
	if !isRounded || !r.IsExact() || r.AsWritten() == nil && r.Size() > mostMerged {
		return verify.Doubles(rows.WithMergeError(r.A.MergeError()), b)
	}
	return verify.Written(rows, b, r.rewriteExactly(readings, rows.Order()))
}

func (r reader) rewriteExactly(readings []reading, order int) *exact.System {
	s := &exact.System{Order: order, Rows: make([][]exact.Term, len(readings)), B: make([]exact.Number, len(readings))}
	for j, found := range readings {
		signed := func(v exact.Number) exact.Number {
			if found.sign < 0 {
				return v.Neg()
			}
			return v
		}
		for _, term := range r.Terms(found.row) {
			s.Rows[j] = append(s.Rows[j], exact.Term{Coef: signed(term.Coef), Factors: r.unpadded(term.Factors)})
		}
		s.B[j] = signed(r.RightSide(found.row))
	}
	return s
}
