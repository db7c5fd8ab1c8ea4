package iterate

import "slices"

// Trace keeps a limited number of the iterates of a sequence of any length. The first quarter of that number
// are all kept, and so is the last iterate. Between them it keeps the multiples of a stride, which doubles as needed.
type Trace struct {
	Kept []Point

	limit, stride int
	withVectors   bool
}

// Point is one iterate of a trace.
type Point struct {
	Step     int
	X        []float64 // nil if the trace keeps only distances
	Distance float64
}

// NewTrace returns a trace of at most limit iterates.
func NewTrace(limit int, withVectors bool) *Trace {
	return &Trace{limit: limit, stride: 1, withVectors: withVectors}
}

func (t *Trace) isBetweenStrides(p Point) bool { return p.Step >= t.limit/4 && p.Step%t.stride != 0 }

func (t *Trace) add(step int, x []float64, distance float64) {
	var room []float64
	// The iterate before may have been kept only for being the last. Then this one takes its memory.
	if last := len(t.Kept) - 1; last >= 0 && t.isBetweenStrides(t.Kept[last]) {
		room = t.Kept[last].X[:0]
		t.Kept = t.Kept[:last]
	}
	for len(t.Kept) >= t.limit {
		t.stride *= 2
		t.Kept = slices.DeleteFunc(t.Kept, t.isBetweenStrides)
	}
	if t.withVectors {
		room = append(room, x...)
	}
	t.Kept = append(t.Kept, Point{step, room, distance})
}
