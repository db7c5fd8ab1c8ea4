package mail

import (
	"encoding/base64"
	"strings"
	"unicode"
)

// unwrapProofpoint2 restores the fragments in links of Proofpoint's version 2. That escapes an address as a query
// would, but with - for %. So #handin= is -23handin-3D, and the - and _ of a fragment are -2D and -5F.
func unwrapProofpoint2(text, kind string) string {
	mark := "-23" + kind + "-3D"
	text = strings.ReplaceAll(text, "-2523"+kind+"-253D", mark) // another checker had wrapped it first
	pieces := strings.Split(text, mark)
	unescape := strings.NewReplacer("-2D", "-", "-5F", "_")
	for i := 1; i < len(pieces); i++ {
		end := strings.IndexAny(pieces[i], "&#%*:")
		if end < 0 {
			end = len(pieces[i])
		}
		pieces[i] = unescape.Replace(unwrapLines(pieces[i][:end])) + pieces[i][end:]
	}
	return strings.Join(pieces, "#"+kind+"=")
}

// unwrapProofpoint3 restores the addresses in links of Proofpoint's version 3, which have the form
//
//	…/v3/__ADDRESS__;REMOVED!!…
//
// Some characters of the address are replaced by stars, and REMOVED holds them in base64url.
func unwrapProofpoint3(text string) string {
	pieces := strings.Split(text, "/v3/__")
	for i := 1; i < len(pieces); i++ {
		link, rest, _ := strings.Cut(pieces[i], "!")
		address, encoded, isWhole := strings.Cut(unwrapLines(link), "__;")
		removed, err := base64.RawURLEncoding.DecodeString(strings.TrimRight(encoded, "="))
		if isWhole && err == nil {
			pieces[i] = restoreStars(address, []rune(string(removed))) + "!" + rest
		}
	}
	return strings.Join(pieces, "/v3/__")
}

// restoreStars puts the removed characters back. A star stands for one; **A for two, **B for three, and so on.
func restoreStars(address string, removed []rune) string {
	const runLengths = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_"
	var restored strings.Builder
	for len(removed) > 0 {
		before, after, found := strings.Cut(address, "*")
		if !found {
			break
		}
		run := 1
		if len(after) >= 2 && after[0] == '*' {
			run = 2 + strings.IndexByte(runLengths, after[1])
			after = after[2:]
		}
		run = min(run, len(removed))
		restored.WriteString(before + string(removed[:run]))
		address, removed = after, removed[run:]
	}
	return restored.String() + address
}

// unwrapLines removes the line breaks and quote marks that a mail program puts into a long link.
func unwrapLines(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || r == '>' {
			return -1
		}
		return r
	}, text)
}
