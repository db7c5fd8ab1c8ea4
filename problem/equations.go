package problem

import (
	"bufio"
	"context"
	"io"
	"slices"
	"strconv"
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/finding"
	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/problem/internal/equations"
	"example.com/mtensor/problem/internal/source"
)

// ParseEquations reads polynomial equations, separated by semicolons or new lines, or as SymPy, the Wolfram Language,
// PHCpack, Bertini, msolve or Word write them. Equation i belongs to
// unknown i, the unknowns being in the order of their letters and numbers. Coefficients are multiplied out
// and added exactly. Tensor and B hold them rounded once, and [Problem.Written] as they are.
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
	n, dim := len(s.Rows), len(s.Rows)
	var entries []WrittenEntry
	var b []Number
	for i, row := range s.Rows {
		b = append(b, row.B)
		for _, t := range row.Terms {
			padding := slices.Repeat([]int{n}, s.Degree-len(t.Factors)) // by the hidden unknown, which comes last
			entries = append(entries, WrittenEntry{slices.Concat([]int{i}, t.Factors, padding), t.Coefficient})
		}
	}
	if p.Hidden {
		dim++
		entries = append(entries, WrittenEntry{slices.Repeat([]int{n}, s.Degree+1), number.Double(1)})
	}
	if err := p.fillWritten(s.Degree+1, dim, entries); err != nil {
		return nil, err
	}
	if err := p.setNumbers([][]Number{b}); err != nil {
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
		r.Note(finding.Padded(p.Unknowns(), p.Tensor.Order()-1).Text(p.Name))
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
	out := bufio.NewWriter(w)
	used := p.usedUnknowns()
	b := p.Side(0).BNumbers()[0]
	for i := range n {
		row := equations.Row{B: b[i]}
		if !used[i] { // it has to be named somewhere
			row.Terms = []equations.Term{{Factors: slices.Repeat([]int{i}, s.Degree)}}
		}
		for index, v := range p.rowNumbers(i) {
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
