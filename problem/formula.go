package problem

import (
	"slices"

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
	p := &Problem{}
	if p.B, err = run.B(); err != nil {
		return nil, err
	}
	if !program.Dense() {
		return p, p.fill(program.Order, program.Dim, run.Entries)
	}
	shape := slices.Repeat([]int{program.Dim}, program.Order)
	return p, p.buildDense(r, &source.Array{Shape: shape, Layout: tensor.RowMajor, Stream: run.Stream})
}
