package poly

import (
	"fmt"
	"math"
	"slices"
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
	index          []int // of the next entry

	small *Builder

	packing
	sums, positive []float64 // positive sums the positive off-diagonal entries, from the first one on
	sorted         []int
	firstPositive  []int
	inexact        bool // an entry was not a short binary fraction, so sums may have been rounded
}

// NewStream returns a stream for the n^m entries, with the first or the last index running fastest.
func NewStream(order, dim int, firstFastest bool) (*Stream, error) {
	if err := checkShape(order, dim); err != nil {
		return nil, err
	}
	total := math.Pow(float64(dim), float64(order))
	if total > maxDenseEntries {
		return nil, fmt.Errorf("a dense tensor of order %d with %d unknowns has more than the limit of %d entries; list its nonzero entries instead",
			order, dim, int64(maxDenseEntries))
	}
	s := &Stream{order: order, dim: dim, firstFastest: firstFastest, total: int(math.Round(total)), index: make([]int, order)}
	if s.total <= smallArray {
		var err error
		s.small, err = NewBuilder(order, dim)
		return s, err
	}
	s.packing = newPacking(dim, order-1)
	s.sums = make([]float64, dim*s.rowLen)
	adviseHugePages(s.sums)
	return s, nil
}

// Write takes the next entries.
func (s *Stream) Write(values []float64) error {
	if s.written+len(values) > s.total {
		return fmt.Errorf("there are more than the %d entries of a tensor of order %d with %d unknowns", s.total, s.order, s.dim)
	}
	for len(values) > 0 {
		run := values[:min(len(values), s.dim-s.index[s.axis(0)])]
		if err := s.writeRun(run); err != nil {
			return err
		}
		s.advance(len(run))
		values = values[len(run):]
	}
	return nil
}

// axis returns the position of the index that runs k-th fastest.
func (s *Stream) axis(k int) int {
	if s.firstFastest {
		return k
	}
	return s.order - 1 - k
}

func (s *Stream) advance(count int) {
	s.written += count
	s.index[s.axis(0)] += count
	for k := 0; k < s.order-1 && s.index[s.axis(k)] == s.dim; k++ {
		s.index[s.axis(k)] = 0
		s.index[s.axis(k+1)]++
	}
}

// writeRun takes entries that differ only in the fastest index.
func (s *Stream) writeRun(run []float64) error {
	if s.small != nil || !allNonpositive(run) {
		if err := s.inspect(run); err != nil || s.small != nil {
			return err
		}
	}
	s.inexact = s.inexact || slices.ContainsFunc(run, longFraction)
	if s.firstFastest {
		place := s.placeOf(s.index)
		for k, v := range run {
			s.sums[place+k*s.rowLen] += v
		}
		return nil
	}
	if s.written%(s.total/s.dim) == 0 {
		// A fresh page that is read before it is written, as by +=, would fault twice.
		clear(s.sums[s.index[0]*s.rowLen:][:s.rowLen])
	}
	s.scatter(run)
	return nil
}

func allNonpositive(run []float64) bool {
	for _, v := range run {
		if !(v <= 0 && v >= -math.MaxFloat64) { // written so that NaN fails
			return false
		}
	}
	return true
}

// longFraction is false for multiples of 2^-8 below 2^10. Up to 2^34 of those add up exactly.
func longFraction(v float64) bool { return math.Abs(v) >= 0x1p10 || v*0x1p8 != math.Trunc(v*0x1p8) }

// inspect takes the slow look at each entry of a run.
func (s *Stream) inspect(run []float64) error {
	fastest := &s.index[s.axis(0)]
	defer func(first int) { *fastest = first }(*fastest)
	for _, v := range run {
		switch {
		case s.small != nil:
			if err := s.small.Add(s.index, v); err != nil {
				return err
			}
		case math.IsNaN(v) || math.IsInf(v, 0):
			return notFinite(s.index, v)
		case v > 0 && slices.Min(s.index) != slices.Max(s.index):
			s.notePositive(v)
		}
		*fastest++
	}
	return nil
}

func (s *Stream) notePositive(v float64) {
	if s.firstPositive == nil {
		s.firstPositive = slices.Clone(s.index)
		if s.order > 3 { // below that, a sum has two terms at most and is correctly rounded
			s.positive = make([]float64, len(s.sums))
		}
	}
	if s.positive != nil {
		s.positive[s.placeOf(s.index)] += v
	}
}

func (s *Stream) placeOf(index []int) int {
	s.sorted = append(s.sorted[:0], index[1:]...)
	slices.Sort(s.sorted)
	return index[0]*s.rowLen + s.place(s.sorted)
}

// scatter adds a run along the last index j. As j passes the other indices, its position t among them rises.
func (s *Stream) scatter(run []float64) {
	s.sorted = append(s.sorted[:0], s.index[1:s.order-1]...)
	others := s.sorted
	slices.Sort(others)
	row := s.sums[s.index[0]*s.rowLen:][:s.rowLen]
	base := 0
	for t, j := range others {
		base += s.offset[t+1][j]
	}
	j := s.index[s.order-1]
	for t, next := range others {
		if count := min(next-j, len(run)); count > 0 {
			for k, offset := range s.offset[t][j : j+count] {
				row[base+offset] += run[k]
			}
			run, j = run[count:], j+count
		}
		base += s.offset[t][next] - s.offset[t+1][next]
	}
	if len(run) > 0 {
		last := row[base+j:][:len(run)]
		for k, v := range run {
			last[k] += v
		}
	}
}

// Build returns the tensor, once every entry has been written.
func (s *Stream) Build() (*Tensor, error) {
	if s.written != s.total {
		return nil, fmt.Errorf("a tensor of order %d with %d unknowns has %d entries, but there are only %d", s.order, s.dim, s.total, s.written)
	}
	if s.small != nil {
		return s.small.Build()
	}
	t := &Tensor{order: s.order, diagonal: make([]float64, s.dim), merge: mergeRecord{s.mergeError(), s.firstPositive}}
	off := newPacked(s.packing, s.sums, t.diagonal)
	s.sums, s.positive, s.written = nil, nil, 0
	t.off = off
	t.census.add(off.mixed)
	t.census.add(off.matrix)
	if math.IsInf(t.census.greatest, 0) {
		return nil, errMergeOverflow
	}
	t.chooseStorage()
	return t, nil
}

// mergeError bounds the error of recursive summation: (terms − 1)·u times Σ|entry| / |Σ entry|.
func (s *Stream) mergeError() float64 {
	if !s.inexact {
		return 0
	}
	terms := 1.0 // (m−1)!, and no more than the row has
	for k := 2; k < s.order; k++ {
		terms = min(terms*float64(k), float64(s.total/s.dim))
	}
	cancellation := 1.0
	for k, positive := range s.positive {
		if positive > 0 {
			cancellation = max(cancellation, 1+2*positive/math.Abs(s.sums[k]))
		}
	}
	return min(1, (terms-1)*Roundoff*cancellation)
}
