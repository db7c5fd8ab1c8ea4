package problem

import (
	"context"
	"io"
	"slices"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/guess"
	"example.com/mtensor/problem/internal/market"
	"example.com/mtensor/problem/internal/matfile"
	"example.com/mtensor/problem/internal/matlab"
	"example.com/mtensor/problem/internal/nested"
	"example.com/mtensor/problem/internal/numpy"
	"example.com/mtensor/problem/internal/octave"
	"example.com/mtensor/problem/internal/source"
	"example.com/mtensor/problem/internal/table"
	"example.com/mtensor/problem/internal/toolbox"
)

// textCost is about the bytes of memory that a byte of equations or statements takes while it is read.
const textCost = 32

// Read reads a problem in any supported format. If neither the input nor opt gives a right side, B is nil.
//
// Dense binary data is streamed. An archive (.npz, .mat) is streamed if in is also an [io.ReaderAt] and an
// [io.Seeker], as files and [io.SectionReader] are; otherwise it is first read into memory.
// Of a workbook (.xlsx) one sheet is read, and of a tar or zip archive one file. A hypergraph gives its Laplacian.
// The error is that of the context, or an [*Error].
func Read(ctx context.Context, in io.Reader, opt Options) (*Problem, error) {
	in, again := rereadable(in)
	p, err := readProblem(ctx, in, opt, nil)
	if err == nil {
		p = p.readAsWritten(ctx, again(), opt)
		err = ctx.Err()
	}
	if err != nil {
		return nil, refusal(ctx, err)
	}
	return p, nil
}

// readProblem reads the input once. With a ledger, the values of the problem are its tokens.
func readProblem(ctx context.Context, in io.Reader, opt Options, ledger *source.Ledger) (*Problem, error) {
	f, format, err := start(ctx, in, opt, false)
	if err != nil {
		return nil, err
	}
	f.reading.Ledger = ledger
	p, err := f.problem(format)
	err = f.explain(err)
	if err == nil && len(opt.B) > 0 {
		err = p.setB(slices.Clone(opt.B))
	}
	if err != nil {
		return nil, err
	}
	p.record(f.reading, format)
	return p, nil
}

func refusal(ctx context.Context, err error) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	return fault.Place(0, 0, err)
}

func start(ctx context.Context, in io.Reader, opt Options, onlyB bool) (*file, string, error) {
	r, err := opt.reading(ctx)
	if err != nil {
		return nil, "", err
	}
	r.OnlyB = onlyB
	f, err := open(r, in, opt.Progress)
	if err != nil {
		return nil, "", err
	}
	f, err = f.unpacked()
	if err != nil {
		return nil, "", err
	}
	if err := f.openSecond(opt.SecondFile); err != nil {
		return nil, "", err
	}
	format, err := f.format()
	return f, format, f.explain(err)
}

func (f *file) problem(format string) (*Problem, error) {
	switch format {
	case "json":
		return fromJSON(f.reading, f.decoded())
	case "hypergraph":
		g, err := f.hypergraph()
		if err != nil {
			return nil, err
		}
		return fromHypergraph(f.reading, g)
	case "equations", "formula":
		text, err := f.decoded().All(textCost)
		if err != nil {
			return nil, err
		}
		if format == "formula" {
			return fromFormula(f.reading, text, f.progress)
		}
		return fromEquations(f.reading, text)
	}
	arrays, err := f.arrays(format)
	if err == nil {
		arrays, err = f.withCompanionB(arrays)
	}
	if err != nil {
		return nil, err
	}
	return fromArrays(f.reading, arrays)
}

// arrays returns the variables of a file.
func (f *file) arrays(format string) ([]*source.Array, error) {
	r := f.reading
	switch format {
	case "npy":
		return one(numpy.Read(f.stream, f.size))
	case "npz", "mat":
		whole, err := f.whole()
		if err != nil {
			return nil, source.Damaged(err)
		}
		if format == "mat" {
			return matfile.Read(r, whole)
		}
		return numpy.ReadArchive(r, whole)
	case "json":
		doc, err := nested.ReadJSON(r, f.decoded())
		if err != nil {
			return nil, err
		}
		return doc.Arrays, nil
	case "matlab-text":
		text, err := f.decoded().All(textCost)
		if err != nil {
			return nil, err
		}
		return matlab.Read(r, text)
	case "numpy-text":
		return nested.ReadPython(r, f.decoded())
	case "octave-text":
		return octave.Read(r, f.decoded())
	case "table":
		return table.Read(r, f.decoded(), f.separator())
	case "toolbox":
		return one(toolbox.Read(r, f.decoded()))
	case "matrix-market":
		return one(market.Read(r, f.decoded()))
	}
	return nil, fault.New("b cannot be read from %s; give a list of numbers", guess.Describe(TopicFormat, format))
}

func one(a *source.Array, err error) ([]*source.Array, error) { return []*source.Array{a}, err }
