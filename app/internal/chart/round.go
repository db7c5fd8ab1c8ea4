package chart

import (
	"math"
	"strconv"
)

// RoundStep returns a step of about the given size that is 1, 2 or 5 times a power of ten.
func RoundStep(size float64) float64 { return roundStep(size, false) }

// Snap returns the multiple of a round step that is nearest to v, as the number that its decimal stands for: 0.3,
// and not 3 × 0.1.
func Snap(v, step float64) float64 {
	snapped, _ := strconv.ParseFloat(strconv.FormatFloat(math.Round(v/step)*step, 'e', 13, 64), 64) // it was just written
	if snapped == 0 {
		return 0 // never −0
	}
	return snapped
}
