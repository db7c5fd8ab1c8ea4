package problem

import (
	"bytes"
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/sniff"
	"example.com/mtensor/problem/internal/matfile"
	"example.com/mtensor/problem/internal/numpy"
	"example.com/mtensor/problem/internal/source"
)

// format tells the format of a file by its content, unless the user has named it.
func (f *file) format() (string, error) {
	if format := f.reading.Assume[TopicFormat]; format != "" {
		return format, nil
	}
	head, err := source.Peek(f.stream)
	starts := func(magic string) bool { return bytes.HasPrefix(head, []byte(magic)) }
	switch {
	case err != nil:
		return "", source.Damaged(err)
	case starts(numpy.Magic):
		return "npy", nil
	case starts("PK\x03\x04"), starts("PK\x05\x06"):
		return "npz", nil
	case matfile.Is(head):
		return "mat", nil
	case starts("\x89HDF"), starts("Octave-1-"):
		return "", fault.New("this is HDF5 or Octave's binary format, which are not read; save A and b with -v7, or with numpy.savez")
	case starts("\xd0\xcf\x11\xe0"):
		return "", fault.New("this is a spreadsheet workbook or an Office document; save the sheet as CSV, or copy its cells and paste them")
	case starts("%PDF-"):
		return "", fault.New("this is a PDF file; copy the equations or the table from it, and paste them")
	}
	text := f.decoded().Head()
	if strings.ContainsAny(text[:min(len(text), 4096)], "\x00\x01\x02\x03\x04\x05") {
		return "", fault.New("this is a binary file of a kind that is not read; save A and b with numpy.savez, or in MATLAB with -v7")
	}
	if len(head) < source.HeadSize && strings.TrimSpace(text) == "" {
		return "", fault.New("the file is empty")
	}
	return sniff.Text(text, f.reading.OnlyB), nil
}
