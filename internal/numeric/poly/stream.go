package poly

import (
	"fmt"
	"math"
	"slices"

	"example.com/mtensor/internal/numeric/hugepage"
	"example.com/mtensor/internal/numeric/kernel"
	"example.com/mtensor/internal/numeric/memory"
)

const (
	// maxDenseEntries bounds an array at 128 GB, which is past the memory that its packed form could have.
	maxDenseEntries = 1 << 34
	// An array up to this size goes through Builder, whose sums are exact.
	smallArray = 1 << 16
)

// Stream packs a dense array while its entries arrive, so that the array is never in memory.
type Stream struct {
	order, dim     int
	firstFastest   bool
	total, written int
	index          []int // workspace

	small *Builder

	packing
	places         []int32   // in a packed row, of each of the n^{m-1} entries of a row of the array
	sums, positive []float64 // positive sums the positive off-diagonal entries, from the first one on
	firstPositive  []int
	remainders     denseRemainders // nil if none are kept
	inexact        bool            // an entry was not a short binary fraction, so sums may have been rounded
}

// DenseSize returns the number of coefficients in a dense tensor, and the bytes that a [Stream] takes to build it.
func DenseSize(order, dim int) (coefficients, bytes float64) {
	n := float64(dim)
	coefficients = n * packedRowLen(dim, order-1)
	bytes = 8*coefficients + 4*math.Pow(n, float64(order-1)) // the sums, and the table of places
	if order > 2 {
		bytes += 8 * n * n // the majorization matrix
	}
	return coefficients, bytes
}

// NewStream returns a stream for the n^m entries, with the first or the last index running fastest.
func NewStream(order, dim int, firstFastest bool) (*Stream, error) {
	if err := checkShape(order, dim); err != nil {
		return nil, err
	}
	total := math.Pow(float64(dim), float64(order))
	if total > maxDenseEntries {
		return nil, fmt.Errorf("a dense tensor of order %d with %d unknowns has more than the limit of %d entries; "+
			"list its nonzero entries instead", order, dim, int64(maxDenseEntries))
	}
	s := &Stream{order: order, dim: dim, firstFastest: firstFastest, total: int(math.Round(total))}
	s.index = make([]int, order)
	if s.total <= smallArray {
		var err error
		s.small, err = NewBuilder(order, dim)
		return s, err
	}
	_, bytes := DenseSize(order, dim)
	if err := memory.Check(bytes); err != nil {
		return nil, fmt.Errorf("a dense tensor of order %d with %d unknowns needs %w; "+
			"if most entries are 0, list the others", order, dim, err)
	}
	s.packing = newPacking(dim, order-1)
	if s.rowLen > math.MaxInt32 {
		return nil, fmt.Errorf("a row of this tensor has %d monomials, which is more than the limit of %d",
			s.rowLen, math.MaxInt32)
	}
	s.sums = make([]float64, dim*s.rowLen)
	hugepage.Advise(s.sums)
	if memory.Check(bytes) == nil { // they take up to as much again, and only add digits
		s.chooseRemainders()
	}
	return s, nil
}

// Write takes the next entries.
func (s *Stream) Write(values []float64) error {
	if s.written+len(values) > s.total {
		return fmt.Errorf("there are more than the %d entries of a tensor of order %d with %d unknowns",
			s.total, s.order, s.dim)
	}
	if s.small == nil && s.places == nil {
		s.places = s.allPlaces()
	}
	// A batch with a positive entry, such as a diagonal one, must be inspected entry by entry.
	// Short batches keep that rare.
	const batchLen = 1024
	for batch := range slices.Chunk(values, batchLen) {
		if s.small != nil || kernel.PositivePart(batch) != 0 {
			if err := s.inspect(batch); err != nil {
				return err
			}
		}
		if s.small == nil {
			s.inexact = s.inexact || slices.ContainsFunc(batch, longFraction)
			s.scatter(batch, s.written)
		}
		s.written += len(batch)
	}
	return nil
}

// longFraction is false for multiples of 2^-8 below 2^10. Up to 2^34 of those add up exactly.
func longFraction(v float64) bool { return math.Abs(v) >= 0x1p10 || v*0x1p8 != math.Trunc(v*0x1p8) }

// locate returns the row of entry number k, and its number within the row. The order of the
// other indices does not matter to a monomial, so one table of places serves both layouts.
func (s *Stream) locate(k int) (row, within int) {
	if s.firstFastest {
		return k % s.dim, k / s.dim
	}
	return k / len(s.places), k % len(s.places)
}

