package equations

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"sort"
	"strconv"
	"strings"
	"unicode/utf8"

	"example.com/mtensor/problem/internal/source"
)

// name is a letter or a word, and its number.
type name struct {
	stem   string
	number int
}

const noNumber = -1

// nameOf splits a word such as lam_12 into its stem and number.
func nameOf(word string) name {
	stem := strings.TrimRight(word, plainDigits)
	k, err := strconv.Atoi(word[len(stem):])
	if err != nil {
		k = noNumber
	}
	return name{strings.TrimRight(stem, "_"), k}
}

func (n name) String() string {
	if n.number == noNumber {
		return n.stem
	}
	return n.stem + strconv.Itoa(n.number)
}

func (n name) isLong() bool { return utf8.RuneCountInString(n.stem) > 1 }

// looksLikeProduct reports whether a name is likelier to be letters side by side: xy, x1x2, abc or 2πr.
func (n name) looksLikeProduct() bool {
	letters := strings.Map(func(r rune) rune {
		if r == '_' || r == 'π' || '0' <= r && r <= '9' {
			return -1
		}
		return r
	}, strings.TrimPrefix(n.stem, "pi"))
	const coefficients = "abcd"
	only := func(set string) bool { return strings.Trim(letters, set) == "" }
	if strings.Contains(n.stem, "_") && letterNames(n.String()) == nil { // as in x_t
		return false
	}
	isRising := slices.IsSorted([]byte(strings.TrimRight(letters, customaryUnknowns)))
	return only(customaryUnknowns) || only(coefficients+"xyz") && isRising || utf8.RuneCountInString(letters) == 1
}

// letterNames returns the unknowns that a word is the product of in the plain dialect, or nil if it is not read there.
func letterNames(word string) []name {
	var names []name
	for l := (lexer{text: word}); l.at < len(word); {
		if wordAt(word[l.at:]) == "" {
			return nil
		}
		t, err := l.word()
		if err != nil || t.kind != unknown {
			return nil
		}
		names = append(names, t.name)
	}
	return names
}

// longNames lists the unknowns whose names have several letters.
func (p *parser) longNames() []name {
	return slices.DeleteFunc(slices.Clone(p.names), func(n name) bool { return !n.isLong() })
}

// sortNames puts names in alphabetical order, but for the custom x, y, z, w.
func sortNames(names []name) {
	has := func(stem string) bool {
		return slices.ContainsFunc(names, func(n name) bool { return n.stem == stem })
	}
	wLast := has("z") && !has("v")
	key := func(n name) string {
		if wLast && n.stem == "w" {
			return "z\x00" // just after z
		}
		return n.stem
	}
	sort.Slice(names, func(i, j int) bool {
		a, b := names[i], names[j]
		return cmp.Or(cmp.Compare(key(a), key(b)), cmp.Compare(a.number, b.number)) < 0
	})
}

// unknowns returns the unknowns of a system in order: as they were declared, or else sorted.
func (p *parser) unknowns(all []equation) []name {
	names := p.usedNames(all)
	if len(names) == 0 {
		p.fail(0, "the equations have no unknown; write one as x, x1 or x_1")
		return nil
	}
	sortNames(names)
	names = withGapsFilled(p.inDeclaredOrder(names), len(all))
	if len(names) != len(all) {
		p.failCount(all, names)
	}
	return names
}

// usedNames leaves out the unknowns that occur only in definitions that are no part of the system.
func (p *parser) usedNames(all []equation) []name {
	used := make([]bool, len(p.names))
	for _, e := range all {
		for m := range e.difference {
			for k := range m.degree() {
				used[m.factor(k)] = true
			}
		}
	}
	isUnused := func(n name) bool { return len(p.definitions) > 0 && !used[p.numbers[n]] }
	return slices.DeleteFunc(slices.Clone(p.names), isUnused)
}

// inDeclaredOrder reorders the names if all of them were declared.
func (p *parser) inDeclaredOrder(names []name) []name {
	missing := map[name]bool{}
	for _, n := range names {
		missing[n] = true
	}
	var ordered []name
	for _, n := range p.frame.unknowns {
		if missing[n] {
			ordered = append(ordered, n)
			delete(missing, n)
		}
	}
	if len(missing) > 0 {
		return names
	}
	return ordered
}

