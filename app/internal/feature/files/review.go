package files

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/feature/editor"
	"example.com/mtensor/app/internal/feature/examples"
	"example.com/mtensor/app/internal/feature/formulas"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/internal/gallery"
	"example.com/mtensor/internal/text/formula"
	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/problem"
)

// So many entries of A and of b are shown.
const shownEntries, shownB = 6, 6

// edgesFormat is a value of problem.TopicFormat.
const edgesFormat = "hypergraph"

type request struct {
	Reference reference
	// Unsorted means that two files came together, so that either may be b.
	Unsorted bool
}

// review is what was understood of a reference.
type review struct {
	// Swapped is set if the files were read in each other's roles.
	Swapped bool
	// AsEdges is set if a table was read as the edges of a hypergraph, which the user has not asked for.
	AsEdges bool
	// Format is empty, as is all that follows it, if the tensor was refused.
	Refusal           *refusal
	Guesses, BGuesses []problem.Guess
	Format            string
	Shape             ask.Shape
	// Entries are the first few, by name and value. Merged means that they are sums of those in the file.
	Entries [][2]string
	Merged  bool
	Notes   []string
	OwnB    bool
	// B is the start of the right side, or "" if there is none. It is one of so many Sides.
	B     string
	Sides int
	// Source is what the document is to hold, once there is a b.
	Source doc.Source
	// MoreB has a line for each further right side that Source does not hold.
	MoreB string
}

var reviewJob = job.Kind[request, review]{Name: "files.review", Doing: "Reading the file", Run: examine}

func examine(ctx context.Context, env *job.Env, in request) (review, error) {
	ref, v := in.Reference, review{}
	v.Swapped = in.Unsorted && !isVector(ctx, env, ref.BFile) && isVector(ctx, env, ref.Tensor)
	if v.Swapped {
		ref.Tensor, ref.BFile = ref.BFile, ref.Tensor
	}
	r := read(ctx, env, ref)
	v.AsEdges = r.mayBeEdges()
	if v.AsEdges {
		ref.Tensor.assume(problem.TopicFormat, edgesFormat)
		r = read(ctx, env, ref)
	}
	if err := ctx.Err(); err != nil {
		return v, err
	}
	v.BGuesses = r.fromBFile.Guesses
	if r.problem != nil {
		v.describe(r.problem)
		v.OwnB = r.ownB
	}
	for _, note := range r.fromBFile.Notes {
		v.Notes = append(v.Notes, "In "+r.BFile.Name+": "+note)
	}
	v.Refusal = r.refusal()
	switch {
	case v.Refusal != nil:
		v.explain(env)
	case r.problem.B != nil:
		v.Source = r.whole(ctx, env)
		if v.Source.Kind != doc.File {
			v.MoreB = furtherSides(r.problem)
		}
	}
	return v, nil
}

// mayBeEdges reports whether a table with no b could be a list of edges. As entries it would have no diagonal,
// and so nothing to solve.
func (r reading) mayBeEdges() bool {
	offersEdges := func(g problem.Guess) bool {
		return g.Topic == problem.TopicFormat && len(g.Alternatives) > 0 && g.Alternatives[0].Value == edgesFormat
	}
	return r.problem != nil && !r.ownB && !r.replacesB() && slices.ContainsFunc(r.problem.Guesses, offersEdges)
}

func isVector(ctx context.Context, env *job.Env, f file) bool {
	if f.Size > smallFile {
		return false
	}
	sides, _ := readB(ctx, env, f)
	return len(sides.B) == 1
}

func (v *review) describe(p *problem.Problem) {
	v.Format, v.Shape, v.Guesses, v.Notes = p.Format, ask.ShapeOf(p), slices.Clone(p.Guesses), slices.Clone(p.Notes)
	v.Merged = p.Entries == nil
	for index, value := range p.All() {
		if len(v.Entries) == shownEntries {
			break
		}
		v.Entries = append(v.Entries, [2]string{editor.EntryName(index), notation.Number(value, 6)})
	}
	if b := p.Visible(p.B); len(b) > 0 {
		v.B, v.Sides = notation.Start(b[:min(len(b), shownB)], len(b), 6), 1+len(p.MoreB)
	}
}

// explain adds to a refusal the line that it names, and the questions that would settle it.
func (v *review) explain(env *job.Env) {
	r := v.Refusal
	if r.at > 0 {
		r.Line = r.file.line(env, r.at)
	}
	if r.OfB {
		v.BGuesses = append(v.BGuesses, r.questions...)
	} else {
		v.Guesses = append(v.Guesses, r.questions...)
	}
}

// whole returns a source that holds the problem itself if it can. Otherwise the source refers to the files.
func (r reading) whole(ctx context.Context, env *job.Env) doc.Source {
	p := r.problem
	small := editor.Editable(p) && len(p.MoreB)*len(p.B) <= problem.MaxEntries
	if source, ok := r.inOwnTerms(ctx, env, small); ok {
		return source
	}
	switch {
	case !small:
		return r.source()
	case p.Format == "equations" || p.Names != nil:
		return doc.Source{Kind: doc.Equations, Text: p.Equations()}
	}
	return editor.TableSource(p)
}

// inOwnTerms returns the source in which the user edits what the file has: its equations, its formula or its edges.
func (r reading) inOwnTerms(ctx context.Context, env *job.Env, small bool) (doc.Source, bool) {
	p := r.problem
	switch {
	case r.replacesB():
	case p.Format == edgesFormat && p.Tensor.Len() < longestTyped:
		edges := p.Edges()
		spec, err := gallery.Hypergraph().WithEdges(ctx, edges)
		return examples.Document(spec).Source, err == nil && len(edges) <= longestTyped
	case !r.Tensor.inUTF8():
	case p.Format == "formula":
		if text, ok := r.Tensor.text(env); ok {
			return formulas.Source(formula.Split(text)), true
		}
	case p.Format == "equations" && small:
		text, ok := r.Tensor.text(env)
		return doc.Source{Kind: doc.Equations, Text: text}, ok
	}
	return doc.Source{}, false
}

func furtherSides(p *problem.Problem) string {
	var lines []string
	for _, b := range p.BNumbers()[1:] {
		lines = append(lines, number.JoinValues(b, " "))
	}
	return strings.Join(lines, "\n")
}

func (r reference) replacesB() bool { return r.BFile.given() || strings.TrimSpace(r.B) != "" }

func (f file) inUTF8() bool {
	encoding := f.Assume[problem.TopicEncoding]
	return encoding == "" || encoding == "utf-8"
}

// ready reports whether there is a problem to load.
func (v *review) ready() bool { return v != nil && v.Source.Kind != "" }

// settled reports whether the problem can be loaded with no word from the user: nothing could have been read in
// another way, and there is no warning. The editor shows the notes on equations itself.
func (v *review) settled() bool {
	open := func(g problem.Guess) bool { return len(g.Alternatives) > 0 && g.Value != "utf-8" }
	return v.ready() && v.Sides == 1 && (len(v.Notes) == 0 || v.Format == "equations") &&
		!slices.ContainsFunc(v.Guesses, open) && !slices.ContainsFunc(v.BGuesses, open)
}

func (v *review) size() string {
	return "Order " + strconv.Itoa(v.Shape.Order) + ", " +
		notation.Count(v.Shape.Unknowns, "unknown", "unknowns") + ", " +
		notation.Count(v.Shape.Entries, "entry", "entries") + " after merging"
}
