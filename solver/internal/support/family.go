package support

import (
	"context"
	"math/big"
	"slices"

	"example.com/mtensor/internal/numeric/poly"
)

// Family holds the closed sets whose members are all fed.
type Family struct {
	// Exact is false if the search was cut short, and the family may lack some of the sets.
	Exact bool

	least   []bool
	unknown []int32 // of the tensor, for each free unknown
	diagram *diagram
	root    node
	count   *big.Int
}

// effort limits the work of a count, which in general takes exponential time.
type effort struct {
	// search is how many unknowns and rules the search may visit, and searchPerItem how many more
	// for each unknown, and each place in the body of a rule.
	search, searchPerItem int
	// elimination is how many pairs of table entries the eliminations may combine.
	elimination int
	// smallPart is the most unknowns in a part that is searched without trying elimination.
	smallPart int
}

// usualEffort is empirical. Each method gets a fraction of a second, and the search
// also enough to halve a chain of any length all the way down.
func usualEffort() effort {
	return effort{search: 10_000_000, searchPerItem: 200, elimination: 6_000_000, smallPart: 12}
}

// Enumerate finds the sets between the least and the greatest.
//
// The free unknowns fall into parts that share no rule, and whose counts multiply. A thin part, such as
// a chain, a tree, a ring or a narrow strip, is counted by eliminating one unknown after another
// (eliminate.go), in a number of steps proportional to its size. Any other is searched (search.go).
func Enumerate(ctx context.Context, t *poly.Tensor, least, greatest []bool) (*Family, error) {
	return enumerate(ctx, t, least, greatest, usualEffort())
}

func enumerate(ctx context.Context, t *poly.Tensor, least, greatest []bool, limit effort) (*Family, error) {
	r := newRules(t, least, greatest)
	d := newDiagram()
	search := newSearch(r, d, limit.search+limit.searchPerItem*(len(r.unknown)+len(r.bodies.Nodes)))
	elimination := &elimination{diagram: d, budget: limit.elimination}

	var factors []node
	for _, p := range search.split(upTo(len(r.unknown))) {
		sets, done := noSet, false
		// A small part is searched at once, unless there are so many that they would spend the budget.
		if len(p.unknowns) > limit.smallPart || search.work > search.budget/2 {
			sets, done = elimination.setsOf(ctx, r, p)
		}
		if !done {
			var err error
			if sets, err = search.setsOf(ctx, p); err != nil {
				return nil, err
			}
		}
		factors = append(factors, sets)
	}
	root := d.productOf(factors)
	count, err := d.count(ctx, root)
	if err != nil {
		return nil, err
	}
	return &Family{Exact: !search.cutShort, least: least, unknown: r.unknown, diagram: d, root: root, count: count}, nil
}

// Count returns the number of sets.
func (f *Family) Count() *big.Int { return new(big.Int).Set(f.count) }

// Set returns set number rank, from 0. The first is the least.
func (f *Family) Set(rank int) []bool {
	set := slices.Clone(f.least)
	for _, i := range f.diagram.members(f.root, int64(rank)) {
		set[f.unknown[i]] = true
	}
	return set
}
