package ask

import (
	"context"
	"math"

	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/solver"
)

// Solution is a nonnegative solution in the user's unknowns. It may be either extreme, or both.
type Solution struct {
	X                []float64
	Minimal, Maximal bool
}

// Title says which solution it is.
func (s Solution) Title() string {
	switch {
	case s.Minimal && s.Maximal:
		return "The only solution"
	case s.Minimal:
		return "The minimal solution"
	case s.Maximal:
		return "The maximal solution"
	}
	return "Another solution"
}

// Found is the solutions of a small problem, for a figure to mark.
type Found struct {
	Solutions []Solution
	// Complete means that there is no other nonnegative solution. Digits says how many digits of these hold.
	Complete bool
	Digits   int
	// NoLeast and NoGreatest mean that the list is complete, and it is proved that no solution is that extreme.
	NoLeast, NoGreatest bool
}

// mostMarked is the most solutions that a figure marks.
const mostMarked = 64

// Find returns every solution if they are known and few, and otherwise the extremes that are known.
func Find(ctx context.Context, env *job.Env, digits int) (Found, error) {
	p, best, err := Best(ctx, env)
	if err != nil {
		return Found{}, err
	}
	set, err := Solutions(ctx, env)
	if err != nil {
		return Found{}, err
	}
	f := Found{Digits: digits}
	if set.Exact {
		// The list fails at a solution that is beyond double precision, and is then not used.
		listed, err := set.List(ctx, 0, mostMarked+1)
		if ctx.Err() != nil {
			return f, ctx.Err()
		}
		f.Complete = err == nil && len(listed) <= mostMarked
		if f.Complete {
			for _, x := range listed {
				f.Solutions = append(f.Solutions, Solution{X: p.Visible(x)})
			}
		}
	}
	if best.Min.Status == solver.Solved {
		f.entryFor(p.Visible(best.Min.X), best.Min.Digits).Minimal = true
	}
	if best.Max.Status == solver.Solved {
		f.entryFor(p.Visible(best.Max.X), best.Max.Digits).Maximal = true
	}
	f.NoLeast = f.Complete && best.Min.Status == solver.NoExtreme
	f.NoGreatest = f.Complete && best.Max.Status == solver.NoExtreme
	return f, nil
}

// entryFor returns the place of an extreme in the list, and adds it if it is not there.
// A complete list has it already, though perhaps with other last digits.
func (f *Found) entryFor(x []float64, digits int) *Solution {
	f.Digits = min(f.Digits, digits)
	nearest, least := -1, math.Inf(1)
	for k, s := range f.Solutions {
		if d := relativeDistance(s.X, x); d < least {
			nearest, least = k, d
		}
	}
	if nearest < 0 || least > 0 && !f.Complete {
		nearest = len(f.Solutions)
		f.Solutions = append(f.Solutions, Solution{})
	}
	f.Solutions[nearest].X = x
	return &f.Solutions[nearest]
}

// relativeDistance is the greatest relative difference between the entries of two nonnegative vectors.
func relativeDistance(x, y []float64) (distance float64) {
	for i := range x {
		if x[i] != y[i] {
			distance = max(distance, math.Abs(x[i]-y[i])/max(x[i], y[i]))
		}
	}
	return distance
}
