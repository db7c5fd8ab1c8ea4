package matlab

import (
	"slices"
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/problem/internal/source"
	"example.com/mtensor/tensor"
)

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
		return fault.New("%s cannot be assigned to: only numbers and colons are read as subscripts",
			fault.Quote(name+subscripts))
	}
	if w.variables[name] == nil || w.alive[name] != w.clears {
		w.define(name, source.NewVariable(w.reading, name, line, nil), line)
	}
	v := w.variables[name]
	if w.objects[v] && len(split(inner, ",")) == 1 && strings.TrimSpace(inner) != ":" {
		if at, err := w.eval(inner, line, 0); err == nil && len(at.Shape) == 2 && at.Shape[1] > 1 {
			return w.assignRows(v, at, value)
		}
	}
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
		return fault.New("the left side has size %s, and the right side %s",
			source.ShapeText(counts), source.ShapeText(value.Shape))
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

// assignRows runs the Tensor Toolbox's A(subs) = values, in which each row of subs is the index of one entry.
func (w *workspace) assignRows(v, subs, value *source.Variable) error {
	if subs.Shape[1] != len(v.Shape) {
		return fault.New("%s has %d indices, but is given %d here", v.Name, len(v.Shape), subs.Shape[1])
	}
	all, err := w.values(subs)
	if err != nil {
		return err
	}
	return w.scatter(slices.Collect(slices.Chunk(all, max(subs.Shape[0], 1))), value, v.Set)
}

// scatter calls set for each entry that lists of indices and of values give. A list of one number serves for all.
func (w *workspace) scatter(lists [][]float64, value *source.Variable, set func([]int, float64) error) error {
	values, err := w.values(value)
	if err != nil {
		return err
	}
	lists, count := append(lists, values), 1
	for _, list := range lists {
		switch {
		case len(list) == 1:
		case count == 1:
			count = len(list)
		case len(list) != count:
			return fault.New("the lists of indices and values differ in length: %d and %d", count, len(list))
		}
	}
	index := make([]int, len(lists)-1)
	for e := 0; err == nil && e < count; e++ {
		for k := 0; err == nil && k < len(index); k++ {
			index[k], err = toIndex(lists[k][e%len(lists[k])])
		}
		if err == nil {
			err = set(index, values[e%len(values)])
		}
	}
	return err
}

// long returns the sizes that are not 1.
func long(shape []int) []int {
	return slices.DeleteFunc(slices.Clone(shape), func(n int) bool { return n == 1 })
}

// ranges returns the 0-based indices that each subscript stands for.
func (w *workspace) ranges(
	v *source.Variable, subscripts []string, value *source.Variable, line int,
) ([][]int, error) {
	ranges := make([][]int, len(subscripts))
	offered := long(value.Shape) // a colon in a new variable takes its length from the value
	for k, s := range subscripts {
		if strings.TrimSpace(s) != ":" {
			var err error
			ranges[k], err = w.indices(s, line)
			if err != nil {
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
	for i := 0; err == nil && i < len(values); i++ {
		indices[i], err = toIndex(values[i])
	}
	return indices, err
}

// toIndex turns one of MATLAB's indices into a 0-based one.
func toIndex(x float64) (int, error) {
	if x < 1 || x > tensor.MaxDim || x != float64(int(x)) {
		return 0, fault.New("%.15g is not an index: MATLAB's are whole numbers from 1, and the limit is %d",
			x, tensor.MaxDim)
	}
	return int(x) - 1, nil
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
