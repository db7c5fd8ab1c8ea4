package source

import (
	"math"
	"slices"
	"strconv"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/guess"
	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/tensor"
)

// blockLen is the number of entries in a block of a List. Blocks let a long list grow without being copied.
const blockLen = 1 << 12

// List collects the entries of a sparse array while the base of its indices, and perhaps its shape, are unknown.
type List struct {
	reading *Reading
	order   int
	count   int
	blocks  []block
	base    int
	// The greatest index in each position, and the lines of those and of the first zero, place later errors.
	most, mostLine []int
	zeroLine       int
	hasZero        bool
}

type block struct {
	index  []int32
	values []float64
}

// NewList returns an empty list of entries with order indices each.
func NewList(r *Reading, order int) *List {
	return &List{reading: r, order: order, most: make([]int, order), mostLine: make([]int, order)}
}

// Len returns the number of entries.
func (l *List) Len() int { return l.count }

// Order returns the number of indices of an entry.
func (l *List) Order() int { return l.order }

// Add appends a row of numbers: the indices as they were written, then the value.
func (l *List) Add(row []float64, line int) error {
	if len(row) != l.order+1 {
		return fault.Line(line, "expected %d numbers (%d indices and a value), found %d", l.order+1, l.order, len(row))
	}
	if l.count%blockLen == 0 {
		if err := l.grow(); err != nil {
			return err
		}
	}
	b := &l.blocks[len(l.blocks)-1]
	for k, v := range row[:l.order] {
		i := int(v)
		if i < 0 || i > tensor.MaxDim || float64(i) != v {
			return fault.Place(line, 0, badIndex(v))
		}
		if i > l.most[k] {
			l.most[k], l.mostLine[k] = i, line
		}
		if i == 0 && !l.hasZero {
			l.hasZero, l.zeroLine = true, line
		}
		b.index = append(b.index, int32(i))
	}
	b.values = append(b.values, row[l.order])
	l.count++
	return nil
}

func (l *List) grow() error {
	if err := l.reading.Hold(int64(l.count)*int64(4*l.order+8), "the list of entries"); err != nil {
		return err
	}
	room := min(l.count, blockLen) // the first block grows as it fills
	l.blocks = append(l.blocks, block{make([]int32, 0, room*l.order), make([]float64, 0, room)})
	return nil
}

func badIndex(v float64) error {
	if v > 0 && v == math.Trunc(v) {
		return fault.New("the index %s is over the limit of %d unknowns", number.Format(v), tensor.MaxDim)
	}
	return fault.New("%s is not an index: an index is a whole number, and not negative", number.Format(v))
}

// GuessBase settles whether the indices count from 0 or from 1.
func (l *List) GuessBase() int {
	values := []string{"1", "0"}
	if l.hasZero {
		slices.Reverse(values)
	}
	base, _ := strconv.Atoi(l.reading.Choose(guess.IndexBase, values...))
	return base
}

// Array checks the indices against their base and a shape. With a nil shape it takes the least cube that holds them.
func (l *List) Array(name string, shape []int, base int) (*Array, error) {
	l.base = base
	if l.hasZero && base == 1 {
		return nil, fault.Line(l.zeroLine, "an index is 0, but the indices count from 1")
	}
	a := &Array{Name: name, Shape: shape, Open: shape == nil, Sparse: func() (*List, error) { return l, nil }}
	if a.Open {
		a.Shape = slices.Repeat([]int{slices.Max(l.most) + 1 - base}, l.order)
		return a, nil
	}
	return a, l.Within(shape, "the size is "+ShapeText(shape))
}

// Within checks that every index lies in a shape; why says where the shape is from.
func (l *List) Within(shape []int, why string) error {
	for k, most := range l.most {
		if l.count == 0 || most-l.base < shape[k] {
			continue
		}
		if l.base == 0 && l.zeroLine > 0 {
			why += " and the indices count from 0, as on line " + strconv.Itoa(l.zeroLine)
		}
		return fault.Line(l.mostLine[k], "the index %d is out of range: %s", most, why)
	}
	return nil
}

// Each calls visit with every entry, its index 0-based.
func (l *List) Each(visit func(index []int, value float64) error) error {
	index := make([]int, l.order)
	for _, b := range l.blocks {
		if err := l.reading.Ctx.Err(); err != nil {
			return err
		}
		for e, v := range b.values {
			for k, i := range b.index[e*l.order:][:l.order] {
				index[k] = int(i) - l.base
			}
			if err := visit(index, v); err != nil {
				return err
			}
		}
	}
	return nil
}
