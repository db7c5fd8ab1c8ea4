package sensitivity

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/internal/text/setting"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

// So many entries of A and of b are offered in the menu, from so many of each row. Any other can be typed.
const offeredOfA, offeredOfB, offeredOfRow = 60, 20, 12

// entry is a 1-based index: of length 1 in b, or of length m in A, with all but the first sorted.
type entry []int

// String writes an entry as it is typed and stored: b2 or a(1,1,2).
func (e entry) String() string {
	if len(e) == 1 {
		return "b" + strconv.Itoa(e[0])
	}
	indices := make([]string, len(e))
	for k, i := range e {
		indices[k] = strconv.Itoa(i)
	}
	return "a(" + strings.Join(indices, ",") + ")"
}

// label writes an entry for reading, without the middle of a long index.
func (e entry) label() string {
	const longest = 6
	switch {
	case len(e) == 1:
		return "b" + notation.Subscript(e[0])
	case len(e) > longest:
		return fmt.Sprintf("a(%d,%d,…,%d)", e[0], e[1], e[len(e)-1])
	}
	return e.String()
}

func (e entry) isDiagonal() bool { return len(e) > 1 && slices.Min(e) == slices.Max(e) }

func parseEntry(text string, s ask.Shape) (entry, error) {
	return setting.Entry(text, s.Order, s.Unknowns, s.Dim)
}

func entryAt(index []int) entry {
	e := slices.Clone(index)
	for k := range e {
		e[k]++
	}
	return e
}

// offered returns the first entries of A that are not zero, and the first of b.
func offered(p *problem.Problem) (entries []entry) {
	for i := 0; i < p.Unknowns() && len(entries) < offeredOfA; i++ {
		end := len(entries) + offeredOfRow
		for index := range p.Tensor.Row(i) {
			entries = append(entries, entryAt(index))
			if len(entries) == end {
				break
			}
		}
	}
	for i := range min(p.Unknowns(), offeredOfB) {
		entries = append(entries, entry{i + 1})
	}
	return entries
}

// defaultEntry picks the entry that keeps A from being a Z-tensor, or else the first off its diagonal, or else the
// first.
func defaultEntry(entries []entry, best *solver.Result) entry {
	if best.Evidence.Entry != nil {
		return best.Evidence.Entry
	}
	return entries[max(0, slices.IndexFunc(entries, func(e entry) bool { return len(e) > 1 && !e.isDiagonal() }))]
}

func menu(entries []entry) (choices []ui.Choice) {
	for _, e := range entries {
		choices = append(choices, ui.Choice{ID: e.String(), Title: e.label()})
	}
	return choices
}