// withGapsFilled returns x1, …, xn or x0, …, if the names are fewer than n and all among those.
// So a numbered unknown counts even if it is in no equation.
func withGapsFilled(names []name, n int) []name {
	first, last := names[0], names[len(names)-1]
	base := min(first.number, 1)
	isOutside := func(m name) bool { return m.stem != first.stem || m.number < base || m.number >= base+n }
	if len(names) >= n || base == noNumber || last.number < first.number || slices.ContainsFunc(names, isOutside) {
		return names
	}
	filled := make([]name, n)
	for k := range filled {
		filled[k] = name{first.stem, base + k}
	}
	return filled
}

// failCount says that the equations and the unknowns differ in number, and why that may be.
func (p *parser) failCount(all []equation, names []name) {
	n := len(all)
	at := len(strings.TrimRight(p.text, " \t\r\n"))
	hint := ""
	if len(names) > n {
		at = p.firstAt[n]
		hint = p.hintAtExtraUnknowns(names)
	}
	noun := "equation"
	if !p.hasEquals && all[0].bare && !p.frame.isProgram {
		noun = "expression"
		hint += `. There is no "=", so each expression was taken to be 0`
	}
	p.fail(at, "%s but %s (%s): there must be one equation for each unknown%s",
		counted(n, noun), counted(len(names), "unknown"), listed(names), hint)
	p.reached = len(p.text) + 1
}

func (p *parser) hintAtExtraUnknowns(names []name) string {
	hasHighNumber := slices.ContainsFunc(names, func(n name) bool { return n.number >= 2 })
	switch {
	case p.lists && slices.Contains(names, name{"I", noNumber}),
		p.frame.isProgram && slices.Contains(names, name{"i", noNumber}):
		return ". If one is the imaginary unit: the coefficients must be real"
	case hasHighNumber && len(p.longNames()) == 0 && !p.showsPowers():
		return ". If powers were lost in copying, write them with ^: x2 as x^2, or x21 as x1^2"
	}
	return ""
}

// showsPowers reports whether the text has a power, or another sign that it came through copying whole.
func (p *parser) showsPowers() bool {
	return p.frame.isProgram || strings.ContainsAny(p.text, "^*_"+superscriptDigits+subscriptDigits)
}

// noteNames tells the user of the names that could have been read in another way.
func (p *parser) noteNames(names []name) {
	if long := p.longNames(); len(long) > 0 && !p.frame.isProgram && p.solved == nil {
		p.reading.Note(fmt.Sprintf("A run of letters is taken as one name, not as a product: %s.", listed(long)))
	}
	if p.showsPowers() {
		return
	}
	// Copying from a PDF turns x² into x2. An x2 with no x1 beside it is more likely that than a name.
	hasFirst := map[string]bool{}
	for _, n := range names {
		hasFirst[n.stem] = hasFirst[n.stem] || n.number == 0 || n.number == 1
	}
	doubtful := slices.DeleteFunc(slices.Clone(names), func(n name) bool { return n.number < 2 || hasFirst[n.stem] })
	if len(doubtful) > 0 {
		p.reading.Note(fmt.Sprintf("The digits in %s are taken as part of the name. "+
			"If they are powers that were lost in copying, write them with ^, as in x^2.", listed(doubtful)))
	}
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// listed writes the first few names, each cut to a length that fits a message.
func listed(names []name) string {
	const most, longest = 8, 32
	shown := nameStrings(names[:min(len(names), most)])
	for i, text := range shown {
		if letters := []rune(text); len(letters) > longest {
			shown[i] = string(letters[:longest]) + "…"
		}
	}
	if len(shown) < len(names) {
		shown = append(shown, "…")
	}
	return strings.Join(shown, ", ")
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
	var probe strings.Builder
	for _, word := range unknowns {
		if word == "" || wordAt(word) != word {
			return false
		}
		probe.WriteString("2 " + word + " = 1\n")
	}
	s, err := Parse(&source.Reading{Ctx: context.Background(), MaxBytes: math.MaxInt64}, probe.String())
	return err == nil && slices.Equal(s.Names, unknowns)
}
