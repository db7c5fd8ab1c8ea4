package wide

// twoProduct returns a·b as rounded, and what the rounding lost, exactly.
// WebAssembly has no fused multiply-add, and Go's emulation of one is slow.
func twoProduct(a, b float64) (product, lost float64) { return splitProduct(a, b) }
