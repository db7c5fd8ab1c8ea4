package formula

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strconv"
	"strings"
)

// batch is the number of entries between two looks at the context.
const batch = 1 << 14

// Run is one evaluation of a program.
type Run struct {
	program    *Program
	dense      bool
	places     float64 // the entries that are evaluated
	mostListed float64 // the limit on those that are listed

	ctx         context.Context
	progress    func(float64)
	done, total float64
	sinceReport int
}

// Dense reports whether the entries are to be taken by [Run.Stream], and not by [Run.Entries].
func (r *Run) Dense() bool { return r.dense }

// advance counts entries as done. Now and then it reports the progress, and looks at the context.
func (r *Run) advance(count int) error {
	r.done += float64(count)
	r.sinceReport += count
	if r.sinceReport < batch {
		return nil
	}
	r.sinceReport = 0
	if r.progress != nil {
		r.progress(min(1, r.done/r.total))
	}
	return r.ctx.Err()
}

func notFinite(name token, index []int, v float64) error {
	parts := make([]string, len(index))
	for k, i := range index {
		parts[k] = strconv.Itoa(i + 1)
	}
	return name.errorf("the value at (%s) is %v, not a finite number", strings.Join(parts, ","), v)
}

// B returns the right side, or nil if the formula gives none.
func (r *Run) B() ([]float64, error) {
	d := r.program.b
	if d == nil {
		return nil, nil
	}
	b, at := make([]float64, r.program.Dim), point{index: []int{0}}
	for i := range b {
		at.index[0] = i
		b[i] = d.at(&at)
		if !finite(b[i]) {
			return nil, notFinite(d.name, at.index, b[i])
		}
		if i%batch == 0 && r.ctx.Err() != nil {
			return nil, r.ctx.Err()
		}
	}
	return b, nil
}

// diagonal evaluates the diagonal entry of row i, and leaves its index in at.
func (r *Run) diagonal(at *point, i int, rowSum float64) (float64, error) {
	for k := range at.index {
		at.index[k] = i
	}
	d := r.program.diagonal
	if d == nil {
		return 0, nil
	}
	at.rowSum = rowSum
	v := d.at(at)
	if !finite(v) {
		return 0, notFinite(d.name, at.index, v)
	}
	return v, r.advance(1)
}

// Entries hands add the nonzero entries of a run that is not dense. Those with one index add up.
func (r *Run) Entries(add func(index []int, value float64) error) error {
	rowSums, err := r.applyRules(add)
	if err == nil && r.program.hasOthers() {
		err = r.listOthers(rowSums, add)
	}
	at := point{index: make([]int, r.program.Order)}
	for i := 0; err == nil && i < r.program.Dim; i++ {
		var v float64
		v, err = r.diagonal(&at, i, rowSums[i])
		if err == nil && v != 0 {
			err = add(at.index, v)
		}
	}
	return err
}

// listOthers hands add the nonzero entries of "other", and adds their sizes to the row sums.
// Only a sample has shown that they are few, so they are counted.
func (r *Run) listOthers(rowSums []float64, add func(index []int, value float64) error) error {
	var count float64
	return r.others(func(index []int, v float64) error {
		if v == 0 {
			return nil
		}
		count++
		if count > r.mostListed {
			return r.program.other.name.tooLarge("more entries are not 0 than the limit of %.0f", r.mostListed)
		}
		rowSums[index[0]] += math.Abs(v)
		return add(index, v)
	})
}

// addition is an entry that a rule adds to a dense array.
type addition struct {
	position int
	value    float64
}

// Stream hands emit all entries of a dense run, the last index running fastest.
func (r *Run) Stream(emit func(values []float64) error) error {
	var additions []addition
	position := func(index []int) (position int) {
		for _, i := range index {
			position = position*r.program.Dim + i
		}
		return position
	}
	rowSums, err := r.applyRules(func(index []int, v float64) error {
		additions = append(additions, addition{position(index), v})
		return nil
	})
	if err != nil {
		return err
	}
	if r.program.needsRowSums() {
		err := r.others(func(index []int, v float64) error {
			rowSums[index[0]] += math.Abs(v)
			return nil
		})
		if err != nil {
			return err
		}
	}
	at := point{index: make([]int, r.program.Order)}
	for i, rowSum := range rowSums {
		v, err := r.diagonal(&at, i, rowSum)
		if err != nil {
			return err
		}
		additions = append(additions, addition{position(at.index), v})
	}
	slices.SortStableFunc(additions, func(a, b addition) int { return cmp.Compare(a.position, b.position) })
	return r.merge(additions, emit)
}

// merge emits the entries of "other" with the additions, which are sorted by position.
func (r *Run) merge(additions []addition, emit func([]float64) error) error {
	chunk := make([]float64, 0, batch)
	position := 0
	err := r.others(func(_ []int, v float64) error {
		for len(additions) > 0 && additions[0].position == position {
			v += additions[0].value
			additions = additions[1:]
		}
		position++
		chunk = append(chunk, v)
		if len(chunk) < batch {
			return nil
		}
		full := chunk
		chunk = chunk[:0]
		return emit(full)
	})
	if err != nil {
		return err
	}
	return emit(chunk)
}

// others visits every index in order, with the value of "other" there, or 0 on the diagonal.
func (r *Run) others(visit func(index []int, v float64) error) error {
	other, n := r.program.other, r.program.Dim
	at := point{index: make([]int, r.program.Order)}
	last := len(at.index) - 1
	leading := at.index[:last]
	for more := true; more; more = nextIndex(leading, n) {
		diagonal := -1 // the last index of the diagonal entry, if this run has it
		if onDiagonal(leading) {
			diagonal = leading[0]
		}
		for j := range n {
			at.index[last] = j
			var v float64
			if j != diagonal {
				v = other.at(&at)
			}
			if !finite(v) {
				return notFinite(other.name, at.index, v)
			}
			if err := visit(at.index, v); err != nil {
				return err
			}
		}
		if err := r.advance(n); err != nil {
			return err
		}
	}
	return nil
}

// nextIndex moves an index on, its last position running fastest. It reports false when all have been passed.
func nextIndex(index []int, dim int) bool {
	for k := len(index) - 1; k >= 0; k-- {
		index[k]++
		if index[k] < dim {
			return true
		}
		index[k] = 0
	}
	return false
}

func onDiagonal(index []int) bool {
	return !slices.ContainsFunc(index, func(i int) bool { return i != index[0] })
}
