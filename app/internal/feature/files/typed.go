package files

import (
	"context"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"example.com/mtensor/internal/text/formula"
	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/problem"
)

// typedB reads a right side as it was typed: a list, one number for every row, ones or zeros, or a formula in i.
// While the number of unknowns is not known, n is 0 and only a list gives anything.
func typedB(ctx context.Context, text string, n int) ([]problem.Number, error) {
	text = withoutName(text)
	if value, ok := namedVector(text, n); ok {
		return repeat(number.Double(value), n), nil
	}
	if usesIndex(text) {
		return evaluate(ctx, text, n)
	}
	list, err := number.ParseValues(text, n)
	if len(list) == 1 && !strings.ContainsAny(text, ",[") { // "0,5" may be two entries of three
		return repeat(list[0], n), nil
	}
	if err == nil && len(list) == 0 {
		err = errors.New("b has no entries")
	}
	return list, err
}

// withoutName takes the statement "b = [1; 2];" down to its value.
func withoutName(text string) string {
	if name, value, ok := strings.Cut(text, "="); ok && strings.TrimSpace(name) == "b" {
		text = value
	}
	return strings.TrimRight(strings.TrimSpace(text), ";")
}

func namedVector(text string, n int) (value float64, ok bool) {
	tight := strings.ToLower(strings.Join(strings.Fields(text), ""))
	name, size, _ := strings.Cut(strings.TrimPrefix(strings.TrimPrefix(tight, "all"), "np."), "(")
	count := strconv.Itoa(n)
	fits := slices.Contains([]string{"", "n)", "n,1)", "1,n)", count + ")", count + ",1)", "1," + count + ")"}, size)
	value, ok = map[string]float64{"ones": 1, "zeros": 0}[name]
	return value, ok && fits
}

func usesIndex(text string) bool {
	words := strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) })
	return slices.ContainsFunc(words, func(word string) bool { return word == "i" || word == "n" || word == "rand" })
}

func repeat(value problem.Number, n int) []problem.Number {
	if n == 0 {
		return nil
	}
	return slices.Repeat([]problem.Number{value}, n)
}

func evaluate(ctx context.Context, expression string, n int) (b []problem.Number, err error) {
	if n == 0 {
		return nil, nil
	}
	defer func() {
		if refusal, ok := errors.AsType[*problem.Error](err); ok {
			err = errors.New(refusal.Cause) // its line is that of the formula made here
		}
	}()
	if strings.Contains(expression, ";") {
		return nil, errors.New("give b as a list of numbers or as one formula in i, not as a list of formulas")
	}
	spec := formula.Spec{Order: "2", Dim: strconv.Itoa(n), Diagonal: "1", B: expression}
	program, err := formula.Compile(spec.String())
	if err != nil {
		return nil, err
	}
	unlimited := formula.Limits{Dense: math.MaxInt32, Bytes: math.MaxInt64} // b is no longer than the tensor
	run, err := program.Start(ctx, unlimited, nil)
	if err != nil {
		return nil, err
	}
	if n <= problem.MaxEntries {
		if b, ok := run.ExactB(); ok {
			return b, nil
		}
	}
	doubles, err := run.B()
	if err != nil {
		return nil, err
	}
	return number.Doubles(doubles), nil
}
