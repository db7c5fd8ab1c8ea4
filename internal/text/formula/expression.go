package formula

import (
	"math"
)

// point is where an expression is evaluated.
type point struct {
	index  []int   // 0-based. In a rule, and for b, it is i alone.
	loop   float64 // the variable of a rule's "for"
	rowSum float64
}

// expression is compiled to a closure. A constant one has been evaluated already.
type expression struct {
	at       func(*point) float64
	constant bool
}

func literal(v float64) expression { return expression{func(*point) float64 { return v }, true} }

// folded returns the expression for a closure, evaluated now if all its parts are constant.
func folded(at func(*point) float64, parts ...expression) expression {
	for _, part := range parts {
		if !part.constant {
			return expression{at: at}
		}
	}
	return literal(at(nil))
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
		return choice(left, binary("!=", right, literal(0)), literal(0))
	case "or":
		return choice(left, literal(1), binary("!=", right, literal(0)))
	default:
		at = comparison(operator, x, y)
	}
	return folded(at, left, right)
}

// comparison gives 1 or 0, or NaN if a side is NaN, so that a condition cannot hide one.
func comparison(operator string, x, y func(*point) float64) func(*point) float64 {
	less := truth(operator == "<" || operator == "<=" || operator == "!=")
	equal := truth(operator == "=" || operator == "<=" || operator == ">=")
	greater := truth(operator == ">" || operator == ">=" || operator == "!=")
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
	return folded(func(p *point) float64 {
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
	if r != 0 && r < 0 != (y < 0) {
		r += y
	}
	return r
}

func unary(name string) func(float64) float64 {
	return map[string]func(float64) float64{
		"abs": math.Abs, "sqrt": math.Sqrt, "cbrt": math.Cbrt, "exp": math.Exp, "log": math.Log, "ln": math.Log,
		"log2": math.Log2, "log10": math.Log10, "sin": math.Sin, "cos": math.Cos, "tan": math.Tan, "atan": math.Atan,
		"tanh": math.Tanh, "floor": math.Floor, "ceil": math.Ceil, "round": math.Round, "sign": sign, "factorial": factorial,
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
	for k := 2.0; k <= min(x, 171); k++ {
		product *= k
	}
	return product
}

// call returns the expression for a function with these arguments, if there is one.
func call(name string, args []expression) (expression, bool) {
	switch f := unary(name); {
	case f != nil && len(args) == 1:
		x := args[0].at
		return folded(func(p *point) float64 { return f(x(p)) }, args...), true
	case name == "if" && len(args) == 3:
		return choice(args[0], args[1], args[2]), true
	case name == "mod" && len(args) == 2:
		return binary("%", args[0], args[1]), true
	case name == "min" && len(args) > 1:
		return reduce(math.Min, args), true
	case name == "max" && len(args) > 1:
		return reduce(math.Max, args), true
	case name == "rand":
		return expression{at: func(p *point) float64 { return random(p, args) }}, true
	}
	return expression{}, false
}

func reduce(f func(x, y float64) float64, args []expression) expression {
	return folded(func(p *point) float64 {
		v := args[0].at(p)
		for _, a := range args[1:] {
			v = f(v, a.at(p))
		}
		return v
	}, args...)
}

// random returns a number in (0, 1) that depends only on the seeds and the point, by the mixing function of SplitMix64.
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
