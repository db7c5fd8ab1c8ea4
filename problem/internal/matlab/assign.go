package matlab

import (
	"slices"
	"strings"

	"example.com/mtensor/internal/fault"
	"example.com/mtensor/problem/internal/source"
	"example.com/mtensor/tensor"
)

// baseWork is how many entries a short text may set; a longer one may set more.
const baseWork = 1 << 20

// spend checks the work of setting so many entries, before it is done.
func (w *workspace) spend(count int64) error {
	if count > w.work {
		return fault.New("these statements would set over %d entries, the limit for a text of this length; write a formula, or save a .mat file", baseWork)
	}
	w.work -= count
	return nil
}

// assign runs name = expression, or name(subscripts) = expression.
func (w *workspace) assign(name, subscripts, expression string, line int) error {
	value, err := w.eval(expression, line, 0)
	switch {
	case err != nil:
		return err
	case subscripts == "":
		w.define(name, value, line)
		return nil
	}
	return w.assignPart(name, subscripts, value, line)
}

func (w *workspace) assignPart(name, subscripts string, value *source.Variable, line int) error {
	inner, ok := enclosed(subscripts, '(')
	if !ok {
		return fault.New("%s cannot be assigned to: only numbers and colons are read as subscripts", fault.Quote(name+subscripts))
	}
	if w.variables[name] == nil || w.alive[name] != w.clears {
		w.define(name, source.NewVariable(w.reading, name, line, nil), line)
	}
	v := w.variables[name]
	ranges, err := w.ranges(v, split(inner, ","), value, line)
	if err != nil {
		return err
	}
	counts := make([]int, len(ranges))
	for k, r := range ranges {
		counts[k] = len(r)
	}
	count := source.Count(counts)
	if source.Count(value.Shape) != 1 && !slices.Equal(long(counts), long(value.Shape)) {
		return fault.New("the left side has size %s, and the right side %s", source.ShapeText(counts), source.ShapeText(value.Shape))
	}
	if err := w.spend(count); err != nil {
		return err
	}
	values, err := w.values(value)
	at, index := make([]int, len(ranges)), make([]int, len(ranges))
	for e := 0; err == nil && int64(e) < count; e++ {
		for k, r := range ranges {
			index[k] = r[at[k]]
		}
		err = setAt(v, index, values[e%len(values)])
		source.Advance(at, counts, tensor.ColumnMajor)
	}
	return err
}

// long returns the sizes that are not 1.
func long(shape []int) []int {
	return slices.DeleteFunc(slices.Clone(shape), func(n int) bool { return n == 1 })
}

// ranges returns the 0-based indices that each subscript stands for.
func (w *workspace) ranges(v *source.Variable, subscripts []string, value *source.Variable, line int) ([][]int, error) {
	ranges := make([][]int, len(subscripts))
	offered := long(value.Shape) // a colon in a new variable takes its length from the value
	for k, s := range subscripts {
		if strings.TrimSpace(s) != ":" {
			var err error
			if ranges[k], err = w.indices(s, line); err != nil {
				return nil, err
			}
			continue
		}
		n := 1
		switch {
		case len(subscripts) == 1:
			n = int(min(source.Count(v.Shape), w.work+1))
		case k < len(v.Shape):
			n = v.Shape[k]
		case len(offered) > 0:
			n, offered = offered[0], offered[1:]
		}
		if err := w.spend(int64(n)); err != nil {
			return nil, err
		}
		for i := range n {
			ranges[k] = append(ranges[k], i)
		}
		v.Declared = true
	}
	return ranges, nil
}

func (w *workspace) indices(subscript string, line int) ([]int, error) {
	values, err := w.list(subscript, line, 0)
	indices := make([]int, len(values))
	for i, x := range values {
		if x < 1 || x > tensor.MaxDim || x != float64(int(x)) {
			return nil, fault.New("%.15g is not an index: MATLAB's are whole numbers from 1, and the limit is %d", x, tensor.MaxDim)
		}
		indices[i] = int(x) - 1
	}
	return indices, err
}

// setAt assigns to one entry. A single index counts through the array by columns.
func setAt(v *source.Variable, index []int, value float64) error {
	switch {
	case len(index) > 1 && len(index) < len(v.Shape):
		return fault.New("%s has %d indices, but is given %d here", v.Name, len(v.Shape), len(index))
	case len(index) > 1:
		return v.Set(index, value)
	case len(v.Shape) == 0, len(v.Shape) == 2 && v.Shape[0] <= 1:
		return v.Set([]int{0, index[0]}, value)
	case len(v.Shape) == 2 && v.Shape[1] == 1:
		return v.Set([]int{index[0], 0}, value)
	case int64(index[0]) >= source.Count(v.Shape):
		return fault.New("the index %d is out of range: the size is %s", index[0]+1, source.ShapeText(v.Shape))
	}
	full, rest := make([]int, len(v.Shape)), index[0]
	for k, n := range v.Shape {
		full[k], rest = rest%n, rest/n
	}
	return v.Set(full, value)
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
func (w *workspace) mapped(v *source.Variable, shape []int, change func(index []int, x float64) float64) (*source.Variable, error) {
	out := source.NewVariable(w.reading, "", 0, shape)
	out.Declared = v.Declared
	return out, v.Exact().Each(func(index []int, x float64) error {
		if err := w.spend(1); err != nil {
			return err
		}
		return out.Set(index, change(index, x))
	})
}
