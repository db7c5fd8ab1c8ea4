package formula

import "math"

// rows returns how many values of i a rule runs through.
func (r *rule) rows(dim int) int {
	if r.eachRow {
		return dim
	}
	return 1
}

// span returns the range of the rule's loop at a point.
func (r *rule) span(at *point) (first, last float64, err error) {
	at.loop = 0
	first, last = r.first.at(at), r.last.at(at)
	if !(math.Abs(first) < 1<<50 && math.Abs(last) < 1<<50) || first != math.Trunc(first) {
		return 0, 0, r.start.errorf("the range %v:%v must start at a whole number, and lie within ±2^50", first, last)
	}
	return first + 0, math.Floor(last), nil
}

// count returns the work of a rule in entries, or some figure over most.
func (r *rule) count(dim int, most float64) (float64, error) {
	at, count := point{index: []int{0}}, 0.0
	for i := 0; i < r.rows(dim) && count <= most; i++ {
		at.index[0] = i
		first, last, err := r.span(&at)
		if err != nil {
			return 0, err
		}
		if r.first.constant && r.last.constant {
			return float64(r.rows(dim)) * max(last-first+1, 1), nil
		}
		count += max(last-first+1, 1)
	}
	return count, nil
}

// locate evaluates the indices of a rule, and reports whether they lie in the tensor.
// A band may run over the edge, but a single entry may not.
func (r *rule) locate(at *point, index []int, dim int) (bool, error) {
	for k, e := range r.index {
		v := e.at(at)
		inside := v >= 1 && v <= float64(dim)
		if v != math.Trunc(v) || !inside && e.constant {
			return false, r.start.errorf("index %d of this entry is %v, but it must be a whole number from 1 to %d", k+1, v, dim)
		}
		if !inside {
			return false, nil
		}
		index[k] = int(v) - 1
	}
	return true, nil
}

// applyRules hands add the nonzero entries of all rules. It returns the sum of their sizes off the diagonal, by row.
func (r *Run) applyRules(add func(index []int, value float64) error) ([]float64, error) {
	rowSums := make([]float64, r.program.Dim)
	record := func(index []int, v float64) error {
		if !onDiagonal(index) {
			rowSums[index[0]] += math.Abs(v)
		}
		return add(index, v)
	}
	at, index := point{index: []int{0}}, make([]int, r.program.Order)
	for _, rule := range r.program.rules {
		for i := range rule.rows(r.program.Dim) {
			at.index[0] = i
			if err := r.applyRule(rule, &at, index, record); err != nil {
				return nil, err
			}
		}
	}
	return rowSums, nil
}

// applyRule runs a rule's loop for one i.
func (r *Run) applyRule(rule *rule, at *point, index []int, add func([]int, float64) error) error {
	first, last, err := rule.span(at)
	for at.loop = first; err == nil && at.loop <= last; at.loop++ {
		var inside bool
		if inside, err = rule.locate(at, index, r.program.Dim); inside {
			if v := rule.value.at(at); !finite(v) {
				err = notFinite(rule.start, index, v)
			} else if v != 0 {
				err = add(index, v)
			}
		}
		if err == nil {
			err = r.advance(1)
		}
	}
	return err
}
