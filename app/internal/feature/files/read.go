package files

import (
	"bufio"
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"example.com/mtensor/app/internal/core/capacity"
	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/problem"
)

// smallFile is the size up to which reading a file once more takes no time.
const smallFile = 1 << 20

var errGone = errors.New("a browser keeps no file across a reload, and a link holds none")

// reading is how far the worker got with a reference.
type reading struct {
	reference
	// problem is nil if tensorErr is set. It lacks b if none was given, or if bErr is set.
	problem         *problem.Problem
	tensorErr, bErr error
	// ownB is set if the tensor's file has a b.
	ownB      bool
	fromBFile problem.Sides
}

// held is a tensor's file as it was read, kept so that a change of b does not read it again.
type held struct {
	alone outcome
	// withB is the file as read with a b of length dim, which can settle what the file leaves open.
	withB outcome
	dim   int
	// b is what the file for b that was last read held, and bKey names that file.
	b    problem.Sides
	bKey string
}

type outcome struct {
	problem *problem.Problem
	err     error
}

func read(ctx context.Context, env *job.Env, ref reference) reading {
	r := reading{reference: ref}
	h, err := job.Hold(ctx, env, doc.File, encode(ref.withoutB()), func() *held {
		return &held{alone: readTensor(ctx, env, ref, nil)}
	})
	if err != nil {
		r.tensorErr = err
		return r
	}
	r.problem, r.tensorErr = h.alone.problem, h.alone.err
	unknowns := 0
	if r.problem != nil {
		unknowns, r.ownB = r.problem.Unknowns(), r.problem.B != nil
	}
	sides := r.rightSides(ctx, env, h, unknowns)
	if len(sides) > 0 && h.dependsOn(len(sides[0]), ref.Tensor) {
		r.adopt(h.readWith(ctx, env, ref, sides))
	}
	if r.problem != nil && r.bErr == nil && len(sides) > 0 {
		r.setB(sides)
	}
	if r.problem != nil && r.bErr != nil {
		bare := *r.problem
		bare.B, bare.MoreB = nil, nil
		r.problem = &bare
	}
	return r
}

// rightSides returns those that were given apart from the tensor, or else its own.
func (r *reading) rightSides(ctx context.Context, env *job.Env, h *held, unknowns int) (sides [][]problem.Number) {
	switch {
	case r.BFile.given():
		r.fromBFile, r.bErr = h.readB(ctx, env, r.BFile)
		sides = r.fromBFile.Numbers()
	case strings.TrimSpace(r.B) != "":
		var b []problem.Number
		b, r.bErr = typedB(ctx, r.B, unknowns)
		if b != nil {
			sides = [][]problem.Number{b}
		}
	case r.ownB:
		sides = r.problem.BNumbers()
	}
	return sides
}

func (h *held) readB(ctx context.Context, env *job.Env, f file) (problem.Sides, error) {
	if key := encode(f); h.bKey != key {
		b, err := readB(ctx, env, f)
		if err != nil {
			return b, err
		}
		h.b, h.bKey = b, key
	}
	return h.b, nil
}

// dependsOn reports whether a b of this length could change what the file is taken to hold. A list of entries
// stores no shape, so a longer b adds unknowns to it.
func (h *held) dependsOn(dim int, f file) bool {
	p := h.alone.problem
	if p == nil {
		return !capacity.Exceeded(h.alone.err) && !errors.Is(h.alone.err, errGone)
	}
	return dim != p.Unknowns() && f.Size <= smallFile || dim > p.Unknowns() && p.Format == "table"
}

func (h *held) readWith(ctx context.Context, env *job.Env, ref reference, sides [][]problem.Number) outcome {
	if h.dim != len(sides[0]) {
		h.withB, h.dim = outcome{}, 0 // two large tensors may not fit at once
		h.withB = readTensor(ctx, env, ref, sides)
		if ctx.Err() == nil {
			h.dim = len(sides[0])
		}
	}
	return h.withB
}

// adopt takes the file as read with b. If it could be read without, then b is at fault.
func (r *reading) adopt(o outcome) {
	switch {
	case o.err == nil:
		r.problem, r.tensorErr = o.problem, nil
	case r.problem == nil:
		r.tensorErr = o.err
	default:
		r.bErr = errors.New("b does not fit " + r.Tensor.Name + ": " + o.err.Error())
	}
}

// setB puts the chosen right side first.
func (r *reading) setB(sides [][]problem.Number) {
	side := r.Side
	if side < 0 || side >= len(sides) {
		side = 0
	}
	p, err := r.problem.WithNumbers(sides[side], slices.Concat(sides[:side], sides[side+1:])...)
	r.bErr = err
	if err != nil {
		return
	}
	if r.replacesB() {
		isAboutB := func(g problem.Guess) bool { return g.Topic == problem.TopicBName }
		p.Guesses = slices.DeleteFunc(slices.Clone(p.Guesses), isAboutB)
	}
	r.problem = p
}

func readTensor(ctx context.Context, env *job.Env, ref reference, sides [][]problem.Number) outcome {
	opt := ref.Tensor.options(env)
	in, err := ref.Tensor.open(env)
	if err == nil && ref.Second.given() {
		opt.SecondFile, err = ref.Second.open(env)
	}
	if err != nil {
		return outcome{err: err}
	}
	for _, b := range sides {
		opt.B = append(opt.B, number.Floats(b))
	}
	p, err := problem.Read(ctx, in, opt)
	if err == nil {
		err = capacity.Check(env, p)
	}
	if err != nil {
		return outcome{err: err}
	}
	return outcome{problem: p}
}

func readB(ctx context.Context, env *job.Env, f file) (problem.Sides, error) {
	in, err := f.open(env)
	if err != nil {
		return problem.Sides{}, err
	}
	return problem.ReadB(ctx, in, f.options(env))
}

func (f file) options(env *job.Env) problem.Options {
	opt := capacity.Options(env, "Reading "+f.Name)
	opt.Assume = f.Assume
	return opt
}

func (f file) open(env *job.Env) (*io.SectionReader, error) {
	in, err := env.Open(f.Handle)
	if err != nil || in.Size() != f.Size {
		return nil, errGone
	}
	return in, nil
}

// line returns the start of a line of a file, if the file is plain text and the line is not far in.
func (f file) line(env *job.Env, number int) string {
	const reach, longest = 4 * smallFile, 120
	in, err := f.open(env)
	if err != nil {
		return ""
	}
	lines := bufio.NewScanner(bufio.NewReaderSize(io.LimitReader(in, reach), smallFile))
	for range number {
		if !lines.Scan() || !isPlain(lines.Text()) {
			return ""
		}
	}
	if text := []rune(strings.TrimSpace(lines.Text())); len(text) > longest {
		return string(text[:longest]) + "…"
	}
	return strings.TrimSpace(lines.Text())
}

// text returns a small file whole, if it is plain text.
func (f file) text(env *job.Env) (string, bool) {
	in, err := f.open(env)
	if err != nil || f.Size > smallFile {
		return "", false
	}
	data := make([]byte, f.Size)
	_, err = io.ReadFull(in, data)
	text := strings.ReplaceAll(strings.TrimPrefix(string(data), "\ufeff"), "\r\n", "\n")
	return strings.TrimRight(text, "\n"), err == nil && isPlain(text)
}

// isPlain reports whether text is UTF-8 with no control characters but tabs and line feeds.
func isPlain(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r == '\uFFFD' || r < ' ' && r != '\t' && r != '\n' })
}
