package solver

import "slices"

// trace keeps at most limit iterates of a sequence of any length: all of the first quarter of that
// number, the last, and between them those whose step is a multiple of a stride that doubles.
// A nil trace keeps nothing.
type trace struct {
	limit, stride int
	withX         bool // without it, only the errors are kept
	kept          []iterate
}

type iterate struct {
	k        int
	x        []float64
	distance float64
}

func newTrace(limit int, withX bool) *trace { return &trace{limit: limit, stride: 1, withX: withX} }

func (t *trace) skips(it iterate) bool { return it.k >= t.limit/4 && it.k%t.stride != 0 }

func (t *trace) add(k int, x []float64, distance float64) {
	if t == nil {
		return
	}
	var room []float64
	if last := len(t.kept) - 1; last >= 0 && t.skips(t.kept[last]) {
		room, t.kept = t.kept[last].x[:0], t.kept[:last]
	}
	for len(t.kept) >= t.limit {
		t.stride *= 2
		t.kept = slices.DeleteFunc(t.kept, t.skips)
	}
	if t.withX {
		room = append(room, x...)
	}
	t.kept = append(t.kept, iterate{k, room, distance})
}

func (t *trace) fill(e *Extreme, withErrors bool) {
	if t == nil {
		return
	}
	for _, it := range t.kept {
		if e.TraceSteps = append(e.TraceSteps, it.k); t.withX {
			e.Trace = append(e.Trace, it.x)
		}
		if withErrors {
			e.TraceErrors = append(e.TraceErrors, it.distance)
		}
	}
}
