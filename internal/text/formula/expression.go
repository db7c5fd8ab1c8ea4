package formula

import (
	"math"
	"slices"
	"strconv"
)

// point is where an expression is evaluated.
type point struct {
	index  []int   // 0-based. In a rule, and for b, it is i alone.
	loop   float64 // the variable of a rule's "for"
	rowSum float64
}

// expression is compiled twice: to a closure in doubles, which is fast, and to a tree for exact arithmetic.
// A constant one has been evaluated already.
type expression struct {
	at       func(*point) float64
	constant bool
	time     int // of one call of at, in nanoseconds
	tree     *node
}

// node is an operator or a function with its operands, or else a leaf.
type node struct {
	operation string
	operands  []*node
	constant  bool
	text      string               // of a decimalLeaf
	whole     func(*point) float64 // of a wholeLeaf
}

// The kinds of leaves.
const (
	decimalLeaf    = "a decimal"
	wholeLeaf      = "a whole number"
	rowSumLeaf     = "the row sum"
	irrationalLeaf = "an irrational number"
)

func fixed(v float64, tree *node) expression {
	tree.constant = true
	return expression{at: func(*point) float64 { return v }, constant: true, tree: tree}
}

func decimal(v float64, text string) expression {
	return fixed(v, &node{operation: decimalLeaf, text: text})
}

func integer(n int) expression { return decimal(float64(n), strconv.Itoa(n)) }

func irrational(v float64) expression { return fixed(v, &node{operation: irrationalLeaf}) }

// wholeVariable returns the expression for an index, or for another whole number that depends on the point.
func wholeVariable(at func(*point) float64, time int) expression {
	return expression{at: at, time: time, tree: &node{operation: wholeLeaf, whole: at}}
}

func rowSumVariable() expression {
	return expression{at: func(p *point) float64 { return p.rowSum }, tree: &node{operation: rowSumLeaf}}
}

// combined returns the expression for an operation, which at computes from the operands.
func combined(operation string, at func(*point) float64, operands ...expression) expression {
	e := expression{at: at, time: operationTime, tree: &node{operation: operation}}
	if operation == "^" || operation == "%" || operation == "rand" || operation != "abs" && unary(operation) != nil {
		e.time = functionTime
	}
	for _, operand := range operands {
		e.time += operand.time
		e.tree.operands = append(e.tree.operands, operand.tree)
	}
	return e
}

// folded is combined, evaluated now if all operands are constant.
func folded(operation string, at func(*point) float64, operands ...expression) expression {
	e := combined(operation, at, operands...)
	if slices.ContainsFunc(operands, func(operand expression) bool { return !operand.constant }) {
		return e
	}
	return fixed(at(nil), e.tree)
}

