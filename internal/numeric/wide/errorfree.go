package wide

// The error-free transformations. Go may fuse a product into a sum that uses it, unless the product is
// converted explicitly. So every float64(a * b) in this package is needed.

// TwoSum returns a + b as rounded, and what the rounding lost, exactly (Knuth).
func TwoSum(a, b float64) (sum, lost float64) {
	sum = a + b
	part := sum - a
	return sum, (a - (sum - part)) + (b - part)
}

// splitProduct returns a·b as rounded, and what the rounding lost, with no fused multiply-add (Dekker).
// It is exact unless something overflows or underflows.
func splitProduct(a, b float64) (product, lost float64) {
	product = float64(a * b)
	aHigh, aLow := split(a)
	bHigh, bLow := split(b)
	lost = float64(aHigh*bHigh) - product
	lost += float64(aHigh * bLow)
	lost += float64(aLow * bHigh)
	return product, lost + float64(aLow*bLow)
}

// split cuts a into two halves of 26 bits, whose products are exact (Veltkamp).
func split(a float64) (high, low float64) {
	scaled := float64(a * (0x1p27 + 1))
	high = scaled - (scaled - a)
	return high, a - high
}
