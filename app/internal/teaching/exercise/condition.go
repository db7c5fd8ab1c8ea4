package exercise

import (
	"fmt"
	"math/big"
	"slices"

	"example.com/mtensor/app/internal/view/notation"
)

// equalWithin is the share of a row's terms by which two sides may differ and be equal.
// It lets a student meet A x^{m-1} ≥ b exactly with a root or a third.
const equalWithin = 1e-12

// compareRow returns a row's value at x, and the sign of that value minus side, which is 0 within the given share
// of the size of the terms. Its arithmetic cannot overflow or underflow, and is the same on every platform.
func compareRow(row notation.Equation, x []float64, side, share float64) (value float64, sign int) {
	const precision = 128
	total, size := new(big.Float).SetPrec(precision), new(big.Float).SetPrec(precision)
	for _, t := range row.Terms {
		term := big.NewFloat(t.Value).SetPrec(precision)
		for _, j := range t.Factors {
			term.Mul(term, big.NewFloat(x[j]))
		}
		total.Add(total, term)
		size.Add(size, term.Abs(term))
	}
	value, _ = total.Float64()
	total.Sub(total, big.NewFloat(side))
	distance := new(big.Float).Abs(total)
	allowed := new(big.Float).Mul(size, big.NewFloat(share))
	if distance.Cmp(allowed) <= 0 {
		return side, 0
	}
	return value, total.Sign()
}

// imageOf returns A x^{m-1}, with 0 where the terms cancel but for rounding.
func imageOf(rows []notation.Equation, x []float64) []float64 {
	return each(len(rows), func(i int) float64 {
		value, _ := compareRow(rows[i], x, 0, equalWithin)
		return value
	})
}

// nearlySolves reports whether x fits every row as well as a solution rounded to three digits might.
func nearlySolves(rows []notation.Equation, x []float64) bool {
	return !slices.ContainsFunc(rows, func(row notation.Equation) bool {
		_, sign := compareRow(row, x, row.B, tolerance)
		return sign != 0
	})
}

// test returns the number of rows in which x meets the rule's condition, and what is wrong in the others.
func (r Rule) test(rows []notation.Equation, x []float64) (held int, faults []string) {
	switch {
	case r != Disproof && slices.Min(x) <= 0:
		return 0, []string{"Every entry of x must be positive."}
	case slices.Min(x) < 0:
		return 0, []string{"No entry of x may be negative."}
	case slices.Max(x) == 0:
		return 0, []string{"The zero vector shows nothing: at least one entry must be positive."}
	}
	for i, row := range rows {
		if fault := r.fault(row, x); fault != "" {
			faults = append(faults, rowName(i)+" gives "+fault+".")
		}
	}
	held = len(rows) - len(faults)
	if r == Start && len(faults) > 0 && Witness.holds(rows, x) {
		faults = append(faults, "Your vector is a witness, so a large enough multiple of it will do.")
	}
	return held, faults
}

func (r Rule) holds(rows []notation.Equation, x []float64) bool {
	_, faults := r.test(rows, x)
	return faults == nil
}

func (r Rule) fault(row notation.Equation, x []float64) string {
	value, sign := compareRow(row, x, 0, equalWithin)
	switch {
	case r == Disproof && sign > 0:
		return num(value) + ", which is positive"
	case r != Disproof && sign <= 0:
		return num(value) + ", which is not positive"
	case r == Start:
		if _, sign := compareRow(row, x, row.B, equalWithin); sign < 0 {
			return fmt.Sprintf("%s, which is less than its right side, %s", notation.Below(value, 9), num(row.B))
		}
	}
	return ""
}

// example returns a vector that meets the condition and is pleasant to check by hand: small whole numbers
// if a short search finds some, or else the solver's vector with as few digits as will do. It is nil if that fails too.
func (r Rule) example(rows []notation.Equation, found []float64) []float64 {
	const mostTried, largestEntry = 300, 9
	n := len(rows)
	// The entries of x are the digits of a number in some base, which grows.
	for base := 2; base <= largestEntry+1 && intPower(base, n) <= mostTried; base++ {
		for code := range intPower(base, n) {
			x := each(n, func(i int) float64 { return float64(code / intPower(base, i) % base) })
			if slices.Max(x) == float64(base-1) && r.holds(rows, x) {
				return x
			}
		}
	}
	for digits := 1; digits <= keyDigits && found != nil; digits++ {
		x := each(n, func(i int) float64 { return rounded(found[i], digits) })
		if r.holds(rows, x) {
			return x
		}
	}
	return nil
}

func intPower(base, power int) int {
	result := 1
	for range power {
		result *= base
	}
	return result
}
