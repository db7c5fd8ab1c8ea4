package source

import (
	"math"

	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/internal/text/number"
)

// Ledger keeps the numbers of a small text as they were written, while its reader handles only doubles.
//
// For each number the reader gets a token: a double that stands for that number and no other. A whole number below
// 2^32 is its own token. Any other gets its nearest double or, if that is taken, the next that is free. So 1 and
// 0.99999999999999999 stay apart. A reader may copy, compare and negate tokens, but it must do all other arithmetic
// by the methods here.
//
// A nil Ledger works in plain doubles. That is how every file is read first, and a large one only.
type Ledger struct {
	numbers   map[float64]number.Value // positive ones, by token
	tokens    map[string]float64       // by the text of the number
	lastTried map[float64]float64      // the last token that was given in place of a double
	used      bool
	abandoned bool
}

const (
	ownTokens = 1 << 32
	// maxTokens leaves room for all that the files of a small problem hold.
	maxTokens = 1 << 16
)

// NewLedger returns an empty Ledger.
func NewLedger() *Ledger {
	return &Ledger{numbers: map[float64]number.Value{}, tokens: map[string]float64{}, lastTried: map[float64]float64{}}
}

// Use declares that the file's numbers are to be taken as written. Reading any number through the ledger does so too.
func (l *Ledger) Use() {
	if l != nil {
		l.used = true
	}
}

// Abandon declares that the file's numbers are to be taken as doubles.
func (l *Ledger) Abandon() {
	if l != nil {
		l.abandoned = true
	}
}

// Decimal is [number.Decimal].
func (l *Ledger) Decimal(text []byte, mark number.Mark) (float64, error) {
	v, err := number.Decimal(text, mark)
	if l == nil || err != nil {
		return v, err
	}
	return l.Cell(text, mark)
}

// Cell is [number.Cell].
func (l *Ledger) Cell(text []byte, mark number.Mark) (float64, error) {
	v, err := number.Cell(text, mark)
	if l == nil || err != nil {
		return v, err
	}
	written, err := number.CellValue(text, mark)
	if err != nil {
		l.Abandon()
		return v, nil //nolint:nilerr // it is too long to keep exactly, but its double will do
	}
	l.Use()
	return l.token(written), nil
}

// Parse is [number.Parse]. With [number.ListOf] it reads a list.
func (l *Ledger) Parse(text string, mark number.Mark) (float64, error) {
	if l == nil {
		return number.Parse(text, mark)
	}
	written, err := number.ParseValue(text, mark)
	if err != nil {
		return 0, err
	}
	l.Use()
	return l.token(written), nil
}

// Format is [number.Format].
func (l *Ledger) Format(x float64) string {
	if written, ok := l.Number(x); ok {
		return written.String()
	}
	l.Abandon()
	return number.Format(x)
}

// Add returns x + y.
func (l *Ledger) Add(x, y float64) float64 {
	if l == nil {
		return x + y
	}
	return l.apply(exact.Sum, x, y, x+y)
}

// Mul returns x·y.
func (l *Ledger) Mul(x, y float64) float64 { return l.apply(exact.Product, x, y, float64(x*y)) }

// Div returns x/y.
func (l *Ledger) Div(x, y float64) float64 { return l.apply(exact.Quotient, x, y, x/y) }

// apply returns the token of an exact result, or else the result in doubles.
func (l *Ledger) apply(operation func(x, y exact.Number) (exact.Number, error), x, y, rounded float64) float64 {
	left, leftKnown := l.Number(x)
	right, rightKnown := l.Number(y)
	if leftKnown && rightKnown {
		if result, err := operation(number.Exact(left), number.Exact(right)); err == nil {
			if written, err := number.Written(result); err == nil {
				return l.token(written)
			}
		}
	}
	l.Abandon()
	return rounded
}

// IsKept reports whether the file's numbers are to be taken as written.
func (l *Ledger) IsKept() bool { return l != nil && l.used && !l.abandoned }

// Number returns what a token stands for. It fails for any other double, and once the ledger is abandoned.
func (l *Ledger) Number(token float64) (number.Value, bool) {
	switch {
	case l == nil, l.abandoned:
		return number.Value{}, false
	case isOwnToken(token):
		written, err := number.Written(exact.FromFloat(token))
		return written, err == nil
	}
	written, ok := l.numbers[math.Abs(token)]
	if token < 0 {
		written = number.Neg(written)
	}
	return written, ok
}

func isOwnToken(v float64) bool { return v == math.Trunc(v) && math.Abs(v) < ownTokens }

func (l *Ledger) token(written number.Value) float64 {
	nearest := written.Float64()
	switch {
	case nearest < 0:
		return -l.token(number.Neg(written))
	case isOwnToken(nearest) && number.Exact(written).IsFloat():
		return nearest
	case len(l.numbers) == maxTokens:
		l.Abandon()
		return nearest
	}
	text := number.Exact(written).String()
	token, known := l.tokens[text]
	if !known {
		token = l.freeToken(nearest)
		l.tokens[text], l.numbers[token] = token, written
	}
	return token
}

// freeToken returns a token near a positive double. The search moves away from 0 and from overflow.
func (l *Ledger) freeToken(nearest float64) float64 {
	towards := math.Inf(1)
	if nearest >= 1 {
		towards = 0
	}
	token, tried := l.lastTried[nearest]
	if !tried {
		token = nearest
	}
	for {
		if _, taken := l.numbers[token]; !taken && !isOwnToken(token) {
			l.lastTried[nearest] = token
			return token
		}
		token = math.Nextafter(token, towards)
	}
}
