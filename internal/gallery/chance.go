package gallery

import (
	"fmt"

	"example.com/mtensor/problem"
)

// The entries here are monotone systems, whose unknowns are probabilities. They are typed equations, so that a
// parameter at its critical value is exactly critical.

func branching() Entry {
	return Entry{
		ID: "branching", Title: "A branching process", Group: Models,
		Why: "Will a family die out?",
		About: `Each member of a family has $k$ children or none, and $μ$ on average. The family dies out if its
			founder is childless, or if the lines of all $k$ children die out. So the chance $q$ of that has
			$$q = 1 − \frac{μ}{k} + \frac{μ}{k} q^k.$$
			The chance is the minimal solution. For $μ > 1$ it is below 1, and the maximal solution is 1. The two
			meet at the critical point $μ = 1$. Below that, dying out is certain, and the maximal solution is no
			probability. Each step of the rising sequence counts one more generation.`,
		Parameters: []Parameter{
			{Name: "mean", Label: "Mean μ", Kind: Real, Default: "1.5", Least: 0.05, Most: 2, Step: 0.05},
			{Name: "k", Label: "Children k", Default: "2", Least: 2, Most: 8, Step: 1},
		},
		generate: func(m *maker, v values) error {
			const equation = "q = 1 - (%[1]s)/%[2]d + ((%[1]s)/%[2]d) * q^%[2]d"
			return m.take(problem.ParseEquations(fmt.Sprintf(equation, v.written["mean"], v.whole("k"))))
		},
	}
}

func pageRank() Entry {
	return Entry{
		ID: "pagerank", Title: "Multilinear PageRank", Group: Models,
		Why: "A surfer who remembers two pages",
		About: `With chance $α$ a surfer follows a link, which depends on the present page and on one from the past. It
			leads to page 1 with chance 0.9, 0.5 or 0.3, as both, one or neither of them are page 1. Otherwise the
			surfer jumps, to page 1 with chance $v$. With the links’ chances in $P$, the shares of time on the
			pages have
			$$x = αPx^2 + (1 − α)(v, 1 − v).$$
			The entries of a solution add up to 1 or to $(1 − α)/α$. So *the minimal solution is the PageRank
			vector only for* $α ≤ 1/2$. Above that its sum is less than 1. Here the PageRank vector is then the
			maximal solution, but with more pages there may be several, and none maximal.`,
		Parameters: []Parameter{
			{Name: "alpha", Label: "Damping α", Kind: Real, Default: "0.4", Least: 0.05, Most: 0.95, Step: 0.05},
			{Name: "v", Label: "Jump v", Kind: Real, Default: "0.5", Most: 1, Step: 0.05},
		},
		generate: func(m *maker, v values) error {
			const equations = "x1 = (%[1]s) * (0.9 x1^2 + x1 x2 + 0.3 x2^2) + (1 - (%[1]s)) * (%[2]s)\n" +
				"x2 = (%[1]s) * (0.1 x1^2 + x1 x2 + 0.7 x2^2) + (1 - (%[1]s)) * (1 - (%[2]s))"
			return m.take(problem.ParseEquations(fmt.Sprintf(equations, v.written["alpha"], v.written["v"])))
		},
	}
}
