package gallery

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/tensor"
)

const (
	// maxNamesListed is the number of names that a note matches with their unknowns.
	maxNamesListed   = 100
	opening, closing = "([{", ")]}"
)

// edgeList is a hypergraph whose edges all have one size. Its vertices are all numbers, or all names.
type edgeList struct {
	size, vertices int
	// members holds the vertices of one edge after another, counted from 0.
	members []int
	// base is the number of the first vertex, 0 or 1.
	base int
	// names are in the order of their first appearance, and place is the inverse.
	names []string
	place map[string]int
	// firstLine is that of the first edge, which sets the size and the kind of vertex.
	firstLine int
}

// readEdges reads an edge from each line, or from each pair of brackets. A # or % begins a comment.
func readEdges(ctx context.Context, text string) (*edgeList, error) {
	if len(text) > MaxLines {
		return nil, refuse("edges", 0, "the edge list has %s bytes or more, but the limit is %s; open a larger problem as a .tns file",
			plain(float64(len(text))), plain(MaxLines))
	}
	h := &edgeList{place: map[string]int{}}
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\ufeff", "").Replace(text)
	for at, line := range strings.Split(text, "\n") {
		if at%1024 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if comment := strings.IndexAny(line, "#%"); comment >= 0 {
			line = line[:comment]
		}
		for _, edge := range strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune(opening+closing, r) }) {
			if err := h.add(labels(edge), at+1); err != nil {
				return nil, refuse("edges", at+1, "%v", err)
			}
		}
	}
	if h.size == 0 {
		return nil, refuse("edges", 0, "the edge list is empty; give the vertices of an edge on each line, such as 1 2 3")
	}
	h.base = min(slices.Min(h.members), 1)
	for k := range h.members {
		h.members[k] -= h.base
	}
	h.vertices = slices.Max(h.members) + 1
	if h.vertices > maxUnknowns {
		return nil, refuse("edges", 0, "there are %s vertices, but the limit is %s", plain(float64(h.vertices)), plain(maxUnknowns))
	}
	return h, nil
}

// labels cuts a list at commas, semicolons and tabs or, if it has none between its items, at spaces.
func labels(list string) (found []string) {
	const separators = ",;\t"
	list = strings.Trim(number.Normalize(list), " "+separators)
	fields := strings.Fields(list)
	if strings.ContainsAny(list, separators) {
		fields = strings.FieldsFunc(list, func(r rune) bool { return strings.ContainsRune(separators, r) })
	}
	for _, field := range fields {
		if label := strings.Trim(field, ` "'`); label != "" {
			found = append(found, label)
		}
	}
	return found
}

func (h *edgeList) add(edge []string, line int) error {
	if len(edge) == 0 {
		return nil
	}
	if len(edge) > tensor.MaxOrder {
		return fmt.Errorf("this edge has %d vertices, but the limit is %d; put each edge on a line of its own", len(edge), tensor.MaxOrder)
	}
	if h.size == 0 {
		h.size, h.firstLine = len(edge), line
	}
	start := len(h.members)
	for _, label := range edge {
		i, err := h.enter(label)
		if err != nil {
			return err
		}
		if slices.Contains(h.members[start:], i) {
			return fmt.Errorf("the vertex %s is twice in one edge", fault.Quote(label))
		}
		h.members = append(h.members, i)
	}
	switch {
	case len(edge) == 1:
		return fmt.Errorf("%s is alone, but an edge needs at least two vertices, with spaces or commas between them", fault.Quote(edge[0]))
	case len(edge) != h.size:
		return fmt.Errorf("this edge has %d vertices, but the first, on line %d, has %d; all must have the same number", len(edge), h.firstLine, h.size)
	}
	return nil
}

// enter returns the number of a vertex, and gives a new name the next one.
func (h *edgeList) enter(label string) (int, error) {
	numeric := strings.Trim(label, "0123456789.+-eE ") == "" && strings.ContainsAny(label[:1], "0123456789.+-")
	if len(h.members) > 0 && numeric != (h.names == nil) {
		return 0, fmt.Errorf("the vertices must be all numbers or all names, but %s is unlike the first, on line %d; begin a heading with #",
			fault.Quote(label), h.firstLine)
	}
	if !numeric {
		if _, known := h.place[label]; !known {
			h.place[label], h.names = len(h.names), append(h.names, label)
		}
		return h.place[label], nil
	}
	i, err := strconv.Atoi(label)
	switch {
	case strings.Contains(label, " "):
		return 0, fmt.Errorf("%s is not one vertex; put each edge on a line of its own", fault.Quote(label))
	case strings.Trim(label, "0123456789") != "":
		return 0, fmt.Errorf("%s is not the number of a vertex, which is whole and not negative; weights are not read", fault.Quote(label))
	case err != nil || i > maxUnknowns:
		return 0, fmt.Errorf("the vertex %s is past the limit of %s; number the vertices from 1", fault.Quote(label), plain(maxUnknowns))
	}
	return i, nil
}

// vertex finds a vertex by its label.
func (h *edgeList) vertex(label string) (int, bool) {
	if h.names != nil {
		i, ok := h.place[label]
		return i, ok
	}
	i, err := strconv.Atoi(label)
	return i - h.base, err == nil && h.base <= i && i < h.base+h.vertices
}

// notes says how the vertices became unknowns, where that is not plain.
func (h *edgeList) notes() []string {
	if h.names == nil {
		if h.base == 0 {
			return []string{"The vertices are numbered from 0, so vertex 0 is x1."}
		}
		return nil
	}
	var listed []string
	for i, name := range h.names[:min(len(h.names), maxNamesListed)] {
		listed = append(listed, fmt.Sprintf("x%d is %s", i+1, fault.Quote(name)))
	}
	if len(h.names) > maxNamesListed {
		listed = append(listed, "and so on")
	}
	return []string{"The vertices are numbered as they first appear: " + strings.Join(listed, ", ") + "."}
}
