// Package matlab reads MATLAB and Octave text: the statements that define arrays, and arrays as they are displayed.
package matlab

import (
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/number"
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
	// printed counts the entries that the displayed pages of a variable have shown.
	printed map[*source.Variable]int64
	objects map[*source.Variable]bool // those of the Tensor Toolbox
	clears  int                       // how often all variables were cleared
	// alive has the count of clears at a variable's definition, or −1 once it is cleared by name.
	alive map[string]int
}

// Read returns the variables that a text defines. A variable whose value cannot be read carries the reason,
// so that it fails only if it is used.
func Read(r *source.Reading, text string) ([]*source.Array, error) {
	w := workspace{
		reading:   r,
		lines:     strings.Split(withoutLaTeX(number.Normalize(text)), "\n"),
		work:      baseWork + workPerByte*int64(len(text)),
		variables: map[string]*source.Variable{},
		printed:   map[*source.Variable]int64{},
		objects:   map[*source.Variable]bool{},
		alive:     map[string]int{},
	}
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
			v.Err = fault.Line(v.Line, "%s has size %s, but %d entries are shown; is a page missing?",
				name, source.ShapeText(v.Shape), count)
		}
		if len(v.Shape) == 0 {
			w.markUnreadable(name, v.Line, fault.New("no value is shown for %s", name))
		}
		arrays = append(arrays, v.Array())
	}
	return arrays, nil
}

// run carries out one statement.
func (w *workspace) run(statement string, line int) error {
	const controlWords = "for parfor while if switch do try eval load run return"
	statement = strings.TrimSpace(statement)
	name, rest := leadingName(statement)
	sides := split(statement, "=")
	switch {
	case slices.Contains(strings.Fields(controlWords), name) && !strings.HasPrefix(rest, "="):
		return fault.New("%q is not run: only assignments are read; %s, or write a formula", name, saveInstead)
	case name == "function" && len(w.names) > 0:
		return fault.New("a function after the first assignments is not run; remove it, or %s", saveInstead)
	case strings.HasPrefix(rest, "is a ") && strings.Contains(rest, " of size "):
		w.announced(name, rest, line)
	case len(sides) == 1:
		return w.runCommand(statement, line)
	case strings.HasPrefix(statement, "["): // [A, b] = f(…)
		isSeparator := func(r rune) bool { return r >= utf8.RuneSelf || !isNameByte(byte(r)) }
		for _, result := range strings.FieldsFunc(sides[0], isSeparator) {
			w.markUnreadable(result, line, unread(sides[1]))
		}
	case name == "function": // its body follows, and is read as a script
	case len(sides) == 2 && sides[1] == "":
		name, subscripts, err := w.target(sides[0], "")
		if err == nil {
			w.display(name, subscripts, line)
		}
		return err
	default:
		return w.assignAll(sides[:len(sides)-1], sides[len(sides)-1], line)
	}
	return nil
}

// runCommand carries out a statement with no equals sign. Most, such as disp(A), change no array.
func (w *workspace) runCommand(statement string, line int) error {
	name, rest := leadingName(statement)
	switch {
	case strings.HasPrefix(statement, "[") || startsNumber(statement):
		return w.bare(statement, line)
	case w.variables[name] != nil && (strings.HasSuffix(rest, "++") || strings.HasSuffix(rest, "--")):
		w.markUnreadable(name, line, unread(statement))
	case name == "clear" || name == "clearvars":
		w.clear(strings.Fields(rest))
	case slices.ContainsFunc(strings.Fields(statement), namesEntry):
		return fault.New("%s names an entry, but gives it no value; write each as a_{112} = -2", fault.Quote(statement))
	}
	return nil
}

// assignAll runs an assignment, or a chain of them such as a_{112} = a_{121} = -1.
func (w *workspace) assignAll(targets []string, value string, line int) error {
	if at := slices.Index(targets, ""); at > 0 { // a comparison, which is not evaluated
		if at == 1 {
			return nil
		}
		value = strings.Join(targets[at-1:], "=") + "=" + value
		targets = targets[:at-1]
	}
	value = strings.TrimSuffix(value, ".")
	for _, left := range targets {
		name, subscripts, err := w.target(left, value)
		if err != nil {
			return err
		}
		if name != "" {
			w.markUnreadable(name, line, w.assign(name, subscripts, value, line))
		}
	}
	return nil
}

// clear makes the next assignment to each of the variables start afresh. Until then they keep their values,
// so that a script may tidy up at its end.
func (w *workspace) clear(names []string) {
	except := slices.Contains(names, "-except")
	if except || len(names) == 0 || slices.Contains([]string{"all", "-all", "variables"}, names[0]) {
		w.clears++
	}
	for _, name := range names {
		if at, ok := w.alive[name]; ok && except && at == w.clears-1 {
			w.alive[name] = w.clears
		} else if ok {
			w.alive[name] = -1
		}
	}
}

func startsNumber(s string) bool { return number.Span(strings.TrimLeft(s, "+- ")) > 0 }

// bare takes a matrix that is given no name.
func (w *workspace) bare(statement string, line int) error {
	if startsNumber(statement) {
		return fault.New("these numbers belong to no variable; put a line such as \"A =\" above them")
	}
	return w.assign("ans", "", statement, line)
}

// markUnreadable marks a variable as unreadable, if there is a reason.
func (w *workspace) markUnreadable(name string, line int, reason error) {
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
	v.Name, v.Line = name, line
	w.variables[name] = v
	w.alive[name] = w.clears
}
