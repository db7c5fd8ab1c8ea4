package support

import (
	"context"
	"math"
	"math/big"
)

// diagram writes families of sets as sums and products, with shared subexpressions. So it can hold
// 2¹⁰⁰⁰ sets in a few thousand nodes, count them, and produce the one with a given number.
type diagram struct {
	nodes []expression // each refers only to earlier ones
}

// node stands for a family of sets. It is an index into a diagram.
type node int32

// Every diagram begins with the zero and the one of its arithmetic.
const (
	noSet    node = iota // the family with no set
	emptySet             // the family whose one set is empty
)

type operation uint8

const (
	constant  operation = iota // noSet or emptySet
	singleton                  // the one set {unknown}
	sum                        // the sets of left, and then those of right; the two share no set
	product                    // each union of a set of left with one of right; the two share no unknown
)

type expression struct {
	operation   operation
	unknown     int32
	left, right node
	size        int64 // the number of sets, or tooMany
}

// tooMany stands for any size that an int64 cannot hold. It is above every rank that can be asked for.
const tooMany = math.MaxInt64

func newDiagram() *diagram {
	return &diagram{nodes: []expression{noSet: {size: 0}, emptySet: {size: 1}}}
}

func (d *diagram) add(e expression) node {
	d.nodes = append(d.nodes, e)
	return node(len(d.nodes) - 1)
}

func (d *diagram) singleton(unknown int32) node {
	return d.add(expression{operation: singleton, unknown: unknown, size: 1})
}

func (d *diagram) sum(left, right node) node {
	switch {
	case left == noSet:
		return right
	case right == noSet:
		return left
	}
	size := int64(tooMany)
	if l, r := d.nodes[left].size, d.nodes[right].size; l < tooMany-r {
		size = l + r
	}
	return d.add(expression{operation: sum, left: left, right: right, size: size})
}

func (d *diagram) product(left, right node) node {
	switch {
	case left == noSet || right == noSet:
		return noSet
	case left == emptySet:
		return right
	case right == emptySet:
		return left
	}
	size := int64(tooMany)
	if l, r := d.nodes[left].size, d.nodes[right].size; l < tooMany/r {
		size = l * r
	}
	return d.add(expression{operation: product, left: left, right: right, size: size})
}

// productOf multiplies by halves, so that counting half a million factors does not take quadratic time.
func (d *diagram) productOf(factors []node) node {
	switch len(factors) {
	case 0:
		return emptySet
	case 1:
		return factors[0]
	}
	half := len(factors) / 2
	return d.product(d.productOf(factors[:half]), d.productOf(factors[half:]))
}

// members returns the unknowns of set number rank, from 0, in the family of root.
func (d *diagram) members(root node, rank int64) []int32 {
	type task struct {
		family node
		rank   int64
	}
	var members []int32
	for pending := []task{{root, rank}}; len(pending) > 0; {
		t := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		e := d.nodes[t.family]
		inLeft := d.nodes[e.left].size
		switch {
		case e.operation == singleton:
			members = append(members, e.unknown)
		case e.operation == product: // the rank has two digits, in the base inLeft
			pending = append(pending, task{e.left, t.rank % inLeft}, task{e.right, t.rank / inLeft})
		case e.operation == sum && t.rank < inLeft:
			pending = append(pending, task{e.left, t.rank})
		case e.operation == sum:
			pending = append(pending, task{e.right, t.rank - inLeft})
		}
	}
	return members
}

// count returns the exact number of sets in the family of root.
func (d *diagram) count(ctx context.Context, root node) (*big.Int, error) {
	// A long number is kept only until its last use, or those of a long chain would fill the memory.
	usesLeft := make([]int32, root+1)
	usesLeft[root] = 1
	isNeeded := func(n node) bool { return usesLeft[n] > 0 && d.nodes[n].size == tooMany }
	for n := root; n > emptySet; n-- {
		if isNeeded(n) {
			usesLeft[d.nodes[n].left]++
			usesLeft[d.nodes[n].right]++
		}
	}

	long := map[node]*big.Int{}
	use := func(n node) *big.Int {
		if size := d.nodes[n].size; size < tooMany {
			return big.NewInt(size)
		}
		value := long[n]
		usesLeft[n]--
		if usesLeft[n] == 0 {
			delete(long, n)
		}
		return value
	}
	for n := range root + 1 {
		if n%checkEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if !isNeeded(n) {
			continue
		}
		if e := d.nodes[n]; e.operation == sum {
			long[n] = new(big.Int).Add(use(e.left), use(e.right))
		} else {
			long[n] = new(big.Int).Mul(use(e.left), use(e.right))
		}
	}
	return use(root), nil
}

// checkEvery is the number of small steps between two checks for cancellation.
const checkEvery = 1024
