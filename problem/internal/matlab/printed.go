package matlab

import (
	"slices"
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/problem/internal/source"
)

const printedNote = "Only the entries that are stated one by one are read. " +
	"The others are 0, and no symmetry is assumed."

// withoutLaTeX turns the LaTeX around the entries and matrices of a paper into MATLAB's punctuation.
func withoutLaTeX(text string) string {
	if !strings.Contains(text, "a_{") && !strings.Contains(text, "A_{") && !strings.Contains(text, "matrix}") {
		return text
	}
	return withoutFractions(strings.NewReplacer(
		`\\`, ";", "&=", "=", "&", ",", `\mathcal{A}`, "A",
		"$", "", `\[`, " ", `\]`, " ", `\(`, "", `\)`, "",
		`\,`, " ", `\;`, " ", `\ `, " ", `\quad`, ",", `\qquad`, ",",
		`\begin{bmatrix}`, "[", `\end{bmatrix}`, "]", `\begin{pmatrix}`, "[", `\end{pmatrix}`, "]",
	).Replace(text))
}

// withoutFractions writes \frac{1}{2} with a slash. A nested fraction, or a mixed number, is left to be refused.
func withoutFractions(text string) string {
	pieces := strings.Split(text, `\frac{`)
	for k := 1; k < len(pieces); k++ {
		top, rest, _ := strings.Cut(pieces[k], "}{")
		bottom, rest, closed := strings.Cut(rest, "}")
		before := strings.TrimRight(pieces[k-1], " ")
		mixed := before != "" && isDigit(before[len(before)-1])
		if closed && !mixed && !strings.ContainsAny(top+bottom, "{}") {
			pieces[k] = "((" + top + ")/(" + bottom + "))" + rest
		} else {
			pieces[k] = `\frac{` + pieces[k]
		}
	}
	return strings.Join(pieces, "")
}

// withoutTranspose removes a transpose sign as it is printed.
func withoutTranspose(s string) string {
	for _, sign := range [...]string{"^T", "^{T}", `^\top`, `^{\top}`, "T", "ᵀ", "⊤"} {
		if rest, ok := strings.CutSuffix(s, sign); ok {
			return rest
		}
	}
	return s
}

// target reads the left side of an assignment, which may end a sentence: "where a_{112}". What is not understood
// is refused, since it could be an entry. The name is empty for the a_{ijk} = 0 that stands for all other entries.
func (w *workspace) target(left, value string) (name, subscripts string, err error) {
	words := split(strings.TrimSpace(left), " \t")
	const mostWords = 8 // of a target, as in a 1 1 2
	words = slices.DeleteFunc(words, func(word string) bool { return word == "" })
	for start := max(len(words)-mostWords, 0); start < len(words); start++ {
		if start > 0 && !endsWord(words[start-1]) {
			continue
		}
		last := strings.Join(words[start:], " ")
		if name, subscripts, ok := printedEntry(last); ok && !strings.Contains(value, "[") {
			w.reading.Note(printedNote)
			return name, subscripts, nil
		}
		name, rest := leadingName(last)
		general := strings.HasPrefix(last, "a_{") || strings.Trim(last, "_ijkl") == "a" && len(last) > 2
		switch {
		case general && strings.HasPrefix(strings.TrimSpace(value)+" ", "0 "):
			return "", "", nil
		case !general && name != "" && mayFollowName(rest):
			return name, rest, nil
		}
	}
	return "", "", fault.New("%s cannot be assigned to; write each entry as A(1,1,2) = -2, or give a formula",
		fault.Quote(strings.TrimSpace(left)))
}

// mayFollowName reports whether s can stand between a name and an equals sign: subscripts, a field, or an operator.
func mayFollowName(s string) bool {
	const operators = "+-*/^<>~!"
	isOneWord := len(split(strings.TrimRight(s, " "+operators), " ")) == 1
	return isOneWord && (s == "" || strings.ContainsAny(s[:1], "({[."+operators))
}

// namesEntry reports whether a word is an entry of the tensor as a paper gives it.
func namesEntry(word string) bool {
	name, _, ok := printedEntry(word)
	return ok && name != "b"
}

// endsWord reports whether s ends as a word or a label does, and not as a factor or a sign.
func endsWord(s string) bool {
	return isLetter(s[len(s)-1]) || strings.ContainsAny(s[len(s)-1:], ":.}")
}

// printedEntry reads an entry as a paper gives it, a_{112}, a_{1,1,12}, a₁₁₂ or b_2,
// as a name and subscripts in brackets.
func printedEntry(left string) (name, subscripts string, ok bool) {
	if len(left) < 2 || left[0] != 'a' && left[0] != 'b' && !strings.HasPrefix(left, "A_{") {
		return "", "", false
	}
	digits := strings.Map(func(r rune) rune {
		switch {
		case '₀' <= r && r <= '₉':
			return r - '₀' + '0'
		case r == '_', r == '{', r == '}', r == ' ':
			return -1
		}
		return r
	}, left[1:])
	plain := digits == left[1:] // a12 may be a variable of a script
	mayBeVariable := plain && (left[0] == 'b' || len(digits) < 3)
	if digits == "" || strings.Trim(digits, "0123456789,") != "" || mayBeVariable {
		return "", "", false
	}
	if left[0] != 'b' && !strings.Contains(digits, ",") {
		digits = strings.Join(strings.Split(digits, ""), ",")
	}
	return left[:1], "(" + digits + ")", true
}

// printedVector evaluates the list between round brackets. If semicolons separate it, its commas are decimal marks.
func (w *workspace) printedVector(list string, line, depth int) (*source.Variable, error) {
	if !strings.Contains(list, ";") {
		return w.matrix(list, line, depth)
	}
	values, err := number.MarkedListOf(w.reading.Ledger.Parse, list, number.Comma)
	if err != nil {
		return nil, err
	}
	return w.fromRows([][]float64{values})
}
