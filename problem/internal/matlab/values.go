package matlab

import (
	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/problem/internal/source"
	"example.com/mtensor/tensor"
)

// A text may set baseWork entries, and workPerByte more for each of its bytes.
const baseWork, workPerByte = 1 << 20, 4

// spend checks the work of setting so many entries, before it is done.
func (w *workspace) spend(count int64) error {
	if count > w.work {
		return fault.New("these statements would set over %d entries, the limit for a text of this length; "+
			"write a formula, or save a .mat file", baseWork)
	}
	w.work -= count
	return nil
}

// values returns the entries of a variable by columns.
func (w *workspace) values(v *source.Variable) ([]float64, error) {
	if err := w.spend(source.Count(v.Shape)); err != nil {
		return nil, err
	}
	return v.Exact().Columns(w.reading)
}

// fill returns a variable whose entries, by columns, are given by a function of their position.
func (w *workspace) fill(shape []int, value func(position int) float64) (*source.Variable, error) {
	count := source.Count(shape)
	if err := w.spend(count); err != nil {
		return nil, err
	}
	v, index := source.NewVariable(w.reading, "", 0, shape), make([]int, len(shape))
	for e := range int(count) {
		if err := v.Set(index, value(e)); err != nil {
			return nil, err
		}
		source.Advance(index, shape, tensor.ColumnMajor)
	}
	return v, nil
}

// mapped returns a copy of v with each stored entry changed, its index in place.
func (w *workspace) mapped(
	v *source.Variable, shape []int, change func(index []int, x float64) float64,
) (*source.Variable, error) {
	out := source.NewVariable(w.reading, "", 0, shape)
	out.Declared = v.Declared
	if w.objects[v] {
		w.objects[out] = true
	}
	return out, v.Exact().Each(func(index []int, x float64) error {
		if err := w.spend(1); err != nil {
			return err
		}
		return out.Set(index, change(index, x))
	})
}
