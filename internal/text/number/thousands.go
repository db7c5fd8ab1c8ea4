package number

import (
	"slices"
	"strings"

	"example.com/mtensor/internal/text/fault"
)

// InThousands reports whether the commas of a number could stand between thousands, as in -12,500 or 1,000,000.5.
func InThousands(s string) bool {
	whole, _, _ := strings.Cut(strings.TrimLeft(s, "+-"), ".")
	groups := strings.Split(whole, ",")
	return len(groups) > 1 && whole[0] > '0' && len(groups[0]) <= 3 && strings.Trim(whole, "0123456789,") == "" &&
		!slices.ContainsFunc(groups[1:], func(g string) bool { return len(g) != 3 })
}

func ambiguous(s string) error {
	return fault.New("%s is ambiguous: write a point before decimals, and nothing between thousands", fault.Quote(s))
}
