package ordering

import (
	"cmp"
	"context"
	"math"
	"slices"

	"example.com/mtensor/internal/numeric/digraph"
)

const none = -1

// The roles of a node of the quotient graph.
type role uint8

const (
	variable  role = iota // not yet eliminated
	element               // eliminated; it stands for the clique of its neighbours
	absorbed              // an element whose clique lies within its parent's
	merged                // a variable that is eliminated together with its parent
	postponed             // a variable with so many neighbours that it is left to the end
)

type quotientNode struct {
	// A variable lists its elements, and then the variables that no element joins it to.
	// An element lists its variables. Either list may have entries that have since changed their role.
	list     []int32
	elements int32 // how many of a variable's list are elements
	weight   int32 // the number of nodes that it stands for
	degree   int32 // of a variable, a bound on the weight of its neighbours; of an element, the weight of its variables
	outside  int32 // of an element, the weight of its variables that are not the present pivot's
	parent   int32
	visit    int32 // the last pivot step that touched it
	role     role
}

// quotient is the graph during elimination, with each clique of fill kept as one element.
type quotient struct {
	nodes     []quotientNode
	queue     degreeQueue
	step      int32
	remaining int32 // the weight of all variables
	pivots    []int32
	clique    []int32
	hashed    []hashedVariable
	inList    []bool // all false between uses
}

type hashedVariable struct{ hash, node int32 }

// MinimumDegree returns an order by Amestoy, Davis and Duff's approximate minimum degree: each pivot is a node
// with about the fewest neighbours left. It gives up, and returns false, when ctx is cancelled or elimination
// in that order would take more than the given number of multiply-adds.
func MinimumDegree(ctx context.Context, g Graph, mostWork float64) (digraph.Lists, bool) {
	const checkEvery = 1024
	q := newQuotient(g)
	work := 0.0
	for q.remaining > 0 {
		pivot := q.queue.popLeast()
		q.eliminate(pivot)
		size, degree := float64(q.nodes[pivot].weight), float64(q.nodes[pivot].degree)
		work += size * degree * (degree + size)
		// The clique must itself be eliminated in the end.
		if work+degree*degree*degree/3 > mostWork || q.step%checkEvery == 0 && ctx.Err() != nil {
			return digraph.Lists{}, false
		}
	}
	return q.blocks(), true
}

func newQuotient(g Graph) *quotient {
	n := g.Len()
	q := &quotient{nodes: make([]quotientNode, n), queue: newDegreeQueue(n), inList: make([]bool, n)}
	lists := slices.Clone(g.Nodes)
	crowded := int32(16 + 10*math.Sqrt(float64(n))) // the authors' threshold
	for i := range int32(n) {
		list := lists[g.Start[i]:g.Start[i+1]:g.Start[i+1]]
		q.nodes[i] = quotientNode{list: list, weight: 1, degree: int32(len(list)), parent: none}
		if q.nodes[i].degree > crowded {
			q.nodes[i].role = postponed
			continue
		}
		q.queue.push(i, q.nodes[i].degree)
		q.remaining++
	}
	return q
}

// eliminate turns a variable into an element, and brings its neighbours up to date.
func (q *quotient) eliminate(pivot int32) {
	q.step++
	q.pivots = append(q.pivots, pivot)
	q.gatherClique(pivot)
	q.measureElements()
	q.hashed = q.hashed[:0]
	for _, i := range q.clique {
		q.prune(i, pivot)
	}
	q.mergeTwins()

	p := &q.nodes[pivot]
	p.list, p.degree = make([]int32, 0, len(q.hashed)), 0
	for _, i := range q.clique {
		if q.nodes[i].role == variable {
			p.list = append(p.list, i)
			p.degree += q.nodes[i].weight
		}
	}
	q.remaining -= p.weight
	for _, i := range p.list {
		v := &q.nodes[i]
		v.degree = min(v.degree+p.degree, q.remaining) - v.weight
		q.queue.push(i, v.degree)
	}
}

// gatherClique lists the pivot's neighbours, takes them off the queue, and absorbs the pivot's elements.
func (q *quotient) gatherClique(pivot int32) {
	p := &q.nodes[pivot]
	p.role = element
	q.clique = q.clique[:0]
	gather := func(variables []int32) {
		for _, i := range variables {
			if v := &q.nodes[i]; v.role == variable && v.visit != q.step {
				v.visit = q.step
				q.clique = append(q.clique, i)
				q.queue.remove(i, v.degree)
			}
		}
	}
	gather(p.list[p.elements:])
	for _, e := range p.list[:p.elements] {
		if q.nodes[e].role == element {
			gather(q.nodes[e].list)
			q.absorb(e, pivot)
		}
	}
}

