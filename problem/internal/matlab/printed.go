package matlab

import "strings"

// printedEntry reads an entry as a paper gives it, a_{112}, a_{1,1,12}, a₁₁₂ or b_2, as a name and subscripts in brackets.
func printedEntry(left string) (name, subscripts string, ok bool) {
	left = strings.Trim(left, " \t$&")
	if len(left) < 2 || left[0] != 'a' && left[0] != 'b' {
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
	if digits == "" || strings.Trim(digits, "0123456789,") != "" || plain && (left[0] == 'b' || len(digits) < 3) {
		return "", "", false
	}
	if left[0] == 'a' && !strings.Contains(digits, ",") {
		digits = strings.Join(strings.Split(digits, ""), ",")
	}
	return left[:1], "(" + digits + ")", true
}
