package problem

import (
	"context"
	"io"
	"slices"
)

// Read reads a problem in any supported format. If neither the input nor opt gives a right side, B is nil.
//
// Dense data is streamed. An archive (.npz, .mat) is streamed if in is also an [io.ReaderAt] and an [io.Seeker],
// as files and [io.SectionReader] are; otherwise it is first read into memory.
// The error is that of the context, or an [*Error].
func Read(ctx context.Context, in io.Reader, opt Options) (*Problem, error) {
	p, err := read(ctx, in, opt)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return orRefusal(p, err)
}

func read(ctx context.Context, in io.Reader, opt Options) (*Problem, error) {
	r, err := opt.reading(ctx)
	if err != nil {
		return nil, err
	}
	f, err := open(r, in, opt.Progress)
	if err != nil {
		return nil, err
	}
	format := "equations"
	var p *Problem
	if head := f.decoded().Head(); head != "" && head[0] == '{' {
		format = "json"
		p, err = fromJSON(r, f.decoded())
	} else {
		p, err = f.equations()
	}
	if err != nil {
		return nil, err
	}
	p.record(r, format)
	if len(opt.B) > 0 {
		err = p.setB(slices.Clone(opt.B))
	}
	return p, err
}

func (f *file) equations() (*Problem, error) {
	text, err := f.decoded().All(32)
	if err != nil {
		return nil, err
	}
	return fromEquations(f.reading, text)
}
