// Package source holds what the readers of all formats share: arrays as files store them,
// text decoding and limits.
package source

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"example.com/mtensor/internal/numeric/memory"
	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/guess"
	"example.com/mtensor/tensor"
)

// Reading is the state of one attempt to read a file.
type Reading struct {
	guess.Record
	Ctx context.Context
	// MaxEntries bounds a dense array, and MaxBytes whatever has to be held whole.
	MaxEntries, MaxBytes int64
	// Dim is the length of a b given apart from the file, or 0.
	Dim int
	// OnlyB is set when the file is to hold right sides and no tensor.
	OnlyB bool
	// Ledger reads every number that may become an entry of A or b. It is nil while the file is read in doubles.
	Ledger *Ledger

	room *memory.Room // what the process could have when the reading first held much
}

// Layout settles the element order of dense data whose file does not state it.
func (r *Reading) Layout(likely tensor.Layout) tensor.Layout {
	values := []string{"first", "last"}
	if likely == tensor.RowMajor {
		slices.Reverse(values)
	}
	if r.Choose(guess.ElementOrder, values...) == "last" {
		return tensor.RowMajor
	}
	return tensor.ColumnMajor
}

// peakPerHeld is about the memory that reading takes at its peak, for each byte that a reader holds. It is empirical.
const peakPerHeld = 4

// Hold checks that so many bytes may be kept in memory: by the caller's limit, and by what the process can have.
func (r *Reading) Hold(bytes int64, what string) error {
	if bytes > r.MaxBytes {
		return fault.TooLarge("%s would take %d bytes or more, over the limit of %d; "+
			"a dense tensor takes least as a .npy file, and a sparse one as a formula",
			what, bytes, r.MaxBytes)
	}
	if bytes < memory.AlwaysFits {
		return nil
	}
	if r.room == nil {
		r.room = new(memory.Available())
	}
	if need := peakPerHeld * float64(bytes); need > float64(r.room.Bytes) {
		return fault.TooLarge("%s would take %v; "+
			"a dense tensor takes least as a .npy file, and a sparse one as a formula",
			what, &memory.ShortageError{Need: need, Room: *r.room})
	}
	return nil
}

// HoldDense checks that a dense array of that shape may be read.
func (r *Reading) HoldDense(shape []int) error {
	if Count(shape) > r.MaxEntries {
		return fault.TooLarge("a dense array of size %s is over the limit of %d entries; "+
			"if most are 0, list the others in a .tns file",
			ShapeText(shape), r.MaxEntries)
	}
	return nil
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
