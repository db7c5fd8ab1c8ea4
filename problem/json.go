package problem

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"iter"
	"strconv"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/problem/internal/nested"
	"example.com/mtensor/problem/internal/source"
)

// All yields Entries if they were kept, and otherwise the merged entries of the tensor.
// An index is valid until the next one, and may not be changed.
func (p *Problem) All() iter.Seq2[[]int, float64] {
	if p.Entries == nil {
		return p.Tensor.Entries()
	}
	return func(yield func([]int, float64) bool) {
		for _, e := range p.Entries {
			if !yield(e.Index, e.Value) {
				return
			}
		}
	}
}

// WriteJSON writes the problem document, with one entry to a line.
func (p *Problem) WriteJSON(w io.Writer) error {
	out := bufio.NewWriter(w)
	text := fmt.Appendf(nil, `{"version": %d, "order": %d, "dim": %d,`,
		nested.Version, p.Tensor.Order(), p.Tensor.Dim())
	if p.Names != nil {
		names, _ := json.Marshal(p.Names) // strings always encode
		text = fmt.Appendf(text, ` "names": %s,`, names)
	}
	if p.Hidden {
		text = append(text, ` "hidden": true,`...)
	}
	text = append(text, "\n \"entries\": ["...)
	opening := "\n  ["
	for index, v := range p.All() {
		text = append(text, opening...)
		for _, i := range index {
			text = append(strconv.AppendInt(text, int64(i+1), 10), ',')
		}
		text = append(number.Append(append(text, ' '), v), ']')
		if _, err := out.Write(text); err != nil {
			return err
		}
		text, opening = text[:0], ",\n  ["
	}
	if _, err := fmt.Fprintf(out, "%s]%s}\n", text, p.rightSidesJSON()); err != nil {
		return err
	}
	return out.Flush()
}

func (p *Problem) rightSidesJSON() []byte {
	var lists [][]byte
	for _, b := range p.RightSides() {
		lists = append(lists, []byte("["+number.Join(b, ", ")+"]"))
	}
	switch len(lists) {
	case 0:
		return nil
	case 1:
		return fmt.Appendf(nil, ",\n \"b\": %s", lists[0])
	}
	return fmt.Appendf(nil, ",\n \"b\": [%s]", bytes.Join(lists, []byte(", ")))
}

// MarshalJSON returns the problem document.
func (p *Problem) MarshalJSON() ([]byte, error) {
	var out bytes.Buffer
	err := p.WriteJSON(&out)
	return out.Bytes(), err
}

// UnmarshalJSON reads a problem document.
func (p *Problem) UnmarshalJSON(data []byte) error {
	q, err := Read(context.Background(), bytes.NewReader(data), Options{Assume: map[string]string{TopicFormat: "json"}})
	if err == nil {
		*p = *q
	}
	return err
}

func fromJSON(r *source.Reading, in *source.Text) (*Problem, error) {
	doc, err := nested.ReadJSON(r, in)
	if err != nil {
		return nil, err
	}
	p, err := fromArrays(r, doc.Arrays)
	if err != nil {
		return nil, err
	}
	p.Names, p.Hidden = doc.Names, doc.Hidden
	if p.Hidden && !p.padded() {
		return nil, fault.New(`"hidden" is true, but the last equation is not t^%d = 1 for an unknown t of its own`,
			p.Tensor.Order()-1)
	}
	if p.Names != nil && len(p.Names) != p.Unknowns() {
		return nil, fault.New(`"names" has length %d, but the number of unknowns is %d`, len(p.Names), p.Unknowns())
	}
	p.noteHidden(r)
	return p, nil
}

// padded reports whether the last of several equations is t^{m-1} = 1.
func (p *Problem) padded() bool {
	last, count := p.Tensor.Dim()-1, 0
	for index, v := range p.Tensor.Row(last) {
		count++
		if index[1] != last || v != 1 {
			return false
		}
	}
	for _, b := range p.RightSides() {
		if b[last] != 1 {
			return false
		}
	}
	return last > 0 && count == 1
}
