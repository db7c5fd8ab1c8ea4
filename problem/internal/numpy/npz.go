package numpy

import (
	"archive/zip"
	"io"
	"slices"
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/problem/internal/source"
)

const maxMembers = 10_000

type archive struct {
	reading *source.Reading
	files   map[string]*zip.File
	arrays  []*source.Array
}

// IsArchive reports whether a zip archive holds arrays.
func IsArchive(zipped *zip.Reader) bool {
	return slices.ContainsFunc(zipped.File, func(f *zip.File) bool { return strings.HasSuffix(f.Name, ".npy") })
}

// ReadArchive lists the arrays of a .npz file.
// The parts of a pydata/sparse or SciPy sparse array become one, named A.
func ReadArchive(r *source.Reading, in *io.SectionReader) ([]*source.Array, error) {
	zipped, err := zip.NewReader(in, in.Size())
	if err != nil {
		return nil, source.Damaged(err)
	}
	if len(zipped.File) > maxMembers {
		return nil, fault.New("the archive has %d members, over the limit of %d", len(zipped.File), maxMembers)
	}
	z := archive{reading: r, files: map[string]*zip.File{}}
	for _, f := range zipped.File {
		if name, ok := strings.CutSuffix(f.Name, ".npy"); ok {
			z.files[name], z.arrays = f, append(z.arrays, member(name, f, in.Size()))
		}
	}
	if len(z.arrays) == 0 {
		return nil, fault.New("this zip archive holds no .npy array; unpack it and open the file inside")
	}
	if sparse := z.sparse(); sparse != nil {
		z.arrays = append(z.arrays, sparse)
	}
	return z.arrays, nil
}

// member reads the header of an array, and opens it again when its data is wanted.
func member(name string, f *zip.File, archiveSize int64) *source.Array {
	size := int64(min(f.UncompressedSize64, source.MaxInflation*min(f.CompressedSize64, uint64(archiveSize))))
	with := func(use func(*source.Array) error) error {
		in, err := f.Open()
		if err != nil {
			return source.Damaged(err)
		}
		defer in.Close()
		a, err := Read(in, size)
		if err != nil {
			return fault.New("%s: %v", fault.Quote(name), err)
		}
		return use(a)
	}
	a := &source.Array{Name: name}
	a.Err = with(func(header *source.Array) error {
		a.Shape, a.Layout = header.Shape, header.Layout
		return nil
	})
	a.Stream = func(emit func([]float64) error) error {
		return with(func(opened *source.Array) error { return opened.Stream(emit) })
	}
	return a
}

// take removes the named arrays and returns them, or nil unless all are there.
func (z *archive) take(names ...string) []*source.Array {
	var taken []*source.Array
	for _, name := range names {
		i := slices.IndexFunc(z.arrays, func(a *source.Array) bool { return a.Name == name })
		if i < 0 {
			return nil
		}
		taken = append(taken, z.arrays[i])
	}
	z.arrays = slices.DeleteFunc(z.arrays, func(a *source.Array) bool { return slices.Contains(taken, a) })
	return taken
}

func (z *archive) sparse() *source.Array {
	if fill := z.take("fill_value"); fill != nil {
		if values, err := fill[0].Columns(z.reading); err != nil || !slices.Equal(values, []float64{0}) {
			filled := fault.New("the sparse array has a fill_value other than 0; save it dense")
			return &source.Array{Name: "A", Err: filled}
		}
	}
	if parts := z.take("coords", "data", "shape"); parts != nil {
		return source.Coordinates(z.reading, "A", parts[0], parts[1], parts[2], 0)
	}
	if z.files["data"] == nil || z.files["shape"] == nil || z.files["format"] == nil && z.files["indptr"] == nil {
		return nil
	}
	format, parts := z.format(), z.take("shape", "data", "indices", "indptr")
	if format == "coo" {
		parts = z.take("shape", "data", "row", "col")
	}
	a := &source.Array{Name: "A"}
	if parts == nil || format != "coo" && format != "csr" && format != "csc" {
		a.Err = fault.New("this kind of sparse array is not read; convert it to COO before saving")
		return a
	}
	a.Shape, a.Err = parts[0].AsShape(z.reading)
	a.Sparse = func() (*source.List, error) { return z.matrix(format, a.Shape, parts[1:]) }
	return a
}

// format returns the name that SciPy gives to the storage of a matrix.
func (z *archive) format() string {
	if z.take("format") == nil {
		return ""
	}
	in, err := z.files["format"].Open()
	if err != nil {
		return ""
	}
	defer in.Close()
	if _, _, err := readHeader(in); err != nil {
		return ""
	}
	text, _ := io.ReadAll(io.LimitReader(in, 64)) // a name cut short is not a known one
	return strings.ReplaceAll(string(text), "\x00", "")
}

func (z *archive) matrix(format string, shape []int, parts []*source.Array) (*source.List, error) {
	var lists [3][]float64
	for i, part := range parts {
		var err error
		lists[i], err = part.Columns(z.reading)
		if err != nil {
			return nil, err
		}
	}
	values := lists[0]
	if format != "coo" {
		return source.Compressed(z.reading, shape, lists[2], lists[1], values, format == "csr")
	}
	if len(shape) != 2 || len(lists[1]) != len(values) || len(lists[2]) != len(values) {
		return nil, fault.New("the sparse matrix is damaged: row, col and data do not agree")
	}
	list := source.NewList(z.reading, 2)
	for e, v := range values {
		if err := list.Add([]float64{lists[1][e], lists[2][e], v}, 0); err != nil {
			return nil, err
		}
	}
	_, err := list.Array("A", shape, 0)
	return list, err
}
