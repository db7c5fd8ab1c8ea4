package matfile

import (
	"bytes"
	"slices"
	"strconv"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/problem/internal/source"
)

// contents lists the arrays in a cell array, struct or object of so many items, named as in MATLAB: c{2}, s.A, s(2).A.
func (c *cursor) contents(class uint32, name string, count, depth int) []*source.Array {
	var fields []string
	if class != classCell {
		fields = c.fieldNames(class)
	}
	var arrays []*source.Array
	next := c.offset
	for k := range count {
		switch item := strconv.Itoa(k + 1); {
		case class == classCell:
			arrays = append(arrays, c.members([]string{name + "{" + item + "}"}, &next, depth)...)
		case count == 1:
			arrays = source.Fields(c.reading, name, c.members(fields, &next, depth))
		default:
			arrays = append(arrays, source.Fields(c.reading, name+"("+item+")", c.members(fields, &next, depth))...)
		}
	}
	return arrays
}

func (c *cursor) fieldNames(class uint32) []string {
	if class == classObject {
		c.text() // the name of its class; the fields tell as much
	}
	width, padded := c.numbers(1), c.text()
	if len(padded) == 0 {
		return nil
	}
	if len(width) != 1 || !(width[0] >= 1 && width[0] <= float64(len(padded))) {
		c.damaged("a struct has no field names")
		return nil
	}
	var names []string
	for name := range slices.Chunk(padded, int(width[0])) {
		name, _, _ = bytes.Cut(name, []byte{0})
		names = append(names, string(name))
	}
	return names
}

// members reads the heads of the arrays that start at the offset next, and moves that past them.
func (c *cursor) members(names []string, next *int64, depth int) []*source.Array {
	var arrays []*source.Array
	for _, name := range names {
		c.arrays++
		if c.arrays > maxVariables {
			c.stop(fault.New("a struct or cell array holds more than the limit of %d arrays; "+
				"save A and b alone", maxVariables))
		}
		c.seek(*next)
		if c.err != nil {
			return nil
		}
		t := c.tag()
		arrays = append(arrays, c.variable(t, name, depth+1)...)
		*next = t.end
	}
	return arrays
}
