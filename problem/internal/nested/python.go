package nested

import (
	"cmp"
	"slices"
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/problem/internal/source"
	"example.com/mtensor/tensor"
)

// script is the arrays that some Python text has defined so far.
type script struct {
	*scanner
	arrays    []*source.Array
	place     map[string]int              // in arrays
	variables map[string]*source.Variable // those that are being assigned to
	constants map[string]float64
	types     map[string]elementType // of the arrays
}

// ReadPython reads arrays as NumPy prints them, and the plain statements that define them:
// A = np.array([...]), A = np.zeros((n, n, n)) and A[0, 1, 1] = -2. Any other statement is refused,
// since it might change them. Lists in braces, as Mathematica has them, are read too.
// Arrays without a name are arr_0, arr_1, ….
func ReadPython(r *source.Reading, in *source.Text) ([]*source.Array, error) {
	p := script{
		scanner:   newScanner(r, in),
		place:     map[string]int{},
		variables: map[string]*source.Variable{},
		constants: map[string]float64{},
		types:     map[string]elementType{},
	}
	p.skip()
	for p.c != end {
		p.statement()
		p.skip()
	}
	for name, v := range p.variables {
		p.arrays[p.place[name]] = v.Array()
	}
	if len(p.arrays) == 1 && p.arrays[0].Name == "arr_0" {
		p.arrays[0].Name = ""
	}
	return p.arrays, p.err
}

func (p *script) statement() {
	line, column := p.line, p.column
	name := string(p.bare())
	p.skipSpaces()
	switch {
	case name == ">>>", name == "" && p.c == ';':
		p.take(';')
		return
	case name == "print" && p.c == '(':
		p.advance()
		p.skipCall()
	case name == "import", name == "from", name == "print":
		p.skipSpaces()
		for !p.atEndOfStatement() {
			p.advance()
			p.skipSpaces()
		}
	case (name == "In" || name == "Out") && p.c == '[': // a notebook's prompt
		p.advance()
		p.sizes(']')
		p.take(':')
		p.take('=')
		return
	case name == "" && (p.c == '[' || p.c == '{'), p.c == '(':
		p.value("arr_"+number.Format(float64(len(p.arrays))), name)
		p.noteRounding(name)
		p.skipSpaces()
		if name == "" && p.c == '[' { // print(A, b) puts both on a line
			return
		}
	case p.c == '[' && p.opening == '[': // Mathematica would count from 1
		p.assign(name)
	case p.c == '=', p.c == ':' && !slices.Contains([]string{"else", "try"}, name):
		p.advance()
		p.skip()
		p.value(name, string(p.bare()))
	case p.c == '\n' || p.c == end: // a name alone shows its value
	default:
		p.stop(unread(line, column))
	}
	p.skipSpaces()
	if !p.atEndOfStatement() {
		p.stop(unread(p.line, p.column))
	}
}

func (p *script) atEndOfStatement() bool { return p.c == '\n' || p.c == ';' || p.c == end }

// noteRounding warns if the last array, which was printed, uses all the decimals that are shown:
// 8 by NumPy, 4 by PyTorch.
func (p *script) noteRounding(printer string) {
	shown := 8
	if printer == "tensor" {
		shown = 4
	}
	if p.err != nil || p.arrays[len(p.arrays)-1].Stream == nil {
		return
	}
	_ = p.arrays[len(p.arrays)-1].Stream(func(values []float64) error { // the values are in memory
		if slices.ContainsFunc(values, func(v float64) bool {
			_, decimals, _ := strings.Cut(number.Format(v), ".")
			return len(decimals) == shown
		}) {
			p.reading.Note("Printed numbers are rounded, so the problem may differ from the one in memory. " +
				"For all digits, use numpy.save.")
		}
		return nil
	})
}

func unread(line, column int) error {
	return fault.At(line, column, "only arrays and assignments of numbers are read, and no other Python is run; "+
		"run it, and save with numpy.savez('problem.npz', A=A, b=b)")
}

// value reads what is assigned to a name. Its first word has been read.
func (p *script) value(name, word string) {
	line, column := p.line, p.column-len(word)
	switch function := word[strings.LastIndexByte(word, '.')+1:]; {
	case word == "":
		if p.c == '{' {
			p.opening, p.closing = '{', '}'
		}
		p.define(p.block().array(name))
	case p.c != '(':
		v, err := p.reading.Ledger.Cell([]byte(word), number.Point)
		if _, isArray := p.place[name]; err != nil || isArray {
			p.stop(unread(line, column))
		}
		p.constants[name] = v
	case function == "array", function == "asarray", function == "matrix", function == "tensor":
		p.advance()
		p.literal(name)
	case function == "Matrix", function == "Array": // SymPy's, which keep fractions
		p.advance()
		p.define(p.block().array(name))
		p.keywords()
	case function == "zeros", function == "ones":
		p.advance()
		p.constant(name, function == "ones")
	default:
		p.stop(unread(line, column))
	}
}

