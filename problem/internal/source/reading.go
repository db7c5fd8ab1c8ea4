// Package source holds what the readers of all formats share: arrays as files store them,
// text decoding, limits, and the record of guesses.
package source

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/tensor"
)

// The topics of guesses.
const (
	Format       = "format"
	Encoding     = "encoding"
	DecimalMark  = "decimal"
	IndexBase    = "index-base"
	ElementOrder = "element-order"
	Table        = "table"
	TensorName   = "tensor-name"
	BName        = "b-name"
)

// Reading is the state of one attempt to read a file.
type Reading struct {
	Ctx    context.Context
	Assume map[string]string // the user's answers, by topic
	// MaxEntries bounds a dense array, and MaxBytes whatever has to be held whole.
	MaxEntries, MaxBytes int64
	// Dim is the length of a b given apart from the file, or 0.
	Dim int
	// OnlyB is set when the file is to hold right sides and no tensor.
	OnlyB bool

	Guesses []fault.Guess
	Notes   []string
}

// Choose settles a topic: by the user's answer if there is one, and otherwise by the first of the values.
// It records the outcome with its alternatives.
func (r *Reading) Choose(topic string, values ...string) string {
	chosen := values[0]
	if answer := r.Assume[topic]; answer != "" {
		chosen = answer
	}
	g := guess(topic, chosen, values)
	r.Guesses = slices.DeleteFunc(r.Guesses, func(old fault.Guess) bool { return old.Topic == topic })
	r.Guesses = append(r.Guesses, g)
	return chosen
}

// Ask returns the error for a topic that only the user can settle.
func Ask(line int, cause, topic string, values ...string) error {
	g := guess(topic, "", values)
	return &fault.Error{Line: line, Cause: cause, Ask: &g}
}

// Note records something that the user should know, once.
func (r *Reading) Note(text string) {
	if !slices.Contains(r.Notes, text) {
		r.Notes = append(r.Notes, text)
	}
}

// Layout settles the element order of dense data whose file does not state it.
func (r *Reading) Layout(likely tensor.Layout) tensor.Layout {
	values := []string{"first", "last"}
	if likely == tensor.RowMajor {
		slices.Reverse(values)
	}
	if r.Choose(ElementOrder, values...) == "last" {
		return tensor.RowMajor
	}
	return tensor.ColumnMajor
}

// Hold checks that so many bytes may be kept in memory.
func (r *Reading) Hold(bytes int64, what string) error {
	if bytes > r.MaxBytes {
		return fault.TooLarge("%s would take %d bytes or more, over the limit of %d; a dense tensor takes least as a .npy file, and a sparse one as a formula",
			what, bytes, r.MaxBytes)
	}
	return nil
}

// HoldDense checks that a dense array of that shape may be read.
func (r *Reading) HoldDense(shape []int) error {
	if Count(shape) > r.MaxEntries {
		return fault.TooLarge("a dense array of size %s is over the limit of %d entries; if most are 0, list the others in a .tns file",
			ShapeText(shape), r.MaxEntries)
	}
	return nil
}

// Values lists the answers that a topic takes, or nil if it takes a name.
func Values(topic string) []string {
	var values []string
	for _, m := range meanings() {
		if m.topic == topic {
			values = append(values, m.value)
		}
	}
	return values
}

func guess(topic, chosen string, values []string) fault.Guess {
	g := fault.Guess{Topic: topic, Value: chosen}
	if chosen != "" {
		g.Text = Describe(topic, chosen)
	}
	for i, v := range values {
		if v != chosen && !slices.Contains(values[:i], v) {
			g.Alternatives = append(g.Alternatives, fault.Choice{Value: v, Text: Describe(topic, v)})
		}
	}
	return g
}

// Describe puts one answer in words.
func Describe(topic, value string) string {
	for _, m := range meanings() {
		if m.topic == topic && m.value == value {
			return m.text
		}
	}
	if topic == TensorName {
		return "A is the variable " + strconv.Quote(value)
	}
	return "b is the variable " + strconv.Quote(value)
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
	}
}

// ShapeText writes a shape as 3×3×3.
func ShapeText(shape []int) string {
	if len(shape) == 0 {
		return "1×1"
	}
	parts := make([]string, len(shape))
	for k, n := range shape {
		parts[k] = strconv.Itoa(n)
	}
	return strings.Join(parts, "×")
}
