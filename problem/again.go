package problem

import (
	"bytes"
	"context"
	"io"
	"slices"

	"example.com/mtensor/problem/internal/source"
)

// A file is read in doubles, which is fast. If it turns out to be small, it is read a second time with a
// source.Ledger, which keeps its numbers as they were written.

// maxReadAgain is the size in bytes of the largest file that is read a second time.
const maxReadAgain = 4 << 20

// rereadable returns a reader of in, and a function that returns the same input afresh, or nil if that is too large.
func rereadable(in io.Reader) (io.Reader, func() io.Reader) {
	section := remainder(in)
	if section == nil {
		kept := &keeper{in: in}
		return kept, kept.again
	}
	return section, func() io.Reader {
		if section.Size() > maxReadAgain {
			return nil
		}
		return io.NewSectionReader(section, 0, section.Size())
	}
}

// keeper keeps what it reads from a pipe, while that is little.
type keeper struct {
	in       io.Reader
	data     []byte
	tooLarge bool
}

func (k *keeper) Read(p []byte) (int, error) {
	n, err := k.in.Read(p)
	if k.tooLarge || len(k.data)+n > maxReadAgain {
		k.data, k.tooLarge = nil, true
	} else {
		k.data = append(k.data, p[:n]...)
	}
	return n, err
}

func (k *keeper) again() io.Reader {
	if k.tooLarge {
		return nil
	}
	return bytes.NewReader(k.data)
}

// isSmall reports whether a problem is small enough to be kept as it was written.
func (p *Problem) isSmall() bool { return p.Entries != nil && p.Tensor.Dim() <= MaxEntries }

// readAsWritten reads the input of p again. It returns p with its numbers as written, or p itself if it has none.
func (p *Problem) readAsWritten(ctx context.Context, in io.Reader, opt Options) *Problem {
	if in == nil || !p.isSmall() || p.writtenA != nil || p.Format == "formula" || p.graph != nil {
		return p
	}
	opt.Progress = nil
	ledger := source.NewLedger()
	tokens, err := readProblem(ctx, in, opt, ledger)
	if err != nil || !ledger.IsKept() || !tokens.isSmall() {
		return p
	}
	entries := make([]WrittenEntry, len(tokens.Entries))
	for k, e := range tokens.Entries {
		v, ok := ledger.Number(e.Value)
		if !ok {
			return p
		}
		entries[k] = WrittenEntry{e.Index, v}
	}
	written := *p
	if written.fillWritten(tokens.Tensor.Order(), tokens.Tensor.Dim(), entries) != nil {
		return p
	}
	switch {
	case len(opt.B) > 0:
		err = written.setB(slices.Clone(opt.B))
	case tokens.B != nil:
		sides := lookUp(ledger, tokens.RightSides(), tokens.Unknowns())
		if sides == nil {
			return p
		}
		err = written.setNumbers(sides)
	}
	if err != nil {
		return p
	}
	return &written
}

// readAsWritten reads the input of s again. It returns s with its numbers as written, or s itself if it has none.
func (s Sides) readAsWritten(ctx context.Context, in io.Reader, opt Options) Sides {
	if in == nil || len(s.B[0]) > MaxEntries {
		return s
	}
	opt.Progress = nil
	ledger := source.NewLedger()
	tokens, err := readSides(ctx, in, opt, ledger)
	if err != nil || !ledger.IsKept() {
		return s
	}
	s.written = lookUp(ledger, tokens.B, len(tokens.B[0]))
	if s.written != nil {
		s.B = roundSides(s.written)
	}
	return s
}

// lookUp returns the numbers that the first n tokens of each side stand for, or nil if one stands for none.
func lookUp(ledger *source.Ledger, sides [][]float64, n int) [][]Number {
	numbers := make([][]Number, len(sides))
	for k, side := range sides {
		for _, token := range side[:n] {
			v, ok := ledger.Number(token)
			if !ok {
				return nil
			}
			numbers[k] = append(numbers[k], v)
		}
	}
	return numbers
}
