package solver

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"example.com/mtensor/internal/numeric/wide"
)

// job carries one call's cancellation and observer through the work.
type job struct {
	context.Context
	observe func(Step)
	stage   Stage
}

func (j job) in(stage Stage) job {
	j.stage = stage
	return j
}

// tick reports a step, and returns an error if the call has been cancelled.
func (j job) tick(k int, x []float64, estimate float64) error {
	if j.observe != nil {
		j.observe(Step{Stage: j.stage, K: k, X: x, Error: min(estimate, 1e300)})
	}
	return j.Err()
}

// plain converts a vector. It returns nil if an entry does not fit in float64.
func plain(x []wide.Float) []float64 {
	if x == nil {
		return nil
	}
	v := make([]float64, len(x))
	for i, entry := range x {
		if !entry.Fits() {
			return nil
		}
		v[i] = entry.Float64()
	}
	return v
}

// unknowns names some unknowns in a message: "x1, x2 and x5".
func unknowns(rows []int32) string {
	const most = 6
	var names []string
	for _, i := range rows[:min(len(rows), most)] {
		names = append(names, "x"+strconv.Itoa(int(i)+1))
	}
	if len(rows) > most {
		names[most-1] = fmt.Sprintf("%d others", len(rows)-most+1)
	}
	if len(names) == 1 {
		return names[0]
	}
	return strings.Join(names[:len(names)-1], ", ") + " and " + names[len(names)-1]
}

// superscript writes an exponent for a message, and nothing for 1.
func superscript(power int) string {
	if power == 1 {
		return ""
	}
	return strings.Map(func(digit rune) rune { return []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")[digit-'0'] }, strconv.Itoa(power))
}
