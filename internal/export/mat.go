package export

import (
	"encoding/binary"
	"fmt"
	"math"

	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

// The numbers that the MAT-file format gives to types of data and to classes of arrays.
const (
	miInt8, miInt32, miUint32, miDouble, miMatrix = 1, 5, 6, 9, 14
	mxStruct, mxDouble                            = 2, 6
)

// mat writes a file of version 5. A sparse tensor is a struct, for sptensor(A.subs, A.vals, A.size).
func mat(w *writer, p *problem.Problem, _ *solver.Result) error {
	a, isDense := dense(p)
	arrays := []array{a}
	var structHead []byte
	if !isDense {
		arrays = toolboxFields(p)
		const width = 8
		structHead = append(matrixHead("A", []int{1, 1}, mxStruct), words(4<<16|miInt32, width)...)
		const padding = "\x00\x00\x00\x00" // of a field's name, to that width
		structHead = appendElement(structHead, miInt8, []byte("subs"+padding+"vals"+padding+"size"+padding))
	}
	size := int64(len(structHead))
	for _, a := range arrays {
		size += 8 + matrixSize(a)
	}
	if size > math.MaxInt32 {
		return fmt.Errorf("the tensor takes %d bytes, over the limit of %d for a .mat file; export it as npz",
			size, math.MaxInt32)
	}
	w.printf("%-116s\x00\x00\x00\x00\x00\x00\x00\x00\x00\x01IM", "MATLAB 5.0 MAT-file, written by mtensor")
	if !isDense {
		w.bytes(append(words(miMatrix, int(size)), structHead...))
	}
	if p.B != nil {
		arrays = append(arrays, rightSides(p))
	}
	for _, a := range arrays {
		w.bytes(append(words(miMatrix, int(matrixSize(a))), matrixHead(a.name, a.shape, mxDouble)...))
		w.bytes(words(miDouble, int(8*a.count())))
		if err := a.writeValues(w); err != nil {
			return err
		}
	}
	return nil
}

func toolboxFields(p *problem.Problem) []array {
	order, count := p.Tensor.Order(), entryCount(p)
	subs := func(yield func(float64) bool) {
		for k := range order {
			for i := range column(p, k) {
				if !yield(i) {
					return
				}
			}
		}
	}
	return []array{
		{shape: []int{count, order}, values: subs},
		{shape: []int{count, 1}, values: column(p, order)},
		{shape: []int{1, order}, values: sizes(p)},
	}
}

func matrixSize(a array) int64 {
	return int64(len(matrixHead(a.name, a.shape, mxDouble))) + 8 + 8*a.count()
}

func matrixHead(name string, shape []int, class int) []byte {
	head := appendElement(nil, miUint32, words(class, 0))
	head = appendElement(head, miInt32, words(shape...))
	return appendElement(head, miInt8, []byte(name))
}

func appendElement(out []byte, kind int, data []byte) []byte {
	out = append(append(out, words(kind, len(data))...), data...)
	return append(out, make([]byte, -len(data)&7)...)
}

func words(values ...int) []byte {
	var out []byte
	for _, v := range values {
		out = binary.LittleEndian.AppendUint32(out, uint32(v))
	}
	return out
}
