package gallery

import (
	"math/bits"
	"slices"
)

// random is Steele, Lea and Flood's SplitMix64. Its state begins as the seed.
type random uint64

func (r *random) next() uint64 {
	*r += 0x9e3779b97f4a7c15
	z := uint64(*r)
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// below draws from 0 to n−1.
func (r *random) below(n int) int {
	high, _ := bits.Mul64(r.next(), uint64(n))
	return int(high)
}

// digit draws from 1 to 9. Whole entries add up exactly, and make equations that can be read.
func (r *random) digit() int { return 1 + r.below(9) }

func seed() Parameter {
	return Parameter{Name: "seed", Label: "Seed", Kind: Seed, Default: "1", Most: 999_999_999}
}

func zeros(usual string) Parameter {
	return Parameter{Name: "zeros", Label: "Zeros in b, %", Default: usual, Most: 100, Step: 1}
}

func margin() Parameter {
	return Parameter{Name: "margin", Label: "Margin, %", Default: "20", Most: 100, Step: 1}
}

func terms() Parameter {
	return Parameter{Name: "terms", Label: "Terms in a row", Default: "2", Least: 1, Most: 20, Step: 1}
}

// lead is the diagonal entry that exceeds the rest of its row by 1, and by a margin in per cent.
func lead(pull, margin int) float64 { return float64(pull + 1 + pull*margin/100) }

// drawB fills b with digits, and with zeros by a chance in per cent; b₁ is never zero. It returns the generator
// for the tensor, so that the tensor does not depend on that chance.
func drawB(b []float64, seed, zeros int) random {
	r := random(seed)
	forTensor := random(r.next())
	for i := range b {
		if digit := r.digit(); r.below(100) >= zeros || i == 0 {
			b[i] = float64(digit)
		}
	}
	return forTensor
}

func dense() Entry {
	return Entry{
		ID: "dense", Title: "Random dense", Group: Families,
		About: `Every off-diagonal entry is drawn from $−1, …, −9$, and the diagonal outweighs the rest of its row by a margin.
			As each unknown pulls on all the others, $b_1 > 0$ is enough to make the solution unique and positive.
			The smaller the margin, the slower the sequences.`,
		Parameters: []Parameter{unknowns(10, 1, maxDenseDim), order(3, 2, maxDenseOrder), margin(), zeros("50"), seed()},
		generate: func(m *maker, v values) error {
			n, order := v.whole("n"), v.whole("m")
			if err := m.startDense(order, n); err != nil {
				return err
			}
			r := drawB(m.b, v.whole("seed"), v.whole("zeros"))
			rowLen, _ := denseSize(order-1, n)
			entries := make([]float64, n)
			for i := range m.rows {
				// A row may not fit in memory, so a copy of the generator runs ahead to find its sum.
				ahead, pull := r, 0
				for range rowLen - 1 {
					pull += ahead.digit()
				}
				for first, diagonal := range m.fibers(order, i) {
					for j := range entries {
						if diagonal && j == i {
							entries[j] = lead(pull, v.whole("margin"))
						} else {
							entries[j] = float64(-r.digit())
						}
					}
					m.fiber(first, entries)
				}
			}
			return nil
		},
	}
}

func sparse() Entry {
	return Entry{
		ID: "sparse", Title: "Random sparse", Group: Families,
		About: `Each row has a few terms in unknowns drawn at random, with coefficients from $−1$ to $−9$, and a diagonal that outweighs
			them by a margin. A term lifts its row from zero only once all its unknowns are positive. So from order 3 on, a $b$ that is
			mostly zero tends to leave the minimal solution mostly zero, while the maximal one has few zeros or none.`,
		Parameters: []Parameter{unknowns(30, 1, maxUnknowns), order(3, 2, 12), terms(), margin(), zeros("90"), seed()},
		generate: func(m *maker, v values) error {
			return scatter(m, v, func(int) int { return len(m.b) })
		},
	}
}

func triangular() Entry {
	return Entry{
		ID: "triangular", Title: "Random triangular", Group: Families,
		About: `As in the sparse family, but the other terms of row $i$ hold only unknowns before $x_i$. Substitution gives one unknown
			after another, so the solution is unique, and each Jacobi step settles at least one more of them for good.`,
		Parameters: []Parameter{unknowns(10, 1, maxUnknowns), order(3, 2, 12), terms(), margin(), zeros("0"), seed()},
		generate: func(m *maker, v values) error {
			return scatter(m, v, func(i int) int { return i })
		},
	}
}

// scatter gives row i random terms in the first reach(i) unknowns. A draw that falls on the diagonal is dropped.
func scatter(m *maker, v values, reach func(i int) int) error {
	n, terms, margin := v.whole("n"), v.whole("terms"), v.whole("margin")
	if err := m.startSparse(v.whole("m"), n, n*(terms+1), "n"); err != nil {
		return err
	}
	r := drawB(m.b, v.whole("seed"), v.whole("zeros"))
	others := make([]int, v.whole("m")-1)
	for i := range m.rows {
		pull := 0
		for t := 0; t < terms && reach(i) > 0; t++ {
			for k := range others {
				others[k] = r.below(reach(i))
			}
			if weight := r.digit(); slices.Min(others) != i || slices.Max(others) != i {
				m.term(i, float64(-weight), others...)
				pull += weight
			}
		}
		m.term(i, lead(pull, margin))
	}
	return nil
}
