package rate

import (
	"context"
	"math"
	"slices"

	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/mmatrix"
)

// search narrows a bracket on the radius of an irreducible pencil.
//
// The power method is tried first on a large one, and is enough for a dense or well-connected matrix.
// Then comes inverse iteration, shifted by the upper end of the bracket (Noda's iteration).
// Each time that a shift fails to halve the bracket, a step of bisection does.
type search struct {
	low, high float64
	// The search is over at this width, or when high is down to floor, the radius of some other block.
	width, floor float64

	// The Perron vector can span more than the range of float64. The guess at it is scale·v, entry by entry,
	// and the steps work on v with the pencil that is similar to the given one by scale.
	given, scaled *Pencil
	scale         []wide.Float
	v, image      []float64

	// These are made on demand.
	systemP *mmatrix.System // the scaled P
	shifted *mmatrix.Matrix // λP − L
	solver  mmatrix.Solver  // for that
	prober  *mmatrix.System // for that, with unbounded exponents
}

// These are empirical, and affect only the speed.
const (
	// The power method goes on while powerRound steps narrow the bracket by the factor powerGain.
	powerRound, powerGain = 6, 0.6
	// Inverse steps go on with one factorization while each narrows it by the factor inverseGain.
	inverseGain = 0.7
	stallRatio  = 0.95
	maxShifts   = 100
	// An iterative solve need only be accurate enough to gain a few digits.
	solveTolerance = 1e-4
	// leastEntry keeps v positive.
	leastEntry = 1e-280
)

func newSearch(p *Pencil, width, floor float64) *search {
	n := len(p.ownL)
	return &search{
		high: 2, width: width, floor: floor,
		given: p, scaled: p, scale: slices.Repeat([]wide.Float{wide.Of(1)}, n),
		v: slices.Repeat([]float64{1}, n), image: make([]float64, n),
	}
}

func (s *search) gap() float64 { return s.high - s.low }

func (s *search) isOver(ctx context.Context) bool {
	return s.gap() <= s.width || s.high <= s.floor+s.width || ctx.Err() != nil
}

// narrow intersects the bracket with another. Rounding may make them miss each other, which closes it.
func (s *search) narrow(low, high float64) {
	s.low = min(max(s.low, low), s.high)
	s.high = max(min(s.high, high), s.low)
}

func (s *search) run(ctx context.Context) {
	if s.given.entries() > smallPencil {
		s.runPowerMethod(ctx)
	}
	if s.isOver(ctx) {
		return
	}
	s.shifted = s.given.newShifted()
	s.solver.Use(s.shifted)
	for range maxShifts {
		before := s.gap()
		s.shiftAbove(ctx)
		switch {
		case s.isOver(ctx):
			return
		case s.gap() < before/2:
		case s.solver.Eliminates():
			s.bisect(ctx)
		case s.gap() > stallRatio*before: // iterative solves lead nowhere
			s.solver.PreferElimination(ctx)
			if !s.solver.Eliminates() {
				return
			}
		}
	}
}

func (s *search) runPowerMethod(ctx context.Context) {
	for {
		before := s.gap()
		for range powerRound {
			if s.isOver(ctx) {
				return
			}
			s.powerStep(ctx)
		}
		if s.gap() > powerGain*before {
			return
		}
	}
}

// powerStep takes v to P⁻¹L v.
func (s *search) powerStep(ctx context.Context) {
	s.scaled.timesL(s.image, s.v)
	if err := s.solveP(ctx, s.image); err == nil {
		s.narrow(s.moveToImage())
	}
}

func (s *search) solveP(ctx context.Context, x []float64) error {
	if len(s.scaled.P.Weights) == 0 {
		return nil
	}
	if s.systemP == nil {
		system := mmatrix.NewSystem(&s.scaled.P)
		if _, err := system.Factor(ctx); err != nil {
			return err
		}
		s.systemP = system
	}
	solution := wide.Vector(x)
	err := s.systemP.Solve(ctx, solution)
	for i, entry := range solution {
		x[i] = min(entry.Float64(), math.MaxFloat64)
	}
	return err
}

