package formula

import (
	"context"
	"math"
	"math/rand/v2"

	"example.com/mtensor/internal/numeric/memory"
	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/number"
)

// Limits bound the entries that a formula evaluates, and the memory for those that it lists.
type Limits struct {
	Dense, Bytes int64
}

// The time that a formula takes, in nanoseconds on one core.
// The figures are empirical, and affect only what is refused.
const (
	operationTime = 3  // in an expression
	functionTime  = 25 // a power, a sine or the like
	entryTime     = 8  // to add an entry to the tensor
	indexTime     = 14 // for each index, once in each run of the last one
	// A formula may take longestTime, or timePerCoefficient for each coefficient that it stores if that is more.
	// So memory limits a large tensor, and time one whose entries nearly all merge or vanish.
	longestTime        = 60e9
	timePerCoefficient = 500
)

const (
	// samples is the number of places at which "other" is tried, to see whether it is mostly 0.
	samples = 4096
	// listedBytes is the memory for a listed entry while the tensor is built. It is empirical.
	listedBytes = 75
	// mostListed is the share of nonzero entries up to which listing them is faster than filling an array.
	mostListed = 1.0 / 16
)

const listInstead = `leave "other" blank and list the nonzero entries by rules such as A(i, ..., i+1) = -1, ` +
	"or lower the sizes"

// Start works out the memory and the time that a program needs, and refuses it if that is too much.
// Progress may be nil.
func (p *Program) Start(ctx context.Context, limits Limits, progress func(share float64)) (*Run, error) {
	r := &Run{program: p, ctx: ctx, progress: progress, places: float64(p.Dim)}
	heldBytes := int64(16 + 4*p.Order) // of an entry, as Limits.Bytes counts them
	r.mostListed = float64(min(limits.Dense, limits.Bytes/heldBytes))
	if err := r.roomToList(); err != nil {
		return nil, err
	}
	if r.places > r.mostListed {
		return nil, fault.TooLarge("%d unknowns at order %d are over the limit of %.0f listed entries; lower the sizes",
			p.Dim, p.Order, r.mostListed)
	}
	if err := r.planRules(); err != nil {
		return nil, err
	}
	r.total = r.places
	if p.hasOthers() {
		return r, r.planOthers(limits, r.places)
	}
	return r, nil
}

// roomToList checks the memory for the entries that have been counted so far.
func (r *Run) roomToList() error {
	dim := r.program.Dim
	if err := memory.Check(listedBytes*r.places + memory.ToSolve(dim, r.places)); err != nil {
		return fault.TooLarge("%d unknowns and %.0f entries or more need %v; lower the sizes", dim, r.places, err)
	}
	return nil
}

func (r *Run) planRules() error {
	var time float64
	for _, rule := range r.program.rules {
		count, err := rule.count(r.program.Dim, r.mostListed)
		if err != nil {
			return err
		}
		r.places += count
		if r.places > r.mostListed {
			return rule.start.tooLarge("the rules list %.0f entries or more, over the limit of %.0f; lower the sizes",
				r.places, r.mostListed)
		}
		time += count * float64(rule.time())
		if time > max(longestTime, timePerCoefficient*r.places) {
			return rule.start.errorf("the rules would take about %s; shorten them, or lower the sizes", duration(time))
		}
	}
	return r.roomToList()
}

// planOthers chooses how the entries of "other" are stored, beside so many that are listed.
func (r *Run) planOthers(limits Limits, listed float64) error {
	p := r.program
	count := math.Pow(float64(p.Dim), float64(p.Order))
	if count > float64(limits.Dense) {
		return p.other.name.tooLarge("this would evaluate %d^%d entries, over the limit of %d; %s",
			p.Dim, p.Order, limits.Dense, listInstead)
	}
	stored, bytes := poly.DenseSize(p.Order, p.Dim)
	share := p.nonzeroShare(count)
	nonzero := share * count
	r.dense = share > mostListed || listedBytes*nonzero > bytes || listed+nonzero > r.mostListed
	if !r.dense {
		stored, bytes = nonzero, listedBytes*nonzero
	}
	bytes += listedBytes*listed + memory.ToSolve(p.Dim, listed+min(stored, nonzero))
	if err := memory.Check(bytes); err != nil {
		return p.other.name.tooLarge("%d^%d entries need %v; %s", p.Dim, p.Order, err, listInstead)
	}

	passes := 1.0
	if r.dense && p.needsRowSums() {
		passes = 2
	}
	r.places += count
	r.total += passes * count
	each := float64(entryTime+p.other.time) + indexTime*float64(p.Order)/float64(p.Dim)
	if allowed := max(longestTime, timePerCoefficient*stored); count*each > allowed {
		return p.other.name.errorf("evaluating %d^%d entries would take about %s, over the limit of %s; %s",
			p.Dim, p.Order, duration(count*each), duration(allowed), listInstead)
	}
	return nil
}

// nonzeroShare estimates the share of the entries of "other" that are not 0, erring upward. It is 1 for a few entries.
func (p *Program) nonzeroShare(count float64) float64 {
	if count <= maxExactPlaces {
		return 1
	}
	random := rand.New(rand.NewPCG(1, 1))
	at := point{index: make([]int, p.Order)}
	nonzero := 1.0
	for range samples {
		for k := range at.index {
			at.index[k] = random.IntN(p.Dim)
		}
		if p.other.at(&at) != 0 {
			nonzero++
		}
	}
	return min(1, nonzero/samples)
}

// duration writes nanoseconds as whole minutes.
func duration(nanoseconds float64) string {
	minutes := math.Ceil(nanoseconds / 60e9)
	if minutes == 1 {
		return "a minute"
	}
	return number.Format(minutes) + " minutes"
}
