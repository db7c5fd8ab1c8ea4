package gallery

import (
	"slices"

	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/internal/text/number"
)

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

// PorousID is the id of the porous-medium equation.
const PorousID = "porous"

func porousMedium() Entry {
	return Entry{
		ID: PorousID, Title: "Gas in a porous medium", Group: Models, asWritten: true,
		Why: "The shape that every cloud settles into",
		About: `Gas seeps out of a porous square. Whatever its first shape, its density comes to fade as a multiple of
			one profile $u$, which is 0 on the boundary and has $$−Δ(u^p) = λu.$$
			The unknowns are $u$ at $k × k$ inner points, row by row.

			The minimal solution is 0, an empty square, so the rising sequence never moves. The maximal one is the
			profile. $λ$ only scales it, and a higher power $p$ flattens its top.`,
		Parameters: []Parameter{
			{Name: "k", Label: "Side k", Default: "15", Least: 1, Most: 300},
			{Name: "p", Label: "Power p", Default: "2", Least: 2, Most: 6, Step: 1},
			{Name: "lambda", Label: "Rate λ", Kind: Real, Default: "20", Least: 1, Most: 100, Step: 1},
		},
		generate: porousGrid,
	}
}

// porousGrid makes the rows 4 u_i^p − Σ u_j^p − λh² u_i t^{p-1} = 0 over the neighbours j, and t^p = 1.
func porousGrid(m *maker, v values) error {
	k, p := v.whole("k"), v.whole("p")
	t := k * k
	if err := m.startSparse(p+1, t+1, 6*t+1, "k"); err != nil {
		return err
	}
	minusStepSquared := exact.Fraction(-1, int64((k+1)*(k+1)))
	growth, err := number.Written(number.Exact(v.written["lambda"]).Mul(minusStepSquared))
	if err != nil {
		return err
	}
	m.hidden = true
	for i := range m.rows {
		if i == t {
			m.fix(t, 1)
			continue
		}
		m.term(i, 4)
		for _, step := range [][2]int{{-1, 0}, {0, -1}, {0, 1}, {1, 0}} {
			row, column := i/k+step[0], i%k+step[1]
			if min(row, column) >= 0 && max(row, column) < k {
				m.term(i, -1, slices.Repeat([]int{row*k + column}, p)...)
			}
		}
		m.writtenTerm(i, growth, slices.Repeat([]int{t}, p-1)...)
	}
	return nil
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
