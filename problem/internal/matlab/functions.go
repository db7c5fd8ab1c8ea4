package matlab

import (
	"cmp"
	"slices"
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/problem/internal/source"
	"example.com/mtensor/tensor"
)

// call evaluates the few functions that only arrange numbers.
func (w *workspace) call(name string, arguments []string, line, depth int) (*source.Variable, error) {
	text := name + "(" + strings.Join(arguments, ",") + ")"
	const known = "zeros tenzeros ones eye speye reshape cat tensor sptensor sparse full double"
	if !slices.Contains(strings.Fields(known), name) {
		return nil, unread(text)
	}
	args := make([]*source.Variable, len(arguments))
	for i, argument := range arguments {
		if trimmed := strings.TrimSpace(argument); trimmed != "" && opensString(trimmed, 0) { // such as 'int32'
			return nil, unread(text)
		}
		var err error
		args[i], err = w.eval(argument, line, depth)
		if err != nil {
			return nil, err
		}
	}
	v, err := w.apply(name, args)
	switch {
	case v == nil && err == nil:
		return nil, unread(text)
	case name == "tensor", name == "sptensor", name == "tenzeros", name == "reshape" && w.objects[args[0]]:
		w.objects[v] = true
	case name == "double":
		delete(w.objects, v)
	}
	return v, err
}

// apply returns nil if the function does not take these arguments.
func (w *workspace) apply(name string, args []*source.Variable) (*source.Variable, error) {
	n := len(args)
	onlySizes := name == "sparse" && n == 2 ||
		name == "sptensor" && n == 1 && len(args[0].Shape) == 2 && args[0].Shape[0] == 1
	switch {
	case name == "sparse" && (n == 3 || n == 5):
		return w.triplets(args)
	case name == "zeros", name == "tenzeros", name == "ones", name == "eye", name == "speye", onlySizes:
		return w.constant(name, args)
	case name == "reshape" && n > 1, name == "tensor" && n == 2:
		return w.reshape(args[0], args[1:])
	case name == "cat" && n > 1:
		return w.concatenate(args[0], args[1:])
	case name == "sptensor" && n == 3:
		return w.sparse(args[0], args[1], args[2])
	case n == 1 && name != "cat" && name != "reshape":
		return args[0], nil
	}
	return nil, nil
}

// shape reads sizes given one by one, or as a vector.
func (w *workspace) shape(args []*source.Variable) ([]int, error) {
	var sizes []float64
	for _, a := range args {
		values, err := w.values(a)
		if err != nil {
			return nil, err
		}
		sizes = append(sizes, values...)
	}
	switch len(sizes) {
	case 0:
		return nil, fault.New("a size is missing")
	case 1:
		sizes = append(sizes, sizes[0])
	}
	return source.Sizes(sizes)
}

func (w *workspace) constant(name string, args []*source.Variable) (*source.Variable, error) {
	shape, err := w.shape(args)
	if err != nil {
		return nil, err
	}
	if name == "ones" {
		return w.fill(shape, func(int) float64 { return 1 })
	}
	v := source.NewVariable(w.reading, "", 0, shape)
	if name == "eye" || name == "speye" {
		n := min(shape[0], shape[1])
		err = w.spend(int64(n))
		for i := 0; err == nil && i < n; i++ {
			err = v.Set([]int{i, i}, 1)
		}
	}
	return v, err
}

func (w *workspace) reshape(v *source.Variable, sizes []*source.Variable) (*source.Variable, error) {
	shape, err := w.shape(sizes)
	if err != nil {
		return nil, err
	}
	if source.Count(shape) != source.Count(v.Shape) {
		return nil, fault.New("an array of size %s cannot be reshaped to %s",
			source.ShapeText(v.Shape), source.ShapeText(shape))
	}
	values, err := w.values(v)
	if err != nil {
		return nil, err
	}
	return w.fill(shape, func(e int) float64 { return values[e] })
}

// concatenate stacks arrays of one size along a new last index, as cat(3, A1, A2) does.
func (w *workspace) concatenate(axis *source.Variable, pages []*source.Variable) (*source.Variable, error) {
	along, err := w.values(axis)
	if err != nil {
		return nil, err
	}
	var all []float64
	for _, page := range pages {
		order := len(page.Shape)
		alongNewIndex := slices.Equal(along, []float64{float64(order + 1)}) && order < tensor.MaxOrder
		if !alongNewIndex || !slices.Equal(page.Shape, pages[0].Shape) {
			return nil, fault.New("cat is read only when it stacks arrays of one size along a new last index")
		}
		values, err := w.values(page)
		if err != nil {
			return nil, err
		}
		all = append(all, values...)
	}
	return w.fill(append(slices.Clone(pages[0].Shape), len(pages)), func(e int) float64 { return all[e] })
}

// sparse evaluates sptensor(subs, vals, size), in which repeated subscripts add up.
func (w *workspace) sparse(subs, vals, size *source.Variable) (*source.Variable, error) {
	if err := w.spend(source.Count(subs.Shape)); err != nil {
		return nil, err
	}
	a := source.Coordinates(w.reading, "sptensor", subs.Exact(), vals.Exact(), size.Exact(), 1)
	v := source.NewVariable(w.reading, "", 0, a.Shape)
	return v, a.Each(v.Add)
}

// triplets evaluates sparse(i, j, values) and sparse(i, j, values, m, n), in which repeated indices add up.
func (w *workspace) triplets(args []*source.Variable) (*source.Variable, error) {
	rows, rowsErr := w.values(args[0])
	columns, err := w.values(args[1])
	var shape []int
	err = cmp.Or(rowsErr, err)
	if err == nil && len(args) == 5 {
		shape, err = w.shape(args[3:])
	}
	if err != nil {
		return nil, err
	}
	v := source.NewVariable(w.reading, "", 0, shape)
	err = w.scatter([][]float64{rows, columns}, args[2], v.Add)
	if err == nil && shape != nil && !slices.Equal(v.Shape, shape) {
		err = fault.New("an index of sparse is out of range: the size is %s", source.ShapeText(shape))
	}
	return v, err
}
