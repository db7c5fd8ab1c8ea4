// Package toolbox reads the text that the Tensor Toolbox and pyttb write with export_data.
package toolbox

import (
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/problem/internal/source"
	"example.com/mtensor/tensor"
)

// Read reads a tensor, sptensor or matrix.
func Read(r *source.Reading, in *source.Text) (*source.Array, error) {
	kind := ""
	for kind == "" {
		line, ok := in.Next()
		if !ok {
			return nil, fault.New("the file is empty")
		}
		word, _ := source.Word(line)
		kind = strings.ToLower(string(word))
	}
	if kind != "tensor" && kind != "sptensor" && kind != "matrix" {
		return nil, fault.Line(in.Line, "%s is not read, only tensor, sptensor and matrix; export full(A)",
			fault.Quote(kind))
	}
	order, err := in.Sizes(1, "the order")
	if err != nil {
		return nil, err
	}
	if order[0] < 1 || order[0] > tensor.MaxOrder {
		return nil, fault.Line(in.Line, "the order is %d, but it must be from 2 to the limit of %d",
			order[0], tensor.MaxOrder)
	}
	shape, err := in.Sizes(order[0], "one size for each index")
	if err != nil {
		return nil, err
	}
	if kind == "sptensor" {
		return sparse(r, in, shape)
	}
	a := &source.Array{Shape: shape, Line: in.Line, Layout: tensor.ColumnMajor}
	if kind == "matrix" {
		a.Layout = tensor.RowMajor // as pyttb writes it; MATLAB goes by columns under the same header
	}
	if len(shape) > 1 {
		a.Layout = r.Layout(a.Layout)
	}
	count := source.Count(shape)
	a.Stream = func(emit func([]float64) error) error { return in.Values(count, emit) }
	return a, in.Fits(shape, count)
}

func sparse(r *source.Reading, in *source.Text, shape []int) (*source.Array, error) {
	line := in.Line
	count, err := in.Sizes(1, "the number of entries")
	if err != nil {
		return nil, err
	}
	list := source.NewList(r, len(shape))
	if err := in.Rows(count[0], list.Add); err != nil {
		return nil, err
	}
	a, err := list.Array("", shape, list.GuessBase())
	if err == nil {
		a.Line = line
	}
	return a, err
}
