package support

// minimumDegreeOrder lists the n unknowns so that each has few neighbours when it is eliminated.
// Unknowns are neighbours if they share a clause, or were both neighbours of an eliminated one.
// It returns nil if at some point every unknown has too many neighbours for a table.
func minimumDegreeOrder(n int, clauses []clause) []int32 {
	g := &eliminationGraph{
		neighbours: make([][]int32, n),
		degree:     make([]int, n),
		eliminated: make([]bool, n),
		edges:      map[[2]int32]bool{},
	}
	for _, c := range clauses {
		g.connect(c.scope())
	}
	for i := range int32(n) {
		g.enqueue(i)
	}
	order := make([]int32, n)
	for k := range order {
		i, found := g.leastDegree()
		if !found {
			return nil
		}
		order[k] = i
		g.eliminate(i)
	}
	return order
}

type eliminationGraph struct {
	neighbours [][]int32 // the eliminated ones included
	degree     []int     // without them
	eliminated []bool
	edges      map[[2]int32]bool
	// byDegree has a stack for each degree that a table allows. An unknown is pushed again
	// when its degree changes, and its old entry is skipped when it comes up.
	byDegree [widestScope][]int32
}

// connect makes the unknowns neighbours of each other.
func (g *eliminationGraph) connect(unknowns []int32) {
	for k, i := range unknowns {
		for _, j := range unknowns[:k] {
			edge := [2]int32{min(i, j), max(i, j)}
			if g.edges[edge] {
				continue
			}
			g.edges[edge] = true
			g.neighbours[i] = append(g.neighbours[i], j)
			g.neighbours[j] = append(g.neighbours[j], i)
			g.degree[i]++
			g.degree[j]++
		}
	}
}

func (g *eliminationGraph) enqueue(i int32) {
	if degree := g.degree[i]; degree < widestScope {
		g.byDegree[degree] = append(g.byDegree[degree], i)
	}
}

// leastDegree breaks ties toward the unknown that changed last, which tends to sweep along a strip.
func (g *eliminationGraph) leastDegree() (i int32, found bool) {
	for degree := range g.byDegree {
		for len(g.byDegree[degree]) > 0 {
			top := len(g.byDegree[degree]) - 1
			i = g.byDegree[degree][top]
			g.byDegree[degree] = g.byDegree[degree][:top]
			if !g.eliminated[i] && g.degree[i] == degree {
				return i, true
			}
		}
	}
	return 0, false
}

func (g *eliminationGraph) eliminate(i int32) {
	g.eliminated[i] = true
	var remaining []int32
	for _, j := range g.neighbours[i] {
		if !g.eliminated[j] {
			g.degree[j]--
			remaining = append(remaining, j)
		}
	}
	g.connect(remaining)
	for _, j := range remaining {
		g.enqueue(j)
	}
}
