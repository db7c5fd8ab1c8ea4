package gallery

import "math/big"

// The greatest order of a dense entry, and its greatest dimension, which is that of a matrix.
const maxDenseOrder, maxDenseDim = 8, 5000

func sine() Entry {
	return Entry{
		ID: "sine", Title: "Sines", Group: Families,
		About: `$𝒜 = sℐ − ℬ$ with $s = n^{m−1}$, where $ℐ$ has ones on its diagonal and $ℬ$ has the entries $$|\sin(i_1 + ⋯ + i_m)|.$$
			A row of $ℬ$ adds up to less than $s$, so $𝒜$ is a nonsingular M-tensor. Every $b_i$ is 1, so the two sequences meet.`,
		Parameters: []Parameter{unknowns(10, 1, maxDenseDim), order(3, 2, maxDenseOrder)},
		generate: func(m *maker, v values) error {
			n, order := v.whole("n"), v.whole("m")
			if err := m.startDense(order, n); err != nil {
				return err
			}
			s, _ := denseSize(order-1, n)
			sines, entries := absSines(order*n), make([]float64, n)
			for i := range m.rows {
				for lead, diagonal := range m.fibers(order, i) {
					sum := order // indices count from 1
					for _, j := range lead {
						sum += j
					}
					for j := range entries {
						entries[j] = -sines[sum+j]
					}
					if diagonal {
						entries[i] += float64(s)
					}
					m.fiber(lead, entries)
				}
				m.b[i] = 1
			}
			return nil
		},
	}
}

// absSines returns |sin k| for k = 0, …, last. The last bit of math.Sin depends on the platform, so these come from
// sin(k+1) = 2 cos 1 · sin k − sin(k−1), in arithmetic so long that only the final rounding matters.
func absSines(last int) []float64 {
	const bits, taylorTerms = 192, 50
	long := func(v int) *big.Float { return new(big.Float).SetPrec(bits).SetInt64(int64(v)) }
	series, term := [2]*big.Float{long(0), long(0)}, long(1) // cos 1 and sin 1
	for k := range taylorTerms {
		series[k%2].Add(series[k%2], term)
		term.Quo(term, long(k+1))
		if k%2 == 1 {
			term.Neg(term)
		}
	}
	twoCos, now, next := long(0).Add(series[0], series[0]), long(0), series[1]
	sines := make([]float64, last+1)
	for k := range sines {
		sines[k], _ = long(0).Abs(now).Float64()
		now, next = next, now.Sub(long(0).Mul(twoCos, next), now)
	}
	return sines
}
