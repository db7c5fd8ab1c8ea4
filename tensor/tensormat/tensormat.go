// Package tensormat converts between gonum's matrices and tensors of order 2, whose equation is A x = b.
//
// It is apart from package tensor so that only a program that wants gonum/mat links it.
// A vector needs no adapter: mat.Col(nil, 0, b) gives its slice, and mat.NewVecDense takes one.
package tensormat

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/mat"

	"example.com/mtensor/tensor"
)

// New returns a copy of a square matrix as a tensor of order 2.
// Of a matrix that is a [mat.NonZeroDoer] or a [mat.Banded], only the nonzero part is visited and stored.
func New(a mat.Matrix) (*tensor.Tensor, error) {
	n, columns := a.Dims()
	if n != columns {
		return nil, fmt.Errorf("the matrix is %d×%d, but it must be square", n, columns)
	}
	switch a := a.(type) {
	case mat.NonZeroDoer:
		return fromEntries(n, a.DoNonZero)
	case mat.Banded:
		return fromEntries(n, func(visit func(i, j int, v float64)) { doBand(a, visit) })
	}
	builder, err := tensor.NewDenseBuilder(2, n, tensor.RowMajor)
	if err != nil {
		return nil, err
	}
	row := make([]float64, n)
	for i := range n {
		if err := builder.Write(mat.Row(row, i, a)); err != nil {
			return nil, err
		}
	}
	return builder.Build()
}

func doBand(a mat.Banded, visit func(i, j int, v float64)) {
	n, _ := a.Dims()
	below, above := a.Bandwidth()
	for i := range n {
		for j := max(0, i-below); j <= min(n-1, i+above); j++ {
			visit(i, j, a.At(i, j))
		}
	}
}

func fromEntries(n int, each func(visit func(i, j int, v float64))) (*tensor.Tensor, error) {
	builder, err := tensor.NewBuilder(2, n)
	if err != nil {
		return nil, err
	}
	each(func(i, j int, v float64) {
		if err == nil {
			err = builder.Add([]int{i, j}, v)
		}
	})
	if err != nil {
		return nil, err
	}
	return builder.Build()
}

// Majorization returns a view of the matrix M with M(i,j) = a(i,j,…,j). At order 2 that is the tensor itself.
func Majorization(t *tensor.Tensor) mat.Matrix { return majorization{t} }

type majorization struct{ tensor *tensor.Tensor }

func (m majorization) Dims() (rows, columns int) { return m.tensor.Dim(), m.tensor.Dim() }

func (m majorization) T() mat.Matrix { return mat.Transpose{Matrix: m} }

func (m majorization) At(i, j int) float64 {
	index := slices.Repeat([]int{j}, m.tensor.Order())
	index[0] = i
	return m.tensor.At(index...)
}
