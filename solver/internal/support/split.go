package support

// part is a group of unsettled unknowns, with the live rules that connect them.
type part struct {
	unknowns, rules []int32
	pivot           int32 // the open unknown to branch on
}

// split groups the unsettled unknowns into parts that share no live rule.
func (s *search) split(unsettled []int32) []part {
	mark(s.unvisited, unsettled, true)
	var parts []part
	for _, root := range unsettled {
		if s.unvisited[root] {
			parts = append(parts, s.partOf(root))
		}
	}
	return parts
}

// partOf is a breadth-first search from root. It leaves in parent the place from which each unknown was reached.
func (s *search) partOf(root int32) part {
	var p part
	place := 0
	visit := func(j int32) {
		if s.unvisited[j] {
			s.unvisited[j] = false
			s.parent[j] = int32(place)
			p.unknowns = append(p.unknowns, j)
		}
	}
	follow := func(rule int32) {
		s.work++
		if s.ruleSeen[rule] || !s.isLive(rule) {
			return
		}
		s.ruleSeen[rule] = true
		p.rules = append(p.rules, rule)
		visit(s.head[rule])
		for _, j := range s.body(rule) {
			visit(j)
		}
	}

	visit(root)
	for ; place < len(p.unknowns); place++ {
		i := p.unknowns[place]
		for rule := s.firstRule[i]; rule < s.firstRule[i+1]; rule++ {
			follow(rule)
		}
		for _, rule := range s.uses.At(int(i)) {
			// A head that was visited follows its own rules, and one that is in and fed needs none.
			// A head that is out forbids its body, which connects the unknowns there.
			if head := s.head[rule]; s.unvisited[head] || s.state[head] == out {
				follow(rule)
			}
		}
	}
	mark(s.ruleSeen, p.rules, false)
	p.pivot = s.centre(p.unknowns)
	return p
}

// centre returns the open unknown whose removal cuts the breadth-first tree into the smallest pieces.
// Branching there halves a chain.
func (s *search) centre(unknowns []int32) int32 {
	subtree := make([]int, len(unknowns))      // the size of the subtree at each place
	largestChild := make([]int, len(unknowns)) // and of the largest just below it
	best, bestPiece := int32(-1), len(unknowns)
	for place := len(unknowns) - 1; place >= 0; place-- {
		i := unknowns[place]
		subtree[place]++
		largestPiece := max(largestChild[place], len(unknowns)-subtree[place])
		if largestPiece < bestPiece && s.state[i] == open {
			best, bestPiece = i, largestPiece
		}
		if place > 0 {
			parent := s.parent[i]
			subtree[parent] += subtree[place]
			largestChild[parent] = max(largestChild[parent], subtree[place])
		}
	}
	return best
}
