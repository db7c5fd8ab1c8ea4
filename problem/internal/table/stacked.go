package table

import (
	"slices"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/guess"
	"example.com/mtensor/problem/internal/source"
	"example.com/mtensor/tensor"
)

// mayBeStacked reports whether the last row held fits a tensor of order 3 written as n square blocks,
// with gaps between them. The gaps may be missing if the user says that it is one,
// or the first row has the signs of one.
func (t *reader) mayBeStacked() bool {
	n, last := t.heldWidth(), len(t.heldLines)-1
	switch answer := t.reading.Assume[guess.Table]; {
	case last >= n*n, t.listed, t.reading.OnlyB:
		return false
	case answer != "":
		return answer == "pages" || answer == "slices"
	}
	if t.held[0] > 0 && n > 1 && slices.Max(t.held[1:n]) <= 0 {
		return true
	}
	if last == 0 {
		return false
	}
	afterGap, startsBlock := t.heldLines[last] > t.heldLines[last-1]+1, last%n == 0
	return afterGap == startsBlock
}

// stacked returns the tensor if the rows are such blocks, and otherwise nil.
func (t *reader) stacked() (*source.Array, error) {
	n, answer := t.heldWidth(), t.reading.Assume[guess.Table]
	if t.list != nil || len(t.heldLines) != n*n || !t.mayBeStacked() {
		if answer == "pages" || answer == "slices" {
			return nil, fault.New("blocks of %d columns need %d rows in all", n, n*n)
		}
		return nil, nil
	}
	if answer == "" {
		// Entries grouped by row leave such gaps too, but have no 0 among their indices.
		hasZeroIndex := slices.Contains(t.held[:n-1], 0) || slices.Contains(t.held[n:2*n-1], 0)
		if t.listable() && t.indexed(n*n) && !hasZeroIndex {
			return nil, nil
		}
		return nil, guess.Ask(t.heldLines[n], "the table is square blocks; which index numbers them?",
			guess.Table, "pages", "slices", "entries")
	}
	values := t.held
	if t.reading.Choose(guess.Table, "pages", "slices") == "pages" {
		values = make([]float64, len(t.held))
		for e, v := range t.held {
			page, placeInPage := e/(n*n), e%(n*n)
			values[placeInPage*n+page] = v
		}
	}
	return source.Dense("A", []int{n, n, n}, tensor.RowMajor, values), nil
}
