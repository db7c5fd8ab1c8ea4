package equations

import (
	"maps"
	"slices"
	"strings"
)

// A text is read as statements. In the plain dialect each is an equation. The others also have
//
//	statement:  item  |  name = item  |  name := item  |  name: item  |  name(x, y) = item
//	item:       a = b  |  a  |  Eq(a, b)  |  [item, …]  |  Matrix(item)  |  solve(item, …)  |  name
//
// Nothing is run. A name stands for what it was given, and the system is what is handed to solve.
// Without a solve, it is all that no later statement uses.

// equation is left side minus right side, and where it was written.
type equation struct {
	difference polynomial
	start, end int
	bare       bool // it is an expression with no "="
}

// statement is the equations of one statement.
type statement struct {
	equations []equation
	used      bool // a later statement names it
}

// equations reads the whole text, and returns the system in it.
func (p *parser) equations() []equation {
	p.advance()
	for p.token.kind != endOfText && p.solved == nil {
		if p.token.kind == separator {
			p.advance()
			continue
		}
		p.statement()
		if err := p.reading.Ctx.Err(); err != nil {
			p.stop(err)
		}
	}
	if p.solved != nil {
		return p.solved
	}
	var all []equation
	for _, f := range p.frame.functions {
		d := p.definitions[f]
		if d == nil {
			p.fail(p.lastEnd, "the function %s is declared, but not defined", f)
			return nil
		}
		all = append(all, d.equations...)
	}
	for _, s := range p.statements {
		if p.frame.functions == nil && !s.used {
			all = append(all, s.equations...)
		}
	}
	return all
}

func (p *parser) statement() {
	label, isNamed := p.label()
	p.inList = false
	s := &statement{equations: p.item()}
	p.statements = append(p.statements, s)
	if isNamed {
		p.definitions[label] = s
	}
	if !isNamed && !p.inList && len(s.equations) == 1 {
		p.checkAlone(s.equations[0])
	}
	switch {
	case p.solved != nil:
	case p.token.kind == '=':
		p.fail(p.token.start, `a second "=": put each equation on its own line, or ";" between them`)
	case p.token.kind != separator && p.token.kind != endOfText:
		p.unexpected()
	}
}

// checkAlone looks at an equation that is a statement of its own. Among equations,
// an expression is more likely to be unfinished than to be meant as 0.
func (p *parser) checkAlone(e equation) {
	if !e.bare {
		p.plainEquations++
		return
	}
	hasOperator := strings.ContainsAny(p.text[e.start:max(e.start, e.end)], "+-*/^"+superscriptDigits)
	isAtEnd := p.token.kind == separator || p.token.kind == endOfText
	switch {
	case !isAtEnd:
	case !p.lists || p.hasEquals && !p.frame.isProgram:
		p.fail(e.end, `this equation has no "="`)
	case !hasOperator && !p.frame.isProgram && len(p.statements) == 1:
		p.fail(e.end, `this is not an equation: it has no "=", and no arithmetic`)
	}
}

// label reads the name that a statement starts with, if the statement is a definition.
func (p *parser) label() (name, bool) {
	rest := p.text[p.token.start:]
	if !p.lists || wordAt(rest) == "" {
		return name{}, false
	}
	word := wordAt(rest)
	ahead := lexer{text: rest, at: len(nameOf(word).stem)}
	t, err := ahead.subscripted(nameOf(word).stem)
	if err != nil || isCustomaryUnknown(t.name.stem) && !p.frame.isProgram {
		return name{}, false
	}
	after := strings.TrimLeft(rest[ahead.at:], " \t")
	hasArguments := strings.HasPrefix(after, "(") || strings.HasPrefix(after, "[")
	if hasArguments {
		end := strings.IndexAny(after, ")]\n")
		if end < 0 || !isNameList(after[1:end]) || !p.labels {
			return name{}, false
		}
		after = strings.TrimLeft(after[end+1:], " \t")
	}
	_, isUnknown := p.numbers[t.name]
	value, ok := cutAssignment(after, p.labels && !isUnknown && !p.declared[t.name])
	if !ok {
		return name{}, false
	}
	p.at, p.pending = len(p.text)-len(value), nil
	p.operator()
	return t.name, true
}

// cutAssignment returns what follows ":=" or ":" at the start of s, or a lone "=" if that may assign.
func cutAssignment(s string, equalsAssigns bool) (value string, ok bool) {
	if after, found := strings.CutPrefix(s, ":"); found {
		return strings.TrimPrefix(after, "="), true
	}
	value, ok = strings.CutPrefix(s, "=")
	return value, ok && equalsAssigns && !strings.HasPrefix(value, "=")
}

// item reads an equation, or in the dialects of programs anything that holds some.
func (p *parser) item() []equation {
	if !p.lists {
		return p.equation()
	}
	if !p.descend() {
		return nil
	}
	defer p.ascend()
	t := p.token
	switch {
	case t.kind == call && t.name.stem != "Rational":
		return p.call()
	case isOpening(t.kind) && p.opensList():
		return p.list(p.items)
	}
	if d, length := p.definitionAhead(); d != nil && endsItem(p.text[t.start+length:]) {
		d.used, p.inList = true, true
		p.at, p.pending = t.start+length, nil
		p.advance()
		return p.copies(d)
	}
	return p.equation()
}

// definitionAhead returns the definition that the present token starts the name of, if any, and that name's length.
func (p *parser) definitionAhead() (*statement, int) {
	word := wordAt(p.text[p.token.start:])
	if p.token.kind != unknown || word == "" {
		return nil, 0
	}
	return p.definitions[nameOf(word)], len(word)
}

