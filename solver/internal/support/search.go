package support

import (
	"context"
	"slices"
)

// value is what has been decided about a free unknown.
type value uint8

const (
	open value = iota
	in
	out
)

// search is a partial choice of a closed, fed set. It draws the consequences of each decision, and can take it back.
type search struct {
	*rules
	state   []value
	trail   []int32 // the decided unknowns, in order
	applied int     // how many of them the counters reflect
	waiting []int32 // for a rule: the unknowns of its body that are not in
	blocked []int32 // for a rule: those that are out. With none, it is live
	live    []int32 // for an unknown: its live rules
	unfed   []bool  // workspace of reach, false between calls
	work    int
}

func newSearch(r *rules) *search {
	n, count := len(r.unknown), len(r.head)
	s := &search{rules: r, state: make([]value, n), live: make([]int32, n), unfed: make([]bool, n),
		waiting: make([]int32, count), blocked: make([]int32, count)}
	for rule, head := range r.head {
		s.waiting[rule] = int32(len(r.bodies.At(rule)))
		s.live[head]++
	}
	return s
}

// require decides i, with all that follows. It returns false on a contradiction, which must be undone.
func (s *search) require(i int32, v value) bool {
	ok := s.decide(i, v)
	for ; ok && s.applied < len(s.trail); s.applied++ {
		next := s.trail[s.applied]
		s.count(next, 1)
		if s.state[next] == in {
			ok = s.feedByLastRule(next)
		}
		for _, rule := range s.uses.At(int(next)) {
			ok = ok && s.enforce(rule)
		}
	}
	return ok
}

func (s *search) decide(i int32, v value) bool {
	if s.state[i] == open {
		s.state[i] = v
		s.trail = append(s.trail, i)
	}
	return s.state[i] == v
}

// count enters the decision on i in the counters, or with a change of −1 removes it.
func (s *search) count(i, change int32) {
	uses := s.uses.At(int(i))
	s.work += 1 + len(uses)
	for _, rule := range uses {
		if s.state[i] == in {
			s.waiting[rule] -= change
			continue
		}
		wasLive := s.blocked[rule] == 0
		if s.blocked[rule] += change; wasLive || s.blocked[rule] == 0 {
			s.live[s.head[rule]] -= change
		}
	}
}

func (s *search) enforce(rule int32) bool {
	switch head := s.head[rule]; {
	case s.waiting[rule] == 0:
		return s.decide(head, in)
	case s.live[head] == 0:
		return s.decide(head, out)
	case s.blocked[rule] > 0 && s.state[head] == in:
		return s.feedByLastRule(head)
	}
	return true
}

// feedByLastRule puts in the body of the only live rule of i, which is in.
func (s *search) feedByLastRule(i int32) bool {
	if s.live[i] != 1 {
		return s.live[i] > 0
	}
	rule := s.firstRule[i]
	for s.blocked[rule] > 0 {
		rule++
	}
	return !slices.ContainsFunc(s.body(rule), func(j int32) bool { return !s.decide(j, in) })
}

// undo takes back all but the first decisions.
func (s *search) undo(keep int) {
	for k := len(s.trail) - 1; k >= keep; k-- {
		if k < s.applied {
			s.count(s.trail[k], -1)
		}
		s.state[s.trail[k]] = open
	}
	s.trail, s.applied = s.trail[:keep], keep
}

// notFed returns the nodes that are not out, and that no chain of usable rules feeds.
// An unknown that is not among the nodes counts as fed.
func (s *search) notFed(nodes []int32, usable func(rule int32) bool) []int32 {
	for _, i := range nodes {
		s.unfed[i] = s.state[i] != out
	}
	var queue []int32
	isFed := func(j int32) bool { return !s.unfed[j] }
	for _, i := range nodes {
		for rule := s.firstRule[i]; s.unfed[i] && rule < s.firstRule[i+1]; rule++ {
			if s.work++; usable(rule) && (s.anchored[rule] || slices.ContainsFunc(s.body(rule), isFed)) {
				s.unfed[i], queue = false, append(queue, i)
			}
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, rule := range s.uses.At(int(queue[0])) {
			if s.work++; s.unfed[s.head[rule]] && usable(rule) {
				s.unfed[s.head[rule]], queue = false, append(queue, s.head[rule])
			}
		}
	}
	var rest []int32
	for _, i := range nodes {
		if s.unfed[i] {
			s.unfed[i], rest = false, append(rest, i)
		}
	}
	return rest
}

// dropUnfed puts out the nodes that can no longer be fed. It returns false on a contradiction.
func (s *search) dropUnfed(ctx context.Context, nodes []int32) (bool, error) {
	for {
		starved := s.notFed(nodes, func(rule int32) bool { return s.blocked[rule] == 0 })
		if len(starved) == 0 {
			return true, nil
		}
		if slices.ContainsFunc(starved, func(i int32) bool { return !s.require(i, out) }) {
			return false, nil
		}
		if err := ctx.Err(); err != nil {
			return false, err
		}
	}
}
