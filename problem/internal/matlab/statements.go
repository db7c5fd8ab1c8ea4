// Package matlab reads MATLAB and Octave text: the statements that define arrays, and arrays as they are displayed.
package matlab

import (
	"slices"
	"strings"

	"example.com/mtensor/internal/fault"
	"example.com/mtensor/internal/number"
	"example.com/mtensor/problem/internal/source"
)

// workspace holds the variables that the text has defined so far.
type workspace struct {
	reading   *source.Reading
	lines     []string
	at        int // the number of lines read
	variables map[string]*source.Variable
	names     []string // in order of first appearance
	work      int64    // entries that may still be set
	shown     string   // the variable that Octave's pages, named ans, belong to
	printed   map[*source.Variable]int64
}

// Read returns the variables that a text defines. A variable whose value cannot be read carries the reason,
// so that it fails only if it is used.
func Read(r *source.Reading, text string) ([]*source.Array, error) {
	w := workspace{reading: r, lines: strings.Split(number.Normalize(text), "\n"), work: baseWork + 4*int64(len(text)),
		variables: map[string]*source.Variable{}, printed: map[*source.Variable]int64{}}
	for w.at < len(w.lines) {
		line := w.at + 1
		statements, err := w.statements()
		for i := 0; err == nil && i < len(statements); i++ {
			err = w.run(statements[i], line)
		}
		if err == nil {
			err = r.Ctx.Err()
		}
		if err != nil {
			return nil, fault.Place(line, 0, err)
		}
	}
	var arrays []*source.Array
	for _, name := range w.names {
		v := w.variables[name]
		if count, ok := w.printed[v]; ok && v.Err == nil && count != source.Count(v.Shape) {
			v.Err = fault.Line(v.Line, "%s has size %s, but %d entries are shown; is a page missing?", name, source.ShapeText(v.Shape), count)
		}
		if len(v.Shape) == 0 {
			w.spoil(name, v.Line, fault.New("no value is shown for %s", name))
		}
		arrays = append(arrays, v.Array())
	}
	return arrays, nil
}

// code returns a line without its prompt and its comment.
func code(line string) string {
	line = strings.TrimSpace(line)
	if before, after, ok := strings.Cut(line, ">"); ok && (before == "" || before == "K" || strings.HasPrefix(before, "octave")) {
		line = strings.TrimPrefix(after, ">")
	}
	var quote byte
	for i := range len(line) {
		switch c := line[i]; {
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case opensString(line, i):
			quote = c
		case c == '%', c == '#':
			return strings.TrimSpace(line[:i])
		}
	}
	return strings.TrimSpace(line)
}

func opensString(s string, i int) bool {
	return s[i] == '"' || s[i] == '\'' && (i == 0 || !isNameByte(s[i-1]) && strings.IndexByte(")]}.'", s[i-1]) < 0)
}

func isNameByte(c byte) bool { return c == '_' || c|0x20-'a' < 26 || c-'0' <= 9 }

// leadingName cuts an identifier from the start of s.
func leadingName(s string) (name, rest string) {
	n := 0
	for n < len(s) && isNameByte(s[n]) && s[0]-'0' > 9 {
		n++
	}
	return s[:n], strings.TrimSpace(s[n:])
}

// statements reads a line, with those that continue it, and cuts it at its semicolons and commas.
func (w *workspace) statements() ([]string, error) {
	if first := strings.TrimSpace(w.lines[w.at]); first == "%{" || first == "#{" {
		for w.at < len(w.lines) && strings.TrimSpace(w.lines[w.at]) != first[:1]+"}" {
			w.at++
		}
		return nil, nil
	}
	var text strings.Builder
	for depth := 0; w.at < len(w.lines); {
		line, _, continued := strings.Cut(code(w.lines[w.at]), "...")
		w.at++
		text.WriteString(line)
		scan(line, func(i, _ int) { depth += bracket(line[i]) })
		switch {
		case continued:
			text.WriteString(" \r") // a new line that does not start a row
		case depth > 0:
			text.WriteByte('\n')
		default:
			return split(text.String(), ";,"), nil
		}
	}
	return nil, fault.New("the text ends inside this statement; is a bracket not closed?")
}

