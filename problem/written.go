package problem

import (
	"fmt"
	"iter"
	"slices"

	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/tensor"
)

// Number is a double and, if a person wrote it, the number that it was rounded from. Its methods are
//
//	Float64() float64 // the nearest double
//	IsWritten() bool  // it was written, and not given as a double
//	String() string   // exactly, if it was written: 0.1, 1/3, 2*sqrt(3)
type Number = number.Value

// ParseNumber reads a number as a person types it, such as 0.1, 1e-3, 1/3, sqrt(2)/2 or pi, and keeps it exactly.
func ParseNumber(text string) (Number, error) { return number.ParseValue(text, number.Point) }

// WrittenEntry is an [Entry] whose value is kept exactly. Its index is 0-based.
type WrittenEntry struct {
	Index []int
	Value Number
}

// NewWritten is [New] for numbers as they were written. It keeps the entries.
func NewWritten(order, dim int, entries []WrittenEntry, b []Number) (*Problem, error) {
	p := &Problem{}
	err := p.fillWritten(order, dim, entries)
	if err != nil || b == nil {
		return orRefusal(p, err)
	}
	return p.WithNumbers(b)
}

// writtenTensor is a tensor before rounding.
type writtenTensor struct {
	rounded *tensor.Tensor
	rows    [][]exact.Term
	entries []WrittenEntry // before merging; nil if there are more than MaxEntries
}

// fillWritten builds the tensor from entries that are merged exactly, and then rounded once.
func (p *Problem) fillWritten(order, dim int, entries []WrittenEntry) error {
	builder, err := poly.NewBuilder(order, dim)
	if err != nil {
		return err
	}
	w := &writtenTensor{rows: make([][]exact.Term, dim)}
	p.Entries = []Entry{}
	for _, e := range entries {
		if err := builder.Check(e.Index); err != nil {
			return err
		}
		if e.Value.Float64() > 0 {
			builder.NotePositive(e.Index)
		}
		p.keep(e.Index, e.Value.Float64())
		i := e.Index[0]
		w.rows[i] = append(w.rows[i], exact.NewTerm(number.Exact(e.Value), e.Index[1:]))
	}
	if p.Entries != nil {
		w.entries = append([]WrittenEntry{}, entries...)
	}
	for i := range w.rows {
		if w.rows[i], err = exact.Merge(w.rows[i]); err != nil {
			return fmt.Errorf("row %d: %w", i+1, err)
		}
		if err := addRounded(builder, i, w.rows[i]); err != nil {
			return err
		}
	}
	rounded, err := builder.Build()
	if err != nil {
		return err
	}
	w.rounded = (*tensor.Tensor)(rounded)
	p.Tensor, p.writtenA = w.rounded, w
	if p.Entries != nil && !p.entriesAddUp() {
		p.Entries = []Entry{}
		for index, v := range p.Tensor.Entries() {
			p.keep(index, v)
		}
	}
	return nil
}

// entriesAddUp reports whether Entries add up to Tensor as doubles. The doubles of 0.1, 0.2 and −0.3 do not.
func (p *Problem) entriesAddUp() bool {
	if len(p.Entries) == p.Tensor.Len() {
		return true
	}
	doubles, err := New(p.Tensor.Order(), p.Tensor.Dim(), p.Entries, nil)
	if err != nil || doubles.Tensor.Len() != p.Tensor.Len() {
		return false
	}
	for index, v := range p.Tensor.Entries() {
		if doubles.Tensor.At(index...) != v {
			return false
		}
	}
	return true
}

func addRounded(builder *poly.Builder, row int, terms []exact.Term) error {
	var index []int
	for _, t := range terms {
		index = t.AppendIndex(append(index[:0], row))
		v, err := t.Coef.Round()
		if err != nil {
			return fault.New("the entries of the monomial of %s cannot be added up: %v", poly.EntryName(index), err)
		}
		if err := builder.Add(index, v); err != nil {
			return err
		}
	}
	return nil
}

// asWritten returns the tensor before rounding, or nil if there is none or the caller has replaced Tensor.
func (p *Problem) asWritten() *writtenTensor {
	if p.writtenA == nil || p.writtenA.rounded != p.Tensor {
		return nil
	}
	return p.writtenA
}

// Written returns the equation with the right side B as it was written, which is what solver.SolveProblem proves its
// answers for. Tensor and B are then its coefficients, each rounded once, with the same zeros and signs.
//
// It returns nil if the input was doubles, or if the caller has replaced Tensor or changed B.
func (p *Problem) Written() *exact.System {
	w := p.asWritten()
	if w == nil {
		return nil
	}
	s := &exact.System{Order: p.Tensor.Order(), Rows: w.rows}
	if p.B == nil {
		return s
	}
	if len(p.writtenB) == 0 || !roundsTo(p.writtenB[0], p.B) {
		return nil
	}
	for _, v := range p.writtenB[0] {
		s.B = append(s.B, number.Exact(v))
	}
	return s
}

// Numbers is [Problem.All], with each value as it was written if it was.
func (p *Problem) Numbers() iter.Seq2[[]int, Number] {
	w := p.asWritten()
	if w != nil && w.entries == nil {
		return p.MergedNumbers()
	}
	return func(yield func([]int, Number) bool) {
		if w == nil {
			p.All()(func(index []int, v float64) bool { return yield(index, number.Double(v)) })
			return
		}
		for _, e := range w.entries {
			if !yield(e.Index, e.Value) {
				return
			}
		}
	}
}

// MergedNumbers is [tensor.Tensor.Entries], with each value as it was written if it was.
func (p *Problem) MergedNumbers() iter.Seq2[[]int, Number] {
	return func(yield func([]int, Number) bool) {
		for i := range p.Tensor.Dim() {
			for index, v := range p.rowNumbers(i) {
				if !yield(index, v) {
					return
				}
			}
		}
	}
}

// rowNumbers yields the merged entries of row i, the diagonal first.
func (p *Problem) rowNumbers(i int) iter.Seq2[[]int, Number] {
	return func(yield func([]int, Number) bool) {
		w := p.asWritten()
		if w == nil {
			p.Tensor.Row(i)(func(index []int, v float64) bool { return yield(index, number.Double(v)) })
			return
		}
		var index []int
		for _, diagonal := range []bool{true, false} {
			for _, t := range w.rows[i] {
				if t.IsDiagonal(i) != diagonal {
					continue
				}
				index = t.AppendIndex(append(index[:0], i))
				v, _ := number.Written(t.Coef) // it was rounded when the tensor was built
				if !yield(index, v) {
					return
				}
			}
		}
	}
}

// roundsTo reports whether the doubles are still those of the numbers.
func roundsTo(numbers []Number, doubles []float64) bool {
	return slices.EqualFunc(numbers, doubles, func(v Number, double float64) bool { return v.Float64() == double })
}

// sideNumbers returns each right side as it was written, or as doubles if it was not or has been changed since.
func sideNumbers(sides [][]float64, written [][]Number) [][]Number {
	var numbers [][]Number
	for k, b := range sides {
		if k < len(written) && roundsTo(written[k], b) {
			numbers = append(numbers, slices.Clone(written[k]))
		} else {
			numbers = append(numbers, number.Doubles(b))
		}
	}
	return numbers
}
