package support

import "slices"

// table sorts the choices for some eliminated unknowns by their boundary on the unknowns in its scope.
// The choice with every unknown out comes first, in the first entry, and every operation keeps it there.
type table struct {
	scope   []int32 // in increasing order
	entries []entry
	index   map[boundary]int // of the entries, once they are too many to look through
}

type entry struct {
	boundary boundary
	sets     node // of eliminated unknowns
}

// shortTable is the number of entries up to which looking through them is faster than a map. It is empirical.
const shortTable = 8

// add puts more sets under a boundary.
func (t *table) add(d *diagram, b boundary, sets node) {
	if k := t.find(b); k >= 0 {
		t.entries[k].sets = d.sum(t.entries[k].sets, sets)
		return
	}
	t.entries = append(t.entries, entry{b, sets})
	if len(t.entries) <= shortTable {
		return
	}
	if t.index == nil {
		t.index = map[boundary]int{}
	}
	for k := len(t.index); k < len(t.entries); k++ {
		t.index[t.entries[k].boundary] = k
	}
}

// find returns the number of the entry with a boundary, or −1.
func (t *table) find(b boundary) int {
	if t.index == nil {
		return slices.IndexFunc(t.entries, func(e entry) bool { return e.boundary == b })
	}
	if k, ok := t.index[b]; ok {
		return k
	}
	return -1
}

// tableOf lists the choices for the unknowns of a clause that leave the set closed.
func tableOf(c clause) *table {
	scope := c.scope()
	head := slices.Index(scope, c.head)
	var body places
	for _, j := range c.body {
		body |= only(slices.Index(scope, j))
	}

	t := &table{scope: scope, entries: make([]entry, 0, only(len(scope)))}
	for members := range only(len(scope)) {
		b := boundary{members: members}
		switch isActive := members&body == body; {
		case !isActive:
		case !members.has(head):
			continue
		case c.anchored:
			b.fed = only(head)
		default:
			b.feeders[head] = body &^ only(head)
		}
		t.entries = append(t.entries, entry{b, emptySet})
	}
	return t
}

// join combines each entry of s with each entry of t that has the same members among their shared unknowns.
// It returns the number of those pairs too, and no table if they are over the budget or the table is too large.
func join(d *diagram, s, t *table, budget int) (joined *table, pairs int) {
	scope := slices.Concat(s.scope, t.scope)
	slices.Sort(scope)
	scope = slices.Compact(scope)
	left, inLeft := s.entriesOver(scope)
	right, inRight := t.entriesOver(scope)
	shared := inLeft & inRight

	partners := map[places][]entry{}
	for _, e := range right {
		key := e.boundary.members & shared
		partners[key] = append(partners[key], e)
	}
	for _, e := range left {
		pairs += len(partners[e.boundary.members&shared])
	}
	if pairs > budget {
		return nil, 0
	}

	joined = &table{scope: scope}
	for _, e := range left {
		for _, partner := range partners[e.boundary.members&shared] {
			joined.add(d, e.boundary.merged(&partner.boundary, len(scope)), d.product(e.sets, partner.sets))
		}
		if len(joined.entries) > largestTable {
			return nil, pairs
		}
	}
	return joined, pairs
}

// entriesOver returns the entries with their places in a wider scope, and the places of the table's own unknowns there.
func (t *table) entriesOver(scope []int32) (entries []entry, own places) {
	if len(scope) == len(t.scope) {
		return t.entries, only(len(scope)) - 1
	}
	target := make([]int, len(t.scope))
	for k, i := range t.scope {
		target[k] = slices.Index(scope, i)
		own |= only(target[k])
	}
	entries = make([]entry, len(t.entries))
	for k, e := range t.entries {
		entries[k] = entry{e.boundary.moved(target), e.sets}
	}
	return entries, own
}

// sumOut eliminates an unknown that no other table mentions. Where it is in, the sets are multiplied by member.
func (t *table) sumOut(d *diagram, unknown int32, member node) *table {
	place := slices.Index(t.scope, unknown)
	result := &table{scope: slices.Concat(t.scope[:place], t.scope[place+1:])}
	for _, e := range t.entries {
		rest, canBeFed := e.boundary.without(place)
		if !canBeFed {
			continue
		}
		sets := e.sets
		if e.boundary.members.has(place) {
			sets = d.product(sets, member)
		}
		result.add(d, rest, sets)
	}
	return result
}
