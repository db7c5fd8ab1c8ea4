package poly

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
)

// Limits on the shape. Rows, monomials and factors are numbered in 32 bits.
const (
	MaxOrder   = 256
	MaxDim     = 20_000_000
	maxFactors = math.MaxInt32 - MaxOrder
)

// Packed storage is chosen from this share of nonzero monomials on, and for rows of this length on.
const packedDensity, packedMinRow = 0.125, 32

func checkShape(order, dim int) error {
	if order < 2 || order > MaxOrder {
		return fmt.Errorf("the order is %d, but it must be from 2 to %d", order, MaxOrder)
	}
	if dim < 1 || dim > MaxDim {
		return fmt.Errorf("there are %d unknowns, but there must be from 1 to %d", dim, MaxDim)
	}
	return nil
}

// EntryName spells a 0-based index as a user sees it: a(1,1,2). A long one is cut in the middle.
func EntryName(index []int) string {
	parts := make([]string, len(index))
	for t, j := range index {
		parts[t] = strconv.Itoa(j + 1)
	}
	if len(parts) > 12 {
		parts = slices.Concat(parts[:4], []string{"…"}, parts[len(parts)-4:])
	}
	return "a(" + strings.Join(parts, ",") + ")"
}

func notFinite(index []int, value float64) error {
	return fmt.Errorf("%s is %v, but entries must be finite numbers", EntryName(index), value)
}

var errMergeOverflow = errors.New("entries of one monomial add up to more than 1.8e308; scale the equation down")

// Builder collects entries in any order, and merges those that multiply the same monomial.
type Builder struct {
	order, dim    int
	rows          []int32
	entries       *sparse // as given; its rows are not in use
	sorted        []int
	firstPositive []int
}

// NewBuilder returns a builder for a zero tensor.
func NewBuilder(order, dim int) (*Builder, error) {
	if err := checkShape(order, dim); err != nil {
		return nil, err
	}
	return &Builder{order: order, dim: dim, entries: newSparse(0, 0, 0), sorted: make([]int, order-1)}, nil
}

// Add adds value to the entry with the 0-based index.
func (b *Builder) Add(index []int, value float64) error {
	if len(index) != b.order {
		return fmt.Errorf("%s has %d indices, but the order is %d", EntryName(index), len(index), b.order)
	}
	diagonal := true
	for _, j := range index {
		if j < 0 || j >= b.dim {
			return fmt.Errorf("%s has the index %d, but indices run from 1 to %d", EntryName(index), j+1, b.dim)
		}
		diagonal = diagonal && j == index[0]
	}
	e := b.entries
	switch {
	case math.IsNaN(value) || math.IsInf(value, 0):
		return notFinite(index, value)
	case value == 0:
		return nil
	case len(e.factors) > maxFactors:
		return fmt.Errorf("the entries have more than %d indices in all, which is the limit", maxFactors)
	case value > 0 && !diagonal && b.firstPositive == nil:
		b.firstPositive = slices.Clone(index)
	}
	copy(b.sorted, index[1:])
	slices.Sort(b.sorted)
	if len(b.rows) == cap(b.rows) { // append's own growth of 1.25 would copy everything five times
		more := max(16, len(b.rows))
		b.rows, e.coefs = slices.Grow(b.rows, more), slices.Grow(e.coefs, more)
		e.factorStart, e.factors = slices.Grow(e.factorStart, more), slices.Grow(e.factors, len(e.factors))
	}
	b.rows = append(b.rows, int32(index[0]))
	e.coefs = append(e.coefs, value)
	e.factors = appendFactors(e.factors, b.sorted)
	e.factorStart = append(e.factorStart, int32(len(e.factors)))
	return nil
}

