package notation

import "strings"

// Sentence gives a clause, such as the message of an error, a capital and a full stop.
// A symbol that opens it, such as b or a(1,2), stays as it is.
func Sentence(text string) string {
	if text == "" {
		return ""
	}
	word, rest, _ := strings.Cut(text, " ")
	isArticle := word == "a" && rest != "" && 'a' <= rest[0] && rest[0] <= 'z'
	isWord := len(word) > 1 && strings.Trim(word, "abcdefghijklmnopqrstuvwxyz-,:") == ""
	if isArticle || isWord {
		text = strings.ToUpper(text[:1]) + text[1:]
	}
	if !strings.ContainsAny(text[len(text)-1:], ".?!") {
		text += "."
	}
	return text
}
