package gallery

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/number"
)

// Kind is the type of a parameter.
type Kind int

// The kinds.
const (
	Whole Kind = iota
	Real
	Seed  // a whole number whose size means nothing
	Line  // a line of text
	Lines // several lines of text
)

// MaxLines is the most bytes in a parameter of several lines.
const MaxLines = 8_000_000

// Parameter is something that can be adjusted in an entry.
type Parameter struct {
	Name, Label string
	Kind        Kind
	Default     string
	// IfEmpty says what an empty Line stands for.
	IfEmpty string
	// Least and Most bound a number. Step is that of a slider, or 0 if the range spans powers of ten.
	Least, Most, Step float64
}

// Error says what is wrong with a parameter.
type Error struct {
	Parameter string
	// Line counts from 1 in a parameter of several lines, and is otherwise 0.
	Line  int
	Cause string
}

func (e *Error) Error() string { return (&fault.Error{Line: e.Line, Cause: e.Cause}).Error() }

func refuse(parameter string, line int, format string, args ...any) error {
	return &Error{parameter, line, fmt.Sprintf(format, args...)}
}

// Number reads the text of a numeric parameter, and checks its range.
func (p Parameter) Number(text string) (float64, error) {
	v, err := p.written(text)
	return v.Float64(), err
}

// written is Number, but it keeps the number as it was typed.
func (p Parameter) written(text string) (number.Value, error) {
	typed, kind := strings.TrimSpace(text), "number"
	if p.Kind != Real {
		kind = "whole number"
		if grouped := strings.ReplaceAll(typed, " ", ","); number.InThousands(grouped) {
			typed = strings.ReplaceAll(grouped, ",", "")
		}
	}
	if p.Kind == Real && p.Most >= 1000 && number.InThousands(typed) {
		return number.Value{}, refuse(p.Name, 0, "“%s” is %s, which is ambiguous: "+
			"write a point before decimals, and nothing between thousands", p.Label, fault.Quote(typed))
	}
	// A comma that is left is a decimal mark.
	written, err := number.ParseValue(strings.ReplaceAll(typed, ",", "."), number.Point)
	v := written.Float64()
	if p.Kind != Real && strings.Contains(typed, ".") && !strings.ContainsAny(typed, "eE^") {
		err = number.ErrSyntax // to many readers 1.000 is a thousand
	}
	if err == nil && p.Least <= v && v <= p.Most && (p.Kind == Real || v == math.Trunc(v)) {
		return written, nil
	}
	found := "is " + fault.Quote(strings.TrimSpace(text))
	if typed == "" {
		found = "is empty"
	}
	return number.Value{}, refuse(p.Name, 0, "“%s” %s, but must be a %s from %s to %s",
		p.Label, found, kind, plain(p.Least), plain(p.Most))
}

// plain writes a limit in full, with commas between its thousands.
func plain(v float64) string {
	if v >= 1000 && v == math.Trunc(v) {
		return fmt.Sprintf("%s,%03.0f", plain(math.Floor(v/1000)), math.Mod(v, 1000))
	}
	return strings.Replace(strconv.FormatFloat(v, 'f', -1, 64), "-", "−", 1)
}

// values are an entry's parameters, read and within their ranges.
type values struct {
	numbers map[string]float64
	written map[string]number.Value // the same numbers, as they were typed
	texts   map[string]string
}

func (v values) whole(name string) int { return int(v.numbers[name]) }

func unknowns(usual, least, most int) Parameter {
	return Parameter{Name: "n", Label: "Unknowns n", Default: strconv.Itoa(usual), Least: float64(least), Most: float64(most)}
}

func order(usual, least, most int) Parameter {
	return Parameter{Name: "m", Label: "Order m", Default: strconv.Itoa(usual), Least: float64(least), Most: float64(most), Step: 1}
}
