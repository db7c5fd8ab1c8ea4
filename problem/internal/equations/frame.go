package equations

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/mtensor/internal/text/fault"
)

// frame is a text less what some program puts around a system: headers, declarations and prompts.
// Those are blanked, so that all else keeps its line and column.
type frame struct {
	text string
	// isProgram is set if the text is known to be a program's, in which a run of letters is one name.
	isProgram bool
	// unknowns are in the order in which they were declared.
	unknowns []name
	// functions are the definitions that make up the system, if the text says which.
	functions []name
	// freeLines means that only a comma or a semicolon ends an equation.
	freeLines bool
}

// unframed recognises the input of PHCpack, msolve and Bertini, the scripts of SymPy and MATLAB,
// and Word's linear form.
func unframed(text string) (frame, error) {
	f := frame{text: withoutWordMarks(text)}
	lines := strings.Split(f.text, "\n")
	var code []int // the lines that are neither blank nor comments
	for i, line := range lines {
		if uncommented(line) != "" {
			code = append(code, i)
		}
	}
	var err error
	switch {
	case len(code) == 0:
	case len(code) > 2 && isMsolveHeader(lines[code[0]], lines[code[1]]):
		err = f.msolve(lines, code[0], code[1])
	case len(code) > 1 && isPHCpackHeader(lines[code[0]]) && !strings.Contains(lines[code[1]], "="):
		err = f.phcpack(lines, code[0])
	case slices.ContainsFunc(lines, declaresBertiniFunctions):
		f.bertini(lines)
	default:
		f.script(lines)
	}
	return f, err
}

func uncommented(line string) string {
	if at := strings.IndexAny(line, "#%"); at >= 0 {
		line = line[:at]
	}
	return strings.TrimSpace(line)
}

// blank returns a space for each character of s, and keeps the ends of its lines.
func blank(s string) string {
	return strings.Map(func(r rune) rune {
		if r == '\n' {
			return r
		}
		return ' '
	}, s)
}

// withoutWordMarks turns Word's array of equations, {█(first@second)┤, into equations between semicolons.
func withoutWordMarks(text string) string {
	text = strings.NewReplacer("〖", "(", "〗", ")").Replace(text)
	start, end := strings.IndexAny(text, "█■"), strings.LastIndexByte(text, ')')
	if start < 0 {
		return text
	}
	_, size := utf8.DecodeRuneInString(text[start:])
	inner := start + size + len("(")
	if end < inner || text[inner-1] != '(' || strings.Trim(text[:start]+text[end+1:], "{}├┤,. \t\n") != "" {
		return text
	}
	return blank(text[:inner]) + strings.ReplaceAll(text[inner:end], "@", ";") + blank(text[end:])
}

// namesIn lists the words of s that start with a letter, as names.
func namesIn(s string) []name {
	var names []name
	for word := range strings.FieldsFuncSeq(s, func(r rune) bool { return !isWordCharacter(r) }) {
		if first, _ := utf8.DecodeRuneInString(word); unicode.IsLetter(first) {
			names = append(names, nameOf(word))
		}
	}
	return names
}

// isNameList reports whether s is names with commas between them.
func isNameList(s string) bool {
	for item := range strings.SplitSeq(strings.TrimSuffix(s, ","), ",") {
		item = strings.TrimSpace(item)
		if item == "" || wordAt(item) != item {
			return false
		}
	}
	return true
}

func isWhole(s string) bool { return s != "" && strings.Trim(s, "0123456789") == "" }

// isMsolveHeader looks for the unknowns on one line, and the characteristic of the field on the next.
func isMsolveHeader(first, second string) bool {
	return isWhole(uncommented(second)) && isNameList(uncommented(first))
}

func (f *frame) msolve(lines []string, names, characteristic int) error {
	if p := uncommented(lines[characteristic]); strings.Trim(p, "0") != "" {
		return fault.Line(characteristic+1,
			"this system for msolve is over the field of characteristic %s; for real solutions it must be 0",
			fault.Quote(p))
	}
	f.unknowns = namesIn(uncommented(lines[names]))
	lines[names], lines[characteristic] = "", ""
	f.text = strings.Join(lines, "\n")
	f.isProgram, f.freeLines = true, true
	return nil
}

// isPHCpackHeader looks for the number of polynomials, and perhaps that of the unknowns.
func isPHCpackHeader(line string) bool {
	counts := strings.Fields(uncommented(line))
	return len(counts) <= 2 && isWhole(counts[0]) && isWhole(counts[len(counts)-1])
}

