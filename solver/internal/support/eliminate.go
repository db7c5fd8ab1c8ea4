package support

import (
	"cmp"
	"context"
	"slices"
)

// elimination finds the sets of a thin part by dynamic programming, in the manner of Gaussian elimination.
//
// Each rule starts as a table over its unknowns. To eliminate an unknown, the tables that mention it are joined
// into one, and it is summed out. The new table is over its neighbours. It sorts all choices for the eliminated
// unknowns by what they mean for the others, which is a [boundary]. The size of a table depends on the
// number of neighbours alone, which on a chain or a tree is 1, and on a ring 2.
type elimination struct {
	diagram *diagram
	budget  int // the pairs of entries that may still be combined
}

// These limits are empirical. Beyond them the search takes over.
const (
	mostEliminated = 300_000 // rules in a part
	largestTable   = 50_000  // entries
	longestBody    = 3       // of a rule that becomes one table
)

// clause is a rule in the numbering of one part.
type clause struct {
	head     int32
	body     []int32
	anchored bool
}

// scope lists the unknowns of a clause in increasing order.
func (c clause) scope() []int32 {
	scope := append(slices.Clone(c.body), c.head)
	slices.Sort(scope)
	return slices.Compact(scope)
}

// setsOf returns the sets of a part in which nothing is decided. It returns false if the part
// is not thin enough, or the context is cancelled.
func (e *elimination) setsOf(ctx context.Context, r *rules, p part) (node, bool) {
	if len(p.rules) > min(mostEliminated, e.budget) {
		return noSet, false
	}
	clauses, n := clausesOf(r, p)
	order := minimumDegreeOrder(n, clauses)
	if order == nil {
		return noSet, false
	}

	// A table waits for the first of its unknowns to be eliminated.
	turn := make([]int, n)
	for k, i := range order {
		turn[i] = k
	}
	firstOf := func(scope []int32) int32 {
		return slices.MinFunc(scope, func(i, j int32) int { return cmp.Compare(turn[i], turn[j]) })
	}
	waiting := make([][]*table, n)
	for _, c := range clauses {
		t := tableOf(c)
		first := firstOf(t.scope)
		waiting[first] = append(waiting[first], t)
	}

	var last *table
	for _, i := range order {
		joined := e.joinAll(waiting[i])
		if joined == nil || ctx.Err() != nil {
			return noSet, false
		}
		waiting[i] = nil
		member := emptySet // an auxiliary unknown is not listed in the sets
		if int(i) < len(p.unknowns) {
			member = e.diagram.singleton(p.unknowns[i])
		}
		last = joined.sumOut(e.diagram, i, member)
		if len(last.scope) > 0 {
			first := firstOf(last.scope)
			waiting[first] = append(waiting[first], last)
		}
	}
	// The part is connected, so everything has gone into the last table. With no unknowns, it has one entry.
	return last.entries[0].sets, true
}

// joinAll joins tables, the small ones first. It returns nil if that is too much work.
func (e *elimination) joinAll(tables []*table) *table {
	slices.SortStableFunc(tables, func(s, t *table) int { return cmp.Compare(len(s.entries), len(t.entries)) })
	joined := tables[0]
	for _, t := range tables[1:] {
		var pairs int
		joined, pairs = join(e.diagram, joined, t, e.budget)
		e.budget -= pairs
		if joined == nil {
			return nil
		}
	}
	return joined
}

// clausesOf numbers the unknowns of a part by their places in it, and returns its rules and the number of unknowns.
//
// A long body would need a large table. So two of its unknowns at a time are replaced by an auxiliary one,
// whose only rule has those two as its body. It is in, and fed, exactly when both are in and one is fed.
func clausesOf(r *rules, p part) (clauses []clause, n int) {
	place := make(map[int32]int32, len(p.unknowns))
	for k, i := range p.unknowns {
		place[i] = int32(k)
	}
	n = len(p.unknowns)
	for _, rule := range p.rules {
		var body []int32
		for _, j := range r.body(rule) {
			body = append(body, place[j])
		}
		for len(body) > longestBody {
			auxiliary := int32(n)
			n++
			clauses = append(clauses, clause{head: auxiliary, body: []int32{body[0], body[1]}})
			body = body[1:]
			body[0] = auxiliary
		}
		clauses = append(clauses, clause{head: place[r.head[rule]], body: body, anchored: r.anchored[rule]})
	}
	return clauses, n
}
