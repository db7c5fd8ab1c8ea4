package sniff

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// MayBeEdges reports whether a table could also be a list of edges: as entries, it would have no diagonal.
func MayBeEdges(head string) bool {
	_, lines := firstLines(head[:min(len(head), headSize)])
	return numberedEdges(lines) != nil
}

// isHypergraph reports whether lines are a list of edges, and no table. Tight is their text without its spaces.
func isHypergraph(lines []string, tight string) bool {
	if strings.HasPrefix(tight, `{"`) {
		isHIF := containsAny(tight, `"incidences":`, `"network-type":`, `"nodes":[{"node"`, `"edges":[{"edge"`)
		isXGI := containsAny(tight, `"edge-dict":`, `"hypergraph-data":`, `"node-data":`)
		return isHIF || isXGI || strings.Contains(tight, `"hyperedges":`)
	}
	if len(lines) > 0 && strings.HasPrefix(lines[0], "sep=") { // Excel's
		lines = lines[1:]
	}
	rows := numberedEdges(lines)
	// Two rows may be a small matrix, and a third the numbers of its columns.
	if len(rows) < 3 || len(rows) == 3 && rows[1][len(rows[1])-1] == "0" && rows[2][0] == "0" {
		return areNamedEdges(lines)
	}
	// A table's rows have one length, and an entry has at least two indices and a value.
	ragged := slices.ContainsFunc(rows, func(row []string) bool { return len(row) != len(rows[0]) })
	first := cellsOf(lines[0])
	if len(first) == 0 {
		return false
	}
	declared, _ := strconv.Atoi(first[0]) // a word declares no edges
	countsEdges := declared == len(rows) || declared > len(rows) && len(lines) == headLines
	underSizes := len(first) != len(rows[0]) && len(first) <= 3 && countsEdges
	return ragged || len(rows[0]) == 2 || underSizes
}

// numberedEdges returns the cells of the lines after any heading or sizes, if each could be an edge:
// distinct whole numbers, perhaps with a weight. Otherwise it returns nil.
func numberedEdges(lines []string) [][]string {
	if len(lines) < 2 {
		return nil
	}
	first := cellsOf(lines[0])
	weightFirst := len(first) == 3 && (first[2] == "1" || first[2] == "11") && first[0] != first[1] // hMETIS says so
	var rows [][]string
	for k, line := range lines {
		cells := cellsOf(line)
		switch {
		case k == 0 && (!isEdge(cells) || len(cells) != len(cellsOf(lines[1]))):
		case isEdge(cells), weightFirst && len(cells) > 2 && isEdge(cells[1:]):
			rows = append(rows, cells)
		default:
			return nil
		}
	}
	return rows
}

// isEdge reports whether cells are distinct whole numbers. After two of them, the last may be a positive weight.
func isEdge(cells []string) bool {
	last := len(cells) - 1
	if last >= 2 && strings.Contains(cells[last], ".") && cells[last][0] != '-' && !isNotNumber(cells[last]) {
		cells = cells[:last]
	}
	return len(cells) > 0 && strings.Trim(strings.Join(cells, ""), "0123456789") == "" && distinct(cells) == len(cells)
}

// areNamedEdges reports whether lines are lists of names, perhaps each with a weight, in which names recur.
func areNamedEdges(lines []string) bool {
	var names []string
	widths := map[int]bool{}
	for _, line := range lines {
		cells := cellsOf(line)
		widths[len(cells)] = true
		if len(cells) > 2 && !isNotNumber(cells[len(cells)-1]) {
			cells = cells[:len(cells)-1]
		}
		if strings.ContainsAny(line, "=+^*/()[]{}\\") || slices.ContainsFunc(cells, isNoName) {
			return false
		}
		names = append(names, cells...)
	}
	// Lines of prose differ in length too, but have more words than edges have, and only spaces between them.
	isProse := len(widths) > 1 && !strings.ContainsAny(strings.Join(lines, ""), ",;\t") && len(names) > 5*len(lines)
	// A fifth of the names are repeats, unless the list is so long that they may come later. The share is empirical.
	recur := 5*distinct(names) <= 4*len(names)+1 || len(lines) == headLines
	return len(lines) >= 2 && len(names) >= 2*len(lines) && !isProse && recur
}

func isNoName(cell string) bool {
	first, _ := utf8.DecodeRuneInString(cell)
	return !unicode.IsLetter(first)
}

func distinct(cells []string) int { return len(slices.Compact(slices.Sorted(slices.Values(cells)))) }
