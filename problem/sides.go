package problem

import (
	"context"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/problem/internal/source"
	"example.com/mtensor/tensor"
)

// RightSides returns B and then MoreB.
func (p *Problem) RightSides() [][]float64 {
	if p.B == nil {
		return nil
	}
	return append([][]float64{p.B}, p.MoreB...)
}

// BNumbers returns the right sides as they were written, each with one entry for each of the user's unknowns.
func (p *Problem) BNumbers() [][]Number {
	sides := sideNumbers(p.RightSides(), p.writtenB)
	for k, b := range sides {
		sides[k] = b[:min(len(b), p.Unknowns())]
	}
	return sides
}

// Side returns a copy of the problem with right side k alone, counted from 0 as in [Problem.RightSides].
func (p *Problem) Side(k int) *Problem {
	q := *p
	q.B, q.MoreB, q.writtenB = p.RightSides()[k], nil, nil
	if k < len(p.writtenB) {
		q.writtenB = p.writtenB[k : k+1]
	}
	return &q
}

// WithB returns a copy of the problem with other right sides, each with one entry for each of the user's unknowns.
// A longer b adds unknowns if the input stored no shape and Entries were kept.
// The new sides are exactly those doubles; a tensor that was written stays as it was written.
func (p *Problem) WithB(b []float64, more ...[]float64) (*Problem, error) {
	q, err := p.grown(len(b))
	if err != nil {
		return orRefusal(nil, err)
	}
	return orRefusal(q, q.setB(append([][]float64{b}, more...)))
}

// WithNumbers is [Problem.WithB] for right sides as they were written.
func (p *Problem) WithNumbers(b []Number, more ...[]Number) (*Problem, error) {
	q, err := p.grown(len(b))
	if err != nil {
		return orRefusal(nil, err)
	}
	return orRefusal(q, q.setNumbers(append([][]Number{b}, more...)))
}

// grown returns a copy of the problem, with dim unknowns if it can take more than it has.
func (p *Problem) grown(dim int) (*Problem, error) {
	q := *p
	if !p.open || p.Entries == nil || dim <= p.Unknowns() {
		return &q, nil
	}
	if w := p.asWritten(); w != nil && dim <= MaxEntries {
		return &q, q.fillWritten(p.Tensor.Order(), dim, w.entries)
	}
	larger, err := New(p.Tensor.Order(), dim, p.Entries, nil)
	if err != nil {
		return nil, err
	}
	q.Tensor = larger.Tensor
	return &q, nil
}

// setB checks the right sides and sets them. It keeps the list.
func (p *Problem) setB(sides [][]float64) error {
	for k, b := range sides {
		name := "b"
		if len(sides) > 1 {
			name = "right side " + strconv.Itoa(k+1)
		}
		if len(b) != p.Unknowns() {
			return fault.New("%s has length %d, but the number of equations is %d", name, len(b), p.Unknowns())
		}
		if i := slices.IndexFunc(b, func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) }); i >= 0 {
			return fault.New("entry %d of %s is %v, not a finite number", i+1, name, b[i])
		}
		if p.Hidden {
			sides[k] = append(slices.Clip(b), 1)
		}
	}
	p.B, p.MoreB, p.writtenB = sides[0], nil, nil
	if len(sides) > 1 {
		p.MoreB = sides[1:]
	}
	if p.asWritten() != nil {
		p.writtenB = sideNumbers(sides, nil)
	}
	return nil
}

// setNumbers is setB for right sides as they were written.
func (p *Problem) setNumbers(sides [][]Number) error {
	if err := p.setB(roundSides(sides)); err != nil {
		return err
	}
	anyWritten := slices.ContainsFunc(sides, func(b []Number) bool { return slices.ContainsFunc(b, Number.IsWritten) })
	if !anyWritten {
		return nil
	}
	p.writtenB = nil
	for _, b := range sides {
		b = slices.Clone(b)
		if p.Hidden {
			b = append(b, number.Double(1))
		}
		p.writtenB = append(p.writtenB, b)
	}
	return nil
}

