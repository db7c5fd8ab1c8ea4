package boxes

import (
	"math"
	"slices"
)

// Root is a simple real solution, and the only one within Radius of Center. It may have negative entries.
//
// Let f be the first n rows. Within that box x ↦ x − Inverse·f(x) halves all distances, measured as the greatest
// entry over its radius. So any x in the box is at most twice as far from the solution as Inverse·f(x) is long.
type Root struct {
	Center, Radius []float64
	Inverse        [][]float64
	Bounds         []Span // hold the solution
}

// holds reports whether the box of r holds another.
func (r *Root) holds(box []Span) bool {
	for i, c := range r.Center {
		if inside := box[i].within(Span{up(c - r.Radius[i]), down(c + r.Radius[i])}); !inside {
			return false
		}
	}
	return true
}

// newtonMap describes g(x) = x − C·f(x) on a box, where C is about the inverse of f′ at the center. Every solution is
// a fixed point of g. The indices count the n coordinates that the chart leaves free.
type newtonMap struct {
	jacobian [][]Span
	inverse  [][]float64 // C; nil if f′ seems singular, and then what follows is not set
	step     []Span      // C·f(center)
	slopes   [][]float64 // bound |g′| on the box
}

// linearize returns the map for a box of the chart whose free coordinates are listed.
func (s *search) linearize(box []Span, center []float64, free []int) newtonMap {
	n := s.n
	s.meter.Spend(3*factorWork*s.factors + 6*n*n*n + 40*n*n + 500)
	point := slices.Clone(box)
	for k, j := range free {
		point[j] = exactly(center[k])
	}
	g := newtonMap{jacobian: newMatrix[Span](n)}
	residual, middle, gradient := make([]Span, n), newMatrix[float64](n), make([]Span, n+1)
	for i, row := range s.rows[:n] {
		clear(gradient)
		for _, t := range row {
			residual[i] = residual[i].add(t.over(point))
			for place, f := range t.Monomial {
				inner := box[f.Unknown].pow(f.Power - 1).mul(exactly(float64(f.Power)))
				gradient[f.Unknown] = gradient[f.Unknown].add(t.Coef.mul(inner.mul(cofactor(t.Monomial, place, box))))
			}
		}
		for k, j := range free {
			g.jacobian[i][k], middle[i][k] = gradient[j], gradient[j].middle()
		}
	}
	g.inverse = invert(middle)
	if g.inverse == nil {
		return g
	}

	g.step = make([]Span, n)
	for i, row := range g.inverse {
		for k, c := range row {
			g.step[i] = g.step[i].add(exactly(c).mul(residual[k]))
		}
	}
	g.slopes = boundSlopes(g.inverse, g.jacobian)
	return g
}

// boundSlopes bounds |I − C·J|. With J = M ± R that is |I − C·M| + |C|·R, and the rounding of each sum is within γ of
// the sum of the magnitudes of its terms.
func boundSlopes(C [][]float64, J [][]Span) [][]float64 {
	n := len(C)
	gamma := float64(n+4) * 0x1p-52
	middle, radius, slopes := newMatrix[float64](n), newMatrix[float64](n), newMatrix[float64](n)
	for k, row := range J {
		for j, entry := range row {
			middle[j][k] = entry.middle()
			radius[j][k] = up(entry.reach(middle[j][k]) + up(gamma*math.Abs(middle[j][k])))
		}
	}
	for i, row := range C {
		for j := range n {
			product, spread := 0.0, 0.0
			for k, c := range row {
				product += c * middle[j][k]
				spread += math.Abs(c) * radius[j][k]
			}
			if i == j {
				product--
			}
			slopes[i][j] = up((math.Abs(product) + spread) * (1 + gamma))
		}
	}
	return slopes
}

// spread bounds how far entry i of g(x) is from that of g(center), for an x within the given radii of the center.
func (g newtonMap) spread(i int, radii []float64) float64 {
	sum := 0.0
	for j, r := range radii {
		sum = up(sum + up(g.slopes[i][j]*r))
	}
	return sum
}

