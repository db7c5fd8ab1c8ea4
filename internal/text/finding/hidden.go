package finding

import "slices"

// HiddenName names the unknown that pads terms of lower degree: t, with as many primes as tell it from the user's.
func HiddenName(taken []string) string {
	name := "t"
	for slices.Contains(taken, name) {
		name += "′"
	}
	return name
}

// Padded explains the hidden unknown, whose index is given.
func Padded(hidden, degree int) Finding {
	return sentence("padded", prose("Terms of degree below "), whole(degree),
		prose(" are padded with a hidden unknown "),
		unknown(hidden), prose(", which has the equation "), unknown(hidden), power(degree), prose(" = 1."))
}
