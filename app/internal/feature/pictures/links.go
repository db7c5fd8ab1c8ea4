package pictures

import (
	"cmp"
	"context"
	"math"
	"slices"

	"example.com/mtensor/problem"
)

// link stands for the terms that couple one set of unknowns.
type link struct {
	// Unknowns are in rising order.
	Unknowns []int
	// Fed are those whose equations have such a term. Lifted are those of them with a term that lacks their own
	// unknown: only such a term can lift it from zero.
	Fed    []int
	Lifted []int `json:",omitempty"`
}

// detail says how much of a pattern its links keep.
type detail int

const (
	byTerms        detail = iota // a mixed term is one link among all its unknowns
	byPairs                      // it is a link from each of them
	strongestPairs               // and only those with the largest coefficients are kept
)

// mostLinks is about as many as can be drawn at each key press.
const mostLinks = 1000

// linkSet merges links among the same unknowns.
type linkSet struct {
	links []link
	at    map[string]int
}

// add records that a term among these unknowns feeds one of them.
func (s *linkSet) add(unknowns []int, fed int, lifts bool) {
	key := make([]rune, len(unknowns))
	for k, i := range unknowns {
		key[k] = rune(i)
	}
	at, found := s.at[string(key)]
	if !found {
		at = len(s.links)
		s.at[string(key)] = at
		s.links = append(s.links, link{Unknowns: unknowns})
	}
	l := &s.links[at]
	if !slices.Contains(l.Fed, fed) {
		l.Fed = append(l.Fed, fed)
	}
	if lifts && !slices.Contains(l.Lifted, fed) {
		l.Lifted = append(l.Lifted, fed)
	}
}

// findLinks returns the links of a problem, in the most detail that can still be read.
func findLinks(ctx context.Context, p *problem.Problem) ([]link, detail, error) {
	if links, ok := termLinks(p); ok {
		return links, byTerms, nil
	}
	return pairLinks(ctx, p)
}

// termLinks gives up when there are too many links, or too many among three or more unknowns.
func termLinks(p *problem.Problem) (links []link, ok bool) {
	n := p.Unknowns()
	mostMixed := 8 + 3*n/2 // empirical
	set, mixed := linkSet{at: map[string]int{}}, 0
	for i := range n {
		for index := range p.Tensor.Row(i) {
			unknowns := slices.DeleteFunc(slices.Clone(index), func(j int) bool { return j >= n })
			slices.Sort(unknowns)
			unknowns = slices.Compact(unknowns)
			if len(unknowns) < 2 {
				continue
			}
			before := len(set.links)
			set.add(unknowns, i, !slices.Contains(index[1:], i))
			if len(set.links) > before && len(unknowns) > 2 {
				mixed++
			}
			if mixed > mostMixed || len(set.links) > mostLinks {
				return nil, false
			}
		}
	}
	return set.links, true
}

// pairLinks links each unknown to the equations in which it occurs.
func pairLinks(ctx context.Context, p *problem.Problem) ([]link, detail, error) {
	n := p.Unknowns()
	mostInRow, kept := max(2, mostLinks/n), byPairs
	set := linkSet{at: map[string]int{}}
	for i := range n {
		if err := ctx.Err(); err != nil {
			return nil, kept, err
		}
		var feeders []int
		strength, lifts := make([]float64, n), make([]bool, n)
		for index, value := range p.Tensor.Row(i) {
			lacksOwn := !slices.Contains(index[1:], i)
			for _, j := range index[1:] {
				if j == i || j >= n {
					continue
				}
				if strength[j] == 0 {
					feeders = append(feeders, j)
				}
				strength[j], lifts[j] = max(strength[j], math.Abs(value)), lifts[j] || lacksOwn
			}
		}
		if len(feeders) > mostInRow {
			// Among equals the next unknowns come first, or every equation would keep the same few.
			slices.SortFunc(feeders, func(j, k int) int {
				return cmp.Or(cmp.Compare(strength[k], strength[j]), (j-i+n)%n-(k-i+n)%n)
			})
			feeders, kept = feeders[:mostInRow], strongestPairs
		}
		for _, j := range feeders {
			set.add([]int{min(i, j), max(i, j)}, i, lifts[j])
		}
	}
	return set.links, kept, nil
}
