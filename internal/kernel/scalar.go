package kernel

// Dot returns Σ a[k]·b[k] over the entries of a.
func Dot(a, b []float64) float64 { return portableDot(a, b) }

// Triangle returns the quadratic form Σ_{j≤k} c[j,k]·x[j]·x[k], with c packed by rows.
func Triangle(c, x []float64) float64 { return portableTriangle(c, x) }

// TriangleGradient returns Triangle(c, x), and adds weight times its gradient to gradient.
func TriangleGradient(c, x, gradient []float64, weight float64) float64 {
	return portableTriangleGradient(c, x, gradient, weight)
}
