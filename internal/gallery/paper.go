package gallery

import (
	"slices"

	"example.com/mtensor/tensor"
)

func example1() Entry {
	return Entry{
		ID: "example-1", Title: "Example 1", Group: Paper, asWritten: true,
		Why: "k pairs of unknowns give 2ᵏ solutions",
		About: `Each of $k$ pairs of unknowns $(u, v)$ satisfies $$u^3 − 2u^2 v = 0,\quad v^3 = 1,$$ and so is $(0, 1)$ or $(2, 1)$,
			whatever the other pairs are. Two extremal solutions enclose all $2^k$.`,
		Parameters: []Parameter{{Name: "k", Label: "Pairs k", Default: "3", Least: 1, Most: maxUnknowns / 2}},
		generate:   func(m *maker, v values) error { return pairs(m, v.whole("k"), 4) },
		start:      func(v values) []float64 { return pairsStart(v.whole("k")) },
	}
}

func example2() Entry {
	return Entry{
		ID: "example-2", Title: "Example 2", Group: Paper, asWritten: true,
		Why: "Jacobi’s method falls from (3, 1) at rate 2/3",
		About: `One pair of Example 1. The rising sequence reaches $(0, 1)$ in a single step. The falling one goes from $(3, 1)$
			to $(\sqrt[3]{18}, 1)$ and on toward $(2, 1)$, keeping about two thirds of its error at each step.`,
		generate: func(m *maker, _ values) error { return pairs(m, 1, 4) },
		start:    func(values) []float64 { return pairsStart(1) },
	}
}

func example3() Entry {
	return Entry{
		ID: "example-3", Title: "Example 3", Group: Paper, asWritten: true,
		Why: "The higher the order, the slower the fall",
		About: `$$x_1^{m−1} − 2x_1^{m−2} x_2 = 0,\quad x_2^{m−1} = 1.$$ The solutions are $(0, 1)$ and $(2, 1)$ at every order, but Jacobi’s
			method has rate $(m − 2)/(m − 1)$, which nears 1 as $m$ grows. Compare Newton’s method.`,
		Parameters: []Parameter{order(10, 3, tensor.MaxOrder)},
		generate:   func(m *maker, v values) error { return pairs(m, 1, v.whole("m")) },
		start:      func(values) []float64 { return pairsStart(1) },
	}
}

// pairs makes k copies of u^{m-1} − 2 u^{m-2} v = 0, v^{m-1} = 1.
func pairs(m *maker, k, order int) error {
	if err := m.startSparse(order, 2*k, 3*k, "k"); err != nil {
		return err
	}
	for i := range m.rows {
		m.term(i, 1)
		if i%2 == 0 {
			m.term(i, -2, i+1)
		} else {
			m.b[i] = 1
		}
	}
	return nil
}

// pairsStart is the paper's start, while it is short enough to read.
func pairsStart(k int) []float64 {
	if k > 30 {
		return nil
	}
	return slices.Repeat([]float64{3, 1}, k)
}
