package multigrid

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"example.com/mtensor/internal/numeric/digraph"
	"example.com/mtensor/solver/internal/mmatrix/zmatrix"
)

// leftOut is the group of an unknown that has no part in the next level.
const leftOut = -1

// contract returns the matrix whose rows and columns are sums of m's, over the given groups of unknowns.
// It has a scale of 1, positive weights, and no two entries in one place.
func contract(m *zmatrix.Matrix, groupOf []int32, groups int) *zmatrix.Matrix {
	members := membersOf(groupOf, groups)
	room := len(m.Weights)
	c := &zmatrix.Matrix{
		Pattern:  digraph.Lists{Start: make([]int32, 1, groups+1), Nodes: make([]int32, 0, room)},
		Weights:  make([]float64, 0, room),
		Diagonal: make([]float64, 0, groups),
		Scale:    make([]float64, 0, groups),
	}
	entryOf := make([]int32, groups) // the last entry in each column, counted from 1
	for group := range int32(groups) {
		rowStart, diagonal := int32(len(c.Weights)), 0.0
		for _, i := range members.At(int(group)) {
			diagonal += m.Diagonal[i]
			columns, weights := m.Row(int(i))
			for k, j := range columns {
				switch column, weight := groupOf[j], m.Scale[i]*weights[k]; {
				case column == group:
					diagonal -= weight
				case column == leftOut || weight == 0:
				case entryOf[column] > rowStart:
					c.Weights[entryOf[column]-1] += weight
				default:
					c.Append(int(column), weight)
					entryOf[column] = int32(len(c.Weights))
				}
			}
		}
		c.CloseRow(diagonal)
	}
	return c
}

func membersOf(groupOf []int32, groups int) digraph.Lists {
	own := digraph.Lists{Start: make([]int32, 1, len(groupOf)+1), Nodes: make([]int32, 0, len(groupOf))}
	for _, group := range groupOf {
		if group != leftOut {
			own.Nodes = append(own.Nodes, group)
		}
		own.Close()
	}
	return own.Transpose(groups)
}

// makeDominant raises the diagonal of a contracted matrix where a row's sum is negative, as far above 0 as it
// was below. The sums of the rows of an M-matrix need not form one, but those of a dominant matrix do.
func makeDominant(m *zmatrix.Matrix) {
	const leastExcess = 0x1p-50 // keeps the matrix nonsingular in floating point
	for i, diagonal := range m.Diagonal {
		_, weights := m.Row(i)
		sum := floats.Sum(weights)
		m.Diagonal[i] = sum + max(math.Abs(diagonal-sum), leastExcess*sum)
	}
}

// aggregate groups the unknowns of a contracted matrix by pairing them, and then pairing the pairs.
// It returns the group of each unknown, and the contracted matrix of the groups.
func aggregate(m *zmatrix.Matrix) (groupOf []int32, coarse *zmatrix.Matrix) {
	const ( // all empirical
		dominance  = 5   // relaxation alone deals with a row whose diagonal is this many times its weights
		enough     = 2.6 // the factor by which the unknowns should shrink
		tooLittle  = 1.6 // if two rounds shrink them by less, worse pairs are allowed
		mostRounds = 4
	)
	n := m.Dim()
	groupOf = make([]int32, n)
	for i := range groupOf {
		_, weights := m.Row(i)
		if m.Diagonal[i] > dominance*floats.Sum(weights) {
			groupOf[i] = leftOut
		}
	}
	limit := qualityLimit(m, groupOf)
	groups := pair(m, m.Diagonal, limit, groupOf)
	mass := sumByGroup(m.Diagonal, groupOf, groups)
	coarse = contract(m, groupOf, groups)
	for round := 2; round <= mostRounds; round++ {
		pairOf := make([]int32, groups)
		groups = pair(coarse, mass, limit, pairOf)
		mass, coarse = sumByGroup(mass, pairOf, groups), contract(coarse, pairOf, groups)
		renumber(groupOf, pairOf)
		shrink := float64(n) / float64(groups)
		if shrink >= enough {
			break
		}
		if shrink < tooLittle {
			limit *= 3
		}
	}
	return groupOf, coarse
}

// qualityLimit returns the worst quality that a pair may have. Where rows have many weights of like size,
// no pair is good, and the limit rises with the quality of the mean row's best.
func qualityLimit(m *zmatrix.Matrix, groupOf []int32) float64 {
	const strict, overMean = 5, 1.5 // empirical
	sum := 0.0
	for i, group := range groupOf {
		if _, weights := m.Row(i); group != leftOut && len(weights) > 0 {
			sum += m.Diagonal[i] / 2 / floats.Max(weights)
		}
	}
	return max(strict, overMean*sum/float64(m.Dim()))
}

// pair gives each unknown that is not left out a group, alone or with one neighbour, and returns their number.
//
// After Napov and Notay, the quality of a pair is the reduced mass of the two over the weight between them,
// where the mass is the sum of the diagonal entries that relaxation divides by. It bounds how slowly an error
// that differs between the two is damped, so the least is best.
func pair(m *zmatrix.Matrix, mass []float64, limit float64, groupOf []int32) (groups int) {
	const clearlyBetter = 0.9 // near ties go to the first neighbour, which keeps the groups of a grid regular
	taken := make([]bool, len(groupOf))
	for i, group := range groupOf {
		taken[i] = group == leftOut
	}
	for i := range groupOf {
		if taken[i] {
			continue
		}
		partner, best := int32(i), limit/clearlyBetter
		columns, weights := m.Row(i)
		for k, j := range columns {
			if taken[j] {
				continue
			}
			quality := mass[i] / (mass[i] + mass[j]) * mass[j] / weights[k]
			if quality < clearlyBetter*best {
				partner, best = j, quality
			}
		}
		groupOf[i], groupOf[partner] = int32(groups), int32(groups)
		taken[i], taken[partner] = true, true
		groups++
	}
	return groups
}

func sumByGroup(v []float64, groupOf []int32, groups int) []float64 {
	sums := make([]float64, groups)
	for i, group := range groupOf {
		if group != leftOut {
			sums[group] += v[i]
		}
	}
	return sums
}

// renumber replaces each group by its new number.
func renumber(groupOf, newNumber []int32) {
	for i, group := range groupOf {
		if group != leftOut {
			groupOf[i] = newNumber[group]
		}
	}
}