// shiftAbove factors λP − L for a λ just above the radius, and takes inverse steps with it for as long as they pay.
func (s *search) shiftAbove(ctx context.Context) {
	// The margin keeps the matrix nonsingular. Before anything else is known, ρ ≤ 1 is.
	const margin = 1e-3
	lambda := min(s.high+margin*s.gap(), 1+margin*margin)

	// Scaled by the guess, this matrix is diagonally dominant, so an underflow in its factors does no harm.
	positive, err := s.factorScaled(ctx, lambda)
	if err != nil || !positive {
		return
	}
	for step := 0; !s.isOver(ctx); step++ {
		before := s.gap()
		stepped := s.inverseStep(ctx, lambda)
		// The first step may only make up for a poor v. An iterative solve has no factors to use again.
		pays := step == 0 || s.gap() < inverseGain*before
		if !stepped || !pays || !s.solver.Eliminates() {
			return
		}
	}
}

// factorScaled moves v into the scale, factors the scaled λP − L, and reports whether its pivots are positive.
func (s *search) factorScaled(ctx context.Context, lambda float64) (positive bool, err error) {
	for i, entry := range s.v {
		s.scale[i], s.v[i] = s.scale[i].Scale(entry), 1
	}
	s.scaled, s.systemP = s.given.similar(s.scale), nil
	s.scaled.setShifted(s.shifted, lambda)
	return s.solver.Factor(ctx)
}

// inverseStep takes v to (λP − L)⁻¹L v. That matrix is nonnegative, and has the radius μ = ρ/(λ − ρ).
func (s *search) inverseStep(ctx context.Context, lambda float64) (ok bool) {
	s.scaled.timesL(s.image, s.v)
	if err := s.solver.Solve(ctx, s.image, solveTolerance); err != nil {
		return false
	}
	least, greatest := s.moveToImage()
	if !s.solver.Eliminates() { // the ratios are inexact, so the new v is measured afresh
		s.powerStep(ctx)
		return true
	}
	s.narrow(lambda/(1+1/least), lambda/(1+1/greatest))
	return true
}

// bisect halves the bracket by the pivots of λP − L at its middle.
//
// An underflow in the factors can only raise a pivot. So one that is not positive is believed, while positive
// ones must be borne out by the ratios after an inverse step.
func (s *search) bisect(ctx context.Context) {
	lambda := (s.low + s.high) / 2
	positive, err := s.factorScaled(ctx, lambda)
	if err == nil && !positive {
		s.narrow(lambda, s.high)
		return
	}
	s.scaled.timesL(s.image, s.v)
	if err == nil {
		err = s.solver.Solve(ctx, s.image, solveTolerance)
	}
	if err == nil {
		s.moveToImage()
		s.powerStep(ctx)
	}
	if s.high > lambda+s.width {
		s.bisectWide(ctx, lambda)
	}
}

// bisectWide is bisect with unbounded exponents, which is many times slower. If the radius is below λ,
// an inverse step there gives a guess that fits the new upper end.
func (s *search) bisectWide(ctx context.Context, lambda float64) {
	s.given.setShifted(s.shifted, lambda)
	if s.prober == nil {
		s.prober = mmatrix.NewSystem(s.shifted)
		s.prober.PreferElimination()
	}
	positive, err := s.prober.Factor(ctx)
	switch {
	case !s.prober.Eliminates():
		return
	case err != nil || !positive:
		s.narrow(lambda, s.high)
		return
	}
	s.narrow(s.low, lambda)

	s.scaled.timesL(s.image, s.v)
	guess := make([]wide.Float, len(s.v))
	for i, entry := range s.image {
		guess[i] = s.scale[i].Scale(entry)
	}
	err = s.prober.Solve(ctx, guess)
	if err == nil && !slices.ContainsFunc(guess, func(entry wide.Float) bool { return entry.Sign() <= 0 }) {
		s.scale, s.v = guess, slices.Repeat([]float64{1}, len(guess))
	}
}

// moveToImage returns the least and the greatest ratio of image to v, and makes v a multiple of image.
func (s *search) moveToImage() (least, greatest float64) {
	least = math.Inf(1)
	for i, entry := range s.image {
		ratio := max(entry, 0) / s.v[i]
		least, greatest = min(least, ratio), max(greatest, ratio)
	}
	if largest := slices.Max(s.image); largest > 0 {
		for i, entry := range s.image {
			s.v[i] = max(entry/largest, leastEntry)
		}
	}
	return least, greatest
}
