package support

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/mtensor/internal/numeric/poly"
)

// pattern is the off-diagonal indices of a tensor, for b = e₀.
type pattern [][]int

// allows adds x_i·x_j to row i: with j in the set, i may be in it too.
func (p *pattern) allows(j, i int) { *p = append(*p, []int{i, i, j}) }

func (p *pattern) bothWays(i, j int) {
	p.allows(i, j)
	p.allows(j, i)
}

// shuffled builds the tensor with its unknowns in a random order.
func (p pattern) shuffled(t testing.TB, random *rand.Rand) (*poly.Tensor, []float64) {
	n := 0
	for _, index := range p {
		n = max(n, slices.Max(index)+1)
	}
	number := random.Perm(n)
	var indices [][]int
	for _, index := range p {
		renumbered := make([]int, len(index))
		for k, i := range index {
			renumbered[k] = number[i]
		}
		indices = append(indices, renumbered)
	}
	b := make([]float64, n)
	b[number[0]] = 1
	return build(t, len(p[0]), n, indices), b
}

// twoWayChain has the n sets {0, …, k}.
func twoWayChain(n int) (pattern, *big.Int) {
	var p pattern
	for i := 1; i < n; i++ {
		p.bothWays(i-1, i)
	}
	return p, big.NewInt(int64(n))
}

// ring has the arcs through 0: k of each length k < n, and the whole.
func ring(n int) (pattern, *big.Int) {
	p, _ := twoWayChain(n)
	p.bothWays(n-1, 0)
	return p, big.NewInt(int64(n*(n-1)/2 + 1))
}

// everyOther lets each unknown follow either of the two before it. Its sets have no gap of two,
// so those that end at k are counted by a Fibonacci number.
func everyOther(n int) (pattern, *big.Int) {
	var p pattern
	total, endingBefore, ending := big.NewInt(1), big.NewInt(0), big.NewInt(1)
	for i := 1; i < n; i++ {
		p.allows(i-1, i)
		p.allows(max(i-2, 0), i)
		endingBefore, ending = ending, new(big.Int).Add(ending, endingBefore)
		total.Add(total, ending)
	}
	return p, total
}

// randomParents describes a tree in which each parent is at most reach before its child.
func randomParents(n, reach int, random *rand.Rand) []int {
	parent := make([]int, n)
	for i := 1; i < n; i++ {
		parent[i] = i - 1 - random.IntN(min(i, reach))
	}
	return parent
}

// outwardTree has the subtrees that hold the root. Edges back toward the root change nothing.
func outwardTree(parent []int, withEdgesBack bool) (pattern, *big.Int) {
	var p pattern
	subtrees := slices.Repeat([]*big.Int{big.NewInt(1)}, len(parent))
	for i := len(parent) - 1; i > 0; i-- {
		p.allows(parent[i], i)
		if withEdgesBack {
			p.allows(i, parent[i])
		}
		orNone := new(big.Int).Add(subtrees[i], big.NewInt(1))
		subtrees[parent[i]] = orNone.Mul(orNone, subtrees[parent[i]])
	}
	return p, subtrees[0]
}

// inwardTree feeds the leaves from the source, and allows a parent if any child is in. Node i is unknown i + 1.
func inwardTree(parent []int) (pattern, *big.Int) {
	var p pattern
	// The choices below each node: all of them, and those with no child in.
	all := slices.Repeat([]*big.Int{big.NewInt(1)}, len(parent))
	childless := slices.Clone(all)
	total := new(big.Int)
	for i := len(parent) - 1; i >= 0; i-- {
		withNode := new(big.Int).Sub(all[i], childless[i])
		if !slices.Contains(parent[i+1:], i) {
			p.allows(0, i+1)
			withNode.SetInt64(1)
		}
		total = withNode.Add(withNode, all[i])
		if i > 0 {
			p.allows(i+1, parent[i]+1)
			all[parent[i]] = new(big.Int).Mul(all[parent[i]], total)
			childless[parent[i]] = new(big.Int).Mul(childless[parent[i]], all[i])
		}
	}
	return p, total
}

// strip is a grid with edges both ways. Its sets are the connected ones that hold the first corner.
func strip(width, length int) pattern {
	var p pattern
	for i := range width * length {
		if i%width > 0 {
			p.bothWays(i-1, i)
		}
		if i >= width {
			p.bothWays(i-width, i)
		}
	}
	return p
}

// ladder counts the sets of a strip of width 2 by their last rung, which holds one unknown or both.
func ladder(length int) (pattern, *big.Int) {
	one, both, total := big.NewInt(1), big.NewInt(1), big.NewInt(2)
	for range length - 1 {
		nextBoth := new(big.Int).Add(one, both)
		one, both = new(big.Int).Add(nextBoth, both), nextBoth
		total.Add(total, one).Add(total, both)
	}
	return strip(2, length), total
}

