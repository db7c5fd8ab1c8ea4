// Package round finds the numbers that people like to read: the ticks of an axis, or the stops of a slider.
package round

import (
	"math"
	"slices"
	"strconv"
)

// Step returns the least of 1, 2 and 5 times a power of ten that is nearly as large as size.
func Step(size float64) float64 {
	unit := math.Pow10(int(math.Floor(math.Log10(size))))
	for _, m := range []float64{1, 2, 5} {
		if m*unit >= 0.85*size {
			return m * unit
		}
	}
	return min(10*unit, 1e308)
}

// Snap returns the multiple of a round step that is nearest to v, as the number that its decimal stands for: 0.3,
// and not 3 × 0.1.
func Snap(v, step float64) float64 {
	snapped, _ := strconv.ParseFloat(strconv.FormatFloat(math.Round(v/step)*step, 'e', 13, 64), 64) // it was just written
	if snapped == 0 {
		return 0 // never −0
	}
	return snapped
}

// Nearest returns the index of the stop that is nearest to v. The stops rise, and there is at least one.
func Nearest(stops []float64, v float64) int {
	i, _ := slices.BinarySearch(stops, v)
	if i == len(stops) || i > 0 && v-stops[i-1] < stops[i]-v {
		return i - 1
	}
	return i
}
