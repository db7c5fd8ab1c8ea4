package support

import (
	"context"
	"slices"
)

// decision is what has been decided about a free unknown.
type decision uint8

const (
	open decision = iota // nothing yet
	in                   // it is in the set
	out                  // it is not
)

// selection is a partial choice of a closed, fed set. It draws the consequences of each decision,
// as a SAT solver's unit propagation does, and can take decisions back.
//
// A rule is live while no unknown of its body is out, and active once they are all in.
type selection struct {
	*rules
	state   []decision
	decided []int32 // the decided unknowns, in order
	counted int     // how many of them the three counters reflect

	notIn     []int32 // for each rule: how many unknowns of its body are not in
	numberOut []int32 // for each rule: how many are out
	liveRules []int32 // for each unknown: how many of its rules are live

	unfed []bool // workspace of notFed, all false between calls
	work  int    // the unknowns and rules visited so far
}

func newSelection(r *rules) *selection {
	s := &selection{
		rules:     r,
		state:     make([]decision, len(r.unknown)),
		notIn:     make([]int32, len(r.head)),
		numberOut: make([]int32, len(r.head)),
		liveRules: make([]int32, len(r.unknown)),
		unfed:     make([]bool, len(r.unknown)),
	}
	for rule, head := range r.head {
		s.notIn[rule] = int32(len(r.body(int32(rule))))
		s.liveRules[head]++
	}
	return s
}

func (s *selection) isLive(rule int32) bool   { return s.numberOut[rule] == 0 }
func (s *selection) isActive(rule int32) bool { return s.notIn[rule] == 0 }

// require decides i, with all that follows. It returns false on a contradiction, which must be undone.
func (s *selection) require(i int32, d decision) bool {
	consistent := s.decide(i, d)
	for consistent && s.counted < len(s.decided) {
		next := s.decided[s.counted]
		s.counted++
		s.updateCounters(next, +1)
		consistent = s.drawConsequences(next)
	}
	return consistent
}

// requireAll is require for each of the unknowns.
func (s *selection) requireAll(unknowns []int32, d decision) bool {
	for _, i := range unknowns {
		if !s.require(i, d) {
			return false
		}
	}
	return true
}

// decide records a decision. It returns false if the opposite has been decided.
func (s *selection) decide(i int32, d decision) bool {
	if s.state[i] == open {
		s.state[i] = d
		s.decided = append(s.decided, i)
	}
	return s.state[i] == d
}

// updateCounters enters the decision on i in the counters, or with a change of −1 removes it.
func (s *selection) updateCounters(i, change int32) {
	uses := s.uses.At(int(i))
	s.work += 1 + len(uses)
	for _, rule := range uses {
		if s.state[i] == in {
			s.notIn[rule] -= change
			continue
		}
		wasLive := s.isLive(rule)
		s.numberOut[rule] += change
		if s.isLive(rule) != wasLive {
			s.liveRules[s.head[rule]] -= change
		}
	}
}

// drawConsequences makes the decisions that follow at once from that on i. It returns false on a contradiction.
func (s *selection) drawConsequences(i int32) bool {
	if s.state[i] == in && !s.keepFed(i) {
		return false
	}
	for _, rule := range s.uses.At(int(i)) {
		head := s.head[rule]
		consistent := true
		switch {
		case s.isActive(rule): // the set must be closed
			consistent = s.decide(head, in)
		case s.liveRules[head] == 0: // nothing can feed the head
			consistent = s.decide(head, out)
		case !s.isLive(rule) && s.state[head] == in:
			consistent = s.keepFed(head)
		}
		if !consistent {
			return false
		}
	}
	return true
}

// keepFed is for an unknown that is in, and so needs an active rule. If only one of its rules is
// still live, the body of that rule goes in. It returns false on a contradiction.
func (s *selection) keepFed(i int32) bool {
	if s.liveRules[i] != 1 {
		return s.liveRules[i] > 0
	}
	rule := s.firstRule[i]
	for !s.isLive(rule) {
		rule++
	}
	for _, j := range s.body(rule) {
		if !s.decide(j, in) {
			return false
		}
	}
	return true
}

// undo takes back all decisions but the first keep.
func (s *selection) undo(keep int) {
	for k := len(s.decided) - 1; k >= keep; k-- {
		if k < s.counted {
			s.updateCounters(s.decided[k], -1)
		}
		s.state[s.decided[k]] = open
	}
	s.decided = s.decided[:keep]
	s.counted = keep
}

// notFed returns those of the unknowns that are not out, and that no chain of usable rules feeds.
// An unknown that is not listed counts as fed.
func (s *selection) notFed(unknowns []int32, usable func(rule int32) bool) []int32 {
	for _, i := range unknowns {
		s.unfed[i] = s.state[i] != out
	}
	var fed []int32
	for _, i := range unknowns {
		if s.unfed[i] && s.hasFeedingRule(i, usable) {
			s.unfed[i] = false
			fed = append(fed, i)
		}
	}
	// Each fed unknown feeds the heads of the rules that use it.
	for k := 0; k < len(fed); k++ {
		uses := s.uses.At(int(fed[k]))
		s.work += len(uses)
		for _, rule := range uses {
			if head := s.head[rule]; s.unfed[head] && usable(rule) {
				s.unfed[head] = false
				fed = append(fed, head)
			}
		}
	}
	var rest []int32
	for _, i := range unknowns {
		if s.unfed[i] {
			rest = append(rest, i)
		}
	}
	mark(s.unfed, rest, false)
	return rest
}

// hasFeedingRule reports whether a usable rule of i has an unknown that notFed has found to be fed.
func (s *selection) hasFeedingRule(i int32, usable func(rule int32) bool) bool {
	isFed := func(j int32) bool { return !s.unfed[j] }
	for rule := s.firstRule[i]; rule < s.firstRule[i+1]; rule++ {
		s.work++
		if usable(rule) && (s.anchored[rule] || slices.ContainsFunc(s.body(rule), isFed)) {
			return true
		}
	}
	return false
}

// dropUnfed puts out those of the unknowns that can no longer be fed. It returns false on a contradiction.
func (s *selection) dropUnfed(ctx context.Context, unknowns []int32) (bool, error) {
	for {
		unfed := s.notFed(unknowns, s.isLive)
		if len(unfed) == 0 {
			return true, nil
		}
		if !s.requireAll(unfed, out) {
			return false, nil
		}
		if err := ctx.Err(); err != nil {
			return false, err
		}
	}
}
