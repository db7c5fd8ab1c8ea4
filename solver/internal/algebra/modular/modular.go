// Package modular reduces n polynomial equations in n unknowns to one equation in one unknown.
//
// It works modulo many primes, and lifts the result to the integers. Nothing is left to chance: the arithmetic Bézout
// theorem bounds both the coefficients of the result and the product of the primes that could mislead, and more
// primes than that are used. The proof is in docs/small-systems.md.
package modular

import (
	"errors"
	"math"
	"math/big"
	"math/rand/v2"

	"example.com/mtensor/solver/internal/algebra/mpoly"
	"example.com/mtensor/solver/internal/algebra/prime"
	"example.com/mtensor/solver/internal/algebra/upoly"
	"example.com/mtensor/solver/internal/algebra/work"
)

// ErrNotFinite ends the work on equations that seem to have infinitely many complex solutions. It proves nothing.
var ErrNotFinite = errors.New("the complex solutions are not finitely many")

// bitsPerPrime is less than log₂ of each prime in use, while there are at most maxPrimes.
const (
	bitsPerPrime = 30.9
	maxPrimes    = 1 << 16
)

// Solution is a real solution: unknown i is Numerators[i](θ)/Denominator(θ).
type Solution struct {
	Theta       *upoly.Root
	Numerators  []upoly.Poly
	Denominator upoly.Poly // not 0 at θ
}

// Solve returns distinct real solutions of rows = 0, among which is every nonnegative solution but the origin.
// The unknowns are the symbols from 0 to len(rows) − 1.
func Solve(m *work.Meter, rows []mpoly.Poly) []Solution {
	s := newSystem(m, rows)
	for {
		s.start()
		if len(s.quotient.standard) == 0 {
			if s.gather(s.finiteBits()) {
				return nil
			}
			continue
		}
		s.separate()
		if solutions, proved := s.solutions(); proved {
			return solutions
		}
	}
}

// Eliminant returns a nonzero polynomial that is 0 at the given entry of every complex solution of rows = 0.
func Eliminant(m *work.Meter, rows []mpoly.Poly, unknown int) upoly.Poly {
	s := newSystem(m, rows)
	s.weights[unknown] = 1
	for {
		s.start()
		if polys, proved := s.lifted(); proved {
			return polys[0]
		}
	}
}

// system is a computation over a sequence of primes.
type system struct {
	meter  *work.Meter
	rows   []mpoly.Poly
	bezout float64 // the product of the degrees d_i
	height float64 // H = Σ (bezout/d_i)·log₂ ‖row i‖₁, which bounds the sum of the heights of the solutions

	field    prime.Field // the last one tried
	quotient *quotient
	weights  []uint32 // of the linear form u
	distinct int      // the number of distinct solutions, which u must tell apart; 0 if it need not
	images   []image
}

func newSystem(m *work.Meter, rows []mpoly.Poly) *system {
	s := &system{meter: m, rows: rows, bezout: 1, field: prime.First, weights: make([]uint32, len(rows))}
	for _, r := range rows {
		if len(r) == 0 {
			work.Abandon(ErrNotFinite)
		}
		if len(rows) > MaxUnknowns || r.Degree() > maxDegree {
			work.Abandon(work.ErrSpent)
		}
		s.bezout *= float64(max(r.Degree(), 1))
	}
	for _, r := range rows {
		norm := new(big.Int)
		for _, t := range r {
			norm.Add(norm, new(big.Int).Abs(t.Coef))
		}
		s.height += s.bezout / float64(max(r.Degree(), 1)) * float64(norm.BitLen())
	}
	if s.height > bitsPerPrime*maxPrimes {
		work.Abandon(work.ErrSpent)
	}
	return s
}

// start computes the quotient from the beginning, modulo the next prime.
func (s *system) start() {
	s.field = s.field.Next()
	s.images, s.distinct = nil, 0
	s.quotient = newQuotient(s.meter, s.field, s.rows)
	if s.quotient == nil {
		work.Abandon(ErrNotFinite)
	}
}