func roundSides(sides [][]Number) [][]float64 {
	var doubles [][]float64
	for _, b := range sides {
		doubles = append(doubles, number.Floats(b))
	}
	return doubles
}

// Sides are right sides from a file of their own.
type Sides struct {
	// B is for [Options.B] or [Problem.WithB].
	B [][]float64
	// Guesses and Notes are as in [Problem].
	Guesses []Guess
	Notes   []string

	written [][]Number
}

// Numbers returns B as it was written, for [Problem.WithNumbers].
func (s Sides) Numbers() [][]Number { return sideNumbers(s.B, s.written) }

// ReadB reads a vector, or a matrix with a right side in each column. Its errors are those of [Read].
func ReadB(ctx context.Context, in io.Reader, opt Options) (Sides, error) {
	in, again := rereadable(in)
	sides, err := readSides(ctx, in, opt, nil)
	if err == nil {
		sides = sides.readAsWritten(ctx, again(), opt)
		err = ctx.Err()
	}
	if err != nil {
		return Sides{}, refusal(ctx, err)
	}
	return sides, nil
}

// readSides reads the input once. With a ledger, the values are its tokens.
func readSides(ctx context.Context, in io.Reader, opt Options, ledger *source.Ledger) (Sides, error) {
	f, format, err := start(ctx, in, opt, true)
	if err != nil {
		return Sides{}, err
	}
	f.reading.Ledger = ledger
	b, err := f.rightSides(format)
	err = f.explain(err)
	return Sides{B: b, Guesses: f.reading.Guesses, Notes: f.reading.Notes}, err
}

func (f *file) rightSides(format string) ([][]float64, error) {
	arrays, err := f.arrays(format)
	if err != nil {
		return nil, err
	}
	var b *source.Array
	if len(arrays) == 1 {
		b = arrays[0]
	} else if b, err = pickB(f.reading, arrays, nil); err != nil {
		return nil, err
	}
	if b == nil {
		return nil, fault.New("the file has no vector to be b; it has %s", listed(arrays))
	}
	sides, err := rightSides(f.reading, b, 0)
	return sides, fault.Place(b.Line, 0, err)
}

// rightSides reads a vector, or the columns of a matrix. Its rows are taken instead if only they have length dim.
func rightSides(r *source.Reading, b *source.Array, dim int) ([][]float64, error) {
	if b.Err != nil {
		return nil, b.Err
	}
	long := slices.DeleteFunc(slices.Clone(b.Shape), func(n int) bool { return n == 1 })
	if len(long) > 2 || source.Count(b.Shape) == 0 {
		return nil, fault.New("b has size %s, but it must be a vector, or a matrix with a right side in each column",
			source.ShapeText(b.Shape))
	}
	if len(long) > 0 && slices.Max(long) > tensor.MaxDim {
		return nil, fault.New("b has size %s, over the limit of %d unknowns", source.ShapeText(b.Shape), tensor.MaxDim)
	}
	values, err := b.Columns(r)
	switch {
	case err != nil:
		return nil, err
	case dim == 1 && !b.Open && len(b.Shape) == 2 && b.Shape[0] == 1:
		return slices.Collect(slices.Chunk(values, 1)), nil
	case len(long) < 2:
		return [][]float64{values}, nil
	case long[0] == dim || long[1] != dim:
		r.Note(fmt.Sprintf("Each of the %d columns of b is a right side.", long[1]))
		return slices.Collect(slices.Chunk(values, long[0])), nil
	}
	r.Note(fmt.Sprintf("Each of the %d rows of b is a right side.", long[0]))
	sides := make([][]float64, long[0])
	for k, v := range values {
		sides[k%len(sides)] = append(sides[k%len(sides)], v)
	}
	return sides, nil
}
