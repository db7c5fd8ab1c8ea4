package export

import (
	"archive/zip"
	"encoding/binary"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

// npz writes A and b, or for a sparse tensor the members that pydata/sparse loads, and b.
func npz(w *writer, p *problem.Problem, _ *solver.Result) error {
	a, isDense := dense(p)
	arrays := []array{a}
	if !isDense {
		arrays = coordinates(p)
	}
	if b := rightSides(p); p.B != nil {
		if p.MoreB == nil {
			b.shape = b.shape[:1]
		}
		arrays = append(arrays, b)
	}
	archive := zip.NewWriter(w)
	for _, a := range arrays {
		// Stored, as numpy.savez does, and with a fixed date, so that one problem always gives one file.
		date := time.Date(1980, 1, 1, 0, 0, 0, 0, time.UTC)
		member, err := archive.CreateHeader(&zip.FileHeader{Name: a.name + ".npy", Modified: date})
		if err == nil {
			err = npy(member, a)
		}
		if err != nil {
			return err
		}
	}
	return archive.Close()
}

func coordinates(p *problem.Problem) []array {
	order, count := p.Tensor.Order(), entryCount(p)
	coords := func(yield func(float64) bool) {
		for index := range p.All() {
			for _, i := range index {
				if !yield(float64(i)) {
					return
				}
			}
		}
	}
	return []array{
		{"coords", []int{order, count}, coords, true},
		{"data", []int{count}, column(p, order), false},
		{"shape", []int{order}, sizes(p), true},
		{"fill_value", nil, slices.Values([]float64{0}), false},
	}
}

func npy(w io.Writer, a array) error {
	descr, shape := "<f8", ""
	if a.integer {
		descr = "<i8"
	}
	for _, n := range a.shape {
		shape += fmt.Sprintf("%d, ", n)
	}
	header := fmt.Sprintf("{'descr': '%s', 'fortran_order': True, 'shape': (%s), }", descr, shape)
	header += strings.Repeat(" ", 63-(10+len(header))%64) + "\n" // the data starts at a multiple of 64
	start := binary.LittleEndian.AppendUint16([]byte("\x93NUMPY\x01\x00"), uint16(len(header)))
	if _, err := w.Write(append(start, header...)); err != nil {
		return err
	}
	return a.writeValues(w)
}
