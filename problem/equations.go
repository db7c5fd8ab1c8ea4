package problem

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/problem/internal/equations"
	"example.com/mtensor/problem/internal/source"
)

// ParseEquations reads polynomial equations, separated by semicolons or new lines. Equation i belongs to
// unknown i, the unknowns being in the order of their letters and numbers. Coefficients are multiplied out
// and added exactly, and rounded once.
func ParseEquations(text string) (*Problem, error) {
	r, _ := Options{}.reading(context.Background())
	p, err := fromEquations(r, text)
	if err == nil {
		p.record(r, "equations")
	}
	return orRefusal(p, err)
}

func fromEquations(r *source.Reading, text string) (*Problem, error) {
	s, err := equations.Parse(r, text)
	if err != nil {
		return nil, err
	}
	p := &Problem{Hidden: !s.Homogeneous()}
	n, rows := len(s.Rows), s.Rows
	if p.Hidden {
		rows = append(slices.Clip(rows), equations.Row{Terms: []equations.Term{{Coefficient: 1}}, B: 1})
	}
	index := make([]int, s.Degree+1)
	err = p.fill(len(index), len(rows), func(add func([]int, float64) error) error {
		for i, row := range rows {
			p.B = append(p.B, row.B)
			for _, t := range row.Terms {
				index[0] = i
				for k := 1 + copy(index[1:], t.Factors); k < len(index); k++ {
					index[k] = n
				}
				if err := add(index, t.Coefficient); err != nil {
					return err
				}
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	if !slices.Equal(s.Names, numbered(n)) {
		p.Names = s.Names
	}
	p.noteHidden(r)
	if corrected, reason := s.Suggest(); corrected != "" {
		p.Suggestion = &Suggestion{Reason: reason, Equations: corrected}
	}
	return p, nil
}

func numbered(n int) []string {
	names := make([]string, n)
	for i := range names {
		names[i] = "x" + strconv.Itoa(i+1)
	}
	return names
}

func (p *Problem) noteHidden(r *source.Reading) {
	if p.Hidden {
		r.Note(fmt.Sprintf("Terms of degree below %[2]d are padded with a hidden unknown %[1]s, which has the equation %[1]s^%[2]d = 1.",
			p.Name(p.Unknowns()), p.Tensor.Order()-1))
	}
}

// Equations returns what [Problem.WriteEquations] writes, or "" if there is no b.
func (p *Problem) Equations() string {
	var out strings.Builder
	_ = p.WriteEquations(&out) // fails only for want of b
	return strings.TrimSuffix(out.String(), "\n")
}

// WriteEquations writes the merged equations with the right side B, one to a line, so that they read back the same.
// Names that would not read back in their order are replaced by x1, x2, ….
func (p *Problem) WriteEquations(w io.Writer) error {
	if p.B == nil {
		return fault.New("equations need a right side, and this problem has no b")
	}
	n := p.Unknowns()
	s := equations.System{Names: p.Names, Degree: p.Tensor.Order() - 1}
	if len(s.Names) != n || !equations.Writable(s.Names) {
		s.Names = numbered(n)
	}
	out, used := bufio.NewWriter(w), p.usedUnknowns()
	for i := range n {
		row := equations.Row{B: p.B[i]}
		if !used[i] { // it has to be named somewhere
			row.Terms = []equations.Term{{Factors: slices.Repeat([]int{i}, s.Degree)}}
		}
		for index, v := range p.Tensor.Row(i) {
			visible, _ := slices.BinarySearch(index[1:], n)
			row.Terms = append(row.Terms, equations.Term{Factors: slices.Clone(index[1 : 1+visible]), Coefficient: v})
		}
		if _, err := out.WriteString(s.Line(row, i) + "\n"); err != nil {
			return err
		}
	}
	return out.Flush()
}

func (p *Problem) usedUnknowns() []bool {
	used := make([]bool, p.Tensor.Dim())
	for index := range p.Tensor.Entries() {
		for _, j := range index[1:] {
			used[j] = true
		}
	}
	return used
}
