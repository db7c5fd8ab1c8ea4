package examples

import (
	"math"
	"slices"

	"example.com/mtensor/internal/gallery"
)

// stops lists the values on a parameter's slider: even steps, or else a few round numbers in each power of ten.
func stops(p gallery.Parameter) (values []float64) {
	if p.Step > 0 {
		perUnit := math.Round(1 / p.Step) // dividing by it gives the nearest float to each decimal
		for k := p.Least * perUnit; k <= p.Most*perUnit; k++ {
			values = append(values, k/perUnit)
		}
		return values
	}
	values = []float64{p.Least}
	for unit := 1.0; unit < p.Most; unit *= 10 {
		for _, lead := range []float64{1, 1.5, 2, 3, 4, 5, 7} {
			if v := math.Ceil(lead * unit); p.Least < v && v < p.Most {
				values = append(values, v)
			}
		}
	}
	return append(slices.Compact(values), p.Most)
}
