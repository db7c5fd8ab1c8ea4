package gallery

// The Earth's radius in km, and its gravitational parameter GM in km³/s².
const earthRadius, earthGM = 6371, 398600

func gravity() Entry {
	return Entry{
		ID: "gravity", Title: "A particle under gravity", Group: Models,
		Why: "A thrown stone’s flight, as a tensor equation",
		About: `A particle is thrown straight up and lands after a time $T$. Its distance from the centre of the Earth obeys
			$x″ = −GM/x^2$. At $n$ times, a step $h$ apart, differences give $$2x_i^3 − x_i^2 x_{i−1} − x_i^2 x_{i+1} = GM h^2,$$
			and $x_1 = x_n = 6371$ km. The solution is the flight. Jacobi’s method needs a multiple of $n^2$ steps; Newton’s needs a handful.`,
		Parameters: []Parameter{
			unknowns(13, 3, 100_000),
			{Name: "t", Label: "Minutes T", Kind: Real, Default: "40", Least: 1, Most: 240, Step: 1},
		},
		generate: func(m *maker, v values) error {
			n := v.whole("n")
			if err := m.startSparse(4, n, 3*n, "n"); err != nil {
				return err
			}
			h := 60 * v.numbers["t"] / float64(n-1)
			for i := range m.rows {
				if i == 0 || i == n-1 {
					m.fix(i, earthRadius*earthRadius*earthRadius)
				} else {
					m.stencil(i, earthGM*h*h, i-1, i+1)
				}
			}
			return nil
		},
	}
}

func poisson() Entry {
	return Entry{
		ID: "poisson", Title: "A Poisson-type problem", Group: Models,
		Why: "A nonlinear boundary problem on a square",
		About: `On the unit square, with $u = 1$ on its boundary, $$−u^{m−2} Δu = f.$$ The unknowns are the values of $u$ on a grid of
			$k × k$ points, row by row, and $Δ$ is the five-point difference. Order 2 is Poisson’s equation; at a higher order
			the same load $f$ lifts $u$ less.`,
		Parameters: []Parameter{
			{Name: "k", Label: "Side k", Default: "7", Least: 3, Most: 320},
			order(3, 2, 8),
			{Name: "f", Label: "Load f", Kind: Real, Default: "20", Most: 100, Step: 1},
		},
		generate: func(m *maker, v values) error {
			k := v.whole("k")
			if err := m.startSparse(v.whole("m"), k*k, 5*k*k, "k"); err != nil {
				return err
			}
			load := v.numbers["f"] / float64((k-1)*(k-1))
			for i := range m.rows {
				if row, column := i/k, i%k; min(row, column) == 0 || max(row, column) == k-1 {
					m.fix(i, 1)
				} else {
					m.stencil(i, load, i-k, i-1, i+1, i+k)
				}
			}
			return nil
		},
	}
}

// fix makes row i read x_i^{m-1} = power.
func (m *maker) fix(i int, power float64) {
	m.term(i, 1)
	m.b[i] = power
}

// stencil makes row i read x_i^{m-2} Σ (x_i − x_j) = load, summed over its neighbours j.
func (m *maker) stencil(i int, load float64, neighbours ...int) {
	m.term(i, float64(len(neighbours)))
	for _, j := range neighbours {
		m.term(i, -1, j)
	}
	m.b[i] = load
}
