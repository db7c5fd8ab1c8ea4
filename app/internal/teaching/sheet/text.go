package sheet

import "strings"

// Piece is a stretch of a teacher's text: words, or the TeX of a formula without its dollar signs.
type Piece struct {
	Text      string
	IsFormula bool
}

// Pieces cuts a teacher's text at each $…$ that canSet accepts. Every other dollar sign stays among the words.
// "$5 or $6" and "$5-$6" have no formula: one has no space at its ends, and no digit after it.
func Pieces(text string, canSet func(tex string) bool) []Piece {
	beginsFormula := func(rest []string) bool {
		if len(rest) < 2 {
			return false
		}
		tex, after := rest[0], rest[1]
		isPrice := tex != strings.TrimSpace(tex) || strings.IndexAny(after, "0123456789") == 0
		return tex != "" && !isPrice && canSet(tex)
	}
	between := strings.Split(text, "$")
	pieces := []Piece{{Text: between[0]}}
	for rest := between[1:]; len(rest) > 0; {
		if beginsFormula(rest) {
			pieces = append(pieces, Piece{Text: rest[0], IsFormula: true}, Piece{Text: rest[1]})
			rest = rest[2:]
		} else {
			pieces = append(pieces, Piece{Text: "$" + rest[0]})
			rest = rest[1:]
		}
	}
	return pieces
}
