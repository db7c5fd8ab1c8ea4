package problem

import (
	"fmt"
	"slices"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/guess"
	"example.com/mtensor/problem/internal/source"
	"example.com/mtensor/tensor"
)

// fromArrays makes a problem of a file's variables.
func fromArrays(r *source.Reading, arrays []*source.Array) (*Problem, error) {
	arrays, err := joinCoordinates(r, arrays)
	if err != nil {
		return nil, err
	}
	a, err := pickTensor(r, arrays)
	if err != nil {
		return nil, err
	}
	at := slices.Index(arrays, a)
	a, err = folded(r, a)
	if err != nil {
		return nil, err
	}
	arrays[at] = a
	if err := checkShape(a); err != nil {
		return nil, fault.Place(a.Line, 0, err)
	}
	var b *source.Array
	var sides [][]float64
	if r.Dim == 0 {
		b, err = pickB(r, arrays, a)
		if err != nil {
			return nil, err
		}
	}
	dim := r.Dim
	if b != nil {
		sides, err = rightSides(r, b, a.Shape[0])
		if err != nil {
			return nil, fault.Place(b.Line, 0, err)
		}
		dim = len(sides[0])
	}
	p := &Problem{open: a.Open && dim == 0}
	if err := p.build(r, a, dim); err != nil {
		return nil, fault.Place(a.Line, 0, err)
	}
	if b != nil {
		err = fault.Place(b.Line, 0, p.setB(sides))
	}
	return p, err
}

func label(a *source.Array) string {
	if a.Name == "" {
		return "the array"
	}
	return fault.Quote(a.Name)
}

func checkShape(a *source.Array) error {
	switch {
	case a.Err != nil:
		return a.Err
	case len(a.Shape) < 2, isVector(a) && !square(a):
		return fault.New("%s is a vector, not a square tensor; if it is b, open the tensor and give this as its b",
			label(a))
	case source.Count(a.Shape) == 0:
		return fault.New("%s is empty: its size is %s", label(a), source.ShapeText(a.Shape))
	case !square(a):
		return fault.New("%s is not square: its size is %s, but every index must have the same range",
			label(a), source.ShapeText(a.Shape))
	}
	return nil
}

// folded returns the tensor of a matrix with n rows and n^(m−1) columns, if the user agrees,
// and any other array as it is. The order of the columns' digits does not matter, since it leaves A x^{m-1} as it is.
func folded(r *source.Reading, a *source.Array) (*source.Array, error) {
	if a.Err != nil || len(a.Shape) != 2 || source.UnfoldedOrder(a.Shape[0], a.Shape[1]) == 0 {
		return a, nil
	}
	n, order := a.Shape[0], source.UnfoldedOrder(a.Shape[0], a.Shape[1])
	if r.Assume[TopicTable] != "unfolding" {
		cause := fmt.Sprintf("%s is not square: its size is %s. "+
			"It could be a tensor of order %d, unfolded so that row i holds A(i, :, …, :)",
			label(a), source.ShapeText(a.Shape), order)
		return nil, guess.Ask(a.Line, cause, TopicTable, "unfolding")
	}
	r.Choose(TopicTable, "unfolding")
	t := *a
	t.Shape = slices.Repeat([]int{n}, order)
	if a.Sparse == nil {
		return &t, nil
	}
	t.Sparse = func() (*source.List, error) {
		list, row := source.NewList(r, order), make([]float64, order+1)
		return list, a.Each(func(index []int, v float64) error {
			row[0], row[order] = float64(index[0]), v
			for k, column := 1, index[1]; k < order; k, column = k+1, column/n {
				row[k] = float64(column % n)
			}
			return list.Add(row, a.Line)
		})
	}
	return &t, nil
}

func square(a *source.Array) bool {
	return len(a.Shape) >= 2 && slices.Min(a.Shape) == slices.Max(a.Shape)
}

// build reads the tensor. If the file stores no shape, dim (the length of b, or 0) gives it.
func (p *Problem) build(r *source.Reading, a *source.Array, dim int) error {
	if a.Sparse == nil {
		return p.buildDense(r, a)
	}
	// A short file can name a high index, and every row takes memory.
	const bytesPerRow = 32
	if err := r.Hold(bytesPerRow*int64(a.Shape[0]), fmt.Sprintf("%d unknowns", a.Shape[0])); err != nil {
		return err
	}
	list, err := a.Sparse()
	if err != nil {
		return err
	}
	if !a.Open || dim == 0 {
		return p.fill(len(a.Shape), a.Shape[0], list.Each)
	}
	if err := list.Within(slices.Repeat([]int{dim}, len(a.Shape)), fmt.Sprintf("b has length %d", dim)); err != nil {
		return err
	}
	if dim > a.Shape[0] {
		r.Note(fmt.Sprintf("The entries reach only unknown %d. The number of unknowns, %d, is taken from b.",
			a.Shape[0], dim))
	}
	return p.fill(len(a.Shape), dim, list.Each)
}

func (p *Problem) buildDense(r *source.Reading, a *source.Array) error {
	if err := r.HoldDense(a.Shape); err != nil {
		return err
	}
	builder, err := tensor.NewDenseBuilder(len(a.Shape), a.Shape[0], a.Layout)
	if err != nil {
		return err
	}
	p.Entries = []Entry{}
	index := make([]int, len(a.Shape))
	err = a.Stream(func(values []float64) error {
		for k := 0; k < len(values) && p.Entries != nil; k++ {
			if values[k] != 0 {
				p.keep(index, values[k])
			}
			source.Advance(index, a.Shape, a.Layout)
		}
		if err := r.Ctx.Err(); err != nil {
			return err
		}
		return builder.Write(values)
	})
	if err != nil {
		return err
	}
	slices.SortFunc(p.Entries, func(e, f Entry) int { return slices.Compare(e.Index, f.Index) })
	p.Tensor, err = builder.Build()
	return err
}
