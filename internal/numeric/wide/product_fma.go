//go:build !wasm

package wide

import "math"

// twoProduct returns a·b as rounded, and what the rounding lost, exactly.
func twoProduct(a, b float64) (product, lost float64) {
	product = float64(a * b)
	return product, math.FMA(a, b, -product)
}