func truth(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

// binary applies an operator. Each has a closure of its own, so no machine fuses a product into a sum.
func binary(operator string, left, right expression) expression {
	x, y := left.at, right.at
	var at func(*point) float64
	switch operator {
	case "+":
		at = func(p *point) float64 { return x(p) + y(p) }
	case "-":
		at = func(p *point) float64 { return x(p) - y(p) }
	case "*":
		at = func(p *point) float64 { return x(p) * y(p) }
	case "/":
		at = func(p *point) float64 { return x(p) / y(p) }
	case "%":
		at = func(p *point) float64 { return modulo(x(p), y(p)) }
	case "^":
		at = func(p *point) float64 { return math.Pow(x(p), y(p)) }
	case "and":
		return choice(left, binary("!=", right, integer(0)), integer(0))
	case "or":
		return choice(left, integer(1), binary("!=", right, integer(0)))
	default:
		at = comparison(operator, x, y)
	}
	return folded(operator, at, left, right)
}

func comparisons() []string { return []string{"=", "!=", "<", "<=", ">", ">="} }

// holds reports whether a comparison is true when the left side minus the right has that sign.
func holds(operator string, sign int) bool {
	switch {
	case sign < 0:
		return operator == "<" || operator == "<=" || operator == "!="
	case sign > 0:
		return operator == ">" || operator == ">=" || operator == "!="
	}
	return operator == "=" || operator == "<=" || operator == ">="
}

// comparison gives 1 or 0, or NaN if a side is NaN, so that a condition cannot hide one.
func comparison(operator string, x, y func(*point) float64) func(*point) float64 {
	less, equal, greater := truth(holds(operator, -1)), truth(holds(operator, 0)), truth(holds(operator, 1))
	return func(p *point) float64 {
		switch a, b := x(p), y(p); {
		case a < b:
			return less
		case a == b:
			return equal
		case a > b:
			return greater
		}
		return math.NaN()
	}
}

func choice(condition, yes, no expression) expression {
	return folded("if", func(p *point) float64 {
		switch c := condition.at(p); {
		case math.IsNaN(c):
			return c
		case c != 0:
			return yes.at(p)
		}
		return no.at(p)
	}, condition, yes, no)
}

// modulo has the sign of y, as in MATLAB and Python.
func modulo(x, y float64) float64 {
	r := math.Mod(x, y)
	if r != 0 && (r < 0) != (y < 0) {
		r += y
	}
	return r
}

func unary(name string) func(float64) float64 {
	return map[string]func(float64) float64{
		"abs": math.Abs, "sqrt": math.Sqrt, "cbrt": math.Cbrt, "exp": math.Exp, "log": math.Log, "ln": math.Log,
		"log2": math.Log2, "log10": math.Log10, "sin": math.Sin, "cos": math.Cos, "tan": math.Tan, "atan": math.Atan,
		"tanh": math.Tanh, "floor": math.Floor, "ceil": math.Ceil, "round": math.Round,
		"sign": sign, "factorial": factorial,
	}[name]
}

func sign(x float64) float64 {
	if x == 0 || math.IsNaN(x) {
		return x
	}
	return math.Copysign(1, x)
}

func factorial(x float64) float64 {
	if x < 0 || x != math.Trunc(x) {
		return math.NaN()
	}
	product := 1.0
	for k := 2.0; k <= min(x, maxFactorial+1); k++ {
		product *= k
	}
	return product
}

// call returns the expression for a function with these arguments, if there is one.
func call(name string, args []expression) (expression, bool) {
	switch f := unary(name); {
	case f != nil && len(args) == 1:
		x := args[0].at
		return folded(name, func(p *point) float64 { return f(x(p)) }, args...), true
	case name == "if" && len(args) == 3:
		return choice(args[0], args[1], args[2]), true
	case name == "mod" && len(args) == 2:
		return binary("%", args[0], args[1]), true
	case name == "min" && len(args) > 1:
		return reduce(name, math.Min, args), true
	case name == "max" && len(args) > 1:
		return reduce(name, math.Max, args), true
	case name == "rand":
		return combined(name, func(p *point) float64 { return random(p, args) }, args...), true
	}
	return expression{}, false
}

func reduce(name string, f func(x, y float64) float64, args []expression) expression {
	return folded(name, func(p *point) float64 {
		v := args[0].at(p)
		for _, a := range args[1:] {
			v = f(v, a.at(p))
		}
		return v
	}, args...)
}

// random returns a number in (0, 1) that depends only on the seeds and the point.
// It mixes them as SplitMix64 does.
func random(p *point, seeds []expression) float64 {
	var h uint64
	mix := func(v uint64) {
		h = (h ^ v) + 0x9e3779b97f4a7c15
		h = (h ^ h>>30) * 0xbf58476d1ce4e5b9
		h = (h ^ h>>27) * 0x94d049bb133111eb
		h ^= h >> 31
	}
	for _, seed := range seeds {
		v := seed.at(p)
		if math.IsNaN(v) {
			return v
		}
		mix(math.Float64bits(v + 0)) // −0 + 0 is 0
	}
	for _, i := range p.index {
		mix(uint64(i))
	}
	mix(math.Float64bits(p.loop))
	return (float64(h>>12) + 0.5) / (1 << 52)
}
