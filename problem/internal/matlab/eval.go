package matlab

import (
	"slices"
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/problem/internal/source"
)

const (
	maxNesting = 64
	// Evaluating so many bytes of text is about as much work as setting one entry. The figure is empirical.
	bytesPerEntry = 16
)

// enclosed returns what is inside s, if all of s is one pair of brackets of that kind.
func enclosed(s string, opening byte) (string, bool) {
	outer := 0
	scan(s, func(_, depth int) {
		if depth <= 0 {
			outer++
		}
	})
	if len(s) < 2 || s[0] != opening || bracket(s[len(s)-1]) >= 0 || outer != 2 {
		return "", false
	}
	return s[1 : len(s)-1], true
}

// hasPowerOfPower reports whether s has two ^ with one operand between them.
func hasPowerOfPower(s string) bool {
	parts := strings.Split(s, "^")
	isOneOperand := func(between string) bool {
		balanced := strings.Count(between, "(") == strings.Count(between, ")")
		return balanced && len(split(strings.TrimLeft(between, " +-"), "+-*/")) == 1
	}
	return len(parts) > 2 && slices.ContainsFunc(parts[1:len(parts)-1], isOneOperand)
}

// scalar evaluates arithmetic on numbers and on variables that hold one. It writes their values in their places.
func (w *workspace) scalar(s string) (float64, error) {
	if hasPowerOfPower(s) {
		return 0, fault.New("a^b^c needs brackets: MATLAB reads it from the left, and mathematics from the right")
	}
	var plain strings.Builder
	for rest, afterNumber := s, false; rest != ""; {
		n := max(number.Span(rest), 1)
		piece := rest[:n]
		if name, _ := leadingName(rest); name != "" {
			n, piece = len(name), name
			imaginary := afterNumber && (name == "i" || name == "j") // 2i is complex, whatever i holds
			v, called := w.variables[name], strings.HasPrefix(rest[n:], "(")
			if v != nil && source.Count(v.Shape) == 1 && !imaginary && !called {
				values, err := w.values(v)
				if err != nil {
					return 0, err
				}
				piece = "(" + w.reading.Ledger.Format(values[0]) + ")"
			}
		}
		plain.WriteString(piece)
		rest, afterNumber = rest[n:], number.Span(rest) > 0
	}
	return w.reading.Ledger.Parse(strings.NewReplacer("\r", "", "\n", "").Replace(plain.String()), number.Point)
}

// eval returns a new variable with the value of an expression that starts on the given line.
func (w *workspace) eval(s string, line, depth int) (*source.Variable, error) {
	s = strings.TrimSpace(s)
	if depth > maxNesting {
		return nil, fault.New("the expression nests deeper than the limit of %d", maxNesting)
	}
	if err := w.spend(int64(len(s) / bytesPerEntry)); err != nil {
		return nil, err
	}
	if inner, ok := enclosed(s, '['); ok {
		return w.matrix(inner, line, depth+1)
	}
	if inner, ok := enclosed(withoutTranspose(s), '['); ok {
		return w.transposed("["+inner+"]", line, depth+1)
	}
	if inner, ok := enclosed(withoutTranspose(s), '('); ok && len(split(inner, ",")) > 1 { // a vector as in print
		return w.printedVector(inner, line, depth+1)
	}
	if inner, ok := enclosed(s, '('); ok {
		return w.eval(inner, line, depth+1)
	}
	x, notScalar := w.scalar(s)
	if notScalar == nil {
		return w.fill([]int{1, 1}, func(int) float64 { return x })
	}
	if parts := split(s, ":"); len(parts) == 2 || len(parts) == 3 {
		return w.sequence(parts)
	}
	if sum := split(strings.TrimLeft(s, "+-"), "+-"); len(sum) > 1 && !exponents(sum) {
		return nil, unread(s)
	}
	if v, err := w.scaled(s, line, depth+1); v != nil || err != nil {
		return v, err
	}
	if operand, ok := strings.CutSuffix(s, "'"); ok && !opensString(s, 0) {
		return w.transposed(strings.TrimSuffix(operand, "."), line, depth+1)
	}
	name, rest := leadingName(s)
	if v := w.variables[name]; v != nil && rest == "" {
		return w.mapped(v, v.Shape, func(_ []int, x float64) float64 { return x })
	}
	if inner, ok := enclosed(rest, '('); ok && w.variables[name] == nil {
		return w.call(name, split(inner, ","), line, depth+1)
	}
	return nil, notScalar
}

// exponents reports whether the signs between the parts all belong to numbers such as 1e-3.
func exponents(parts []string) bool {
	for _, part := range parts[:len(parts)-1] {
		mantissa, found := strings.CutSuffix(strings.ToLower(part), "e")
		if !found || strings.TrimRight(mantissa, "0123456789.") == mantissa {
			return false
		}
	}
	return true
}

