package formula

import (
	"math"
	"math/big"
	"slices"

	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/internal/text/number"
)

// These bound an exact evaluation, which has to fit in the time of a keystroke.
// Past them a formula is taken in doubles.
const (
	maxExactPlaces = 1 << 16 // entries that are evaluated, zeros among them
	maxExactSteps  = 1 << 20 // operations on short numbers
	bitsPerStep    = 128     // a longer number counts as several steps
	maxFactorial   = 170     // the greatest that a double holds
)

// Exact evaluates the formula in rational arithmetic. It hands add the nonzero entries, of which those with one index
// add up, and returns b, which is nil if the formula gives none.
//
// It reports false if add does, if the work is too much, or if it meets anything but rationals within the range of
// double precision. The formula then stands for the doubles that [Run.Entries] or [Run.Stream] give.
func (r *Run) Exact(add func(index []int, value number.Value) bool) (b []number.Value, ok bool) {
	p := r.program
	if r.places > maxExactPlaces {
		return nil, false
	}
	e := &evaluator{constants: map[*node]*big.Rat{}}
	rowSums := slices.Repeat([]*big.Rat{new(big.Rat)}, p.Dim)
	record := func(index []int, v *big.Rat) error {
		if v.Sign() != 0 && !add(index, e.written(v)) {
			e.failed = true
		}
		if i := index[0]; !onDiagonal(index) && p.needsRowSums() {
			rowSums[i] = e.count(new(big.Rat).Add(rowSums[i], new(big.Rat).Abs(v)))
		}
		return e.err()
	}
	err := p.eachRuleEntry(e.whole, func(rule *rule, at *point, index []int) error {
		if index == nil {
			return e.err()
		}
		return record(index, e.value(rule.value.tree, at))
	})
	at := point{index: make([]int, p.Order)}
	for more := p.hasOthers(); more && err == nil; more = nextIndex(at.index, p.Dim) {
		if !onDiagonal(at.index) {
			err = record(at.index, e.value(p.other.tree, &at))
		}
	}
	for i := 0; p.diagonal != nil && i < p.Dim && err == nil; i++ {
		at.index, e.rowSum = slices.Repeat([]int{i}, p.Order), rowSums[i]
		err = record(at.index, e.value(p.diagonal.tree, &at))
	}
	if err != nil || !e.hasSizes(p) || !e.skipsOnlyZeros(p) {
		return nil, false
	}
	b = e.rightSide(p)
	return b, !e.failed
}

// ExactB is [Run.Exact] for the right side alone.
func (r *Run) ExactB() (b []number.Value, ok bool) {
	e := &evaluator{constants: map[*node]*big.Rat{}, failed: r.program.Dim > maxExactPlaces}
	b = e.rightSide(r.program)
	return b, !e.failed
}

// evaluator works out the trees of expressions. After a failure it does no more work, and its values mean nothing.
type evaluator struct {
	rowSum    *big.Rat
	constants map[*node]*big.Rat // as they are met
	steps     int
	failed    bool
}

func (e *evaluator) err() error {
	if e.failed {
		return exact.ErrTooLarge
	}
	return nil
}

func (e *evaluator) fail() *big.Rat {
	e.failed = true
	return new(big.Rat)
}

// count charges for an operation by the length of its result, and returns that.
func (e *evaluator) count(v *big.Rat) *big.Rat {
	length := 1 + (v.Num().BitLen()+v.Denom().BitLen())/bitsPerStep
	e.steps += length * length
	if e.steps > maxExactSteps {
		return e.fail()
	}
	return v
}

// hasSizes reports whether the order and the dimension are exactly what they came to in doubles.
func (e *evaluator) hasSizes(p *Program) bool {
	return e.whole(p.order, nil) == float64(p.Order) && e.whole(p.dim, nil) == float64(p.Dim)
}

// skipsOnlyZeros reports whether "other" is exactly 0, if it was not evaluated at each entry.
func (e *evaluator) skipsOnlyZeros(p *Program) bool {
	return p.other == nil || p.hasOthers() || e.value(p.other.tree, nil).Sign() == 0
}

