package notation

import (
	"strconv"
	"strings"

	"example.com/mtensor/internal/text/finding"
)

// Sentence gives a message a capital and a full stop. A symbol that opens it, such as b or a(1,2), stays as it is.
func Sentence(text string) string {
	if text == "" {
		return ""
	}
	word, rest, _ := strings.Cut(text, " ")
	isArticle := word == "a" && len(rest) > 0 && 'a' <= rest[0] && rest[0] <= 'z'
	if isArticle || len(word) > 1 && strings.Trim(word, "abcdefghijklmnopqrstuvwxyz-,:") == "" {
		text = strings.ToUpper(text[:1]) + text[1:]
	}
	if !strings.ContainsAny(text[len(text)-1:], ".?!") {
		text += "."
	}
	return text
}

// Typeset writes the mathematics in a message for a terminal as the page does: "b2 = -1e-09" becomes "b₂ = −10⁻⁹",
// and the tensor A becomes 𝒜. What stands in double quotes is the user's, and stays as it is.
func Typeset(message string) string {
	words, quoted := strings.Split(message, " "), false
	for k, word := range words {
		if quotes := strings.Count(word, `"`) - strings.Count(word, `\"`); quoted || quotes > 0 {
			quoted = quoted != (quotes%2 == 1)
			continue
		}
		opensSentence := k == 0 || strings.HasSuffix(words[k-1], ".") || strings.HasSuffix(words[k-1], ":")
		if word == "A" && opensSentence && k+1 < len(words) && words[k+1] != "is" {
			continue // the article
		}
		core := strings.TrimRight(strings.TrimLeft(word, "("), ").,:;")
		words[k] = strings.Replace(word, core, typesetWord(core), 1)
	}
	return strings.Join(words, " ")
}

func typesetWord(word string) string {
	if index, ok := strings.CutPrefix(word, "b"); ok && isWhole(index) {
		return "b" + finding.Lowered(index)
	}
	if power, ok := strings.CutPrefix(word, "Ax"); word == "A" || ok && strings.Trim(power, raised) == "" {
		return "𝒜" + word[1:]
	}
	if base, power, _ := strings.Cut(word, "^"); isWhole(power) {
		n, _ := strconv.Atoi(power)
		return base + Superscript(n)
	}
	if owner, ok := strings.CutSuffix(word, "'s"); ok {
		return owner + "’s"
	}
	return typesetNumber(word)
}

// typesetNumber returns any other word as it is.
func typesetNumber(word string) string {
	mantissa, exponent, scaled := strings.Cut(word, "e")
	power, err := strconv.Atoi(exponent)
	if !isWhole(strings.Replace(strings.TrimPrefix(mantissa, "-"), ".", "", 1)) || scaled && err != nil {
		return word
	}
	if scaled && strings.TrimPrefix(mantissa, "-") == "1" {
		mantissa += "0" + Superscript(power)
	} else if scaled {
		mantissa += "×10" + Superscript(power)
	}
	return strings.Replace(mantissa, "-", "−", 1)
}

func isWhole(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }
