// Package rename puts the user's names for the unknowns into the solver's messages.
package rename

import (
	"strconv"
	"strings"
)

// Unknowns replaces x1 to x<dim> by name(0) to name(dim − 1).
func Unknowns(message string, dim int, name func(i int) string) string {
	pieces := strings.Split(message, " x")
	for k, piece := range pieces[1:] {
		rest := strings.TrimLeft(piece, "0123456789")
		pieces[k+1] = "x" + piece
		if i, err := strconv.Atoi(piece[:len(piece)-len(rest)]); err == nil && 1 <= i && i <= dim {
			pieces[k+1] = name(i-1) + rest
		}
	}
	return strings.Join(pieces, " ")
}