// Build merges the entries. Each coefficient is their exact sum, rounded once, so its sign is right.
func (b *Builder) Build() (*Tensor, error) {
	t := &Tensor{order: b.order, diagonal: make([]float64, b.dim), merge: mergeRecord{firstPositive: b.firstPositive}}
	off := newSparse(b.dim, len(b.rows), len(b.entries.factors))
	byRow, rowEnd := b.sortByRow()
	compare := func(k, l int32) int { return compareMonomials(b.entries.factorsOf(k), b.entries.factorsOf(l)) }
	start := int32(0)
	for i, end := range rowEnd {
		row := byRow[start:end]
		start = end
		slices.SortFunc(row, compare)
		for len(row) > 0 {
			like := 1
			for like < len(row) && compare(row[0], row[like]) == 0 {
				like++
			}
			coef, exact := exactSum(b.entries.coefs, row[:like])
			if !exact {
				t.merge.relativeError = Roundoff
			}
			switch factors := b.entries.factorsOf(row[0]); {
			case math.IsInf(coef, 0):
				return nil, fmt.Errorf("row %d: %w", i+1, errMergeOverflow)
			case len(factors) == 1 && int(factors[0].Unknown) == i:
				t.diagonal[i] = coef
			case coef != 0:
				off.add(Monomial{coef, factors})
			}
			row = row[like:]
		}
		off.endRow()
	}
	t.off = off
	t.census.add(off.coefs)
	t.chooseStorage()
	return t, nil
}

// sortByRow is a counting sort of the entries' numbers.
func (b *Builder) sortByRow() (byRow, rowEnd []int32) {
	next := make([]int32, b.dim+1)
	for _, i := range b.rows {
		next[i+1]++
	}
	for i := range b.dim {
		next[i+1] += next[i]
	}
	byRow = make([]int32, len(b.rows))
	for k, i := range b.rows {
		byRow[next[i]] = int32(k)
		next[i]++
	}
	return byRow, next[:b.dim]
}

// compareMonomials orders monomials of one degree by their sorted indices, as packed storage does.
func compareMonomials(a, b []Factor) int {
	for t := range min(len(a), len(b)) {
		if a[t] != b[t] {
			return cmp.Or(cmp.Compare(a[t].Unknown, b[t].Unknown), cmp.Compare(b[t].Power, a[t].Power))
		}
	}
	return 0
}

// exactSum returns the sum of the chosen values, correctly rounded, and whether that is the sum itself.
func exactSum(values []float64, chosen []int32) (sum float64, exact bool) {
	var lost float64
	sum = values[chosen[0]]
	for at, k := range chosen[1:] {
		if sum, lost = twoSum(sum, values[k]); lost != 0 && at+2 < len(chosen) {
			return longSum(values, chosen)
		}
	}
	return sum, lost == 0
}

// twoSum returns a + b and its rounding error (Knuth).
func twoSum(a, b float64) (sum, lost float64) {
	sum = a + b
	part := sum - a
	return sum, (a - (sum - part)) + (b - part)
}

func longSum(values []float64, chosen []int32) (float64, bool) {
	const everyBit = 2200 // float64 spans 2,098 bits, and carries add at most 31
	total, term := new(big.Float).SetPrec(everyBit), new(big.Float)
	for _, k := range chosen {
		total.Add(total, term.SetFloat64(values[k]))
	}
	sum, accuracy := total.Float64()
	return sum, accuracy == big.Exact
}

// chooseStorage moves the monomials to the storage that suits their number.
func (t *Tensor) chooseStorage() {
	n, rowLen := t.Dim(), packedRowLen(t.Dim(), t.Degree())
	dense := rowLen >= packedMinRow && float64(t.census.count) >= packedDensity*rowLen*float64(n)
	switch _, isPacked := t.off.(*packed); {
	case dense && !isPacked:
		p := newPacking(n, t.Degree())
		rows := make([]float64, n*p.rowLen)
		var index []int
		for i := range n {
			for m := range t.Monomials(i) {
				index = m.AppendIndex(index[:0])
				rows[i*p.rowLen+p.place(index)] = m.Coef
			}
		}
		t.off = newPacked(p, rows, make([]float64, n))
	case !dense && isPacked:
		off := newSparse(n, t.census.count, t.census.count)
		for i := range n {
			for m := range t.Monomials(i) {
				off.add(m)
			}
			off.endRow()
		}
		t.off = off
	}
}
