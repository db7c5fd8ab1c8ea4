package support

import (
	"context"
	"encoding/binary"
	"slices"
)

// search finds the sets of a part by branching on one unknown at a time. What remains after a decision
// often falls into independent parts again, and a part that was met before is not searched twice.
type search struct {
	*selection
	diagram  *diagram
	known    map[string]node // the sets of each part met so far, by its key
	budget   int             // for selection.work
	cutShort bool            // some sets may have been passed over

	// The workspace of split.
	unvisited, ruleSeen []bool
	parent              []int32
}

// These are empirical: they decide how soon a search gives up, and never what it finds.
const (
	// A part of over largePart unknowns that keeps nine tenths of them after a decision is unlikely
	// ever to be finished. Each of its rules then costs hopelessCost more.
	largePart    = 1000
	hopelessCost = 200
	// lookupCost is the work of remembering a part, beyond that of reading its key.
	lookupCost = 20
)

func newSearch(r *rules, d *diagram, budget int) *search {
	return &search{
		selection: newSelection(r),
		diagram:   d,
		known:     map[string]node{},
		budget:    budget,
		unvisited: make([]bool, len(r.unknown)),
		ruleSeen:  make([]bool, len(r.head)),
		parent:    make([]int32, len(r.unknown)),
	}
}

// setsOf returns the ways to decide the open unknowns of a part: those with its pivot out, and then those with it in.
// Once the budget is spent it tries only two, with all of them out and all of them in.
func (s *search) setsOf(ctx context.Context, p part) (node, error) {
	key := s.key(p)
	if sets, ok := s.known[key]; ok {
		return sets, nil
	}
	branchOn := []int32{p.pivot}
	if s.work > s.budget {
		branchOn = slices.DeleteFunc(slices.Clone(p.unknowns), func(i int32) bool { return s.state[i] != open })
		s.cutShort = s.cutShort || len(branchOn) > 1
	}

	sets := noSet
	for _, d := range []decision{out, in} {
		before := len(s.decided)
		consistent := s.requireAll(branchOn, d)
		if consistent {
			more, err := s.complete(ctx, p, before)
			if err != nil {
				return noSet, err
			}
			sets = s.diagram.sum(sets, more)
		}
		s.undo(before)
	}
	s.known[key] = sets
	return sets, ctx.Err()
}

// complete returns the sets of a part that agree with the decisions from number since on.
func (s *search) complete(ctx context.Context, p part, since int) (node, error) {
	consistent, err := s.dropUnfed(ctx, p.unknowns)
	if !consistent {
		return noSet, err
	}
	var factors []node
	for _, i := range s.decided[since:] {
		if s.state[i] == in {
			factors = append(factors, s.diagram.singleton(i))
		}
	}
	// An unknown that is in, and fed by others that are in, constrains nothing further.
	unsettled := s.notFed(p.unknowns, s.isActive)
	for _, rest := range s.split(unsettled) {
		if size := len(rest.unknowns); size > largePart && 10*size > 9*len(p.unknowns) {
			s.budget -= hopelessCost * len(rest.rules)
		}
		sets, err := s.setsOf(ctx, rest)
		if err != nil || sets == noSet {
			return noSet, err
		}
		factors = append(factors, sets)
	}
	return s.diagram.productOf(factors), nil
}

// key identifies what is left to decide in a part: its unknowns, which of them are in, and its live rules.
func (s *search) key(p part) string {
	slices.Sort(p.unknowns)
	slices.Sort(p.rules)
	key := binary.AppendUvarint(nil, uint64(len(p.unknowns)))
	for _, i := range p.unknowns {
		key = binary.AppendUvarint(key, 2*uint64(i)+uint64(s.state[i])) // open is 0, and in is 1
	}
	for _, rule := range p.rules {
		key = binary.AppendUvarint(key, uint64(rule))
	}
	s.work += lookupCost + len(key)
	return string(key)
}
