// Package kernel holds the inner loops of dense work.
//
// Builds by Go 1.27 with GOEXPERIMENT=simd use vector instructions on amd64 and wasm. The API of that
// experiment changes with each release, so the build tags name this one alone. All other builds use the
// portable loops, against which the vector ones are tested.
package kernel

// Dot returns Σ a[k]·b[k] over the entries of a.
func Dot(a, b []float64) float64 {
	if hasVectors() {
		return vectorDot(a, b[:len(a)])
	}
	return portableDot(a, b)
}

// Triangle returns the quadratic form Σ_{j≤k} c[j,k]·x[j]·x[k], with c packed by rows.
func Triangle(c, x []float64) float64 {
	if hasVectors() {
		return vectorTriangle(c[:len(x)*(len(x)+1)/2], x)
	}
	return portableTriangle(c, x)
}

// TriangleGradient returns Triangle(c, x), and adds weight times its gradient to gradient.
func TriangleGradient(c, x, gradient []float64, weight float64) float64 {
	if hasVectors() {
		return vectorTriangleGradient(c[:len(x)*(len(x)+1)/2], x, gradient[:len(x)], weight)
	}
	return portableTriangleGradient(c, x, gradient, weight)
}

// PositivePart returns Σ (v + |v|): 0 if every entry is finite and at most 0, and otherwise positive or NaN.
func PositivePart(v []float64) float64 {
	if hasVectors() {
		return vectorPositivePart(v)
	}
	return portablePositivePart(v)
}
