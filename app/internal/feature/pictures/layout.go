package pictures

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"
)

// arranger places the nodes of networks. It remembers the last, as most edits change a number and not the pattern.
// Places are complex numbers, and a link has a length of about 1.
type arranger struct {
	neighbours [][]int
	places     []complex128
}

// arrange lays out each connected part by itself, and then puts the parts in rows.
func (a *arranger) arrange(n int, links []link) []complex128 {
	neighbours := make([][]int, n)
	for _, l := range links {
		for _, i := range l.Unknowns {
			neighbours[i] = append(neighbours[i], l.Unknowns...)
		}
	}
	for i := range neighbours {
		slices.Sort(neighbours[i])
		neighbours[i] = slices.Compact(neighbours[i])
	}
	if slices.EqualFunc(neighbours, a.neighbours, slices.Equal) {
		return a.places
	}

	var parts []part
	placed := make([]bool, n)
	for first := range n {
		if placed[first] {
			continue
		}
		nodes, _ := search(neighbours, first)
		for _, i := range nodes {
			placed[i] = true
		}
		parts = append(parts, layOut(neighbours, nodes))
	}
	a.neighbours, a.places = neighbours, pack(n, parts)
	return a.places
}

// search returns the nodes that can be reached from one, the nearest first, and the number of links to each.
func search(neighbours [][]int, from int) (nodes, hops []int) {
	hops = slices.Repeat([]int{-1}, len(neighbours))
	nodes, hops[from] = []int{from}, 0
	for next := 0; next < len(nodes); next++ {
		for _, j := range neighbours[nodes[next]] {
			if hops[j] < 0 {
				hops[j] = hops[nodes[next]] + 1
				nodes = append(nodes, j)
			}
		}
	}
	return nodes, hops
}

// part is a connected set of nodes. Its places lie between 0 and size.
type part struct {
	nodes  []int
	places []complex128
	size   complex128
}

// layOut seeks places whose distances are those in the graph, by stress majorization: it lowers
// Σ (|z_i − z_j| − d_ij)² / d_ij² by moving one node at a time to the weighted mean of where the others would have it.
func layOut(neighbours [][]int, nodes []int) part {
	const work, fewestSweeps, mostSweeps = 1_000_000, 12, 150 // empirical
	n := len(nodes)
	d := make([][]float64, n)
	for i := range d {
		_, hops := search(neighbours, nodes[i])
		d[i] = make([]float64, n)
		for j := range d[i] {
			d[i][j] = float64(hops[nodes[j]])
		}
	}
	z := firstGuess(d)
	for range max(fewestSweeps, min(work/(n*n), mostSweeps)) {
		for i := range z {
			var x, y, weights float64
			for j, wanted := range d[i] {
				dx, dy := real(z[i])-real(z[j]), imag(z[i])-imag(z[j])
				if squared := dx*dx + dy*dy; squared > 0 {
					weight, stretch := 1/(wanted*wanted), wanted/math.Sqrt(squared)
					x += weight * (real(z[j]) + stretch*dx)
					y += weight * (imag(z[j]) + stretch*dy)
					weights += weight
				}
			}
			if weights > 0 {
				z[i] = complex(x/weights, y/weights)
			}
		}
	}
	return part{nodes, z, level(z)}
}

// firstGuess projects the nodes on the line between two that are far apart, and what is left of their distances on a
// second such line. A small spiral parts the nodes that this leaves together.
func firstGuess(d [][]float64) []complex128 {
	const goldenAngle, spiral = 2.399963, 0.2
	x := project(len(d), func(i, j int) float64 { return d[i][j] * d[i][j] })
	y := project(len(d), func(i, j int) float64 { return d[i][j]*d[i][j] - (x[i]-x[j])*(x[i]-x[j]) })
	z := make([]complex128, len(d))
	for i := range z {
		z[i] = complex(x[i], y[i]) + cmplx.Rect(spiral, goldenAngle*float64(i))
	}
	return z
}

// project gives n points a coordinate along the line between two far ones, by the law of cosines.
func project(n int, squared func(i, j int) float64) []float64 {
	farthest := func(from int) (far int) {
		for i := range n {
			if squared(from, i) > squared(from, far) {
				far = i
			}
		}
		return far
	}
	end := farthest(0)
	start := farthest(end)
	coordinates := make([]float64, n)
	if length := math.Sqrt(squared(start, end)); length > 0 {
		for i := range coordinates {
			coordinates[i] = (squared(start, i) - squared(end, i)) / (2 * length)
		}
	}
	return coordinates
}

// level turns places so that their longest axis is level and the first is on the left, moves them into the first
// quadrant, and returns their width and height.
func level(z []complex128) (size complex128) {
	var mean, moment complex128
	for _, place := range z {
		mean += place / complex(float64(len(z)), 0)
	}
	for _, place := range z {
		moment += (place - mean) * (place - mean)
	}
	turn := cmplx.Rect(1, -cmplx.Phase(moment)/2)
	if real((z[0]-mean)*turn) > 0 {
		turn = -turn
	}
	left, bottom := math.Inf(1), math.Inf(1)
	for i := range z {
		z[i] *= turn
		left, bottom = min(left, real(z[i])), min(bottom, imag(z[i]))
	}
	for i := range z {
		z[i] -= complex(left, bottom)
		size = complex(max(real(size), real(z[i])), max(imag(size), imag(z[i])))
	}
	return size
}

// pack puts the parts in rows from the top left, the largest first.
func pack(n int, parts []part) []complex128 {
	const gap, aspect = 0.8, 1.5
	order := make([]int, len(parts))
	area, widest := 0.0, 0.0
	for k, p := range parts {
		order[k] = k
		area += (real(p.size) + gap) * (imag(p.size) + gap)
		widest = max(widest, real(p.size))
	}
	slices.SortFunc(order, func(j, k int) int { return cmp.Or(len(parts[k].nodes)-len(parts[j].nodes), j-k) })
	width := max(widest, math.Sqrt(aspect*area))

	places := make([]complex128, n)
	var left, top, rowHeight float64
	for _, k := range order {
		p := parts[k]
		if left > 0 && left+real(p.size) > width {
			left, top, rowHeight = 0, top-rowHeight-gap, 0
		}
		for at, i := range p.nodes {
			places[i] = p.places[at] + complex(left, top-imag(p.size))
		}
		left += real(p.size) + gap
		rowHeight = max(rowHeight, imag(p.size))
	}
	return places
}
