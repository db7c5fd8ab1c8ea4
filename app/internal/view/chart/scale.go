package chart

import (
	"math"
	"strconv"
	"strings"

	"example.com/mtensor/internal/numeric/round"
)

// Axis describes one direction of a chart.
type Axis struct {
	Title string
	// Min and Max are the range. If they are equal, the range is that of the marks.
	Min, Max float64
	// Zero extends the range to 0. Tight keeps it from being rounded out to the nearest ticks.
	Zero, Tight bool
	// Log spaces powers of ten evenly. A line has a gap where its value is not positive.
	Log bool
	// Whole puts ticks at whole numbers only.
	Whole bool
	// Hidden draws no ticks or grid.
	Hidden bool
}

// Scale maps values to pixels.
type Scale struct {
	// From and To are the pixels of the least and the greatest value.
	From, To float64

	log       bool
	low, high float64 // exponents, on a log scale
	ticks     []tick
}

type tick struct {
	value float64
	// The label is text, raised to power if there is one.
	text, power string
}

func (t tick) width() float64 { return textWidth(t.text) + 0.8*textWidth(t.power) }

// Pixel returns where a value lies, or NaN if the scale has no place for it.
func (s Scale) Pixel(v float64) float64 {
	if s.log {
		v = math.Log10(v)
	}
	if !finite(v) {
		return math.NaN()
	}
	// Halving keeps the differences finite. A browser cannot draw to a point that is too far outside the chart.
	const farthest = 1e4
	t := (v/2 - s.low/2) / (s.high/2 - s.low/2)
	return s.From + max(-farthest, min(t, farthest))*(s.To-s.From)
}

// Value is the inverse of Pixel.
func (s Scale) Value(pixel float64) float64 {
	t := (pixel - s.From) / (s.To - s.From)
	v := s.low*(1-t) + s.high*t
	if s.log {
		return math.Pow(10, v)
	}
	return v
}

// Holds reports whether a pixel lies within the scale's range.
func (s Scale) Holds(pixel float64) bool {
	return min(s.From, s.To)-0.5 <= pixel && pixel <= max(s.From, s.To)+0.5
}

func finite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }

// onTick is how near to a whole number of steps a value must be to count as one, in spite of rounding.
const onTick = 1e-9

// newScale fits an axis to the values with about count intervals between ticks.
func newScale(a Axis, values []float64, count int) Scale {
	s := Scale{log: a.Log}
	s.low, s.high = a.extent(values)
	step := round.Step(s.high/float64(count) - s.low/float64(count))
	if a.Whole || a.Log {
		step = max(step, 1)
	}
	if a.Min == a.Max && !a.Tight {
		low := math.Floor(s.low/step+onTick) * step
		high := math.Ceil(s.high/step-onTick) * step
		if finite(low) && finite(high) {
			s.low, s.high = low, high
		}
	}
	if a.Hidden {
		return s
	}
	first, last := math.Ceil(s.low/step-onTick), math.Floor(s.high/step+onTick)
	for i := range int(last-first) + 1 {
		s.ticks = append(s.ticks, s.tickAt((first+float64(i))*step, step))
	}
	return s
}

// extent returns a range that is wide enough to divide.
func (a Axis) extent(values []float64) (low, high float64) {
	if a.Min != a.Max {
		values = []float64{a.Min, a.Max}
	}
	low, high = math.Inf(1), math.Inf(-1)
	for _, v := range values {
		if a.Log {
			v = math.Log10(v)
		}
		if finite(v) {
			low, high = min(low, v), max(high, v)
		}
	}
	if a.Zero && !a.Log {
		low, high = min(low, 0), max(high, 0)
	}
	size := max(math.Abs(low), math.Abs(high))
	// A range is widened if it is narrower than one part in resolution of its size, or is all below tiny.
	const resolution, tiny = 1e12, 1e-300
	switch {
	case low > high || size == 0:
		return 0, 1
	case (a.Log || a.Whole) && high-low < 1 && size < resolution:
		return math.Floor(low), max(math.Ceil(high), math.Floor(low)+1)
	case size < tiny:
		return min(0, math.Copysign(tiny, low)), tiny
	case high-low <= size/resolution:
		return max(low-size/2, -math.MaxFloat64), min(high+size/2, math.MaxFloat64)
	}
	return low, high
}

func (s Scale) tickAt(v, step float64) tick {
	if s.log {
		if v == 0 || v == 1 {
			return tick{math.Pow10(int(v)), strconv.Itoa(int(math.Pow10(int(v)))), ""}
		}
		return tick{math.Pow10(int(v)), "10", minus(strconv.Itoa(int(v)))}
	}
	if v == 0 {
		return tick{0, "0", ""}
	}
	if size := max(math.Abs(s.low), math.Abs(s.high)); 1e-3 <= size && size <= 1e6 {
		decimals := max(0, -int(math.Floor(math.Log10(step)+onTick)))
		return tick{v, minus(strconv.FormatFloat(v, 'f', decimals, 64)), ""}
	}
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(v, 'e', 13, 64), "e")
	power, _ := strconv.Atoi(exponent)
	mantissa = strings.TrimSuffix(strings.TrimRight(mantissa, "0"), ".")
	return tick{v, minus(mantissa) + "×10", minus(strconv.Itoa(power))}
}

func minus(s string) string { return strings.Replace(s, "-", "−", 1) }