// gatedChain is a two-way chain of hubs. Each allows 20 leaves, and the next hub needs them all, in one monomial.
func gatedChain(hubs int) (pattern, *big.Int) {
	const leaves = 20
	var p pattern
	allows := func(j, i int) { p = append(p, append(slices.Repeat([]int{i}, leaves+1), j)) }
	for k := range hubs {
		hub, next := k*(leaves+1), (k+1)*(leaves+1)
		gate := []int{next, next}
		for leaf := hub + 1; leaf < next; leaf++ {
			allows(hub, leaf)
			allows(leaf, hub)
			gate = append(gate, leaf)
		}
		p = append(p, gate)
	}
	return p, big.NewInt(int64(hubs)<<leaves + 1)
}

func TestThinPatternsAreCountedExactly(t *testing.T) {
	const n = 3000
	random := rand.New(rand.NewPCG(3, 4))
	patterns := map[string]func() (pattern, *big.Int){
		"short chain": func() (pattern, *big.Int) { return twoWayChain(200) },
		"chain":       func() (pattern, *big.Int) { return twoWayChain(n) },
		"ring":        func() (pattern, *big.Int) { return ring(n) },
		"every other": func() (pattern, *big.Int) { return everyOther(n) },
		"ladder":      func() (pattern, *big.Int) { return ladder(n / 2) },
		"gated chain": func() (pattern, *big.Int) { return gatedChain(n / 20) },
	}
	for shape, parent := range map[string][]int{
		"star":       make([]int, n),
		"deep tree":  randomParents(n, 4, random),
		"bushy tree": randomParents(n, n, random),
	} {
		patterns["outward "+shape] = func() (pattern, *big.Int) { return outwardTree(parent, false) }
		patterns["two-way "+shape] = func() (pattern, *big.Int) { return outwardTree(parent, true) }
		patterns["inward "+shape] = func() (pattern, *big.Int) { return inwardTree(parent) }
	}
	for name, describe := range patterns {
		t.Run(name, func(t *testing.T) {
			p, want := describe()
			a, b := p.shuffled(t, rand.New(rand.NewPCG(5, 6)))
			least, _, f := family(t, a, b, usualEffort())
			if !f.Exact || f.Count().Cmp(want) != 0 {
				t.Fatalf("%v sets (exact: %v), want %v", f.Count(), f.Exact, want)
			}
			if !slices.Equal(f.Set(0), least) {
				t.Error("the first set is not the least")
			}
		})
	}
}

// Strips and bands have tables over several unknowns. The search, tested against brute force, gives their counts.
func TestEliminationAgreesWithSearch(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	patterns := []pattern{strip(3, 5), strip(4, 4)}
	for range 60 {
		patterns = append(patterns, randomBand(18, 4, random))
	}
	for trial, p := range patterns {
		a, b := p.shuffled(t, random)
		_, _, searched := family(t, a, b, effort{search: math.MaxInt32})
		_, _, eliminated := family(t, a, b, effort{elimination: math.MaxInt32})
		if !eliminated.Exact || eliminated.Count().Cmp(searched.Count()) != 0 {
			t.Fatalf("trial %d: %v sets by elimination, and %v by search", trial, eliminated.Count(), searched.Count())
		}
		seen := map[string]bool{}
		for rank := range min(200, int(eliminated.Count().Int64())) {
			set := eliminated.Set(rank)
			if seen[fmt.Sprint(set)] || !closedAndFed(a, b, set) {
				t.Fatalf("trial %d: set %d, %v, is wrong or repeated", trial, rank, set)
			}
			seen[fmt.Sprint(set)] = true
		}
	}
}

// randomBand is a chain with two more monomials in each row, whose unknowns are within reach of the row's own.
func randomBand(n, reach int, random *rand.Rand) pattern {
	var p pattern
	for i := 1; i < n; i++ {
		near := func() int { return min(max(i-reach/2+random.IntN(reach+1), 0), n-1) }
		p.allows(i-1, i)
		p.allows(near(), i)
		p = append(p, []int{i, near(), near()})
	}
	return p
}

func TestTheCountOfAStripDoesNotDependOnTheNumbering(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	for _, p := range []pattern{strip(3, 700), strip(4, 300), randomBand(2000, 4, random)} {
		var counts []*big.Int
		for range 2 {
			a, b := p.shuffled(t, random)
			_, _, f := family(t, a, b, usualEffort())
			if !f.Exact {
				t.Fatalf("the count on %d unknowns was cut short", len(b))
			}
			counts = append(counts, f.Count())
		}
		if counts[0].Cmp(counts[1]) != 0 {
			t.Errorf("two numberings give %v and %v", counts[0], counts[1])
		}
	}
}

func BenchmarkEnumerate(b *testing.B) {
	random := rand.New(rand.NewPCG(11, 12))
	chain, _ := twoWayChain(100_000)
	fibonacci, _ := everyOther(100_000)
	tree, _ := outwardTree(randomParents(100_000, 100, random), true)
	for name, p := range map[string]pattern{
		"chain": chain, "every other": fibonacci, "tree": tree, "band": randomBand(5000, 6, random),
		"strip of 4": strip(4, 1000), "strip of 5": strip(5, 400), "square": strip(12, 12),
	} {
		b.Run(name, func(b *testing.B) {
			a, source := p.shuffled(b, random)
			for b.Loop() {
				_, _, f := family(b, a, source, usualEffort())
				b.ReportMetric(map[bool]float64{true: 1}[f.Exact], "exact")
			}
		})
	}
}
