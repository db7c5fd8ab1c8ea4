package support

import "math/bits"

// widestScope is the most unknowns that a table can be over.
const widestScope = 16

// places is a set of places in the scope of a table, with one bit for each.
type places uint16

func only(place int) places { return 1 << place }

func (s places) has(place int) bool { return s&only(place) != 0 }

// moved returns the set with each place k changed to target[k].
func (s places) moved(target []int) places {
	var result places
	for rest := s; rest != 0; rest &= rest - 1 { // that clears the lowest bit
		result |= only(target[bits.TrailingZeros16(uint16(rest))])
	}
	return result
}

// without removes a place, and moves the later ones down.
func (s places) without(place int) places {
	earlier := only(place) - 1
	return s&earlier | (s>>1)&^earlier
}

// boundary is all that the rest of a part needs to know about a choice for the eliminated unknowns.
// It speaks of the unknowns in a table's scope, and of the rules that have gone into the table.
//
// Nothing is kept about an eliminated member that is not yet fed. Some member in the scope
// leads to it, so it will be fed if all of those are.
type boundary struct {
	members places // those that are in the set
	fed     places // the members known to be fed
	// feeders holds, for each member not known to be fed, the others from which active rules lead to it.
	feeders [widestScope]places
}

// moved returns the boundary with each place k changed to target[k].
func (b *boundary) moved(target []int) boundary {
	result := boundary{members: b.members.moved(target), fed: b.fed.moved(target)}
	for k, place := range target {
		result.feeders[place] = b.feeders[k].moved(target)
	}
	return result
}

// merged returns what follows from two boundaries together, in a scope of the given width.
func (b *boundary) merged(other *boundary, width int) boundary {
	result := boundary{members: b.members | other.members, fed: b.fed | other.fed}
	feeders := result.feeders[:width]
	for k := range feeders {
		feeders[k] = b.feeders[k] | other.feeders[k]
	}
	// Warshall's algorithm: what feeds a feeder is a feeder.
	for via := range feeders {
		if feeders[via] == 0 {
			continue
		}
		for k := range feeders {
			if feeders[k].has(via) {
				feeders[k] |= feeders[via]
			}
		}
	}
	for k := range feeders {
		feeders[k] &^= only(k)
		if result.fed.has(k) || feeders[k]&result.fed != 0 {
			result.fed |= only(k)
			feeders[k] = 0
		}
	}
	return result
}

// without eliminates the unknown at a place. It returns false if that is a member which nothing can feed any more.
func (b *boundary) without(place int) (boundary, bool) {
	if b.members.has(place) && !b.fed.has(place) && b.feeders[place] == 0 {
		return boundary{}, false
	}
	result := boundary{members: b.members.without(place), fed: b.fed.without(place), feeders: b.feeders}
	copy(result.feeders[place:], b.feeders[place+1:])
	result.feeders[widestScope-1] = 0
	for k, feeders := range result.feeders {
		result.feeders[k] = feeders.without(place)
	}
	return result, true
}
