package wide

// TwoSum returns a + b as rounded, and what the rounding lost, exactly (Knuth).
func TwoSum(a, b float64) (sum, lost float64) {
	sum = a + b
	part := sum - a
	return sum, (a - (sum - part)) + (b - part)
}
