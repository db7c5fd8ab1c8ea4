package hypergraph

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/number"
)

// numberIn reads a label or a weight as a number, with either decimal mark.
func numberIn(label string) (float64, bool) {
	if !startsAsNumber(label) {
		return 0, false
	}
	v, err := number.Cell([]byte(strings.Replace(label, ",", ".", 1)), number.Point)
	return v, err == nil
}

func startsAsNumber(label string) bool {
	return label != "" && strings.ContainsAny(label[:1], "0123456789.+-")
}

// wholeIn reads a label as a whole number that is not negative. NumPy may write 3 as 3.0e+00.
func wholeIn(label string) (int, bool) {
	v, ok := numberIn(label)
	return int(min(v, math.MaxInt32)), ok && v >= 0 && v == math.Trunc(v)
}

// looksNumeric reports whether a label is a number, or several.
func looksNumeric(label string) bool {
	return startsAsNumber(label) && strings.Trim(label, "0123456789.,+-eE ") == ""
}

// number gives each vertex its unknown. Vertices with numbers keep them, unless those are too large.
func (g *Graph) number(edges []edge) error {
	byName, err := haveNames(edges)
	if err != nil {
		return err
	}
	if byName {
		g.place = map[string]int{}
	}
	for _, e := range edges {
		start := len(g.members)
		for _, label := range e.labels {
			i := g.enter(label)
			if slices.Contains(g.members[start:], i) {
				return fault.Line(e.line, "the vertex %s is twice in one edge", fault.Quote(label))
			}
			g.members = append(g.members, i)
		}
	}
	g.base = min(slices.Min(g.members), 1)
	for k := range g.members {
		g.members[k] -= g.base
	}
	g.Vertices = slices.Max(g.members) + 1
	if g.Vertices > MaxVertices {
		return fault.New("there are %d vertices, but the limit is %d", g.Vertices, MaxVertices)
	}
	return nil
}

// haveNames reports whether the labels are taken as names. A few words among numbers are more likely mistakes.
func haveNames(edges []edge) (bool, error) {
	var wordError, numberError error
	words, numbers, greatest := 0, 0, 0
	for _, e := range edges {
		for _, label := range e.labels {
			i, isWhole := wholeIn(label)
			switch {
			case isWhole && e.quoted:
				greatest = max(greatest, i)
			case isWhole:
				numbers, greatest = numbers+1, max(greatest, i)
			case looksNumeric(label) && !e.quoted:
				if numberError == nil {
					numberError = notAVertex(e.line, label)
				}
			case words == 0:
				wordError = fault.Line(e.line, "the vertices must be all numbers or all names, but %s is a name "+
					"among numbers; begin a heading with #", fault.Quote(label))
				fallthrough
			default:
				words++
			}
		}
	}
	if words > 0 && words <= numbers {
		return false, wordError
	}
	return words > 0 || greatest > MaxVertices, numberError
}

func notAVertex(line int, label string) error {
	if strings.Contains(label, " ") {
		return fault.Line(line, "%s is not one vertex; put each edge on a line of its own", fault.Quote(label))
	}
	return fault.Line(line, "%s is not the number of a vertex, which is whole and not negative", fault.Quote(label))
}

// enter returns the number of a vertex, and gives a new name the next one.
func (g *Graph) enter(label string) int {
	if g.place == nil {
		i, _ := wholeIn(label) // haveNames has checked it
		return i
	}
	if _, known := g.place[label]; !known {
		g.place[label], g.names = len(g.names), append(g.names, label)
	}
	return g.place[label]
}

// vertex finds a vertex by its label.
func (g *Graph) vertex(label string) (int, bool) {
	if g.names != nil {
		i, ok := g.place[label]
		return i, ok
	}
	i, err := strconv.Atoi(label)
	return i - g.base, err == nil && g.base <= i && i < g.base+g.Vertices
}

// list writes the labels of vertices as they are read.
func (g *Graph) list(vertices []int, separator string) string {
	labels := make([]string, len(vertices))
	for k, i := range vertices {
		if g.names == nil {
			labels[k] = strconv.Itoa(i + g.base)
		} else {
			labels[k] = `"` + strings.ReplaceAll(g.names[i], `"`, `""`) + `"`
		}
	}
	return strings.Join(labels, separator)
}

// numbering says how the vertices became unknowns, or is "" if that is plain.
func (g *Graph) numbering() string {
	switch {
	case g.names == nil && g.base == 0:
		return "The vertices are numbered from 0, so vertex 0 is x1."
	case g.names == nil:
		return ""
	}
	var listed []string
	for i, name := range g.names[:min(len(g.names), maxNamesListed)] {
		listed = append(listed, fmt.Sprintf("x%d is %s", i+1, fault.Quote(name)))
	}
	if len(g.names) > maxNamesListed {
		listed = append(listed, "and so on")
	}
	return "The vertices are numbered as they first appear: " + strings.Join(listed, ", ") + "."
}
