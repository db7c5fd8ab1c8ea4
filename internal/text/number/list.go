package number

import (
	"slices"
	"strings"

	"example.com/mtensor/internal/text/fault"
)

// ParseList reads typed numbers such as "0,1,2", "[0 1/2 2]" or "0,5; 1,5". Commas may be separators or
// decimal marks: the reading that gives want numbers wins, and otherwise (or if want is 0) the likelier one.
// A list of another length is not an error.
func ParseList(s string, want int) ([]float64, error) {
	s = unwrap(strings.TrimSpace(Normalize(s)))
	first, second := Point, Comma
	if strings.Contains(s, ",") && !strings.Contains(s, ".") && len(Split(s, Comma)) > 1 &&
		(strings.Contains(s, ";") || !strings.Contains(s, ", ")) {
		first, second = Comma, Point
	}
	list, err := ParseListWith(s, first)
	if err == nil && (want == 0 || len(list) == want) {
		return list, nil
	}
	if other, e := ParseListWith(s, second); e == nil && (len(other) == want || err != nil && second == Point) {
		return other, nil
	}
	return list, err
}

// ParseListWith is ParseList for a known decimal mark.
func ParseListWith(s string, mark Mark) ([]float64, error) {
	s = unwrap(strings.TrimSpace(Normalize(s)))
	items := Split(s, mark)
	if err := checkCuts(s, items, mark); err != nil {
		return nil, err
	}
	// One number such as 0,5 shows what the commas of the others are.
	if mark == Comma && slices.ContainsFunc(items, func(item string) bool { return strings.Contains(item, ",") && !InThousands(item) }) {
		for i, item := range items {
			items[i] = strings.ReplaceAll(item, ",", ".")
		}
	}
	list := make([]float64, len(items))
	for i, item := range items {
		var err error
		if list[i], err = Parse(item, mark); err != nil {
			return nil, fault.New("entry %d: %v", i+1, err)
		}
	}
	return list, nil
}

// checkCuts refuses a list that seems to be cut in the wrong places: inside thousands, or across the rows of a matrix.
func checkCuts(s string, items []string, mark Mark) error {
	words := Split(s, Comma)
	hasComma := func(word string) bool { return strings.Contains(word, ",") }
	grouped := slices.IndexFunc(words, InThousands)
	rows := strings.Count(strings.TrimRight(s, "; "), ";") + 1
	switch {
	case len(items) == 0:
		return fault.New("the list has no numbers")
	case mark == Point && len(words) > 1 && grouped >= 0:
		return ambiguous(words[grouped])
	case mark == Comma && strings.Contains(s, ".") && slices.ContainsFunc(words, hasComma):
		return fault.New("the list has both points and commas in its numbers; use one decimal mark")
	case slices.ContainsFunc(items[1:], func(item string) bool {
		return len(item) >= 3 && item[0] == '0' && strings.Trim(item[:3], "0123456789") == ""
	}):
		return ambiguous(s)
	case rows > 1 && len(items) > rows:
		return fault.New("this has rows of several numbers, but one list is needed; put the same separator between all its entries")
	}
	return nil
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

// Split cuts a list at commas, semicolons and spaces outside brackets. As in MATLAB, "1 - 2" is one item and "1 -2" is two.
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
		hard := c == ';' || c == ',' && (mark == Point || i == 0 || s[i-1]-'0' > 9 || i+1 == len(s) || s[i+1]-'0' > 9)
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

func blank(c byte) bool { return c == ' ' || c == '\t' || c == '\n' || c == '\r' }

// joins reports whether the space between two pieces of text lies inside one expression.
func joins(before, after string) bool {
	if strings.IndexByte("+-*/^", before[len(before)-1]) >= 0 {
		return true
	}
	return len(after) > 1 && (strings.IndexByte("*/^", after[0]) >= 0 || (after[0] == '+' || after[0] == '-') && blank(after[1]))
}
