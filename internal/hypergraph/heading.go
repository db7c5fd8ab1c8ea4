package hypergraph

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"example.com/mtensor/internal/text/guess"
)

// column is what a heading says that a column holds.
type column int

const (
	unknownColumn column = iota
	vertexColumn
	weightColumn
	edgeColumn  // the name or number of the edge
	otherColumn // something that plays no part, such as a time
)

// isExtra reports whether a column holds neither vertices nor the name of an edge.
func isExtra(c column) bool { return c == weightColumn || c == otherColumn }

// columnNamed tells a column by its name, less any number or letter that counts it: node1, author_b.
func columnNamed(name string) column {
	name = strings.Trim(strings.ToLower(name), "0123456789_-.: ")
	if cut := strings.LastIndexAny(name, "_ "); cut > 0 && cut == len(name)-2 {
		name = name[:cut]
	}
	for kind, names := range map[column]string{
		vertexColumn: "vertex vertices node nodes nodeid node_id vertex_id member members author person " +
			"source target src dst from to fromnodeid tonodeid head tail first second third fourth fifth",
		weightColumn: "weight weights wt value count strength score cost capacity freq frequency gewicht poids peso",
		edgeColumn:   "edge edges hyperedge edgeid edge_id hyperedge_id id index",
		otherColumn:  "time times timestamp date year label type note notes comment comments remark remarks",
	} {
		if slices.Contains(strings.Fields(names), name) {
			return kind
		}
	}
	return unknownColumn
}

// isNoColumnName reports whether a word of a comment is surely not the name of a column, as u, v2 or weight is.
func isNoColumnName(word string) bool {
	letters := strings.TrimRight(word, "0123456789")
	return columnNamed(word) == unknownColumn && (len(letters) != 1 || !unicode.IsLetter(rune(letters[0])))
}

// dropTitles leaves out the few lines that may stand above a row which is plainly a heading.
func (r *reader) dropTitles() {
	const mostTitles = 4
	isUnknown := func(name string) bool { return columnNamed(name) == unknownColumn }
	for k := min(mostTitles, len(r.edges)-2); k > 0; k-- {
		heading, rest := r.edges[k], r.edges[k+1:]
		plain := len(heading.labels) > 1 && !slices.ContainsFunc(heading.labels, isUnknown) && isApart(heading, rest)
		if plain && !haveOneStem([]string{heading.labels[0], rest[0].labels[0]}) && isApart(r.edges[0], rest) {
			r.Note(fmt.Sprintf("What stands above line %d is taken as a title.", heading.line))
			r.edges = r.edges[k:]
			return
		}
	}
}

// readFirstRow settles whether the first row is a heading, the sizes or an edge, and then finds the weights.
func (r *reader) readFirstRow() error {
	first, answer := r.edges[0], r.Assume[guess.FirstRow]
	if len(r.edges) == 1 || first.line == r.edges[1].line {
		r.findWeights(false)
		return nil
	}
	role, belief := "heading", r.asHeading()
	if belief == impossible && answer != "heading" || answer == "sizes" {
		role, belief = "sizes", r.asSizes()
	}
	taken, err := r.settleFirstRow(role, belief)
	switch {
	case err != nil:
		return err
	case taken == "heading":
		r.edges = r.edges[1:]
		return r.useHeading(first.labels, true)
	case taken == "sizes":
		return r.useSizes()
	}
	r.findWeights(false)
	return nil
}

// belief is how likely it is that the first row is no edge.
type belief int

const (
	impossible belief = iota
	unlikely
	doubtful
	likely
	certain
)

// settleFirstRow returns the role that the first row may have, or else "data".
func (r *reader) settleFirstRow(role string, b belief) (string, error) {
	line := r.edges[0].line
	what := map[string]string{"heading": "a heading", "sizes": "the sizes that an hMETIS file starts with"}[role]
	switch {
	case r.typed && b == certain:
		r.Note(fmt.Sprintf("Line %d is taken as %s.", line, what))
		return role, nil
	case r.typed && b >= doubtful:
		r.Note(fmt.Sprintf("Line %d is read as an edge, but could be %s; if so, begin it with #.", line, what))
		return "data", nil
	case r.typed, b == impossible && r.Assume[guess.FirstRow] == "":
		return "data", nil
	case b == doubtful:
		return r.Settle(line, "this line could be an edge, or "+what, guess.FirstRow, role, "data")
	case b >= likely:
		return r.Choose(guess.FirstRow, role, "data"), nil
	}
	return r.Choose(guess.FirstRow, "data", role), nil
}

// asHeading judges the first row as the names of the columns.
func (r *reader) asHeading() belief {
	names, rest := r.edges[0].labels, r.edges[1:]
	if !slices.ContainsFunc(names, isNoNumber) {
		return asColumnNumbers(names, rest)
	}
	overNumbers := true
	for _, e := range rest {
		overNumbers = overNumbers && !slices.ContainsFunc(e.labels, isNoNumber)
	}
	anyKnown := slices.ContainsFunc(names, func(name string) bool { return columnNamed(name) != unknownColumn })
	switch {
	case overNumbers && isNoNumber(names[0]) && (anyKnown || !slices.ContainsFunc(names[1:], looksNumeric)):
		return certain
	case overNumbers && names[0] == "p": // DIMACS's "p edge 5 4"
		return certain
	case !isApart(r.edges[0], rest):
		return impossible
	case anyKnown && !haveOneStem(append(slices.Clone(names), rest[0].labels[0])):
		return certain
	case haveOneStem(names) && !haveOneStem([]string{names[0], rest[0].labels[0]}):
		return likely
	case len(rest) > 1 && !isApart(rest[0], rest[1:]):
		return doubtful // it meets no other edge, unlike the next
	}
	return unlikely
}

