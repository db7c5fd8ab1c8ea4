package formula

import "math"

// evaluation gives the value of an index, or of the end of a range: in doubles, or exactly.
type evaluation func(expression, *point) float64

func inDoubles(e expression, at *point) float64 { return e.at(at) }

// rows returns how many values of i a rule runs through.
func (r *rule) rows(dim int) int {
	if r.eachRow {
		return dim
	}
	return 1
}

// time returns about how many nanoseconds one entry of the rule takes.
func (r *rule) time() int {
	time := r.value.time + r.first.time + r.last.time
	for _, e := range r.index {
		time += operationTime + e.time
	}
	return time
}

// span returns the range of the rule's loop at a point.
func (r *rule) span(evaluate evaluation, at *point) (first, last float64, err error) {
	const most = 1 << 50 // so that a double counts through the range exactly
	at.loop = 0
	first, last = evaluate(r.first, at), evaluate(r.last, at)
	inRange := math.Abs(first) < most && math.Abs(last) < most
	if !inRange || first != math.Trunc(first) {
		return 0, 0, r.start.errorf("the range %v:%v must start at a whole number, and lie within ±2^50", first, last)
	}
	return first + 0, math.Floor(last), nil // −0 + 0 is 0
}

// count returns the work of a rule in entries, or some figure over most.
func (r *rule) count(dim int, most float64) (float64, error) {
	at := point{index: []int{0}}
	var count float64
	for i := 0; i < r.rows(dim) && count <= most; i++ {
		at.index[0] = i
		first, last, err := r.span(inDoubles, &at)
		if err != nil {
			return 0, err
		}
		length := max(last-first+1, 1)
		if r.first.constant && r.last.constant {
			return float64(r.rows(dim)) * length, nil
		}
		count += length
	}
	return count, nil
}

// locate evaluates the indices of a rule into index, and returns that, or nil if they lie outside the tensor.
// A band may run over the edge, but a single entry may not.
func (r *rule) locate(evaluate evaluation, at *point, index []int, dim int) ([]int, error) {
	for k, e := range r.index {
		v := evaluate(e, at)
		inside := v >= 1 && v <= float64(dim)
		if v != math.Trunc(v) || !inside && e.constant {
			return nil, r.start.errorf("index %d of this entry is %v, but it must be a whole number from 1 to %d",
				k+1, v, dim)
		}
		if !inside {
			return nil, nil
		}
		index[k] = int(v) - 1
	}
	return index, nil
}

// eachRuleEntry runs the loops of all rules. The index that visit gets is nil where a band is over the edge.
func (p *Program) eachRuleEntry(evaluate evaluation, visit func(r *rule, at *point, index []int) error) error {
	at := &point{index: []int{0}}
	room := make([]int, p.Order)
	for _, r := range p.rules {
		for i := range r.rows(p.Dim) {
			at.index[0] = i
			first, last, err := r.span(evaluate, at)
			if err != nil {
				return err
			}
			for at.loop = first; at.loop <= last; at.loop++ {
				index, err := r.locate(evaluate, at, room, p.Dim)
				if err == nil {
					err = visit(r, at, index)
				}
				if err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// applyRules hands add the nonzero entries of all rules. It returns the sum of their sizes off the diagonal, by row.
func (r *Run) applyRules(add func(index []int, value float64) error) ([]float64, error) {
	rowSums := make([]float64, r.program.Dim)
	return rowSums, r.program.eachRuleEntry(inDoubles, func(rule *rule, at *point, index []int) error {
		if err := r.advance(1); err != nil || index == nil {
			return err
		}
		v := rule.value.at(at)
		switch {
		case !finite(v):
			return notFinite(rule.start, index, v)
		case v == 0:
			return nil
		case !onDiagonal(index):
			rowSums[index[0]] += math.Abs(v)
		}
		return add(index, v)
	})
}
