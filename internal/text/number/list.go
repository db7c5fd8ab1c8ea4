package number

import (
	"slices"
	"strings"

	"example.com/mtensor/internal/text/fault"
)

// ParseList is [ListOf] for doubles.
func ParseList(s string, want int) ([]float64, error) { return ListOf(Parse, s, want) }

// ParseValues is [ListOf] for numbers as they were written.
func ParseValues(s string, want int) ([]Value, error) { return ListOf(ParseValue, s, want) }

// ListOf reads typed numbers such as "0,1,2", "[0 1/2 2]" or "0,5; 1,5", each by parse. Commas may be separators or
// decimal marks: the reading that gives want numbers wins, and otherwise (or if want is 0) the likelier one.
// A list of another length is not an error.
func ListOf[T any](parse func(string, Mark) (T, error), s string, want int) ([]T, error) {
	s = unwrap(strings.TrimSpace(Normalize(s)))
	likely, unlikely := Point, Comma
	if hasDecimalCommas(s) {
		likely, unlikely = Comma, Point
	}
	list, err := MarkedListOf(parse, s, likely)
	if err == nil && (want == 0 || len(list) == want) {
		return list, nil
	}
	other, otherErr := MarkedListOf(parse, s, unlikely)
	onlyPointsRead := err != nil && unlikely == Point
	if otherErr == nil && (len(other) == want || onlyPointsRead) {
		return other, nil
	}
	return list, err
}

// hasDecimalCommas reports whether the commas of a list look like decimal marks, as in "0,5 1,5" or "0,5; 1,5".
func hasDecimalCommas(s string) bool {
	if !strings.Contains(s, ",") || strings.Contains(s, ".") {
		return false
	}
	commasSeparate := strings.Contains(s, ", ") && !strings.Contains(s, ";")
	return !commasSeparate && len(Split(s, Comma)) > 1
}

// MarkedListOf is [ListOf] for a known decimal mark.
func MarkedListOf[T any](parse func(string, Mark) (T, error), s string, mark Mark) ([]T, error) {
	s = unwrap(strings.TrimSpace(Normalize(s)))
	items := Split(s, mark)
	if err := checkCuts(s, items, mark); err != nil {
		return nil, err
	}
	// One number such as 0,5 shows what the commas of the others are.
	showsMark := func(item string) bool { return hasComma(item) && !InThousands(item) }
	if mark == Comma && slices.ContainsFunc(items, showsMark) {
		for i, item := range items {
			items[i] = strings.ReplaceAll(item, ",", ".")
		}
	}
	list := make([]T, len(items))
	for i, item := range items {
		v, err := parse(item, mark)
		if err != nil {
			return nil, fault.New("entry %d: %v", i+1, err)
		}
		list[i] = v
	}
	return list, nil
}

func hasComma(s string) bool { return strings.Contains(s, ",") }

// checkCuts refuses a list that seems to be cut in the wrong places: inside thousands, or across the rows of a matrix.
func checkCuts(s string, items []string, mark Mark) error {
	words := Split(s, Comma)
	grouped := slices.IndexFunc(words, InThousands)
	rows := strings.Count(strings.TrimRight(s, "; "), ";") + 1
	switch {
	case len(items) == 0:
		return fault.New("the list has no numbers")
	case mark == Point && len(words) > 1 && grouped >= 0:
		return ambiguous(words[grouped])
	case mark == Comma && strings.Contains(s, ".") && slices.ContainsFunc(words, hasComma):
		return fault.New("the list has both points and commas in its numbers; use one decimal mark")
	case slices.ContainsFunc(items[1:], isTailOfThousands):
		return ambiguous(s)
	case rows > 1 && len(items) > rows:
		return fault.New("this has rows of several numbers, but one list is needed; " +
			"put the same separator between all its entries")
	}
	return nil
}

// isTailOfThousands reports whether an item starts like the 000 of "1 000".
func isTailOfThousands(item string) bool {
	return len(item) >= 3 && item[0] == '0' && isDigit(item[1]) && isDigit(item[2])
}

// unwrap removes the brackets, and a transpose sign, from around a whole list.
func unwrap(s string) string {
	inner := strings.TrimRight(s, "'ᵀ; ")
	if len(inner) < 2 || !slices.Contains([]string{"[]", "()", "{}"}, inner[:1]+inner[len(inner)-1:]) {
		return s
	}
	inner = inner[1 : len(inner)-1]
	if closing := strings.IndexAny(inner, ")]}"); closing >= 0 && !strings.ContainsAny(inner[:closing], "([{") {
		return s // as in (1+2)/(3+4)
	}
	return strings.TrimSpace(inner)
}

// Split cuts a list at commas, semicolons and spaces outside brackets.
// As in MATLAB, "1 - 2" is one item and "1 -2" is two.
// With Comma, a comma between digits does not cut. An item left out between two commas comes back empty.
func Split(s string, mark Mark) []string {
	var items []string
	start, depth, wanted := 0, 0, true
	for i := 0; i < len(s); i++ {
		c := s[i]
		switch c {
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			depth--
		}
		isDecimalMark := mark != Point && betweenDigits(s, i)
		hard := c == ';' || c == ',' && !isDecimalMark // unlike a space, it always cuts
		if depth > 0 || !hard && !blank(c) {
			continue
		}
		item := strings.TrimSpace(s[start:i])
		if !hard {
			for i+1 < len(s) && blank(s[i+1]) {
				i++
			}
			if item == "" || joins(item, s[i+1:]) {
				continue
			}
		}
		if item != "" || wanted {
			items = append(items, item)
		}
		start, wanted = i+1, hard
	}
	if item := strings.TrimSpace(s[start:]); item != "" {
		items = append(items, item)
	}
	return items
}

func betweenDigits(s string, i int) bool {
	return i > 0 && i+1 < len(s) && isDigit(s[i-1]) && isDigit(s[i+1])
}

func blank(c byte) bool { return c == ' ' || c == '\t' || c == '\n' || c == '\r' }

// joins reports whether the space between two pieces of text lies inside one expression.
func joins(before, after string) bool {
	if strings.IndexByte("+-*/^", before[len(before)-1]) >= 0 {
		return true
	}
	if len(after) < 2 {
		return false
	}
	isSign := after[0] == '+' || after[0] == '-'
	return strings.IndexByte("*/^", after[0]) >= 0 || isSign && blank(after[1])
}
