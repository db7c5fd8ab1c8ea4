// Package hypergraph reads hypergraphs as they are published, and gives their Laplacian tensors.
//
// A reader lists the edges as they are written. Those of one size are then taken, and their vertices numbered.
package hypergraph

import (
	"cmp"
	"context"
	"encoding/binary"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/guess"
	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/tensor"
)

const (
	// MaxVertices is the most vertices that a hypergraph may have.
	MaxVertices = 1_000_000
	// maxNamesListed is the number of names that a note matches with their unknowns.
	maxNamesListed = 100
)

// Graph is a hypergraph whose edges all have one size.
type Graph struct {
	Size, Vertices int
	// members holds the vertices of one edge after another, counted from 0.
	members []int
	// weights has one for each edge, or is nil.
	weights []float64
	// base is the number of the first vertex, 0 or 1, if they have numbers.
	base int
	// Otherwise names are in the order of their first appearance, and place is the inverse.
	names []string
	place map[string]int
}

// edge is an edge as it is written.
type edge struct {
	line   int
	labels []string
	weight string // empty for none
	// unfilled is the number of empty cells at the end of its line.
	unfilled int
	quoted   bool // its labels are in quotes, so that they may be names even if they look like numbers
}

// reader holds the edges of a text, and records what is assumed about them.
type reader struct {
	*guess.Record
	ctx context.Context
	// typed means that the user edits the text, and cannot be asked about it. Stored links hold such texts,
	// so a line that could be an edge stays one, with a note.
	typed bool
	edges []edge
}

// Read reads the text of a file: a list of edges, hMETIS, or the JSON of HIF or XGI.
func Read(ctx context.Context, record *guess.Record, text string) (*Graph, error) {
	return (&reader{Record: record, ctx: ctx}).read(text)
}

// ReadTyped is Read for a text that the user can edit. What it assumes is in the notes of the record.
func ReadTyped(ctx context.Context, record *guess.Record, text string) (*Graph, error) {
	return (&reader{Record: record, ctx: ctx, typed: true}).read(text)
}

func (r *reader) read(text string) (*Graph, error) {
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\ufeff", "").Replace(text)
	read := r.readList
	if bare := withoutComments(text); isJSON(bare) {
		read, text = r.readJSON, bare
	}
	if err := read(text); err != nil {
		return nil, err
	}
	return r.graph()
}

// graph takes the edges of one size, and numbers their vertices.
func (r *reader) graph() (*Graph, error) {
	r.edges = slices.DeleteFunc(r.edges, func(e edge) bool { return len(e.labels) == 0 })
	if len(r.edges) == 0 {
		return nil, fault.New("the edge list is empty; give the vertices of an edge on each line, such as 1 2 3")
	}
	r.dropLoops()
	size, err := r.chooseSize()
	if err != nil {
		return nil, err
	}
	if err := r.keepSize(size); err != nil {
		return nil, err
	}
	g := &Graph{Size: size}
	if err := cmp.Or(g.number(r.edges), g.weigh(r.edges)); err != nil {
		return nil, err
	}
	r.noteRepeats(g)
	if note := g.numbering(); note != "" {
		r.Note(note)
	}
	return g, nil
}

// dropLoops leaves out the edges from a vertex to itself, which published graphs have. They add 0 to the Laplacian.
func (r *reader) dropLoops() {
	isLoop := func(e edge) bool { return len(e.labels) == 2 && e.labels[0] == e.labels[1] }
	isOther := func(e edge) bool { return !isLoop(e) }
	if !r.typed && slices.ContainsFunc(r.edges, isLoop) && slices.ContainsFunc(r.edges, isOther) {
		r.edges = slices.DeleteFunc(r.edges, isLoop)
		r.Note("The edges from a vertex to itself are left out.")
	}
}