func (e *evaluator) rightSide(p *Program) (b []number.Value) {
	for i := 0; p.b != nil && i < p.Dim && !e.failed; i++ {
		b = append(b, e.written(e.value(p.b.tree, &point{index: []int{i}})))
	}
	return b
}

func (e *evaluator) written(v *big.Rat) number.Value {
	written, err := number.Written(exact.FromRat(v))
	if err != nil {
		e.fail()
	}
	return written
}

// whole evaluates an index or the end of a range. The double is a whole number only if the exact value is.
func (e *evaluator) whole(x expression, at *point) float64 {
	v := e.value(x.tree, at)
	nearest, isExact := v.Float64()
	if !isExact && nearest == math.Trunc(nearest) {
		e.fail()
	}
	return nearest
}

// value returns the value of a tree, which the caller must not change.
func (e *evaluator) value(n *node, at *point) *big.Rat {
	if e.failed {
		return new(big.Rat)
	}
	if v, ok := e.constants[n]; ok {
		return v
	}
	v := e.count(e.operate(n, at))
	if n.constant {
		e.constants[n] = v
	}
	return v
}

func (e *evaluator) operate(n *node, at *point) *big.Rat {
	switch n.operation {
	case decimalLeaf:
		return e.rational(exact.ParseDecimal(n.text))
	case wholeLeaf:
		return new(big.Rat).SetInt64(int64(n.whole(at)))
	case rowSumLeaf:
		return e.rowSum
	case "if": // only the branch that is taken counts
		if e.value(n.operands[0], at).Sign() != 0 {
			return e.value(n.operands[1], at)
		}
		return e.value(n.operands[2], at)
	}
	values := make([]*big.Rat, len(n.operands))
	for k, operand := range n.operands {
		values[k] = e.value(operand, at)
	}
	switch {
	case n.operation == "min":
		return slices.MinFunc(values, (*big.Rat).Cmp)
	case n.operation == "max":
		return slices.MaxFunc(values, (*big.Rat).Cmp)
	case len(values) == 1:
		return e.unary(n.operation, values[0])
	case len(values) == 2:
		return e.binary(n.operation, values[0], values[1])
	}
	return e.fail()
}

func (e *evaluator) rational(x exact.Number, err error) *big.Rat {
	v, isRational := x.Rat()
	if err != nil || !isRational {
		return e.fail()
	}
	return v
}

func (e *evaluator) unary(function string, x *big.Rat) *big.Rat {
	sign := big.NewRat(int64(x.Sign()), 1)
	size := new(big.Rat).Abs(x)
	switch function {
	case "abs":
		return size
	case "sign":
		return sign
	case "floor":
		return floor(x)
	case "ceil":
		below := floor(new(big.Rat).Neg(x))
		return below.Neg(below)
	case "round": // halves go away from 0
		return sign.Mul(sign, floor(size.Add(size, big.NewRat(1, 2))))
	case "factorial":
		if x.IsInt() && x.Sign() >= 0 && x.Cmp(big.NewRat(maxFactorial, 1)) <= 0 {
			return new(big.Rat).SetInt(new(big.Int).MulRange(1, x.Num().Int64()))
		}
	}
	return e.fail()
}

func (e *evaluator) binary(operator string, x, y *big.Rat) *big.Rat {
	result := new(big.Rat)
	switch {
	case operator == "+":
		return result.Add(x, y)
	case operator == "-":
		return result.Sub(x, y)
	case operator == "*":
		return result.Mul(x, y)
	case operator == "/" && y.Sign() != 0:
		return result.Quo(x, y)
	case operator == "%" && y.Sign() != 0:
		return result.Sub(x, result.Mul(y, floor(result.Quo(x, y))))
	case operator == "^" && y.IsInt():
		return e.rational(exact.Pow(exact.FromRat(x), exact.FromRat(y)))
	case slices.Contains(comparisons(), operator):
		return result.SetInt64(int64(truth(holds(operator, x.Cmp(y)))))
	}
	return e.fail()
}

func floor(x *big.Rat) *big.Rat { return new(big.Rat).SetInt(new(big.Int).Div(x.Num(), x.Denom())) }