// separate chooses positive weights for which u has different values at different solutions, modulo the first prime.
func (s *system) separate() {
	s.distinct = s.quotient.distinctSolutions()
	random := rand.NewPCG(1, uint64(s.field))
	for limit := uint64(8); ; limit = min(2*limit, 1<<24) {
		for i := range s.weights {
			s.weights[i] = uint32(1 + random.Uint64()%limit)
		}
		if distinctRoots(s.field, s.quotient.represent(s.weights, 0)[0]) == s.distinct {
			return
		}
	}
}

// image returns the representation modulo the present prime, unless u fails to separate the solutions there.
func (s *system) image() (image, bool) {
	size := len(s.quotient.standard)
	switch {
	case size == 0:
		return image{s.field, [][]uint32{{1}}}, true
	case s.distinct == 0:
		return image{s.field, s.quotient.represent(s.weights, 0)}, true
	}
	polys := s.quotient.represent(s.weights, len(s.rows))
	separates := distinctRoots(s.field, polys[0]) == s.distinct &&
		(s.distinct == size || s.quotient.distinctSolutions() == s.distinct)
	return image{s.field, polys}, separates
}

// gather adds images until the product of their primes exceeds 2^bits. It fails if most primes disagree with the first,
// which is then the unlucky one.
func (s *system) gather(bits float64) bool {
	const primeWork = 4000 // of finding the next prime
	needed := math.Ceil(bits / bitsPerPrime)
	for tried := 0; float64(len(s.images)) < needed; tried++ {
		if needed > maxPrimes/4 {
			work.Abandon(work.ErrSpent)
		}
		if tried > 2*len(s.images)+2 {
			return false
		}
		before := s.meter.Spent()
		s.meter.Spend(primeWork)
		s.field = s.field.Next()
		if !s.quotient.moveTo(s.field) {
			continue
		}
		if im, ok := s.image(); ok {
			s.images = append(s.images, im)
		}
		s.meter.Require(float64(s.meter.Spent()-before) * (needed - float64(len(s.images))))
	}
	return true
}

// finiteBits bounds log₂ of the product of the primes modulo which a solution, or a whole curve of them, is lost at
// infinity.
func (s *system) finiteBits() float64 { return s.height + float64(len(s.rows))*s.bezout + 1 }

// lifted returns the representation over the integers.
func (s *system) lifted() ([]upoly.Poly, bool) {
	size, norm := float64(len(s.quotient.standard)), 1.0
	for _, w := range s.weights {
		norm += float64(w)
	}
	denominatorBits := int(s.height) + 2
	numeratorBits := denominatorBits + int(size*math.Log2(norm)+math.Log2(size+1)) + 2
	if !s.gather(max(s.finiteBits(), float64(denominatorBits+numeratorBits+2))) {
		return nil, false
	}
	return lift(s.meter, s.images, denominatorBits, numeratorBits), true
}

// solutions returns those at which u is positive.
func (s *system) solutions() ([]Solution, bool) {
	polys, proved := s.lifted()
	if !proved {
		return nil, false
	}
	chi := polys[0]
	factors := chi.WithoutZeroRoot().SquareFree(s.meter)
	distinct := 0
	if chi[0].Sign() == 0 {
		distinct++
	}
	for _, f := range factors {
		distinct += f.Degree()
	}
	if distinct != s.distinct {
		return nil, false
	}

	var solutions []Solution
	for _, theta := range upoly.PositiveRootsOf(s.meter, factors) {
		// A multiple root of χ might stand for several solutions that are congruent modulo all the primes so far.
		mu := float64(theta.Multiplicity)
		if !s.gather(mu*(s.height+2*math.Log2(2*mu)) + 1) {
			return nil, false
		}
		// At a root of multiplicity μ, χ′ and the numerators vanish to the order μ − 1.
		solution := Solution{Theta: theta, Denominator: derivative(chi, theta.Multiplicity)}
		for _, numerator := range polys[1:] {
			solution.Numerators = append(solution.Numerators, derivative(numerator, theta.Multiplicity-1))
		}
		solutions = append(solutions, solution)
	}
	return solutions, true
}

func derivative(f upoly.Poly, order int) upoly.Poly {
	for range order {
		f = f.Derivative()
	}
	return f
}
