package poly

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/mtensor/internal/numeric/digraph"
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
	order, dim     int
	chunks         []*chunk
	count, factors int
	sorted         []int
	firstPositive  []int
}

// chunk holds consecutive entries as given. Chunks spare a long list from being copied as it grows.
type chunk struct {
	*sparse // whose own rows are not in use
	rows    []int32
}

const chunkLen = 1 << 14

// entry returns the k-th entry's monomial.
func (b *Builder) entry(k int32) Monomial {
	c, at := b.chunks[k/chunkLen], k%chunkLen
	return Monomial{c.coefs[at], c.factorsOf(at)}
}

// NewBuilder returns a builder for a zero tensor.
func NewBuilder(order, dim int) (*Builder, error) {
	if err := checkShape(order, dim); err != nil {
		return nil, err
	}
	return &Builder{order: order, dim: dim, sorted: make([]int, order-1)}, nil
}

// Dim returns n.
func (b *Builder) Dim() int { return b.dim }

// Check returns an error unless the 0-based index is that of an entry.
func (b *Builder) Check(index []int) error {
	if len(index) != b.order {
		return fmt.Errorf("%s has %d indices, but the order is %d", EntryName(index), len(index), b.order)
	}
	for _, j := range index {
		if j < 0 || j >= b.dim {
			return fmt.Errorf("%s has the index %d, but indices run from 1 to %d", EntryName(index), j+1, b.dim)
		}
	}
	return nil
}

// Add adds value to the entry with the 0-based index.
func (b *Builder) Add(index []int, value float64) error {
	if err := b.Check(index); err != nil {
		return err
	}
	switch {
	case math.IsNaN(value) || math.IsInf(value, 0):
		return notFinite(index, value)
	case value == 0:
		return nil
	case b.factors > maxFactors:
		return fmt.Errorf("the entries have more than %d indices in all, which is the limit", maxFactors)
	case value > 0:
		b.NotePositive(index)
	}
	copy(b.sorted, index[1:])
	slices.Sort(b.sorted)
	if b.count%chunkLen == 0 {
		b.addChunk()
	}
	c := b.chunks[len(b.chunks)-1]
	before := len(c.factors)
	c.rows = append(c.rows, int32(index[0]))
	c.coefs = append(c.coefs, value)
	c.factors = appendFactors(c.factors, b.sorted)
	c.factorStart = append(c.factorStart, int32(len(c.factors)))
	b.count++
	b.factors += len(c.factors) - before
	return nil
}

// addChunk starts a chunk. The first grows as it fills; the others get room for a little more than the mean so far.
func (b *Builder) addChunk() {
	entries := min(b.count, chunkLen)
	meanFactors := b.factors / max(1, len(b.chunks))
	b.chunks = append(b.chunks, &chunk{newSparse(0, entries, meanFactors+meanFactors/8), make([]int32, 0, entries)})
}

// NotePositive records the first positive off-diagonal entry, for a caller that merges entries before it adds them.
func (b *Builder) NotePositive(index []int) {
	if b.firstPositive == nil && slices.Min(index) != slices.Max(index) {
		b.firstPositive = slices.Clone(index)
	}
}

// Build merges the entries. Each coefficient is their exact sum, rounded once, so its sign is right.
func (b *Builder) Build() (*Tensor, error) {
	t := &Tensor{order: b.order, diagonal: make([]float64, b.dim), merge: mergeRecord{firstPositive: b.firstPositive}}
	off := newSparse(b.dim, b.count, b.factors)
	var row []Monomial
	for entries := range b.byRow().All() {
		row = row[:0]
		for _, k := range entries {
			row = append(row, b.entry(k))
		}
		if err := t.mergeRow(off, row); err != nil {
			return nil, err
		}
	}
	t.off = off
	t.census.add(off.coefs)
	t.chooseStorage()
	return t, nil
}

// mergeRow sums the like terms of the next row.
func (t *Tensor) mergeRow(off *sparse, terms []Monomial) error {
	i := len(off.rowStart) - 1
	slices.SortFunc(terms, func(m, n Monomial) int { return compareMonomials(m.Factors, n.Factors) })
	for len(terms) > 0 {
		factors, like := terms[0].Factors, 1
		for like < len(terms) && slices.Equal(factors, terms[like].Factors) {
			like++
		}
		coef, remainder, exact := exactSum(terms[:like])
		if remainder != 0 {
			t.noteRemainder(i, Monomial{remainder, slices.Clone(factors)}, exact)
		}
		switch {
		case math.IsInf(coef, 0):
			return fmt.Errorf("row %d: %w", i+1, errMergeOverflow)
		case len(factors) == 1 && int(factors[0].Unknown) == i:
			t.diagonal[i] = coef
		case coef != 0:
			off.add(Monomial{coef, factors})
		}
		terms = terms[like:]
	}
	off.endRow()
	return nil
}

// noteRemainder records that a sum in the row was rounded.
func (t *Tensor) noteRemainder(row int, remainder Monomial, exact bool) {
	if t.merge.remainders == nil {
		t.merge.relativeError = Roundoff
		t.merge.remainders = &remainders{listed: map[int][]Monomial{}}
	}
	r := t.merge.remainders
	r.listed[row] = append(r.listed[row], remainder)
	if !exact {
		r.relativeError = Roundoff * Roundoff
	}
}

// byRow lists the numbers of the entries in each row, by a counting sort.
func (b *Builder) byRow() digraph.Lists {
	start := make([]int32, b.dim+2)
	for _, c := range b.chunks {
		for _, i := range c.rows {
			start[i+2]++
		}
	}
	for i := range b.dim {
		start[i+2] += start[i+1]
	}
	numbers := make([]int32, b.count)
	for number, c := range b.chunks {
		for k, i := range c.rows {
			numbers[start[i+1]] = int32(number*chunkLen + k)
			start[i+1]++
		}
	}
	return digraph.Lists{Start: start[:b.dim+1], Nodes: numbers}
}

// compareMonomials orders monomials of one degree by their sorted indices, as packed storage does.
func compareMonomials(a, b []Factor) int {
	for t := range min(len(a), len(b)) {
		if a[t].Unknown != b[t].Unknown {
			return int(a[t].Unknown - b[t].Unknown)
		}
		if a[t].Power != b[t].Power {
			return int(b[t].Power - a[t].Power)
		}
	}
	return 0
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
