// Package problem reads a tensor equation A x^{m-1} = b in the forms that people have it.
//
// What a person writes is kept exactly, so that 0.1 is a tenth: equations, and text files and rational formulas of up
// to [MaxEntries] entries. A float64, a binary file and the problem JSON stand for those doubles.
//
// [Read] takes any supported format and tells it by its content. What the input leaves open is recorded
// as a [Guess], which [Options] can overrule. Input that is refused gives an [*Error] with the cause and the place.
package problem

import (
	"slices"
	"strconv"

	"example.com/mtensor/internal/hypergraph"
	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/finding"
	"example.com/mtensor/problem/internal/source"
	"example.com/mtensor/tensor"
)

// MaxEntries is the most entries that a [Problem] keeps as they were given.
const MaxEntries = 4096

// Problem is a tensor equation, and what is known of how it was written.
type Problem struct {
	Tensor *tensor.Tensor
	// B has one entry for each row of Tensor. It is nil if the input gave none; see [Problem.WithB].
	B []float64
	// MoreB holds any further right sides.
	MoreB [][]float64

	// Names are those of the user's unknowns, or nil for x1, x2, ….
	Names []string
	// Hidden means that the last unknown is not the user's. It pads terms of lower degree,
	// and its equation is t^{m-1} = 1.
	Hidden bool
	// Entries are the entries before merging, or nil if there are more than [MaxEntries].
	// If they were written, and their doubles would add up to another tensor, they are merged.
	Entries []Entry

	// Format names the format that was read, as [TopicFormat] does.
	Format string
	// Guesses are the choices that the input left open.
	Guesses []Guess
	// Notes are sentences that the user should see, such as a warning that digits were rounded.
	Notes []string
	// Suggestion is set when equations do not give a Z-tensor with a positive diagonal, but could.
	Suggestion *Suggestion

	graph    *hypergraph.Graph // whose Laplacian the tensor is, or nil
	open     bool              // the input stored no shape, so a longer b may add unknowns
	writtenA *writtenTensor    // nil if the input was doubles
	writtenB [][]Number        // the right sides before rounding, if they or the tensor were written
}

// Entry is one coefficient. Its index counts from 0, as in package tensor; package solver counts from 1.
type Entry struct {
	Index []int
	Value float64
}

// Suggestion is the same system with its equations in another order or with other signs.
type Suggestion struct {
	Reason    string
	Equations string
}

// Error is a refusal of input.
//
//	type Error struct {
//		Line     int    // from 1, or 0 if unknown
//		Column   int    // in characters, from 1, or 0 if unknown
//		Cause    string // what is wrong, and the way on
//		TooLarge bool   // the input is over Options.MaxDense or Options.MaxBytes, or the memory that there is
//		Ask      *Guess // has no Value; set when choosing one of its alternatives would settle the matter
//		Within   *Guess // the sheet, or the file in an archive, that was refused, if there are others
//	}
type Error = fault.Error

// Guess is one choice made in reading. To take an alternative, read again with it in [Options.Assume].
//
//	type Guess struct {
//		Topic        string   // such as TopicIndexBase
//		Value        string   // what was chosen
//		Text         string   // the same in words
//		Alternatives []Choice // the other ways to read the input
//	}
type Guess = fault.Guess

// Choice is an alternative to a [Guess].
//
//	type Choice struct {
//		Value string // for Options.Assume
//		Text  string // the same in words
//	}
type Choice = fault.Choice

// New returns the problem with the given entries, of which those with one index add up. It keeps b, which may be nil.
func New(order, dim int, entries []Entry, b []float64) (*Problem, error) {
	p := &Problem{}
	err := p.fill(order, dim, func(add func([]int, float64) error) error {
		for _, e := range entries {
			if err := add(e.Index, e.Value); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil || b == nil {
		return orRefusal(p, err)
	}
	return p.WithB(b)
}

func orRefusal(p *Problem, err error) (*Problem, error) {
	if err != nil {
		return nil, fault.Place(0, 0, err)
	}
	return p, nil
}

// fill builds the tensor from the entries that each hands to add.
func (p *Problem) fill(order, dim int, each func(add func([]int, float64) error) error) error {
	builder, err := tensor.NewBuilder(order, dim)
	if err != nil {
		return err
	}
	p.Entries = []Entry{}
	err = each(func(index []int, value float64) error {
		p.keep(index, value)
		return builder.Add(index, value)
	})
	if err == nil {
		p.Tensor, err = builder.Build()
	}
	return err
}

func (p *Problem) keep(index []int, value float64) {
	switch {
	case len(p.Entries) == MaxEntries:
		p.Entries = nil
	case p.Entries != nil:
		p.Entries = append(p.Entries, Entry{slices.Clone(index), value})
	}
}

// Unknowns returns the number of the user's unknowns.
func (p *Problem) Unknowns() int {
	if p.Hidden {
		return p.Tensor.Dim() - 1
	}
	return p.Tensor.Dim()
}

// Name returns the name of unknown i, counted from 0.
func (p *Problem) Name(i int) string {
	switch {
	case i < len(p.Names):
		return p.Names[i]
	case i < p.Unknowns():
		return "x" + strconv.Itoa(i+1)
	}
	return finding.HiddenName(p.Names)
}

// Visible returns the part of a solution or other vector that belongs to the user's unknowns. It shares memory with x.
func (p *Problem) Visible(x []float64) []float64 {
	n := min(len(x), p.Unknowns())
	return x[:n:n]
}

// record copies what a reading has guessed and noted.
func (p *Problem) record(r *source.Reading, format string) {
	p.Format, p.Guesses, p.Notes = format, r.Guesses, r.Notes
}