// scatter adds the entries from number k on to their sums.
func (s *Stream) scatter(values []float64, k int) {
	for len(values) > 0 {
		i, within := s.locate(k)
		var run []float64
		if s.firstFastest {
			run = values[:min(len(values), s.dim-i)]
			s.addDown(i, int(s.places[within]), run)
		} else {
			run = values[:min(len(values), len(s.places)-within)]
			s.addAlong(i, within, run)
		}
		values, k = values[len(run):], k+len(run)
	}
}

// addDown adds one value to the same place in each row from the first on.
func (s *Stream) addDown(first, place int, values []float64) {
	if s.remainders != nil {
		s.remainders.addDown(first, s.sums, place, values)
		return
	}
	for t, v := range values {
		s.sums[(first+t)*s.rowLen+place] += v
	}
}

// addAlong adds consecutive entries of row i, from its entry number within on.
func (s *Stream) addAlong(i, within int, values []float64) {
	row, places := s.sums[i*s.rowLen:][:s.rowLen], s.places[within:][:len(values)]
	if within == 0 {
		clear(row) // a fresh page that is read before it is written would fault twice
		if i == trialRows && s.remainders != nil {
			s.endTrial()
		}
	}
	if s.remainders != nil {
		s.remainders.add(i, row, places, values)
		return
	}
	for t, place := range places {
		row[place] += values[t]
	}
}

// inspect checks each entry of the next batch, and notes the positive ones off the diagonal.
func (s *Stream) inspect(batch []float64) error {
	for t, v := range batch {
		isUsual := v < 0 && v >= -math.MaxFloat64
		if v == 0 || isUsual && s.small == nil {
			continue
		}
		for k, rest := 0, s.written+t; k < s.order; k, rest = k+1, rest/s.dim {
			s.index[k] = rest % s.dim
		}
		if !s.firstFastest {
			slices.Reverse(s.index)
		}
		switch {
		case s.small != nil:
			if err := s.small.Add(s.index, v); err != nil {
				return err
			}
		case math.IsNaN(v) || math.IsInf(v, 0):
			return notFinite(s.index, v)
		case slices.Min(s.index) != slices.Max(s.index):
			s.notePositive(s.written+t, v)
		}
	}
	return nil
}

func (s *Stream) notePositive(k int, v float64) {
	if s.firstPositive == nil {
		s.firstPositive = slices.Clone(s.index)
		if s.order > 3 { // below that, a sum has two terms at most and is correctly rounded
			s.positive = make([]float64, len(s.sums))
		}
	}
	if s.positive != nil {
		row, within := s.locate(k)
		s.positive[row*s.rowLen+int(s.places[within])] += v
	}
}

// Build returns the tensor, once every entry has been written.
func (s *Stream) Build() (*Tensor, error) {
	if s.written != s.total {
		return nil, fmt.Errorf("a tensor of order %d with %d unknowns has %d entries, but there are only %d",
			s.order, s.dim, s.total, s.written)
	}
	if s.small != nil {
		return s.small.Build()
	}
	t := &Tensor{order: s.order, diagonal: make([]float64, s.dim)}
	t.merge = mergeRecord{relativeError: s.mergeError(), firstPositive: s.firstPositive}
	off := newPacked(s.packing, s.sums, t.diagonal)
	s.sums, s.positive, s.places, s.written = nil, nil, nil, 0
	t.off = off
	t.census.add(off.mixed)
	t.census.add(off.matrix)
	if math.IsInf(t.census.greatest, 0) {
		return nil, errMergeOverflow
	}
	t.merge.remainders = s.keptRemainders(t)
	t.chooseStorage()
	return t, nil
}

// mergeError bounds the error of recursive summation: (terms − 1)·u times Σ|entry| / |Σ entry|.
func (s *Stream) mergeError() float64 {
	if !s.inexact {
		return 0
	}
	cancellation := 1.0
	for k, positive := range s.positive {
		if positive > 0 {
			cancellation = max(cancellation, 1+2*positive/math.Abs(s.sums[k]))
		}
	}
	return min(1, (s.mergedTerms()-1)*Roundoff*cancellation)
}

// mergedTerms bounds the entries of one monomial: (m−1)!, and no more than a row has.
func (s *Stream) mergedTerms() float64 {
	terms := 1.0
	for k := 2; k < s.order; k++ {
		terms = min(terms*float64(k), float64(s.total/s.dim))
	}
	return terms
}
