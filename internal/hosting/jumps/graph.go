package jumps

import "slices"

const unreached = -1

// graph is the flow of control in a function. Its nodes are the segments, and the dispatcher as one more: the root.
type graph struct {
	root       int
	successors [][]int
	order      []int // the reachable nodes in reverse postorder, in which every edge but a loop's last leads forward
	rank       []int // of each node in that order, or unreached
	dominator  []int // the nearest node that every path from the root must pass
}

// reducibleGraph sends jumps through the dispatcher until each loop that is left has a single entrance.
// Only such a loop can be written in WebAssembly.
func (f *function) reducibleGraph() *graph {
	for {
		g := f.newGraph()
		changed := false
		for _, k := range g.order[1:] {
			for _, e := range f.segments[k].exits {
				if e.isDirect() && g.rank[e.target] <= g.rank[k] && !g.dominates(e.target, k) {
					e.dispatched, f.segments[e.target].isEntry = true, true
					changed = true
				}
			}
		}
		if !changed {
			return g
		}
	}
}

func (e *exit) isDirect() bool { return e.kind == jump && !e.dispatched }

func (f *function) newGraph() *graph {
	root := len(f.segments)
	g := &graph{root: root, successors: make([][]int, root+1), rank: slices.Repeat([]int{unreached}, root+1)}
	for k, s := range f.segments {
		if s.isEntry {
			g.successors[root] = append(g.successors[root], k)
		}
		for _, e := range s.exits {
			if e.isDirect() {
				g.successors[k] = append(g.successors[k], e.target)
			}
		}
	}
	g.search(root)
	slices.Reverse(g.order)
	for rank, node := range g.order {
		g.rank[node] = rank
	}
	g.findDominators()
	return g
}

// search lists the nodes in postorder.
func (g *graph) search(node int) {
	g.rank[node] = 0
	for _, next := range g.successors[node] {
		if g.rank[next] == unreached {
			g.search(next)
		}
	}
	g.order = append(g.order, node)
}

// findDominators is the iteration of Cooper, Harvey and Kennedy.
func (g *graph) findDominators() {
	g.dominator = slices.Repeat([]int{unreached}, len(g.rank))
	g.dominator[g.root] = g.root
	for changed := true; changed; {
		changed = false
		for _, node := range g.order {
			for _, next := range g.successors[node] {
				common := node
				if g.dominator[next] != unreached {
					common = g.commonDominator(node, g.dominator[next])
				}
				changed = changed || common != g.dominator[next]
				g.dominator[next] = common
			}
		}
	}
}

func (g *graph) commonDominator(a, b int) int {
	for a != b {
		if g.rank[a] > g.rank[b] {
			a = g.dominator[a]
		} else {
			b = g.dominator[b]
		}
	}
	return a
}

func (g *graph) dominates(a, b int) bool { return g.commonDominator(a, b) == a }
