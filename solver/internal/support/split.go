package support

// part is a group of unsettled unknowns that live rules tie together.
type part struct {
	nodes, rules []int32
	pivot        int32 // the open unknown to branch on
}

// split groups the unsettled unknowns.
func (c *counter) split(unsettled []int32) []part {
	unvisited := c.unfed // free between calls of notFed, and all false again at the end
	for _, i := range unsettled {
		unvisited[i] = true
	}
	var parts []part
	for _, root := range unsettled {
		if unvisited[root] {
			parts = append(parts, c.partOf(root, unvisited))
		}
	}
	return parts
}

// partOf is a breadth-first search from root.
func (c *counter) partOf(root int32, unvisited []bool) part {
	p, next := part{nodes: []int32{root}}, 0
	unvisited[root] = false
	visit := func(j int32) {
		if unvisited[j] {
			unvisited[j], c.parent[j] = false, int32(next)
			p.nodes = append(p.nodes, j)
		}
	}
	tie := func(rule int32) {
		if c.work++; c.ruleSeen[rule] || c.blocked[rule] > 0 {
			return
		}
		c.ruleSeen[rule], p.rules = true, append(p.rules, rule)
		visit(c.head[rule])
		for _, j := range c.body(rule) {
			visit(j)
		}
	}
	for ; next < len(p.nodes); next++ {
		i := p.nodes[next]
		for rule := c.firstRule[i]; rule < c.firstRule[i+1]; rule++ {
			tie(rule)
		}
		for _, rule := range c.uses.At(int(i)) {
			// A head already visited ties its own rules, and a settled one has no need of any.
			if head := c.head[rule]; unvisited[head] || c.state[head] == out {
				tie(rule)
			}
		}
	}
	for _, rule := range p.rules {
		c.ruleSeen[rule] = false
	}
	p.pivot = c.centre(p.nodes)
	return p
}

// centre returns the open unknown whose removal cuts the search tree into the smallest pieces.
// Branching there halves a chain.
func (c *counter) centre(nodes []int32) int32 {
	size, heaviest := make([]int, len(nodes)), make([]int, len(nodes))
	best, bestPiece := int32(-1), len(nodes)
	for k := len(nodes) - 1; k >= 0; k-- {
		size[k]++
		if piece := max(heaviest[k], len(nodes)-size[k]); piece < bestPiece && c.state[nodes[k]] == open {
			best, bestPiece = nodes[k], piece
		}
		if k > 0 {
			parent := c.parent[nodes[k]]
			size[parent] += size[k]
			heaviest[parent] = max(heaviest[parent], size[k])
		}
	}
	return best
}