func (q *quotient) absorb(e, pivot int32) {
	q.nodes[e].role, q.nodes[e].parent, q.nodes[e].list = absorbed, pivot, nil
}

// measureElements sets outside for each element that meets the clique.
func (q *quotient) measureElements() {
	for _, i := range q.clique {
		v := &q.nodes[i]
		for _, number := range v.list[:v.elements] {
			e := &q.nodes[number]
			if e.visit != q.step {
				e.visit, e.outside = q.step, e.degree
			}
			e.outside -= v.weight
		}
	}
}

// prune replaces by the pivot all that the new clique makes needless in the list of one of its variables.
// It leaves in the degree a bound on the neighbours outside the clique.
func (q *quotient) prune(i, pivot int32) {
	v := &q.nodes[i]
	kept := v.list[:0]
	var degree, hash int32
	for _, number := range v.list[:v.elements] {
		switch e := &q.nodes[number]; {
		case e.role != element:
		case e.outside == 0:
			q.absorb(number, pivot)
		default:
			kept = append(kept, number)
			degree, hash = min(degree+e.outside, q.remaining), hash+number
		}
	}
	elements := len(kept)
	for _, j := range v.list[v.elements:] {
		if other := &q.nodes[j]; other.role == variable && other.visit != q.step {
			kept = append(kept, j)
			degree, hash = degree+other.weight, hash+j
		}
	}
	if len(kept) == 0 { // eliminating it with the pivot causes no more fill
		q.merge(i, pivot)
		return
	}
	// There is room, since the list has lost the pivot or one of the pivot's elements.
	kept = append(kept, pivot)
	kept[elements], kept[len(kept)-1] = pivot, kept[elements]
	v.list, v.elements, v.degree = kept, int32(elements+1), min(v.degree, degree)
	q.hashed = append(q.hashed, hashedVariable{hash, i})
}

func (q *quotient) merge(i, into int32) {
	q.nodes[into].weight += q.nodes[i].weight
	q.nodes[i].role, q.nodes[i].parent = merged, into
}

// mergeTwins merges the variables of the clique that have the same neighbours.
func (q *quotient) mergeTwins() {
	slices.SortFunc(q.hashed, func(a, b hashedVariable) int { return cmp.Compare(a.hash, b.hash) })
	for k, first := range q.hashed {
		for _, other := range q.hashed[k+1:] {
			if other.hash != first.hash || q.nodes[first.node].role != variable {
				break
			}
			if q.nodes[other.node].role == variable && q.haveSameList(first.node, other.node) {
				q.merge(other.node, first.node)
			}
		}
	}
}

func (q *quotient) haveSameList(i, j int32) bool {
	a, b := q.nodes[i].list, q.nodes[j].list
	if len(a) != len(b) {
		return false
	}
	for _, k := range a {
		q.inList[k] = true
	}
	same := !slices.ContainsFunc(b, func(k int32) bool { return !q.inList[k] })
	for _, k := range a {
		q.inList[k] = false
	}
	return same
}

// blocks returns the pivots in their order, each with the nodes that were merged into it, and then the postponed nodes.
func (q *quotient) blocks() digraph.Lists {
	q.amalgamate()
	blockOf := digraph.Lists{Start: make([]int32, len(q.nodes)+1), Nodes: make([]int32, len(q.nodes))}
	count := int32(0)
	for _, pivot := range q.pivots {
		if q.nodes[pivot].role != merged {
			blockOf.Nodes[pivot] = count
			count++
		}
	}
	last := count
	for i := range int32(len(q.nodes)) {
		blockOf.Start[i+1] = i + 1
		blockOf.Nodes[i] = blockOf.Nodes[q.representative(i)]
		if q.nodes[i].role == postponed {
			blockOf.Nodes[i], count = last, last+1
		}
	}
	return blockOf.Transpose(int(count))
}

// amalgamate merges each element into its parent if their joint block would store few more zeros.
func (q *quotient) amalgamate() {
	const freeZeros, zeroShare = 24, 16 // empirical: a block costs as much as some dozens of entries
	for _, pivot := range q.pivots {
		child := &q.nodes[pivot]
		if child.parent == none {
			continue
		}
		parent := &q.nodes[child.parent]
		height := int(parent.weight + parent.degree)
		zeros := int(child.weight) * (height - int(child.degree))
		if zeros <= freeZeros+int(child.weight)*height/zeroShare && height-int(child.degree) <= freeZeros/3 {
			q.merge(pivot, child.parent)
		}
	}
}

// representative returns the node into which i was merged in the end, and shortens the way there.
func (q *quotient) representative(i int32) int32 {
	root := i
	for q.nodes[root].role == merged {
		root = q.nodes[root].parent
	}
	for i != root {
		next := q.nodes[i].parent
		q.nodes[i].parent = root
		i = next
	}
	return root
}
