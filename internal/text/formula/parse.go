package formula

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/number"
)

const maxNesting = 64

// parser compiles one statement. After a failure it stays at the statement's end.
type parser struct {
	compiler *compiler
	tokens   []token
	err      error
	depth    int

	// What the expression may use, and what it did.
	indices    int
	loop       string
	rowSum     bool
	usesIndex  bool
	usesRowSum bool
}

func (p *parser) stop(err error) expression {
	if p.err == nil {
		p.err = err
	}
	p.tokens = p.tokens[len(p.tokens)-1:]
	return integer(0)
}

func (p *parser) peek() token { return p.tokens[0] }

func (p *parser) take(texts ...string) bool {
	ok := len(p.tokens) > 1 && slices.Contains(texts, p.peek().text)
	if ok {
		p.tokens = p.tokens[1:]
	}
	return ok
}

func (p *parser) need(text string) {
	if !p.take(text) {
		p.stop(p.peek().errorf("expected %q here", text))
	}
}

func (p *parser) finish() error {
	if t := p.peek(); t.text != "" {
		p.stop(t.errorf("%s is not expected here", fault.Quote(t.text)))
	}
	return p.err
}

func (p *parser) nested(parse func() expression) expression {
	if p.depth >= maxNesting {
		return p.stop(p.peek().errorf("the expression nests deeper than the limit of %d", maxNesting))
	}
	p.depth++
	e := parse()
	p.depth--
	return e
}

// expression reads "x if c else y", "x if c" (else 0), "c ? x : y", or what binds more tightly.
func (p *parser) expression() expression {
	e := p.either()
	switch {
	case p.take("?"):
		yes := p.nested(p.expression)
		p.need(":")
		return choice(e, yes, p.nested(p.expression))
	case p.take("if"):
		condition := p.either()
		if p.take("else") {
			return choice(condition, e, p.nested(p.expression))
		}
		return choice(condition, e, integer(0))
	}
	return e
}

// chain reads operands with operators of one precedence between them.
func (p *parser) chain(operand func() expression, operators ...string) expression {
	e := operand()
	for operator := p.peek().text; p.take(operators...); operator = p.peek().text {
		e = binary(operator, e, operand())
	}
	return e
}

func (p *parser) either() expression { return p.chain(p.both, "or") }
func (p *parser) both() expression   { return p.chain(p.comparisons, "and") }
func (p *parser) sum() expression    { return p.chain(p.product, "+", "-") }

func (p *parser) product() expression { return p.chain(p.signed, "*", "/", "%") }

// comparisons reads a < b < c as a < b and b < c.
func (p *parser) comparisons() expression {
	if p.take("not") {
		return binary("=", p.nested(p.comparisons), integer(0))
	}
	left := p.sum()
	e := left
	for count := 0; ; count++ {
		operator := p.peek().text
		if !p.take(comparisons()...) {
			return e
		}
		right := p.sum()
		if link := binary(operator, left, right); count == 0 {
			e = link
		} else {
			e = p.chained(e, link)
		}
		left = right
	}
}

// chained joins two links of a chain. Their shared side is evaluated twice, so chains within chains are bounded.
func (p *parser) chained(first, second expression) expression {
	const maxChainDepth = 6
	if p.depth > maxChainDepth {
		return p.stop(p.peek().errorf(`a chain of comparisons nests deeper than the limit of %d; join them with "and"`,
			maxChainDepth))
	}
	return binary("and", first, second)
}

func (p *parser) signed() expression {
	switch {
	case p.take("-"):
		return binary("-", integer(0), p.nested(p.signed))
	case p.take("+"):
		return p.nested(p.signed)
	}
	first := p.peek().text
	e := p.atom()
	switch next := p.peek().text; {
	case p.take("^"):
		return binary("^", e, p.nested(p.signed))
	case p.take("²"):
		return binary("^", e, integer(2))
	case p.take("³"):
		return binary("^", e, integer(3))
	case number.Span(first) > 0 && startsFactor(next): // 2i, 3(n-1)
		p.tokens = append([]token{{text: "*"}}, p.tokens...)
	}
	return e
}

func startsFactor(word string) bool {
	isName := word != "" && isLetter(word[0]) && !isKeyword(word)
	return isName || word == "("
}

