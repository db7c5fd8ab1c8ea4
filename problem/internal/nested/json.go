package nested

import (
	"encoding/json"
	"slices"
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/problem/internal/source"
	"example.com/mtensor/tensor"
)

// Version is that of the problem document.
const Version = 1

// Document is a JSON object: a problem document, or any object whose members are arrays.
type Document struct {
	Arrays []*source.Array
	Names  []string
	Hidden bool
}

type scalar struct {
	value float64
	line  int
}

// members holds what an object says, by key.
type members struct {
	Document
	keys    []string // of the blocks, in order
	blocks  map[string]*block
	scalars map[string]scalar
}

// ReadJSON reads an object. One with "entries" is a problem document.
func ReadJSON(r *source.Reading, in *source.Text) (*Document, error) {
	s := newScanner(r, in)
	m := members{blocks: map[string]*block{}, scalars: map[string]scalar{}}
	seen := map[string]bool{}
	s.need('{')
	for s.err == nil && !s.take('}') {
		key := string(s.quoted())
		s.need(':')
		if seen[key] {
			s.fail("the key %s occurs twice", fault.Quote(key))
		}
		seen[key] = true
		s.member(&m, key)
		if !s.take(',') && s.c != '}' {
			s.expected(`"," or "}"`)
		}
	}
	s.skip()
	if s.c != end {
		s.fail("there is more text after the JSON object")
	}
	if s.err != nil {
		return nil, s.err
	}
	if seen["entries"] {
		r.Ledger.Abandon() // a program wrote the document, and its decimals stand for doubles
		return m.problem(r)
	}
	for _, key := range m.keys {
		m.Arrays = append(m.Arrays, m.blocks[key].array(key))
	}
	return &Document{Arrays: m.Arrays}, nil
}

func (s *scanner) member(m *members, key string) {
	s.skip()
	switch lower := strings.ToLower(key); {
	case key == "version":
		// Checked at once: a later version may hold what this one cannot read.
		if v := s.number(); v != Version {
			s.fail("the file has version %v, and this release reads version %d", v, Version)
		}
	case key == "order", key == "dim":
		m.scalars[key] = scalar{line: s.line, value: s.number()}
	case key == "hidden":
		word := string(s.bare())
		m.Hidden = word == "true"
		if !m.Hidden && word != "false" {
			s.expected("true or false")
		}
	case strings.HasPrefix(lower, "symmetr") && s.c != 'f':
		s.fail("the key %s is not read, and no symmetry is assumed; list every entry, and remove the key",
			fault.Quote(key))
	case key == "names":
		m.Names = s.names()
	case key == "b" && s.c == 'n':
		s.skipValue() // null
	case key == "entries", lower == "a", lower == "b", s.numbersAhead():
		m.keys, m.blocks[key] = append(m.keys, key), s.block()
	default:
		s.skipValue()
	}
}

func (s *scanner) numbersAhead() bool {
	ahead, _ := s.in.Peek(1 << 10)
	rest := strings.TrimLeft(string(ahead), "[ \t\n")
	return s.c == '[' && rest != "" && strings.IndexByte("-.0123456789", rest[0]) >= 0
}

func (s *scanner) names() []string {
	var names []string
	s.need('[')
	for s.err == nil && !s.take(']') {
		var name string
		err := json.Unmarshal([]byte(`"`+string(s.quoted())+`"`), &name)
		if err != nil || name == "" || len(names) == tensor.MaxDim {
			s.fail("a name must be a JSON string, not empty, and there must be one for each unknown")
		}
		names = append(names, name)
		s.take(',')
	}
	return names
}

func (s *scanner) skipValue() {
	for depth := 0; s.err == nil; {
		s.skip()
		switch {
		case s.c == '"', s.c == '\'':
			s.quoted()
		case s.c == '[', s.c == '{':
			depth++
			s.advance()
		case depth > 0 && (s.c == ']' || s.c == '}'):
			depth--
			s.advance()
		case depth > 0 && (s.c == ',' || s.c == ':'):
			s.advance()
		case len(s.bare()) == 0:
			s.expected("a JSON value")
		}
		if depth == 0 {
			return
		}
	}
}

func (m *members) size(key string, least, most int) (int, error) {
	s, ok := m.scalars[key]
	if !ok {
		return 0, fault.New("the problem has no %q", key)
	}
	n, err := source.Size(s.value)
	if err != nil || n < least || n > most {
		return 0, fault.Line(s.line, "%q is %.15g, but it must be a whole number from %d to the limit of %d",
			key, s.value, least, most)
	}
	return n, nil
}

func (m *members) problem(r *source.Reading) (*Document, error) {
	order, err := m.size("order", 2, tensor.MaxOrder)
	if err != nil {
		return nil, err
	}
	dim, err := m.size("dim", 1, tensor.MaxDim)
	if err != nil {
		return nil, err
	}
	a, err := entries(r, m.blocks["entries"], slices.Repeat([]int{dim}, order))
	if err != nil {
		return nil, err
	}
	m.Arrays = []*source.Array{a}
	if b := m.blocks["b"]; b != nil {
		rightSides := b.array("b")
		if len(b.shape) == 2 { // each list is one right side, and so a column
			rightSides.Shape, rightSides.Layout = []int{b.shape[1], b.shape[0]}, tensor.ColumnMajor
		}
		m.Arrays = append(m.Arrays, rightSides)
	}
	return &m.Document, nil
}

func entries(r *source.Reading, b *block, shape []int) (*source.Array, error) {
	if b.shape[0] > 0 && len(b.shape) != 2 {
		return nil, fault.Line(b.line, `"entries" must be a list of lists, each with %d indices and a value`,
			len(shape))
	}
	list := source.NewList(r, len(shape))
	for e, line := range b.rowLines {
		if err := list.Add(b.values[e*b.shape[1]:][:b.shape[1]], int(line)); err != nil {
			return nil, err
		}
	}
	return list.Array("A", shape, 1)
}