// contract narrows a box to its image under g, which is Krawczyk's operator.
// It reports whether the box may still hold a solution.
func (g newtonMap) contract(box []Span, center []float64, free []int) bool {
	if g.inverse == nil {
		return true
	}
	radii := make([]float64, len(free))
	for k, j := range free {
		radii[k] = box[j].reach(center[k])
	}
	for k, j := range free {
		box[j] = box[j].narrowed(around(center[k], g.spread(k, radii)).add(g.step[k].neg()))
		if box[j].Lo > box[j].Hi {
			return false
		}
	}
	return true
}

// newton runs Newton's method from x, and returns the solution that it leads to, if it can prove one.
func (s *search) newton(x []float64) *Root {
	const steps, settled = 12, 1e-14 // empirical
	zero := make([]float64, s.n)
	for range steps {
		g := s.linearize(affineBox(x, zero), x, s.freeIn(s.n))
		if g.inverse == nil {
			return nil
		}
		moved := false
		for i := range x {
			x[i] -= g.step[i].middle()
			moved = moved || math.Abs(g.step[i].middle()) > max(settled*math.Abs(x[i]), g.step[i].width())
		}
		if !moved {
			break
		}
	}

	// Each radius is in proportion to its entry. If that fails, entries that may be 0 get the scale of the greatest.
	const negligible = 1e-9
	relative := make([]float64, s.n)
	for i := range x {
		relative[i] = math.Abs(x[i])
	}
	greatest, mixed := slices.Max(relative), slices.Clone(relative)
	for i := range mixed {
		if mixed[i] <= negligible*greatest {
			mixed[i] = greatest
		}
	}
	for _, scales := range [][]float64{relative, mixed, slices.Repeat([]float64{1}, s.n)} {
		for size := 0.25; size > 1e-11; size /= 16 {
			if root := s.prove(x, scales, size); root != nil {
				return root
			}
		}
	}
	return nil
}

// prove applies Banach's fixed point theorem to g, on the box with the radii size·scales.
func (s *search) prove(center, scales []float64, size float64) *Root {
	r := &Root{Center: center}
	for _, scale := range scales {
		r.Radius = append(r.Radius, size*scale)
	}
	g := s.linearize(affineBox(center, r.Radius), center, s.freeIn(s.n))
	if g.inverse == nil {
		return nil
	}
	distance := 0.0
	for i, radius := range r.Radius {
		if halves := g.spread(i, r.Radius) < radius/2; !halves {
			return nil
		}
		distance = max(distance, up(2*g.step[i].magnitude()/radius))
	}
	if mapsInside := distance < 0.25; !mapsInside {
		return nil
	}
	r.Inverse = g.inverse
	for i, c := range center {
		r.Bounds = append(r.Bounds, around(c, up(distance*r.Radius[i])))
	}
	return r
}

// affineBox returns a box of the chart in which the added coordinate is 1.
func affineBox(center, radii []float64) []Span {
	box := make([]Span, len(center), len(center)+1)
	for i, c := range center {
		box[i] = around(c, radii[i])
	}
	return append(box, exactly(1))
}

func newMatrix[T any](n int) [][]T {
	return slices.AppendSeq(make([][]T, 0, n), slices.Chunk(make([]T, n*n), n))
}

// invert approximates the inverse of a, which it overwrites, by Gauss–Jordan elimination. It may return nil.
func invert(a [][]float64) [][]float64 {
	inverse := newMatrix[float64](len(a))
	for i := range a {
		inverse[i][i] = 1
	}
	for k := range a {
		pivot := k
		for i := k + 1; i < len(a); i++ {
			if math.Abs(a[i][k]) > math.Abs(a[pivot][k]) {
				pivot = i
			}
		}
		if usable := math.Abs(a[pivot][k]) > 1e-280; !usable {
			return nil
		}
		a[k], a[pivot] = a[pivot], a[k]
		inverse[k], inverse[pivot] = inverse[pivot], inverse[k]
		scale := 1 / a[k][k]
		for j := range a {
			a[k][j] *= scale
			inverse[k][j] *= scale
		}
		for i := range a {
			factor := a[i][k]
			if i == k || factor == 0 {
				continue
			}
			for j := range a {
				a[i][j] -= factor * a[k][j]
				inverse[i][j] -= factor * inverse[k][j]
			}
		}
	}
	return inverse
}
