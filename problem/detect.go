package problem

import (
	"bytes"
	"errors"
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/guess"
	"example.com/mtensor/internal/text/sniff"
	"example.com/mtensor/problem/internal/matfile"
	"example.com/mtensor/problem/internal/numpy"
	"example.com/mtensor/problem/internal/source"
)

// format tells the format of a file by its content, unless the user has named it.
func (f *file) format() (string, error) {
	named := f.reading.Assume[TopicFormat]
	if isBinary(named) {
		return named, nil
	}
	head, err := source.Peek(f.stream)
	if err != nil {
		return "", source.Damaged(err)
	}
	switch format := binaryFormat(head); {
	case format != "" && named != "":
		return "", fault.New("this is %s, not %s",
			guess.Describe(TopicFormat, format), guess.Describe(TopicFormat, named))
	case format != "":
		return format, nil
	}
	if cause := unreadBinary(head); cause != "" {
		return "", fault.New("%s", cause)
	}
	short := len(head) < source.HeadSize
	text := f.decoded().Head()
	switch {
	case strings.ContainsFunc(text, fault.IsBinary):
		return "", fault.New("this is a binary file of a kind that is not read; %s", saveArrays)
	case f.second != nil:
		return "hypergraph", nil
	case named != "":
		return named, nil
	case short && strings.TrimSpace(text) == "":
		return "", fault.New("the file is empty")
	}
	format := sniff.Text(text, f.reading.OnlyB)
	if format == "table" && !f.reading.OnlyB && sniff.MayBeEdges(text) {
		f.reading.Choose(TopicFormat, "table", "hypergraph")
	}
	if foreign, ok := sniff.Recognize(text, format); ok {
		f.foreign = fault.Line(foreign.Line, "%s", foreign.Cause)
		if foreign.Misleading {
			return "", f.foreign
		}
	}
	return format, nil
}

// explain returns the true cause of a refusal: a reader of another language can only name the first word that it lacks.
func (f *file) explain(err error) error {
	refusal, ok := errors.AsType[*Error](err)
	if err != nil && f.foreign != nil && (!ok || !refusal.TooLarge && refusal.Ask == nil) {
		err = f.foreign
	}
	if f.from != nil {
		return f.from.explain(err)
	}
	return err
}

func isBinary(format string) bool { return format == "npy" || format == "npz" || format == "mat" }

// binaryFormat tells the formats that start with a signature. It returns "" for any other.
func binaryFormat(head []byte) string {
	switch {
	case bytes.HasPrefix(head, []byte(numpy.Magic)):
		return "npy"
	case isZip(head): // any other zip archive has been unpacked
		return "npz"
	case matfile.Is(head):
		return "mat"
	}
	return ""
}

const saveArrays = "save the problem with numpy.savez('problem.npz', A=A, b=b), " +
	"or in MATLAB and Octave with save('problem.mat', 'A', 'b', '-v7')"

// unreadBinary names a kind of file that is not read, and the way on. It returns "" if it knows none that fits.
func unreadBinary(head []byte) string {
	for _, kind := range [...]struct{ signatures, cause string }{
		{"\x89HDF|HDF5-based|CDF\x01|CDF\x02", "this is HDF5 or netCDF, which are not read; " + saveArrays},
		{"Octave-1-", "this is Octave's binary format, which is not read; " + saveArrays},
		{"\x80\x02|\x80\x03|\x80\x04|\x80\x05", "this is a Python pickle, which is not read; " + saveArrays},
		{"X\n\x00\x00\x00|RDX2\n|RDX3\n", "this is R's binary format, which is not read; save A with " + sniff.SaveInR},
		{"PAR1|ARROW1|FEA1", "this is a Parquet or Arrow table, which is not read; save it with df.to_csv('A.csv')"},
		{"\xd0\xcf\x11\xe0", "this is an old Excel or Word file, or one with a password; " +
			"save the sheet as .xlsx or CSV with no password, or copy its cells and paste them"},
		{"%PDF-", "this is a PDF file; copy the equations or the table from it, and paste them"},
		{"\x89PNG|\xff\xd8\xff|GIF8", "this is a picture, and no text is read from one; type or paste the equations"},
		{"BZh9|\xfd7zXZ|\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!\x1a", "this file is compressed with bzip2, xz, " +
			"Zstandard, 7-Zip or RAR, which are not read; unpack it, and open the file inside"},
	} {
		for signature := range strings.SplitSeq(kind.signatures, "|") {
			if bytes.HasPrefix(head, []byte(signature)) {
				return kind.cause
			}
		}
	}
	return ""
}