func bracket(c byte) int {
	switch c {
	case '(', '[', '{':
		return 1
	case ')', ']', '}':
		return -1
	}
	return 0
}

// scan visits the bytes of s that are not in a string, with the number of brackets open around each.
func scan(s string, visit func(i, depth int)) {
	depth := 0
	for i := 0; i < len(s); i++ {
		if opensString(s, i) {
			length := strings.IndexByte(s[i+1:], s[i])
			if length < 0 {
				return
			}
			i += length + 1
			continue
		}
		step := bracket(s[i])
		visit(i, depth+min(step, 0))
		depth += step
	}
}

// split cuts s at the separators outside brackets and strings.
func split(s, separators string) []string {
	var parts []string
	start := 0
	scan(s, func(i, depth int) {
		if depth == 0 && strings.IndexByte(separators, s[i]) >= 0 {
			parts, start = append(parts, s[start:i]), i+1
		}
	})
	return append(parts, s[start:])
}

func (w *workspace) run(statement string, line int) error {
	statement = strings.TrimSpace(statement)
	name, rest := leadingName(statement)
	sides := split(statement, "=")
	switch {
	case slices.Contains(strings.Fields("for parfor while if switch do try eval load run return"), name) && !strings.HasPrefix(rest, "="):
		return fault.New("%q is not run: only assignments are read. Run the script and save('file.mat', 'A', 'b', '-v7'), or write a formula", name)
	case strings.HasPrefix(rest, "is a ") && strings.Contains(rest, " of size "):
		w.announced(name, rest, line)
	case len(sides) == 1 && (strings.HasPrefix(statement, "[") || startsNumber(statement)):
		return w.bare(statement, line)
	case len(sides) == 1 && w.variables[name] != nil && (strings.HasSuffix(rest, "++") || strings.HasSuffix(rest, "--")):
		w.spoil(name, line, unread(statement))
	case len(sides) > 1 && strings.HasPrefix(statement, "["): // [A, b] = f(…)
		for _, result := range strings.FieldsFunc(sides[0], func(r rune) bool { return r > 0x7f || !isNameByte(byte(r)) }) {
			w.spoil(result, line, unread(sides[1]))
		}
	case len(sides) == 1, name == "function", name == "":
		// A command such as clear or disp(A) defines no array.
	case len(sides) == 2 && sides[1] == "":
		w.display(name, strings.TrimSpace(sides[0][len(name):]), line)
	default:
		subscripts, value := strings.TrimSpace(sides[0][len(name):]), strings.Join(sides[1:], "=")
		if array, entry, ok := printedEntry(sides[0]); ok && !strings.Contains(value, "[") {
			name, subscripts = array, entry
		}
		w.spoil(name, line, w.assign(name, subscripts, value, line))
	}
	return nil
}

func startsNumber(s string) bool { return number.Span(strings.TrimLeft(s, "+- ")) > 0 }

// bare takes a matrix that is given no name.
func (w *workspace) bare(statement string, line int) error {
	if startsNumber(statement) {
		return fault.New("these numbers belong to no variable; put a line such as \"A =\" above them")
	}
	return w.assign("ans", "", statement, line)
}

// spoil marks a variable as unreadable, if there is a reason.
func (w *workspace) spoil(name string, line int, reason error) {
	if reason == nil {
		return
	}
	if w.variables[name] == nil {
		w.define(name, source.NewVariable(w.reading, name, line, nil), line)
	}
	if v := w.variables[name]; v.Err == nil {
		v.Err = fault.Place(line, 0, reason)
	}
}

func (w *workspace) define(name string, v *source.Variable, line int) {
	if w.variables[name] == nil {
		w.names = append(w.names, name)
	}
	v.Name, v.Line, w.variables[name] = name, line, v
}
