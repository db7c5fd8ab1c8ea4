package formula

import (
	"math"
	"math/big"
	"slices"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/tensor"
)

// Program is a compiled formula.
type Program struct {
	Order, Dim int

	order, dim         expression
	diagonal, other, b *definition // nil if not given
	rules              []*rule
}

// definition is a statement "name = expression".
type definition struct {
	name   token
	tokens []token // of the expression
	expression
	usesRowSum bool
	evaluating bool
}

// rule is a statement "A(…) = value", perhaps with "for d = first:last".
type rule struct {
	start       token
	index       []expression
	value       expression
	first, last expression
	eachRow     bool // its indices depend on i
}

type compiler struct {
	definitions map[string]*definition
}

// key returns the name under which a definition is kept: one for all spellings of a field.
func key(name string) string {
	if field := canonical(name); field != "" {
		return string(field)
	}
	return name
}

// Compile checks a formula and compiles it.
func Compile(text string) (*Program, error) {
	all, err := statements(text)
	if err != nil {
		return nil, err
	}
	c := compiler{definitions: map[string]*definition{}}
	var rules [][]token
	for _, tokens := range all {
		if tokens[0].text == "a" && tokens[1].text == "(" {
			rules = append(rules, tokens)
		} else if err := c.define(tokens); err != nil {
			return nil, err
		}
	}
	p := &Program{}
	if p.order, err = c.size(Order, 2, tensor.MaxOrder); err != nil {
		return nil, err
	}
	if p.dim, err = c.size(Dim, 1, tensor.MaxDim); err != nil {
		return nil, err
	}
	p.Order, p.Dim = int(p.order.at(nil)), int(p.dim.at(nil))
	for _, tokens := range all {
		if err := c.compile(p, tokens[0]); err != nil {
			return nil, err
		}
	}
	for _, tokens := range rules {
		r, err := c.rule(tokens, p.Order)
		if err != nil {
			return nil, err
		}
		p.rules = append(p.rules, r)
	}
	return p, nil
}

func (c *compiler) define(tokens []token) error {
	name := tokens[0]
	if !isLetter(name.text[0]) || tokens[1].text != "=" && tokens[1].text != ":" {
		return name.errorf(`expected a line such as "diagonal = n^2" or "A(i, i, i+1) = -1"`)
	}
	_, isIndex := position(name.text)
	if isIndex || isKeyword(name.text) || indexSummary(name.text) != nil || name.text == "rowsum" {
		return name.errorf("%s has a meaning of its own, and cannot be defined", fault.Quote(name.text))
	}
	if tokens[2].text == "" && canonical(name.text) != "" { // a field left blank
		return nil
	}
	if old := c.definitions[key(name.text)]; old != nil {
		return name.errorf("%s is defined already, on line %d", fault.Quote(name.text), old.name.line)
	}
	c.definitions[key(name.text)] = &definition{name: name, tokens: tokens[2:]}
	return nil
}

// constant evaluates a definition when it is first used, so that lines may come in any order.
func (c *compiler) constant(use token, depth int) (expression, error) {
	d := c.definitions[key(use.text)]
	if d.at != nil {
		return d.expression, nil
	}
	if d.evaluating {
		return expression{}, use.errorf("%s is defined by itself", fault.Quote(use.text))
	}
	d.evaluating = true
	p := parser{compiler: c, tokens: d.tokens, depth: depth - 1}
	e := p.nested(p.expression)
	if err := p.finish(); err != nil {
		return e, err
	}
	if v := e.at(nil); !finite(v) {
		return e, d.tokens[0].errorf("%s is %v, not a finite number", d.name.text, v)
	}
	d.expression = e
	return e, nil
}

func finite(v float64) bool { return math.Abs(v) <= math.MaxFloat64 }

// size returns the expression for the order or the dimension.
func (c *compiler) size(field Field, least, most int) (expression, error) {
	d := c.definitions[string(field)]
	if d == nil {
		return expression{}, fault.New(`the formula does not give %q, as in "%[1]s = 3"`, string(field))
	}
	e, err := c.constant(d.name, 0)
	if err != nil {
		return e, err
	}
	if v := e.at(nil); v != math.Trunc(v) || v < float64(least) || v > float64(most) {
		return e, d.tokens[0].errorf("%s is %.15g, but it must be a whole number from %d to the limit of %d",
			field, v, least, most)
	}
	return e, nil
}

// compile compiles the definition that starts with that token, if it is one.
func (c *compiler) compile(program *Program, name token) error {
	d := c.definitions[key(name.text)]
	if d == nil || d.name != name {
		return nil
	}
	p := parser{compiler: c, tokens: d.tokens, indices: program.Order}
	switch canonical(name.text) {
	case Diagonal:
		program.diagonal, p.rowSum = d, true
	case Other:
		program.other = d
	case B:
		program.b, p.indices = d, 1
	default:
		_, err := c.constant(name, 0)
		return err
	}
	d.expression = p.expression()
	d.usesRowSum = p.usesRowSum
	return p.finish()
}

func (c *compiler) rule(tokens []token, order int) (*rule, error) {
	r := &rule{start: tokens[0], first: integer(0), last: integer(0)}
	p := parser{compiler: c, tokens: tokens[2:], indices: 1}
	if at := slices.IndexFunc(tokens, func(t token) bool { return t.text == "for" }); at >= 0 {
		p.loop = tokens[at+1].text
		if p.loop == "" || !isLetter(p.loop[0]) || p.loop == "i" || canonical(p.loop) != "" {
			return nil, tokens[at+1].errorf(`expected a new name here, as in "for d = 1:3"`)
		}
	}
	r.index = p.subscripts(r.start, order)
	r.eachRow = p.usesIndex
	p.need("=")
	p.usesIndex = false
	r.value = p.expression()
	if p.take("for") {
		p.take(p.loop)
		p.loop = ""
		p.need("=")
		r.first = p.sum()
		if !p.take("..") {
			p.need(":")
		}
		r.last = p.sum()
	}
	if !r.eachRow && p.usesIndex {
		p.stop(r.start.errorf("the value or the range depends on i, but the indices do not"))
	}
	return r, p.finish()
}

// subscripts reads the indices of a rule. An ellipsis repeats the index before it as often as the order needs.
func (p *parser) subscripts(start token, order int) []expression {
	var index []expression
	gap := -1
	for more := true; more; more = p.take(",") {
		if len(index) > 0 && gap < 0 && p.take("...") {
			gap = len(index)
		} else {
			index = append(index, p.expression())
		}
	}
	p.need(")")
	if gap > 0 && len(index) <= order {
		index = slices.Insert(index, gap, slices.Repeat(index[gap-1:gap], order-len(index))...)
	}
	if len(index) != order {
		p.stop(start.errorf("this entry has %d indices, but the order is %d", len(index), order))
	}
	return index
}

// hasOthers reports whether every entry has to be evaluated.
func (p *Program) hasOthers() bool {
	if p.other == nil {
		return false
	}
	if !p.other.constant || p.other.at(nil) != 0 {
		return true
	}
	// It is 0 in doubles. If it is exactly some other rational, a small formula has to be evaluated exactly.
	e := evaluator{constants: map[*node]*big.Rat{}}
	isSmall := math.Pow(float64(p.Dim), float64(p.Order)) <= maxExactPlaces
	return e.value(p.other.tree, nil).Sign() != 0 && isSmall
}

func (p *Program) needsRowSums() bool { return p.diagonal != nil && p.diagonal.usesRowSum }