// asColumnNumbers judges a first row of numbers as the 0, 1, 2 that pandas writes over columns without names.
func asColumnNumbers(names []string, rest []edge) belief {
	for k, name := range names {
		if name != strconv.Itoa(k) {
			return impossible
		}
	}
	switch {
	case len(names) < 2:
		return impossible
	case !slices.ContainsFunc(rest, func(e edge) bool { return len(e.labels) != len(names)+1 }): // over row numbers
		return certain
	case slices.ContainsFunc(rest[0].labels, isNoNumber):
		return certain
	case slices.Equal(names, rest[0].labels):
		return likely
	case len(rest) > 1 && isApart(edge{labels: names[:1]}, rest) && !isApart(edge{labels: names[1:2]}, rest[1:]):
		return doubtful // the others count from 1
	}
	return unlikely
}

// isApart reports whether an edge shares no vertex with any of the others.
func isApart(e edge, others []edge) bool {
	isShared := func(label string) bool { return slices.Contains(e.labels, label) }
	return !slices.ContainsFunc(others, func(other edge) bool { return slices.ContainsFunc(other.labels, isShared) })
}

// haveOneStem reports whether names differ only in the numbers at their ends, as V1, V2 and V3 do.
func haveOneStem(names []string) bool {
	stem := func(name string) string { return strings.TrimRight(name, "0123456789") }
	return !slices.ContainsFunc(names, func(name string) bool { return stem(name) != stem(names[0]) })
}

// useHeading takes the vertices and the weights from the columns that a heading names.
// A heading that is a row of its own may leave out the column of the row numbers.
func (r *reader) useHeading(names []string, isRow bool) error {
	kinds := make([]column, len(names))
	for k, name := range names {
		kinds[k] = columnNamed(name)
	}
	last := len(kinds) - 1
	if isRow && r.haveRowNumbers(len(names)) {
		kinds, last = slices.Insert(kinds, 0, otherColumn), last+1
		r.Note("The first column is taken to number the rows, and is left out.")
	}
	for k := range r.edges {
		r.edges[k] = r.edges[k].under(kinds)
	}
	named := slices.DeleteFunc(slices.Clone(kinds), isExtra)
	if len(named) == 2 && slices.Contains(named, edgeColumn) && r.areIncidences() {
		r.joinIncidences(slices.Index(named, edgeColumn))
		return nil
	}
	if at := slices.Index(named, edgeColumn); at >= 0 && len(named) > 1 {
		for k, e := range r.edges {
			r.edges[k].labels = slices.Delete(e.labels, min(at, len(e.labels)), min(at+1, len(e.labels)))
		}
	}
	if isRow && kinds[last] == unknownColumn {
		r.findWeights(standsApart(names))
	}
	return nil
}

// standsApart reports whether the last name is unlike the others, as in "n1 n2 load", "source target km" or "a b w".
func standsApart(names []string) bool {
	last, others := names[len(names)-1], names[:len(names)-1]
	isOther := func(name string) bool { return columnNamed(name) != vertexColumn }
	switch {
	case len(others) < 2:
		return false
	case last == "w":
		return others[len(others)-1] != "v"
	}
	return haveOneStem(others) && !haveOneStem(names) || !slices.ContainsFunc(others, isOther) && len(others) == 2
}

// haveRowNumbers reports whether each row has one cell more than the heading, and starts with a number of its own.
func (r *reader) haveRowNumbers(width int) bool {
	seen := map[string]bool{}
	for _, e := range r.edges {
		if _, whole := wholeIn(e.labels[0]); !whole || len(e.labels) != width+1 || seen[e.labels[0]] {
			return false
		}
		seen[e.labels[0]] = true
	}
	return true
}

// under takes the weight and what plays no part out of a row. A row may list more or fewer vertices than the heading
// names, so the columns after the vertices are counted from its end.
func (e edge) under(kinds []column) edge {
	take := func(kind column, end string) {
		var cell string
		cell, e.labels = cutEnd(e.labels, end)
		if kind == weightColumn {
			e.weight = cell
		}
	}
	unfilled := min(e.unfilled, len(kinds)-len(e.labels))
	for ; len(kinds) > 0 && len(e.labels) > 0 && isExtra(kinds[len(kinds)-1]); unfilled-- {
		if unfilled <= 0 {
			take(kinds[len(kinds)-1], "last")
		}
		kinds = kinds[:len(kinds)-1]
	}
	var kept []string
	for k := 0; k < len(kinds) && len(e.labels) > 0; k++ {
		if !isExtra(kinds[k]) {
			kept = append(kept, e.labels[0])
		}
		take(kinds[k], "first")
	}
	e.labels = append(kept, e.labels...)
	return e
}

// areIncidences reports whether each row is a pair, which under such a heading is an edge and one of its vertices.
func (r *reader) areIncidences() bool {
	return !slices.ContainsFunc(r.edges, func(e edge) bool { return len(e.labels) != 2 })
}

// joinIncidences gathers the vertices of each edge, whose name is in that column.
func (r *reader) joinIncidences(edgeAt int) {
	rows, place := r.edges, map[string]int{}
	r.edges = nil
	for _, row := range rows {
		name, vertex := row.labels[edgeAt], row.labels[1-edgeAt]
		if _, known := place[name]; !known {
			row.labels = nil
			place[name], r.edges = len(r.edges), append(r.edges, row)
		}
		e := &r.edges[place[name]]
		e.labels = append(e.labels, vertex)
		if row.weight != e.weight {
			r.Note("The weight of an edge is that in its first row.")
		}
	}
}
