// Package nested reads arrays written as nested lists: JSON, what NumPy prints or Python code says,
// and Mathematica's braces.
package nested

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/problem/internal/source"
	"example.com/mtensor/tensor"
)

const (
	end     = -1
	maxWord = 1 << 10
)

// scanner reads a byte at a time. After a failure it is at the end of the text.
type scanner struct {
	reading      *source.Reading
	in           *source.Text
	c            int // the byte ahead, or end
	line, column int // of that byte
	word         []byte
	// The brackets around a list.
	opening, closing int
	held             int64 // numbers kept so far
	sawFloat         bool  // a number was not written as an integer
	err              error
}

func newScanner(r *source.Reading, in *source.Text) *scanner {
	s := &scanner{reading: r, in: in, line: 1, opening: '[', closing: ']'}
	s.advance()
	return s
}

func (s *scanner) advance() {
	if s.c == end {
		return
	}
	if s.c == '\n' {
		s.line, s.column = s.line+1, 0
	}
	c, err := s.in.ReadByte()
	s.c = int(c)
	if utf8.RuneStart(c) {
		s.column++
	}
	if err != nil {
		s.c = end
	}
	if !errors.Is(err, io.EOF) {
		s.stop(err)
	}
}

func (s *scanner) stop(err error) {
	if err != nil && s.err == nil {
		s.err, s.c = fault.Place(s.line, s.column, err), end
	}
}

func (s *scanner) fail(format string, args ...any) { s.stop(fault.New(format, args...)) }

func (s *scanner) expected(what string) {
	if s.c == end {
		s.fail("the text ends where %s was expected; is it cut short?", what)
	}
	s.fail("expected %s here", what)
}

// skipSpaces passes blanks and a comment, up to the end of the line.
func (s *scanner) skipSpaces() {
	for s.c == ' ' || s.c == '\t' || s.c == 0xC2 || s.c == 0xA0 { // the last two are a no-break space
		s.advance()
	}
	if s.c == '#' || s.c == '/' && s.column == 1 {
		s.skipLine()
	}
}

func (s *scanner) skipLine() {
	for s.c != '\n' && s.c != end {
		s.advance()
	}
}

func (s *scanner) skip() {
	s.skipSpaces()
	for s.c == '\n' {
		s.advance()
		s.skipSpaces()
	}
}

func (s *scanner) take(c int) bool {
	s.skip()
	ok := s.c == c
	if ok {
		s.advance()
	}
	return ok
}

func (s *scanner) need(c int) {
	if !s.take(c) {
		s.expected(`"` + string(rune(c)) + `"`)
	}
}

// bare reads up to a space or a punctuation mark.
func (s *scanner) bare() []byte {
	s.word = s.word[:0]
	for s.c > ' ' && s.c != 0xC2 && len(s.word) < maxWord && strings.IndexByte(`,:;=[]{}()"'#`, byte(s.c)) < 0 {
		s.word = append(s.word, byte(s.c))
		s.advance()
	}
	return s.word
}

// quoted reads a string, and returns what is between its quotes, with the escapes as they are.
func (s *scanner) quoted() []byte {
	s.skip()
	quote := s.c
	s.word = s.word[:0]
	if quote != '"' && quote != '\'' {
		s.expected("a name in quotes")
	}
	escaped := false
	s.advance()
	for s.c != end && (s.c != quote || escaped) {
		escaped = s.c == '\\' && !escaped
		if len(s.word) < maxWord {
			s.word = append(s.word, byte(s.c))
		}
		s.advance()
	}
	if s.c == end {
		s.expected("a closing quote")
	}
	s.advance()
	return s.word
}

// number reads a number, or a string that holds one.
func (s *scanner) number() float64 {
	s.skip()
	line, column := s.line, s.column
	var word []byte
	if s.c == '"' || s.c == '\'' {
		word = s.quoted()
	} else {
		word = s.bare()
		if len(word) == 0 {
			s.expected("a number")
		}
	}
	if s.opening == '{' {
		word = bytes.Replace(word, []byte("*^"), []byte("e"), 1)
	}
	s.sawFloat = s.sawFloat || bytes.ContainsAny(word, "./eE")
	v, err := s.reading.Ledger.Cell(word, number.Point)
	switch {
	case string(word) == "...", string(word) == "…":
		err = fault.New(`"..." means that NumPy left entries out; save the array with numpy.save, ` +
			`or print it after numpy.set_printoptions(threshold=sys.maxsize)`)
	case len(word) == maxWord:
		err = fault.New("a number is longer than the limit of %d characters", maxWord)
	}
	s.stop(fault.Place(line, column, err))
	return v
}

// block is a rectangular nest of lists.
type block struct {
	shape    []int
	values   []float64
	rowLines []int32 // the line of each item of the outermost list that is a list itself
	order    int     // the depth of the numbers, once one has been seen
	line     int
}

func (b *block) array(name string) *source.Array {
	a := source.Dense(name, b.shape, tensor.RowMajor, b.values)
	a.Line = b.line
	return a
}

// block reads a list, with or without commas.
func (s *scanner) block() *block {
	s.skip()
	b := &block{line: s.line}
	s.list(b, 0)
	return b
}

func (s *scanner) list(b *block, depth int) {
	line, column := s.line, s.column
	s.need(s.opening)
	if depth == tensor.MaxOrder {
		s.fail("the lists nest deeper than the limit of %d", tensor.MaxOrder)
		return
	}
	if depth == len(b.shape) {
		b.shape = append(b.shape, -1)
	}
	count := 0
	for ; s.err == nil && !s.take(s.closing); count++ {
		s.item(b, depth+1)
		s.take(',')
	}
	if want := b.shape[depth]; want >= 0 && count != want {
		s.stop(fault.At(line, column, "the array is ragged: this list has %d items, but those before it have %d",
			count, want))
	}
	b.shape[depth] = count
}

func (s *scanner) item(b *block, depth int) {
	isList := s.c == s.opening
	switch {
	case s.c == end:
		s.need(s.closing)
	case isList && b.order == depth:
		s.fail("the array is ragged: here is a list among numbers")
	case isList:
		if depth == 1 {
			b.rowLines = append(b.rowLines, int32(s.line))
		}
		s.list(b, depth)
	default:
		v := s.number()
		if depth != len(b.shape) {
			s.fail("the array is ragged: here is a number among lists")
		}
		b.order, b.values = depth, append(b.values, v)
	}
	s.held++
	if s.held%source.Chunk == 0 {
		s.stop(s.reading.Hold(16*s.held, "the numbers of the text"))
	}
}
