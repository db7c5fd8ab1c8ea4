package ask

import "fmt"

// Meaning says what an entry is in the equations as they were typed. Its index is 1-based: of length 1 in b, or of
// length m in A, with all but the first sorted.
func (s Shape) Meaning(entry []int) string {
	if len(entry) == 1 {
		return fmt.Sprintf("the right side of equation %d", entry[0])
	}
	var factors []int
	for _, j := range entry[1:] {
		if j <= s.Unknowns {
			factors = append(factors, j-1)
		}
	}
	if factors == nil {
		return fmt.Sprintf("a constant term in equation %d", entry[0])
	}
	return fmt.Sprintf("the coefficient of %s in equation %d", s.Monomial(factors), entry[0])
}