// chooseSize returns the size of all edges, or else the one that the user picks.
func (r *reader) chooseSize() (int, error) {
	counts := map[int]int{}
	for _, e := range r.edges {
		counts[len(e.labels)]++
	}
	var sizes, tally []string
	for _, size := range slices.Sorted(maps.Keys(counts)) {
		if 2 <= size && size <= tensor.MaxOrder {
			sizes = append(sizes, strconv.Itoa(size))
		}
		tally = append(tally, fmt.Sprintf("%d of size %d", counts[size], size))
	}
	const mostListed = 8
	if len(tally) > mostListed {
		tally = append(tally[:mostListed], "and larger ones")
	}
	first, answer := r.edges[0], strings.TrimSpace(r.Assume[guess.EdgeSize])
	switch {
	case sizes == nil && len(r.edges) > 1 && len(first.labels) == 1:
		return 0, fault.New("each line has one vertex; a file of nverts or of simplices is opened with the other")
	case sizes == nil:
		return 0, unfitSize(first)
	case answer != "" && !slices.Contains(sizes, answer):
		cause := "no edge has the size " + fault.Quote(answer) + ": " + strings.Join(tally, ", ")
		return 0, guess.Ask(0, cause, guess.EdgeSize, sizes...)
	case len(counts) == 1:
		return len(first.labels), nil
	case answer != "":
		return strconv.Atoi(r.Choose(guess.EdgeSize, append([]string{answer}, sizes...)...))
	}
	if r.typed {
		return 0, r.firstMisfit()
	}
	cause := "the edges differ in size, and a tensor takes those of one: " + strings.Join(tally, ", ")
	return 0, guess.Ask(0, cause, guess.EdgeSize, sizes...)
}

// firstMisfit explains typed edges that differ in size, which is more often a slip than meant.
func (r *reader) firstMisfit() error {
	if _, err := haveNames(r.edges); err != nil {
		return err
	}
	first := r.edges[0]
	other := r.edges[slices.IndexFunc(r.edges, func(e edge) bool { return len(e.labels) != len(first.labels) })]
	if len(other.labels) == 1 {
		return unfitSize(other)
	}
	return fault.Line(other.line, "this edge has %d vertices, but the first, on line %d, has %d; "+
		"all must have the same number, unless you give the size of those to take",
		len(other.labels), first.line, len(first.labels))
}

func unfitSize(e edge) error {
	if len(e.labels) > 1 {
		return fault.Line(e.line, "this edge has %d vertices, but the limit is %d; put each edge on a line of its own",
			len(e.labels), tensor.MaxOrder)
	}
	return fault.Line(e.line, "%s is alone, but an edge needs at least two vertices, "+
		"with spaces or commas between them", fault.Quote(e.labels[0]))
}

func (r *reader) keepSize(size int) error {
	all := len(r.edges)
	r.edges = slices.DeleteFunc(r.edges, func(e edge) bool { return len(e.labels) != size })
	if len(r.edges) < all {
		r.Note(fmt.Sprintf("The edges of other sizes than %d are left out: %d of %d.", size, all-len(r.edges), all))
	}
	return r.ctx.Err()
}

// weigh reads the weights, if any edge has one. The others then weigh 1.
func (g *Graph) weigh(edges []edge) error {
	if !slices.ContainsFunc(edges, func(e edge) bool { return e.weight != "" }) {
		return nil
	}
	for _, e := range edges {
		w, ok := numberIn(cmp.Or(e.weight, "1"))
		if !ok || w < 0 {
			return fault.Line(e.line, "the weight %s must be a number, and not negative", fault.Quote(e.weight))
		}
		g.weights = append(g.weights, w)
	}
	return nil
}

// noteRepeats says if edges are listed more than once, as where a graph is listed in both directions.
func (r *reader) noteRepeats(g *Graph) {
	seen := map[string]bool{}
	var key []byte
	for members := range slices.Chunk(slices.Clone(g.members), g.Size) {
		slices.Sort(members)
		key = key[:0]
		for _, i := range members {
			key = binary.AppendUvarint(key, uint64(i))
		}
		seen[string(key)] = true
	}
	if all, distinct := g.Edges(), len(seen); distinct < all {
		r.Note(fmt.Sprintf("An edge counts as often as it is listed: %d of the %d repeat another.", all-distinct, all))
	}
}

// String lists the edges, one on each line, so that ReadTyped gives the same hypergraph and assumes nothing.
func (g *Graph) String() string {
	var text strings.Builder
	text.WriteString("#" + strings.Repeat(" vertex", g.Size))
	if g.weights != nil {
		text.WriteString(" weight")
	}
	for e := range g.Edges() {
		text.WriteString("\n" + g.list(g.members[e*g.Size:][:g.Size], " "))
		if g.weights != nil {
			text.WriteString(" " + number.Format(g.weights[e]))
		}
	}
	return text.String()
}

// Edges returns the number of edges.
func (g *Graph) Edges() int { return len(g.members) / g.Size }