// phcpack keeps as many polynomials as the header counts. A title and a list of solutions may follow them.
func (f *frame) phcpack(lines []string, header int) error {
	if !strings.Contains(f.text, ";") {
		return nil
	}
	count, _ := strconv.Atoi(strings.Fields(uncommented(lines[header]))[0]) // one out of range stays too large
	lines[header] = ""
	text := strings.Join(lines, "\n")
	end := 0
	for k := range count {
		length := strings.IndexByte(text[end:], ';')
		if length < 0 {
			return fault.Line(header+1, `this system for PHCpack declares %d polynomials, but only %d end with ";"`,
				count, k)
		}
		end += length + 1
	}
	next, _, _ := strings.Cut(strings.TrimSpace(text[end:]), "\n")
	if strings.HasSuffix(strings.TrimSpace(next), ";") && !strings.Contains(next, ":") {
		return fault.Line(header+1, "this system for PHCpack declares %s, but has more", counted(count, "polynomial"))
	}
	f.text = text[:end]
	f.isProgram, f.freeLines = true, true
	return nil
}

func declaresBertiniFunctions(line string) bool {
	for statement := range strings.SplitSeq(uncommented(line), ";") {
		names, ok := strings.CutPrefix(strings.TrimSpace(statement), "function ")
		if ok && isNameList(names) && strings.Contains(line, ";") {
			return true
		}
	}
	return false
}

// bertini keeps the definitions, and notes the declarations. Settings and everything else are blanked.
func (f *frame) bertini(lines []string) {
	for i, line := range lines {
		lines[i], _, _ = strings.Cut(line, "%")
	}
	var kept strings.Builder
	for statement := range strings.SplitAfterSeq(strings.Join(lines, "\n"), ";") {
		if before, after, found := strings.Cut(statement, "INPUT"); found && strings.TrimSpace(before) == "" {
			statement = blank(before+"INPUT") + after
		}
		keyword := wordAt(strings.TrimSpace(statement))
		declared := strings.TrimPrefix(strings.TrimSpace(statement), keyword)
		isKept := false
		switch keyword {
		case "variable_group", "variable", "hom_variable_group":
			f.unknowns = append(f.unknowns, namesIn(declared)...)
		case "function":
			f.functions = append(f.functions, namesIn(declared)...)
		case "constant", "subfunction", "CONFIG", "END":
		default:
			isKept = !strings.Contains(statement, ":") // as in the setting "MPTYPE: 2"
		}
		if !isKept {
			statement = blank(statement)
		}
		kept.WriteString(statement)
	}
	f.text = kept.String()
	f.isProgram, f.freeLines = true, true
}

// script blanks prompts and imports, and notes the declarations of symbols.
func (f *frame) script(lines []string) {
	for i, line := range lines {
		prompt := promptOf(line)
		statements := strings.SplitAfter(line[len(prompt):], ";")
		for k, statement := range statements {
			if f.declare(strings.TrimSuffix(uncommented(statement), ";")) {
				statements[k] = blank(statement)
				f.isProgram = true
			}
		}
		lines[i] = blank(prompt) + strings.Join(statements, "")
	}
	f.text = strings.Join(lines, "\n")
}

// promptOf returns the prompt that a line starts with: that of Python, MATLAB, IPython or Mathematica.
func promptOf(line string) string {
	rest := strings.TrimLeft(line, " \t")
	for _, prompt := range [...]string{">>>", ">>", "... "} {
		if after, ok := strings.CutPrefix(rest, prompt); ok {
			return line[:len(line)-len(after)]
		}
	}
	opening, after, found := strings.Cut(rest, "]")
	word, count, _ := strings.Cut(opening, "[")
	isPrompt := slices.Contains([]string{"In", "Out"}, strings.TrimSpace(word)) && isWhole(count)
	if !found || !isPrompt {
		return ""
	}
	return line[:len(line)-len(strings.TrimLeft(after, ":="))]
}

// declare reports whether a statement is an import or a declaration of symbols, and notes those.
func (f *frame) declare(statement string) bool {
	keyword := wordAt(statement)
	left, call, assigns := strings.Cut(statement, "=")
	if !assigns || strings.ContainsAny(left, `'"`) {
		left, call = "", statement
	}
	function, arguments, _ := strings.Cut(withoutModule(strings.TrimSpace(call)), "(")
	switch {
	case keyword == "import", keyword == "from":
		return strings.Contains(statement, "sympy")
	case keyword == "syms":
		f.unknowns = append(f.unknowns, namesIn(statement[len(keyword):])...)
	case !slices.Contains([]string{"symbols", "Symbol", "var", "sym"}, function),
		strings.IndexAny(arguments, `'"`) != 0:
		return false
	case left != "":
		f.unknowns = append(f.unknowns, namesIn(left)...)
	default:
		quoted, _, _ := strings.Cut(arguments[1:], arguments[:1])
		f.unknowns = append(f.unknowns, namesIn(quoted)...)
	}
	return true
}

// withoutModule takes SymPy's name from the start of s.
func withoutModule(s string) string {
	for _, module := range [...]string{"sympy.", "sym.", "smp.", "sp.", "sy."} {
		if rest, ok := strings.CutPrefix(s, module); ok && wordAt(rest) != "" {
			return rest
		}
	}
	return s
}
