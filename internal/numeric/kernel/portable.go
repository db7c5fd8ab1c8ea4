package kernel

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

func portableDot(a, b []float64) float64 { return floats.Dot(a, b[:len(a)]) }

func portableTriangle(c, x []float64) float64 {
	total := 0.0
	for j, xj := range x {
		run := len(x) - j
		total += xj * floats.Dot(c[:run], x[j:])
		c = c[run:]
	}
	return total
}

func portableTriangleGradient(c, x, gradient []float64, weight float64) float64 {
	total := 0.0
	for j, xj := range x {
		run := len(x) - j
		sum := floats.Dot(c[:run], x[j:])
		floats.AddScaled(gradient[j:len(x)], weight*xj, c[:run])
		gradient[j] += weight * sum
		total += xj * sum
		c = c[run:]
	}
	return total
}

func portablePositivePart(v []float64) float64 {
	sum := 0.0
	for _, entry := range v {
		sum += entry + math.Abs(entry)
	}
	return sum
}