func isKeyword(word string) bool {
	return slices.Contains([]string{"if", "else", "and", "or", "not", "for"}, word)
}

func (p *parser) atom() expression {
	t := p.peek()
	switch {
	case p.take("("):
		e := p.nested(p.expression)
		p.need(")")
		return e
	case p.take("|"):
		e, _ := call("abs", []expression{p.nested(p.sum)})
		p.need("|")
		return e
	case t.text == "":
		return p.stop(t.errorf("a number or a name is missing here"))
	case number.Span(t.text) > 0:
		v, err := number.Cell([]byte(t.text), number.Point)
		if err != nil {
			return p.stop(t.errorf("%v", err))
		}
		p.take(t.text)
		return decimal(v, t.text)
	case !isLetter(t.text[0]):
		return p.stop(t.errorf("%s is not expected here", fault.Quote(t.text)))
	}
	p.take(t.text)
	if p.take("(") {
		return p.call(t)
	}
	return p.variable(t)
}

func (p *parser) call(name token) expression {
	var args []expression
	for p.err == nil && !p.take(")") {
		if len(args) > 0 && !p.take(",") {
			p.need(")")
		}
		args = append(args, p.nested(p.expression))
	}
	e, ok := call(name.text, args)
	switch {
	case !ok:
		return p.stop(name.errorf("there is no function %s that takes %d arguments; for a product, write *",
			fault.Quote(name.text), len(args)))
	case name.text == "rand" && p.indices == 0:
		return p.stop(name.errorf("rand gives a number for each entry, and cannot be used in a constant"))
	}
	return e
}

// position returns the 0-based position of the index that a name stands for: i, j, k, l, or i1, i2, ….
func position(name string) (int, bool) {
	if k := strings.Index("ijkl", name); k >= 0 && len(name) == 1 {
		return k, true
	}
	k, err := strconv.Atoi(strings.TrimPrefix(name[1:], "_"))
	return k - 1, name[0] == 'i' && err == nil && k > 0
}

func (p *parser) variable(t token) expression {
	k, isIndex := position(t.text)
	summary := indexSummary(t.text)
	_, defined := p.compiler.definitions[key(t.text)]
	isEntry := slices.Contains([]Field{B, Diagonal, Other}, canonical(t.text))
	switch {
	case t.text == p.loop:
		return wholeVariable(func(p *point) float64 { return p.loop }, operationTime)
	case defined && !isEntry:
		e, err := p.compiler.constant(t, p.depth+1)
		if err != nil {
			return p.stop(err)
		}
		return e
	case t.text == "pi":
		return irrational(math.Pi)
	case t.text == "e":
		return irrational(math.E)
	case t.text == "rowsum" && p.rowSum:
		p.usesRowSum = true
		return rowSumVariable()
	case t.text == "rowsum":
		return p.stop(t.errorf("rowsum can be used only in the diagonal"))
	case isIndex && k < p.indices:
		p.usesIndex = true
		return wholeVariable(func(p *point) float64 { return float64(p.index[k] + 1) }, operationTime)
	case summary != nil && p.indices > 1:
		return wholeVariable(func(p *point) float64 { return float64(summary(p.index)) }, operationTime+p.indices)
	case isIndex, summary != nil:
		return p.stop(t.errorf("%s cannot be used here, where %s", fault.Quote(t.text), p.available()))
	}
	return p.stop(t.errorf("%s is not defined; the indices are i, j, k, l or i1, i2, …, and the sizes are m and n",
		fault.Quote(t.text)))
}

func (p *parser) available() string {
	switch p.indices {
	case 0:
		return "the value must be a constant"
	case 1:
		return "the only index is i"
	}
	return "there are " + strconv.Itoa(p.indices) + " indices"
}

// indexSummary returns a function of all indices, which lets a formula hold for any order.
func indexSummary(name string) func(index []int) int {
	switch name {
	case "imin":
		return func(index []int) int { return slices.Min(index) + 1 }
	case "imax":
		return func(index []int) int { return slices.Max(index) + 1 }
	case "isum":
		return func(index []int) int {
			sum := len(index)
			for _, i := range index {
				sum += i
			}
			return sum
		}
	}
	return nil
}