func (p *script) define(a *source.Array) {
	delete(p.variables, a.Name)
	delete(p.types, a.Name)
	if at, ok := p.place[a.Name]; ok {
		p.arrays[at] = a
		return
	}
	p.place[a.Name], p.arrays = len(p.arrays), append(p.arrays, a)
	p.stop(p.reading.Hold(512*int64(len(p.arrays)), "the arrays of the text"))
}

// literal reads the arguments of np.array. Without a dtype, the array holds integers if only such are written.
func (p *script) literal(name string) {
	p.sawFloat = false
	numbers := p.block()
	inferred := integers
	if p.sawFloat {
		inferred = floats
	}
	elements := cmp.Or(p.keywords(), inferred)
	p.define(numbers.array(name))
	p.types[name] = elements
	for _, v := range numbers.values {
		p.stop(fault.Place(numbers.line, 0, elements.check(v)))
	}
}

// keywords passes the rest of a call, and returns the type of elements that it names, if any.
func (p *script) keywords() elementType {
	p.skip()
	if p.c != ',' && p.c != ')' && p.c != end {
		p.stop(unread(p.line, p.column))
	}
	return typeNamed(p.skipCall())
}

// skipCall passes the bracket that closes a call, and returns the start of what stood before it.
func (p *script) skipCall() (arguments string) {
	var passed []byte
	for depth := 1; depth > 0; p.advance() {
		for p.c == '"' || p.c == '\'' {
			passed = append(passed, p.quoted()...)
		}
		passed = append(passed[:min(len(passed), maxWord)], byte(p.c))
		switch p.c {
		case '(':
			depth++
		case ')':
			depth--
		case end:
			p.expected(`")"`)
			return ""
		}
	}
	return string(passed)
}

// term reads a number, or a name that has been given one.
func (p *script) term() float64 {
	p.skip()
	line, column := p.line, p.column
	word := p.bare()
	if v, ok := p.constants[string(word)]; ok {
		return v
	}
	v, err := p.reading.Ledger.Cell(word, number.Point)
	p.stop(fault.Place(line, column, err))
	return v
}

// sizes reads whole numbers up to a closing bracket.
func (p *script) sizes(closing int) []int {
	var values []float64
	for p.err == nil && !p.take(closing) && len(values) < source.Chunk {
		values = append(values, p.term())
		p.take(',')
	}
	sizes, err := source.Sizes(values)
	p.stop(err)
	return sizes
}

// constant reads the arguments of zeros or ones.
func (p *script) constant(name string, ones bool) {
	var shape []int
	switch {
	case p.take('('):
		shape = p.sizes(')')
	case p.take('['):
		shape = p.sizes(']')
	default:
		var err error
		shape, err = source.Sizes([]float64{p.term()})
		p.stop(err)
	}
	elements := p.keywords()
	if ones {
		count := min(source.Count(shape), p.reading.MaxBytes)
		p.held += count
		p.stop(p.reading.Hold(16*p.held, "the numbers of the text"))
		if p.err == nil {
			p.define(source.Dense(name, shape, tensor.RowMajor, slices.Repeat([]float64{1}, int(count))))
		}
	} else {
		p.define(&source.Array{Name: name})
		p.variables[name] = source.NewVariable(p.reading, name, p.line, shape)
	}
	p.types[name] = elements
}

func (p *script) assign(name string) {
	var index []int
	for p.c == '[' {
		p.advance()
		index = append(index, p.sizes(']')...)
		p.skipSpaces()
	}
	p.need('=')
	value, v := p.term(), p.variable(name)
	if p.err != nil {
		return
	}
	inside := len(index) == len(v.Shape)
	for k := 0; inside && k < len(index); k++ {
		inside = index[k] < v.Shape[k]
	}
	if !inside {
		p.fail("the index %v does not name one entry of %s, which has size %s", index, name, source.ShapeText(v.Shape))
		return
	}
	p.stop(fault.Place(p.line, 0, p.types[name].check(value)))
	p.stop(v.Set(index, value))
}

// variable returns an array in the form that takes assignments.
func (p *script) variable(name string) *source.Variable {
	at, ok := p.place[name]
	if !ok {
		p.fail("%s is assigned to before it is made, as by np.zeros((n, n, n))", fault.Quote(name))
	}
	if p.err == nil && p.variables[name] == nil {
		v := source.NewVariable(p.reading, name, p.line, p.arrays[at].Shape)
		p.variables[name] = v
		p.stop(p.arrays[at].Each(v.Set))
	}
	return p.variables[name]
}
