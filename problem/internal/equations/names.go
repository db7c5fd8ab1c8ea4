package equations

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// name is a letter and its number, or −1 if it has none.
type name struct {
	letter rune
	number int
}

func (n name) String() string {
	if n.number < 0 {
		return string(n.letter)
	}
	return string(n.letter) + strconv.Itoa(n.number)
}

// sortNames puts names in alphabetical order, but for the custom x, y, z, w.
func sortNames(names []name) {
	has := func(letter rune) bool {
		return slices.ContainsFunc(names, func(n name) bool { return n.letter == letter })
	}
	wLast := has('z') && !has('v')
	rank := func(n name) int {
		if wLast && n.letter == 'w' {
			return 2*'z' + 1
		}
		return 2 * int(n.letter)
	}
	slices.SortFunc(names, func(a, b name) int { return cmp.Or(rank(a)-rank(b), cmp.Compare(a.number, b.number)) })
}

// unknowns returns the unknowns of a system of n equations in order. If they are numbered, one that is in no equation still counts.
func (p *parser) unknowns(n int) ([]name, error) {
	if len(p.names) == 0 {
		return nil, p.errorAt(0, "the equations have no unknown; write one as x, x1 or x_1")
	}
	names := slices.Clone(p.names)
	sortNames(names)
	first, last := names[0], names[len(names)-1]
	if base := min(first.number, 1); len(names) < n && first.letter == last.letter && base >= 0 && last.number < n+base {
		names = names[:0]
		for k := range n {
			names = append(names, name{first.letter, k + base})
		}
	}
	if len(names) == n {
		return names, nil
	}
	at := len(strings.TrimRight(p.text, " \t\r\n"))
	if len(names) > n {
		at = p.firstAt[n]
	}
	shown := nameStrings(names[:min(len(names), 8)])
	if len(shown) < len(names) {
		shown = append(shown, "…")
	}
	hint := ""
	if len(names) > n && last.number >= 2 && !strings.ContainsAny(p.text, "^*²³⁴") {
		hint = ". If powers were lost in copying, write them with ^: x2 as x^2, or x21 as x1^2"
	}
	return nil, p.errorAt(at, "%s but %s (%s): there must be one equation for each unknown%s",
		counted(n, "equation"), counted(len(names), "unknown"), strings.Join(shown, ", "), hint)
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

func nameStrings(names []name) []string {
	out := make([]string, len(names))
	for i, n := range names {
		out[i] = n.String()
	}
	return out
}

// Writable reports whether equations in these unknowns read back with the same unknowns in the same order.
func Writable(unknowns []string) bool {
	names := make([]name, len(unknowns))
	for i, s := range unknowns {
		if s == "" || s[0] < 'A' || s[0] == '\\' {
			return false
		}
		t, err := (&lexer{text: s}).scan()
		if err != nil || t.kind != unknown || t.name.String() != s {
			return false
		}
		names[i] = t.name
	}
	sortNames(names)
	return slices.Equal(nameStrings(slices.Compact(names)), unknowns)
}