// saveInstead is the way on from any statement that is not read.
const saveInstead = "run the script, and save the problem with save('problem.mat', 'A', 'b', '-v7')"

func unread(s string) error {
	return fault.New("%s is not evaluated: only numbers, matrices and their multiples are read; %s",
		fault.Quote(s), saveInstead)
}

func (w *workspace) list(s string, line, depth int) ([]float64, error) {
	v, err := w.eval(s, line, depth)
	if err != nil {
		return nil, err
	}
	return w.values(v)
}

// scaled evaluates -V, c*V, V*c and V/c. It returns nil for anything else.
func (w *workspace) scaled(s string, line, depth int) (*source.Variable, error) {
	parts := split(s, "*/")
	last := parts[len(parts)-1]
	operand, factor, divisor := strings.TrimPrefix(s, "-"), -1.0, 1.0
	if len(parts) > 1 {
		at := len(s) - len(last) - 1
		before := strings.TrimSuffix(s[:at], ".")
		right, rightErr := w.scalar(last)
		left, leftErr := w.scalar(before)
		switch {
		case rightErr == nil && s[at] == '*':
			operand, factor = before, right
		case rightErr == nil && right != 0:
			operand, factor, divisor = before, 1, right
		case leftErr == nil && s[at] == '*':
			operand, factor = last, left
		default:
			return nil, unread(s)
		}
	} else if operand == s {
		return nil, nil
	}
	v, err := w.eval(operand, line, depth)
	if err != nil {
		return nil, err
	}
	ledger := w.reading.Ledger
	return w.mapped(v, v.Shape, func(_ []int, x float64) float64 { return ledger.Div(ledger.Mul(factor, x), divisor) })
}

func (w *workspace) transposed(operand string, line, depth int) (*source.Variable, error) {
	v, err := w.eval(operand, line, depth)
	if err != nil {
		return nil, err
	}
	if len(v.Shape) != 2 {
		return nil, fault.New("only a matrix has a transpose")
	}
	return w.mapped(v, []int{v.Shape[1], v.Shape[0]}, func(index []int, x float64) float64 {
		slices.Reverse(index)
		return x
	})
}

// sequence evaluates first:last or first:step:last.
func (w *workspace) sequence(parts []string) (*source.Variable, error) {
	if len(parts) == 2 {
		parts = []string{parts[0], "1", parts[1]}
	}
	var numbers []float64
	for _, part := range parts {
		x, err := w.scalar(part)
		if err != nil {
			return nil, err
		}
		numbers = append(numbers, x)
	}
	first, step, last := numbers[0], numbers[1], numbers[2]
	count, err := source.RangeLength(first, step, last)
	if err != nil {
		return nil, err
	}
	ledger := w.reading.Ledger
	return w.fill([]int{1, count}, func(k int) float64 { return ledger.Add(first, ledger.Mul(float64(k), step)) })
}

// matrix evaluates the rows between square brackets.
func (w *workspace) matrix(inner string, line, depth int) (*source.Variable, error) {
	var rows [][]float64
	for _, physical := range split(inner, "\n") {
		for _, text := range split(physical, ";") {
			row, err := w.row(text, line, depth)
			if err == nil && len(row) > 0 && len(rows) > 0 && len(row) != len(rows[0]) {
				err = fault.New("the matrix is ragged: this row has %d entries, but the first has %d",
					len(row), len(rows[0]))
			}
			if err != nil {
				return nil, fault.Place(line, 0, err)
			}
			line += strings.Count(text, "\r") + strings.Count(text, "\n")
			if len(row) > 0 {
				rows = append(rows, row)
			}
		}
		line++
	}
	return w.fromRows(rows)
}

func (w *workspace) fromRows(rows [][]float64) (*source.Variable, error) {
	if len(rows) == 0 {
		return w.fill([]int{0, 0}, nil)
	}
	return w.fill([]int{len(rows), len(rows[0])}, func(e int) float64 { return rows[e%len(rows)][e/len(rows)] })
}

func (w *workspace) row(text string, line, depth int) ([]float64, error) {
	var row []float64
	for _, item := range number.Split(text, number.Point) {
		if x, err := w.reading.Ledger.Decimal([]byte(item), number.Point); err == nil {
			row = append(row, x)
			continue
		}
		v, err := w.eval(item, line, depth)
		if err != nil {
			return nil, err
		}
		if len(v.Shape) != 2 || v.Shape[0] > 1 {
			return nil, unread("[" + text + "]")
		}
		values, err := w.values(v)
		if err != nil {
			return nil, err
		}
		row = append(row, values...)
	}
	return row, nil
}
