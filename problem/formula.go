package problem

import (
	"slices"
	"sort"

	"example.com/mtensor/internal/text/formula"
	"example.com/mtensor/problem/internal/source"
	"example.com/mtensor/tensor"
)

func fromFormula(r *source.Reading, text string, progress func(float64)) (*Problem, error) {
	program, err := formula.Compile(text)
	if err != nil {
		return nil, err
	}
	run, err := program.Start(r.Ctx, formula.Limits{Dense: r.MaxEntries, Bytes: r.MaxBytes}, progress)
	if err != nil {
		return nil, err
	}
	if p := exactFormula(program, run); p != nil {
		return p, nil
	}
	p := &Problem{}
	if p.B, err = run.B(); err != nil {
		return nil, err
	}
	if !run.Dense() {
		return p, p.fill(program.Order, program.Dim, run.Entries)
	}
	shape := slices.Repeat([]int{program.Dim}, program.Order)
	return p, p.buildDense(r, &source.Array{Shape: shape, Layout: tensor.RowMajor, Stream: run.Stream})
}

// exactFormula returns the problem of a small formula in rational arithmetic, or nil for any other.
func exactFormula(program *formula.Program, run *formula.Run) *Problem {
	if program.Dim > MaxEntries {
		return nil
	}
	var entries []WrittenEntry
	b, ok := run.Exact(func(index []int, value Number) bool {
		entries = append(entries, WrittenEntry{slices.Clone(index), value})
		return len(entries) <= MaxEntries
	})
	if !ok {
		return nil
	}
	if run.Dense() { // as for any dense array
		sort.SliceStable(entries, func(i, j int) bool { return slices.Compare(entries[i].Index, entries[j].Index) < 0 })
	}
	p, err := NewWritten(program.Order, program.Dim, entries, b)
	if err != nil {
		return nil
	}
	return p
}
