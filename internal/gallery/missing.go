package gallery

import "example.com/mtensor/internal/text/number"

func notZ() Entry {
	return Entry{
		ID: "not-z", Title: "Not a Z-tensor", Group: NoAnswer, asWritten: true,
		About: `Off-diagonal entries are positive here, so the paper’s theory is silent, and with good reason.
			Exact algebra lists the nonnegative solutions, $(1, 2)$ and $(2, 1)$: neither is minimal, and neither is maximal.`,
		generate: written(3, []float64{5, 2}, monomial{0, 1, nil}, monomial{0, 1, []int{1, 1}}, monomial{1, 1, []int{0}}),
	}
}

func tooMuchPull() Entry {
	return Entry{
		ID: "ring", Title: "A Z-tensor with no solution", Group: NoAnswer, asWritten: true,
		About: `The unknowns stand in a ring, with $x_{n+1} = x_1$: $$x_i^2 − c x_{i+1}^2 = b_i,\quad b = (1, 0, …, 0).$$
			The left sides add up to $(1 − c)(x_1^2 + ⋯ + x_n^2)$ and the right sides to 1. So there is a solution only for $c < 1$.`,
		Parameters: []Parameter{{Name: "c", Label: "Pull c", Kind: Real, Default: "1", Most: 2, Step: 0.05}, unknowns(2, 1, maxUnknowns)},
		generate: func(m *maker, v values) error {
			n := v.whole("n")
			if err := m.startSparse(3, n, 2*n, "n"); err != nil {
				return err
			}
			for i := range m.rows {
				m.term(i, 1)
				m.writtenTerm(i, number.Neg(v.written["c"]), (i+1)%n, (i+1)%n)
			}
			m.b[0] = 1
			return nil
		},
	}
}

func negativeB() Entry {
	return Entry{
		ID: "negative-b", Title: "A right side that is too negative", Group: NoAnswer, asWritten: true,
		About: `With $x_2 = 1$ the first equation reads $(x_1 − 1)^2 = 1 + b_1$. Its two roots meet at $b_1 = −1$. Below that there
			is none, and the falling sequence shows it by asking for the square root of a negative number.`,
		Parameters: []Parameter{{Name: "b1", Label: "Right side b₁", Kind: Real, Default: "-1.25", Least: -2, Most: 1, Step: 0.05}},
		generate: func(m *maker, v values) error {
			m.writtenB = map[int]number.Value{0: v.written["b1"]}
			return written(3, []float64{v.numbers["b1"], 1},
				monomial{0, 1, nil}, monomial{0, -2, []int{1}}, monomial{1, 1, nil})(m, v)
		},
	}
}

func remark2() Entry {
	return Entry{
		ID: "remark-2", Title: "No maximal solution", Group: NoAnswer, asWritten: true,
		About: `This is a Z-tensor, but not a nonsingular M-tensor. Every $c ≥ 0$ gives a solution $(c, 0, \sqrt[3]{1 + c^3})$.
			The one with $c = 0$ is minimal, and none is maximal.`,
		generate: written(4, []float64{0, 0, 1},
			monomial{0, -1, []int{1}}, monomial{1, 1, nil}, monomial{2, 1, nil}, monomial{2, -1, []int{0, 0, 0}}),
	}
}

func undecided() Entry {
	return Entry{
		ID: "undecided", Title: "Exactly singular", Group: NoAnswer, asWritten: true,
		About: `This is a nonsingular M-tensor exactly when the coefficient $c$ of $x_2^3$ is above 2. At $c = 2$ it is not, but the
			only vectors that show it are the multiples of $(\sqrt{2}, 1)$, and no pair of floating-point numbers has that ratio.
			So the solver checks that vector in exact arithmetic, which proves that there is no solution.`,
		Parameters: []Parameter{{Name: "c", Label: "Coefficient c", Kind: Real, Default: "2", Least: 1, Most: 3, Step: 0.05}},
		generate: func(m *maker, v values) error {
			if err := m.startSparse(4, 2, 4, ""); err != nil {
				return err
			}
			m.term(0, 1)
			m.term(0, -2, 1, 1)
			m.writtenTerm(1, v.written["c"])
			m.term(1, -1, 0, 0)
			m.b[0], m.b[1] = 1, 1
			return nil
		},
	}
}

func outOfRange() Entry {
	return Entry{
		ID: "out-of-range", Title: "Beyond double precision", Group: NoAnswer, asWritten: true,
		About: `Each unknown is $10^{10}$ times the one before: $$x_1^2 = 1,\quad x_{i+1}^2 − 10^{20} x_i^2 = 0.$$ So $x_{31} = 10^{300}$, which
			the solver still certifies, and $x_{32}$ is past the largest double, about $1.8 × 10^{308}$.`,
		Parameters: []Parameter{{Name: "n", Label: "Unknowns n", Default: "32", Least: 1, Most: 60, Step: 1}},
		generate: func(m *maker, v values) error {
			if err := m.startSparse(3, v.whole("n"), 2*v.whole("n"), "n"); err != nil {
				return err
			}
			for i := range m.rows {
				m.term(i, 1)
				if i > 0 {
					m.term(i, -1e20, i-1, i-1)
				}
			}
			m.b[0] = 1
			return nil
		},
	}
}

// monomial holds the arguments of maker.term.
type monomial struct {
	row    int
	value  float64
	others []int
}

// written returns the generator of a problem that is written out in full.
func written(order int, b []float64, terms ...monomial) func(*maker, values) error {
	return func(m *maker, _ values) error {
		if err := m.startSparse(order, len(b), len(terms), ""); err != nil {
			return err
		}
		for _, t := range terms {
			m.term(t.row, t.value, t.others...)
		}
		copy(m.b, b)
		return nil
	}
}
