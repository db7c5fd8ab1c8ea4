package hypergraph

import (
	"slices"
	"strings"
	"unicode"

	"example.com/mtensor/internal/text/guess"
	"example.com/mtensor/internal/text/number"
)

const (
	brackets = "([{}])"
	// linesBetweenChecks is the number of lines between two looks at the context.
	linesBetweenChecks = 1024
)

// readList reads an edge from each line, or from each pair of brackets. A # or % begins a comment.
func (r *reader) readList(text string) error {
	var comment []string // the words of the last one above the first edge
	for at, line := range strings.Split(text, "\n") {
		if at%linesBetweenChecks == 0 && r.ctx.Err() != nil {
			return r.ctx.Err()
		}
		parts := cutOutsideQuotes(line, "#%")
		if len(r.edges) == 0 && len(parts) > 1 {
			comment, _ = labelsIn(parts[len(parts)-1])
		}
		if at > 0 || !strings.HasPrefix(line, "sep=") { // Excel's note of its separator
			r.addLine(parts[0], at+1)
		}
	}
	if len(r.edges) == 0 {
		return nil
	}
	if len(comment) == len(r.edges[0].labels) && !slices.ContainsFunc(comment, isNoColumnName) {
		return r.useHeading(comment, false)
	}
	r.dropTitles()
	return r.readFirstRow()
}

func (r *reader) addLine(line string, number int) {
	line, weight := cutAttributes(line)
	unfilled := len(line) - len(strings.TrimRight(line, ",;\t"))
	for _, list := range cutOutsideQuotes(line, brackets) {
		labels, quoted := labelsIn(list)
		if len(labels) > 0 && !quoted && strings.HasSuffix(labels[0], ":") { // the name of the edge
			labels = labels[1:]
		}
		if len(labels) > 0 {
			e := edge{line: number, labels: labels, weight: weight, quoted: quoted, unfilled: unfilled}
			r.edges = append(r.edges, e)
		}
	}
}

// cutAttributes cuts the {'weight': 2.5} that NetworkX writes after an edge.
func cutAttributes(line string) (rest, weight string) {
	rest, attributes, found := strings.Cut(line, "{'")
	inQuotes := strings.Contains(rest, `"`) && strings.Contains(attributes, `"`)
	if !found || inQuotes || !strings.Contains(attributes, "': ") || strings.TrimSpace(rest) == "" {
		return line, ""
	}
	_, weight, _ = strings.Cut("'"+attributes, "'weight': ")
	if end := strings.IndexAny(weight, ",}"); end >= 0 {
		weight = weight[:end]
	}
	return rest, weight
}

// cutOutsideQuotes cuts s at each of the separators. A quote counts only at the start of a word, and if it is closed.
func cutOutsideQuotes(s, separators string) []string {
	var parts []string
	start := 0
	for i := 0; i < len(s); i++ {
		startsWord := i == 0 || strings.IndexByte(" \t,;\""+brackets, s[i-1]) >= 0
		switch {
		case s[i] == '"' && startsWord:
			i += strings.IndexByte(s[i+1:], '"') + 1
		case strings.IndexByte(separators, s[i]) >= 0:
			parts, start = append(parts, s[start:i]), i+1
		}
	}
	return append(parts, s[start:])
}

// labelsIn cuts a list at tabs, semicolons, commas or spaces: at the first of those kinds that it has.
// It also reports whether the first label is in double quotes.
func labelsIn(list string) (labels []string, quoted bool) {
	const blanks = " \t,;"
	list = strings.Trim(strings.Map(plain, list), blanks)
	fields := strings.Fields(list)
	// Numbers may be lined up with both spaces and tabs, and a weight may have a decimal comma.
	if len(fields) < 2 || slices.ContainsFunc(fields, isNoNumber) {
		for _, separator := range []string{"\t", ";", ",", " "} {
			fields = cutOutsideQuotes(list, separator)
			if len(fields) > 1 {
				break
			}
		}
	}
	for _, field := range fields {
		if label := unquote(strings.Trim(field, blanks)); label != "" {
			labels = append(labels, label)
		}
	}
	return labels, strings.HasPrefix(list, `"`)
}

// plain replaces a typographic sign, or any kind of space but a tab, by the usual one.
func plain(r rune) rune {
	if r != '\t' && unicode.IsSpace(r) {
		return ' '
	}
	return number.Plain(r)
}

func unquote(field string) string {
	if len(field) >= 2 && field[0] == '"' && field[len(field)-1] == '"' {
		return strings.TrimSpace(strings.ReplaceAll(field[1:len(field)-1], `""`, `"`))
	}
	return strings.Trim(field, ` "'`)
}

func isNoNumber(label string) bool {
	_, ok := numberIn(label)
	return !ok || strings.HasSuffix(label, ",")
}

// findWeights settles whether a column holds weights, where no heading names one as such.
func (r *reader) findWeights(lastStandsApart bool) {
	if slices.ContainsFunc(r.edges, func(e edge) bool { return e.weight != "" }) {
		return
	}
	values := []string{"none"}
	for _, end := range []string{"last", "first"} {
		possible, likely := r.holdsWeights(end)
		likely = likely || possible && end == "last" && lastStandsApart
		switch {
		case likely && values[0] == "none":
			values = slices.Insert(values, 0, end)
		case possible:
			values = append(values, end)
		}
	}
	if len(values) == 1 && r.Assume[guess.Weights] == "" {
		return
	}
	end := r.Choose(guess.Weights, values...)
	if r.typed && end != "none" {
		r.Note("The " + end + " number of each edge is taken as its weight.")
	}
	r.cutWeights(end)
}

// holdsWeights judges the first or the last label of every edge. Weights stand out where the vertices are names,
// where they have decimals, or where one is also a vertex of its edge.
func (r *reader) holdsWeights(end string) (possible, likely bool) {
	allNamed, allDecimal, anyLong := true, true, false
	for _, e := range r.edges {
		weight, others := cutEnd(e.labels, end)
		if isNoNumber(weight) || len(others) == 0 {
			return false, false
		}
		anyLong = anyLong || len(others) > 1
		_, isWhole := wholeIn(weight)
		likely = likely || !isWhole || !r.typed && slices.Contains(others, weight) && len(others) > 1
		allNamed = allNamed && !looksNumeric(others[0]) && !looksNumeric(others[len(others)-1])
		allDecimal = allDecimal && strings.ContainsAny(weight, ".,") && !strings.ContainsAny(others[0], ".,")
	}
	return anyLong, anyLong && (likely || allNamed || allDecimal)
}

func cutEnd(labels []string, end string) (label string, others []string) {
	if end == "first" {
		return labels[0], labels[1:]
	}
	return labels[len(labels)-1], labels[:len(labels)-1]
}

func (r *reader) cutWeights(end string) {
	if end == "none" {
		return
	}
	for k := range r.edges {
		e := &r.edges[k]
		e.weight, e.labels = cutEnd(e.labels, end)
	}
}
