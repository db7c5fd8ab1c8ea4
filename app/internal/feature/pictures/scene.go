package pictures

import (
	"context"
	"math"
	"slices"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

// scene is a picture of a problem, apart from the current step.
type scene struct {
	ask.Shape
	// Kind is one of Kinds, the pictures that apply. It is empty if none does.
	Kind  Kind
	Kinds []Kind
	// Leads means that the picture says more than the chart of one unknown, and so comes first.
	Leads           bool
	Title, Quantity string

	// Drawn are the unknowns in the picture. Min and Max have their entries, or none if that solution was not found.
	Drawn    []int
	Min, Max vector
	Digits   int

	// Lattice is set if the unknowns lie on one.
	Lattice lattice
	// Of a grid, so many Columns are drawn, and the unknown Peak is greatest.
	Columns, Peak int

	Network *network `json:",omitempty"`
}

// network is the part of a scene that only a network has. Its vectors have an entry for each unknown.
type network struct {
	Links  []link
	Detail detail
	X, Y   vector
	// Placed means that X and Y are the problem's own.
	Placed bool
	B      vector
	Zeros  []zeros
}

// zeros says in which solutions an unknown is zero.
type zeros int

const (
	notKnown zeros = iota
	inNone
	inSome
	inAll
)

const (
	// mostDigits is the most that a picture shows of a value.
	mostDigits = 6
	// A network is the first choice for up to mostEntries entries of the tensor, and leads with up to leadingEntries
	// in the mean row. Both are empirical.
	mostEntries, leadingEntries = 20_000, 8
)

// surveyor makes scenes, in the worker.
type surveyor struct {
	advisers []Adviser
	arranger
}

// scene returns the picture of the kind that is wanted or, if that does not apply, of the kind that suits best.
func (v *surveyor) scene(ctx context.Context, env *job.Env, wanted Kind) (scene, error) {
	p, best, err := ask.Best(ctx, env)
	if err != nil {
		return scene{}, err
	}
	return job.Derive(ctx, env, "picture", wanted, func(*problem.Problem) (scene, error) {
		s := scene{Shape: ask.ShapeOf(p), Digits: mostDigits, Lattice: findLattice(p)}
		minimal, maximal := s.solved(p, &best.Min), s.solved(p, &best.Max)
		advice := v.advice(ctx, env)
		s.choose(wanted, advice, minimal != nil || maximal != nil)

		switch s.Kind {
		case Grid:
			greatest := &best.Max
			if maximal == nil {
				greatest = &best.Min
			}
			s.Peak = ask.OutlineOf(greatest, s.Unknowns).Peak
			s.Drawn, s.Columns = s.Lattice.sample(s.Peak)
		case Profile:
			s.Drawn = outline(s.Unknowns, minimal, maximal)
		case Network:
			for i := range s.Unknowns {
				s.Drawn = append(s.Drawn, i)
			}
			if s.Network, err = v.network(ctx, p, advice); err != nil {
				return scene{}, err
			}
			if s.Network.Zeros, err = findZeros(ctx, env, s.Unknowns, minimal, maximal); err != nil {
				return scene{}, err
			}
		}
		s.Min, s.Max = pick(minimal, s.Drawn), pick(maximal, s.Drawn)
		return s, ctx.Err()
	})
}

// solved returns an extreme that was found, and lowers the scene's digits to its own.
func (s *scene) solved(p *problem.Problem, e *solver.Extreme) []float64 {
	if e.Status != solver.Solved {
		return nil
	}
	s.Digits = min(s.Digits, e.Digits)
	return p.Visible(e.X)
}

func (v *surveyor) advice(ctx context.Context, env *job.Env) Advice {
	for _, advise := range v.advisers {
		if a := advise(ctx, env.Source()); a.Prefer != "" || a.Positions != nil || a.Quantity != "" {
			return a
		}
	}
	return Advice{}
}

// choose lists the kinds that apply, the best first, and takes one. Only a network can be drawn without a solution.
func (s *scene) choose(wanted Kind, advice Advice, solved bool) {
	long := s.Unknowns > ask.Block
	isGrid, isChain := s.Lattice.Rows > 1, s.Lattice.Rows == 1
	offer := func(kind Kind, applies bool) {
		if applies && !slices.Contains(s.Kinds, kind) {
			s.Kinds = append(s.Kinds, kind)
		}
	}
	hasProfile := solved && long && !isGrid
	offer(Grid, solved && isGrid)
	offer(Profile, hasProfile && (isChain || s.Entries > mostEntries))
	offer(Network, s.Unknowns <= MaxNodes)
	offer(Profile, hasProfile)
	if s.Kinds == nil {
		return
	}

	s.Kind = s.Kinds[0]
	sparseNetwork := s.Kind == Network && s.Entries <= leadingEntries*s.Unknowns
	s.Leads = long && (isGrid || isChain || sparseNetwork)
	if slices.Contains(s.Kinds, advice.Prefer) {
		s.Kind, s.Leads = advice.Prefer, true
	}
	if slices.Contains(s.Kinds, wanted) {
		s.Kind = wanted
	}
	s.Quantity = advice.Quantity
	if s.Kind == advice.Prefer {
		s.Title = advice.Title
	}
}

func (v *surveyor) network(ctx context.Context, p *problem.Problem, advice Advice) (*network, error) {
	links, kept, err := findLinks(ctx, p)
	if err != nil {
		return nil, err
	}
	n := p.Unknowns()
	isFinite := func(at [2]float64) bool { return math.Abs(at[0])+math.Abs(at[1]) < math.MaxFloat64/2 }
	net := &network{Links: links, Detail: kept, B: p.Visible(p.B)}
	net.Placed = len(advice.Positions) == n &&
		!slices.ContainsFunc(advice.Positions, func(at [2]float64) bool { return !isFinite(at) })
	if net.Placed {
		for _, at := range advice.Positions {
			net.X, net.Y = append(net.X, at[0]), append(net.Y, at[1])
		}
		return net, nil
	}
	for _, at := range v.arrange(n, links) {
		net.X, net.Y = append(net.X, real(at)), append(net.Y, imag(at))
	}
	return net, nil
}

// findZeros says in which solutions each unknown is zero. Every solution lies between the extremes, so those two
// settle it. Where one is missing, the list of all solutions does, if there is such a list.
func findZeros(ctx context.Context, env *job.Env, n int, minimal, maximal []float64) ([]zeros, error) {
	solutions := [][]float64{minimal, maximal}
	if minimal == nil || maximal == nil {
		found, err := ask.Find(ctx, env, mostDigits)
		if err != nil {
			return nil, err
		}
		solutions = nil
		if found.Complete {
			for _, s := range found.Solutions {
				solutions = append(solutions, s.X)
			}
		}
	}
	where := make([]zeros, n)
	for i := range where {
		isZero := slices.ContainsFunc(solutions, func(x []float64) bool { return x[i] == 0 })
		isPositive := slices.ContainsFunc(solutions, func(x []float64) bool { return x[i] > 0 })
		switch {
		case isZero && isPositive:
			where[i] = inSome
		case isZero, maximal != nil && maximal[i] == 0:
			where[i] = inAll
		case isPositive, minimal != nil && minimal[i] > 0:
			where[i] = inNone
		}
	}
	return where, nil
}

// profileRuns is the number of runs of unknowns that a long profile is cut into.
const profileRuns = 150

// outline keeps the ends and, from each run of indices, those where a vector is least and greatest, so that no peak is
// lost.
func outline(n int, vectors ...[]float64) []int {
	indices := []int{0, n - 1}
	length := (n + profileRuns - 1) / profileRuns
	for _, x := range vectors {
		for first := 0; first < len(x); first += length {
			run := x[first:min(first+length, n)]
			least, greatest := slices.Index(run, slices.Min(run)), slices.Index(run, slices.Max(run))
			indices = append(indices, first+least, first+greatest)
		}
	}
	slices.Sort(indices)
	return slices.Compact(indices)
}
