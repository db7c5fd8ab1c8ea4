package present

import (
	"slices"

	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

// mostReduced is the most entries of a tensor whose reduced equation is made.
const mostReduced = 100_000

// Reduced returns the equation that a sequence solves once its zeros have settled: the problem without those unknowns,
// and without the terms that have one of them. The other unknowns keep their names.
// It returns nil if no unknown is dropped, if all of the user's are, or if the problem is large.
func Reduced(p *problem.Problem, c *solver.Convergence) (*problem.Problem, error) {
	if c == nil || len(c.Zeros) == 0 || p.Tensor.Len() > mostReduced {
		return nil, nil
	}
	// renumbered gives each kept unknown its index in the reduced equation, and the others −1.
	renumbered := slices.Repeat([]int{-1}, p.Tensor.Dim())
	whole := RightSide(p)
	var names []string
	var b []problem.Number
	for k, kept := range c.Kept {
		i := kept - 1
		renumbered[i] = k
		b = append(b, whole[i])
		if i < p.Unknowns() {
			names = append(names, p.Name(i))
		}
	}
	if names == nil {
		return nil, nil
	}
	var entries []problem.WrittenEntry
	for index, value := range p.MergedNumbers() {
		index = slices.Clone(index)
		for k, i := range index {
			index[k] = renumbered[i]
		}
		if slices.Min(index) >= 0 {
			entries = append(entries, problem.WrittenEntry{Index: index, Value: value})
		}
	}
	part, err := problem.NewWritten(p.Tensor.Order(), len(b), entries, b)
	if err != nil {
		return nil, err
	}
	part.Names, part.Hidden = names, len(names) < len(b)
	return part, nil
}

// RightSide returns b as it was written, with the entry of any hidden unknown.
func RightSide(p *problem.Problem) []problem.Number {
	b := slices.Clone(p.Side(0).BNumbers()[0])
	return append(b, number.Doubles(p.B[len(b):])...)
}
