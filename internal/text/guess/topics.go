package guess

import "strconv"

// The topics. Each is also a flag of the command.
const (
	Format       = "format"
	Encoding     = "encoding"
	DecimalMark  = "decimal"
	IndexBase    = "index-base"
	ElementOrder = "element-order"
	Table        = "table"
	FirstRow     = "first-row"
	FirstColumn  = "first-column"
	Weights      = "weights"

	// The answers to these come from the file.
	TensorName = "tensor-name"
	BName      = "b-name"
	Sheet      = "sheet"
	Member     = "member"
	EdgeSize   = "edge-size"
)

// Values lists the answers that a topic takes. It is nil for a topic that is open, and for an unknown one.
func Values(topic string) []string {
	var values []string
	for _, m := range meanings() {
		if m.topic == topic {
			values = append(values, m.value)
		}
	}
	return values
}

// IsOpen reports whether the answers to a topic come from the file, as the names of its variables do.
func IsOpen(topic string) bool { return Values(topic) == nil && Describe(topic, "") != "" }

// Describe puts one answer in words.
func Describe(topic, value string) string {
	switch topic {
	case TensorName:
		return "A is the variable " + strconv.Quote(value)
	case BName:
		return "b is the variable " + strconv.Quote(value)
	case Sheet:
		return "the sheet is " + strconv.Quote(value)
	case Member:
		return "the file in the archive is " + strconv.Quote(value)
	case EdgeSize:
		return "the edges of " + value + " vertices are taken"
	}
	for _, m := range meanings() {
		if m.topic == topic && m.value == value {
			return m.text
		}
	}
	return ""
}

type meaning struct{ topic, value, text string }

func meanings() []meaning {
	return []meaning{
		{Format, "equations", "equations"},
		{Format, "formula", "a formula"},
		{Format, "json", "JSON"},
		{Format, "numpy-text", "nested lists, as in NumPy or Mathematica"},
		{Format, "matlab-text", "MATLAB or Octave statements or output"},
		{Format, "octave-text", "Octave's text format"},
		{Format, "table", "a table of numbers (CSV, cells or FROSTT .tns)"},
		{Format, "toolbox", "Tensor Toolbox text"},
		{Format, "matrix-market", "Matrix Market"},
		{Format, "npy", "a NumPy .npy file"},
		{Format, "npz", "a NumPy .npz archive"},
		{Format, "mat", "a MATLAB .mat file"},
		{Format, "hypergraph", "the edges of a hypergraph"},
		{Encoding, "utf-8", "the text is UTF-8"},
		{Encoding, "windows-1252", "the text is Windows-1252"},
		{Encoding, "utf-16le", "the text is UTF-16, little-endian"},
		{Encoding, "utf-16be", "the text is UTF-16, big-endian"},
		{Encoding, "utf-32le", "the text is UTF-32, little-endian"},
		{Encoding, "utf-32be", "the text is UTF-32, big-endian"},
		{DecimalMark, "point", "the decimal mark is a point"},
		{DecimalMark, "comma", "the decimal mark is a comma"},
		{IndexBase, "1", "indices count from 1"},
		{IndexBase, "0", "indices count from 0"},
		{ElementOrder, "first", "the first index runs fastest (by columns, as in MATLAB)"},
		{ElementOrder, "last", "the last index runs fastest (by rows, as in NumPy)"},
		{Table, "entries", "each row is the indices of an entry, then its value"},
		{Table, "matrix", "the rows are those of a matrix"},
		{Table, "augmented", "the rows are those of a matrix, with b as the last column"},
		{Table, "pages", "block k is A(:,:,k), as MATLAB shows it"},
		{Table, "slices", "block i is A(i,:,:), as NumPy shows it"},
		{Table, "unfolding", "row i holds all of A(i, :, …, :)"},
		{FirstRow, "heading", "the first row is a heading"},
		{FirstRow, "sizes", "the first row gives the sizes"},
		{FirstRow, "data", "the first row is like the others"},
		{FirstColumn, "names", "the first column names or numbers the rows"},
		{FirstColumn, "data", "the first column is part of the data"},
		{Weights, "none", "the edges have no weights"},
		{Weights, "first", "each edge starts with its weight"},
		{Weights, "last", "each edge ends with its weight"},
	}
}
