// Package memory weighs what a job will need against what the process can have. Go cannot recover from running out
// of memory, so a large job has to be refused before it starts.
//
// The limits are known on Linux. Elsewhere every job passes; the page sets limits of its own.
package memory

import (
	"fmt"
	"math"
	"strconv"
)

// Room is the memory that the process can still take.
type Room struct {
	Bytes int64
	// Bound names what sets the figure, such as "the limit of its container".
	Bound string
}

var unlimited = Room{Bytes: math.MaxInt64}

// AlwaysFits is the size of a job that is not worth a look at the limits.
const AlwaysFits = 16 << 20

// ShortageError says that a job needs more memory than there is.
type ShortageError struct {
	Need float64
	Room Room
}

func (e *ShortageError) Error() string {
	return fmt.Sprintf("about %s of memory, but this process can have only %s more (%s)",
		Text(e.Need), Text(float64(e.Room.Bytes)), e.Room.Bound)
}

// Check returns a [*ShortageError] unless the process can take so many more bytes. Its text can follow "needs".
func Check(need float64) error {
	if need < AlwaysFits {
		return nil
	}
	if room := Available(); need > float64(room.Bytes) {
		return &ShortageError{need, room}
	}
	return nil
}

// The bytes that solving takes beside the tensor. They are empirical, from the peak resident size of the command.
const (
	perUnknown     = 250 // the solver's vectors, and the pattern of the tensor as a graph
	perSparseEntry = 50  // its share of a sparse Jacobian and of the factors
	perMatrixEntry = 18  // of a dense Jacobian and its factors
)

// ToSolve estimates the bytes that solving takes, beside the tensor of so many unknowns and merged entries.
func ToSolve(dim int, entries float64) float64 {
	n := float64(dim)
	return perUnknown*n + min(perSparseEntry*entries, perMatrixEntry*n*n)
}

// Text writes a size as a file manager does: 216 MB.
func Text(bytes float64) string {
	if bytes == 1 {
		return "1 byte"
	}
	units := []string{"bytes", "kB", "MB", "GB", "TB"}
	for bytes >= 999.5 && len(units) > 1 {
		bytes, units = bytes/1000, units[1:]
	}
	decimals := 0
	if bytes < 9.95 && units[0] != "bytes" {
		decimals = 1
	}
	return strconv.FormatFloat(bytes, 'f', decimals, 64) + " " + units[0]
}
