package support

import (
	"context"
	"encoding/binary"
	"math/big"
	"slices"

	"example.com/mtensor/internal/numeric/poly"
)

// DefaultEffort is the work that a count may take beyond a few passes: a fraction of a second.
const DefaultEffort = 10_000_000

// allowance is the further work for each unknown and rule: enough to halve a long chain all the way down.
const allowance = 200

// Family holds the closed sets whose members are all fed, as a tree of independent choices.
type Family struct {
	rules *rules
	least []bool
	root  *branch
	// Exact is false if the search was cut short, and the family may lack some of the sets.
	Exact bool
}

// branch puts some unknowns in, and leaves choices that do not affect each other.
type branch struct {
	count   *big.Int
	in      []int32
	choices []*choice
}

// choice is between branches that share no set.
type choice struct {
	count    *big.Int
	branches []*branch
}

// Enumerate finds the sets between the least and the greatest by branching on one unknown at a
// time. What remains after a decision often falls into independent parts, whose counts multiply,
// and a part met before is not searched again.
func Enumerate(ctx context.Context, t *poly.Tensor, least, greatest []bool, effort int) (*Family, error) {
	r := newRules(t, least, greatest)
	c := &counter{search: newSearch(r), known: map[string]*choice{}, exact: true,
		parent: make([]int32, len(r.unknown)), ruleSeen: make([]bool, len(r.head))}
	c.budget = effort + effort/DefaultEffort*allowance*(len(r.unknown)+len(r.bodies.Nodes))
	nodes := make([]int32, len(r.unknown))
	for i := range nodes {
		nodes[i] = int32(i)
	}
	root, err := c.branch(ctx, nodes, 0)
	return &Family{rules: r, least: least, root: root, Exact: c.exact}, err
}

// Count returns the number of sets.
func (f *Family) Count() *big.Int { return new(big.Int).Set(f.root.count) }

// Set returns set number rank, from 0. The first is the least.
func (f *Family) Set(rank int) []bool {
	set := slices.Clone(f.least)
	f.root.collect(rank, func(i int32) { set[f.rules.unknown[i]] = true })
	return set
}

// collect reads rank as a number whose digits are the choices.
func (b *branch) collect(rank int, put func(int32)) {
	for _, i := range b.in {
		put(i)
	}
	for _, c := range b.choices {
		digit := rank
		if rank = 0; c.count.IsInt64() {
			rank, digit = digit/int(c.count.Int64()), digit%int(c.count.Int64())
		}
		for _, option := range c.branches {
			if !option.count.IsInt64() || digit < int(option.count.Int64()) {
				option.collect(digit, put)
				break
			}
			digit -= int(option.count.Int64())
		}
	}
}

type counter struct {
	*search
	budget   int
	exact    bool
	known    map[string]*choice
	parent   []int32 // workspace of split
	ruleSeen []bool  // likewise
}

// branch completes the decisions made since the trail had the given length. It is nil if they allow no set.
func (c *counter) branch(ctx context.Context, nodes []int32, since int) (*branch, error) {
	if ok, err := c.dropUnfed(ctx, nodes); !ok {
		return nil, err
	}
	b := &branch{}
	for _, i := range c.trail[since:] {
		if c.state[i] == in {
			b.in = append(b.in, i)
		}
	}
	// An unknown that is in and fed by others that are in constrains nothing further.
	unsettled := c.notFed(nodes, func(rule int32) bool { return c.waiting[rule] == 0 })
	var counts []*big.Int
	for _, p := range c.split(unsettled) {
		if since < len(c.trail) && len(p.nodes) > 1000 && 10*len(p.nodes) > 9*len(nodes) {
			c.budget -= allowance * len(p.rules) // a large part that decisions do not break up is hopeless
		}
		next, err := c.choose(ctx, p)
		if err != nil || next.count.Sign() == 0 {
			return nil, err
		}
		b.choices, counts = append(b.choices, next), append(counts, next.count)
	}
	b.count = product(counts)
	return b, nil
}

func (c *counter) choose(ctx context.Context, p part) (*choice, error) {
	key := c.key(p)
	if known, ok := c.known[key]; ok {
		return known, nil
	}
	decided := []int32{p.pivot}
	if c.work > c.budget { // try only the two ends: everything out, and everything in
		decided = slices.DeleteFunc(slices.Clone(p.nodes), func(i int32) bool { return c.state[i] != open })
		c.exact = c.exact && len(decided) == 1
	}
	result := &choice{count: new(big.Int)}
	for _, v := range []value{out, in} {
		since := len(c.trail)
		if !slices.ContainsFunc(decided, func(i int32) bool { return !c.require(i, v) }) {
			b, err := c.branch(ctx, p.nodes, since)
			if err != nil {
				return nil, err
			}
			if b != nil {
				result.branches = append(result.branches, b)
				result.count.Add(result.count, b.count)
			}
		}
		c.undo(since)
	}
	c.known[key] = result
	return result, ctx.Err()
}

// key identifies what is left to decide in a part.
func (c *counter) key(p part) string {
	slices.Sort(p.nodes)
	slices.Sort(p.rules)
	key := binary.AppendUvarint(nil, uint64(len(p.nodes)))
	for _, i := range p.nodes {
		key = binary.AppendUvarint(key, uint64(i)<<1|uint64(c.state[i]))
	}
	for _, rule := range p.rules {
		key = binary.AppendUvarint(key, uint64(rule))
	}
	c.work += 20 + len(key)
	return string(key)
}

// product multiplies by halves, which keeps half a million factors from taking quadratic time.
func product(factors []*big.Int) *big.Int {
	switch len(factors) {
	case 0:
		return big.NewInt(1)
	case 1:
		return factors[0]
	}
	half := len(factors) / 2
	return new(big.Int).Mul(product(factors[:half]), product(factors[half:]))
}