func endsItem(rest string) bool {
	rest = strings.TrimLeft(rest, " \t\r")
	return rest == "" || strings.ContainsAny(rest[:1], ",;\n)]}#%")
}

// copies returns the equations of a definition, for a statement that may change them.
func (p *parser) copies(d *statement) []equation {
	var all []equation
	for _, e := range d.equations {
		if !p.spend(float64(1+len(e.difference)), p.token.start) {
			return nil
		}
		e.difference = maps.Clone(e.difference)
		all = append(all, e)
	}
	return all
}

// equation reads a = b, or a alone.
func (p *parser) equation() []equation {
	e := equation{start: p.token.start, bare: true}
	e.difference = p.sum()
	if p.token.kind == '=' {
		p.operator()
		e.difference, e.bare = p.difference(e.difference, p.sum(), e.start), false
	}
	e.end = p.lastEnd
	return []equation{e}
}

// difference returns left − right, or right − left if the left side is a number: 4 = x² is x² = 4.
func (p *parser) difference(left, right polynomial, at int) polynomial {
	if _, ok := left.constant(); ok {
		left, right = right, left
	}
	p.add(left, right.negated(), at)
	return left
}

// opensList reports whether the present bracket holds a whole item, so that it is no factor in an expression.
func (p *parser) opensList() bool {
	end := closingBracket(p.text, p.token.start)
	if end < 0 {
		return false
	}
	inner := p.text[p.token.start:end]
	return endsItem(p.text[end+1:]) && (p.token.kind != '(' || strings.ContainsAny(inner, ",;="))
}

// list reads the brackets at the present token, and by read what is between them.
// There a comma is never a decimal mark, and if there is one, the end of a line is only a space.
func (p *parser) list(read func() []equation) []equation {
	opening := p.token
	end := closingBracket(p.text, opening.start)
	outside := p.layout
	p.layout = layout{commasSeparate: true, freeLines: end < 0 || strings.ContainsAny(p.text[opening.start:end], ",;")}
	p.advance()
	all := read()
	p.layout, p.inList = outside, true
	if p.solved == nil {
		p.close(opening)
	}
	return all
}

// items reads up to a closing bracket.
func (p *parser) items() []equation {
	var all []equation
	for p.token.kind != endOfText && !isClosing(p.token.kind) && p.solved == nil {
		if p.token.kind == separator {
			p.advance()
			continue
		}
		all = append(all, p.item()...)
		if p.token.kind != separator {
			break
		}
	}
	return all
}

// functionNames lists the functions of SymPy, MATLAB, Maple and the Wolfram Language that are read.
// They are followed by a bracket.
func functionNames() []string {
	return slices.Concat(solverNames(), strings.Fields("Eq Rational Matrix Tuple List And print"))
}

func solverNames() []string {
	return strings.Fields("solve nsolve fsolve vpasolve linsolve nonlinsolve solve_poly_system groebner " +
		"Solve NSolve SolveValues NSolveValues Reduce FindRoot FindInstance")
}

// call reads a function that gives equations.
func (p *parser) call() []equation {
	function := p.token
	p.advance()
	switch {
	case function.name.stem == "Eq":
		return p.list(func() []equation {
			left, right := p.pair()
			difference := p.difference(left, right, function.start)
			return []equation{{difference: difference, start: function.start, end: p.lastEnd}}
		})
	case slices.Contains(solverNames(), function.name.stem):
		end := closingBracket(p.text, p.token.start)
		return p.list(func() []equation { return p.arguments(end) })
	}
	return p.list(p.items)
}

// pair reads two expressions with a comma between them.
func (p *parser) pair() (first, second polynomial) {
	first = p.sum()
	if p.token.kind != separator {
		return first, p.unexpected()
	}
	p.advance()
	return first, p.sum()
}

// arguments reads those of a solver, which end at that offset: the system, and then perhaps its unknowns in order.
// All that follows in the text is about the answer, and is passed over.
func (p *parser) arguments(end int) []equation {
	if end < 0 {
		return nil
	}
	all := p.item()
	for p.token.kind == separator && p.continuesSystem(end) {
		p.advance()
		all = append(all, p.item()...)
	}
	if p.token.kind != separator && p.token.start != end {
		p.unexpected()
	}
	if p.err == nil && p.solved == nil {
		p.solved = append([]equation{}, all...)
		p.frame.unknowns = append(namesIn(p.text[p.token.start:max(end, p.token.start)]), p.frame.unknowns...)
	}
	return all
}

// continuesSystem reports whether the argument after the present comma is another equation, as MATLAB allows.
func (p *parser) continuesSystem(end int) bool {
	next, _, _ := strings.Cut(p.text[min(p.token.end, end):end], ",")
	word := wordAt(strings.TrimSpace(next))
	return strings.Contains(next, "==") || word != "" && p.definitions[nameOf(word)] != nil
}

func isOpening(kind rune) bool { return kind == '(' || kind == '[' || kind == '{' }

func isClosing(kind rune) bool { return kind == ')' || kind == ']' || kind == '}' }

// closingBracket returns the offset of the bracket, of any kind, that closes the one at or after start, or −1.
func closingBracket(text string, start int) int {
	depth := 0
	for i := start; i < len(text); i++ {
		switch c := rune(text[i]); {
		case isOpening(c):
			depth++
		case isClosing(c) && depth == 1:
			return i
		case isClosing(c):
			depth--
		}
	}
	return -1
}
