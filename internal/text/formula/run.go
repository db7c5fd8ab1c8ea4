package formula

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/mtensor/internal/text/fault"
)

// batch is the number of entries between two looks at the context.
const batch = 1 << 14

// Limits bound the entries that a formula evaluates, and the memory for those that it lists.
type Limits struct {
	Dense, Bytes int64
}

// Run is one evaluation of a program.
type Run struct {
	program     *Program
	ctx         context.Context
	progress    func(float64)
	done, total float64
	sinceReport int
}

// Start checks the work of a program against the limits. Progress may be nil.
func (p *Program) Start(ctx context.Context, limits Limits, progress func(share float64)) (*Run, error) {
	r := &Run{program: p, ctx: ctx, progress: progress, total: float64(p.Dim)}
	most := float64(min(limits.Dense, limits.Bytes/int64(16+4*p.Order)))
	if r.total > most {
		return nil, fault.TooLarge("%d unknowns at order %d are over the limit of %.0f listed entries", p.Dim, p.Order, most)
	}
	for _, rule := range p.rules {
		count, err := rule.count(p.Dim, most)
		if err != nil {
			return nil, err
		}
		if r.total += count; r.total > most {
			return nil, rule.start.tooLarge("the rules list %.0f entries or more, over the limit of %.0f", r.total, most)
		}
	}
	if p.Dense() {
		count := math.Pow(float64(p.Dim), float64(p.Order))
		if count > float64(limits.Dense) {
			return nil, p.other.name.tooLarge("this would evaluate %d^%d entries, over the limit of %d; leave it blank and list the nonzero entries by rules such as A(i, ..., i+1) = -1",
				p.Dim, p.Order, limits.Dense)
		}
		if r.total += count; p.needsRowSums() {
			r.total += count
		}
	}
	return r, nil
}

func (p *Program) needsRowSums() bool { return p.diagonal != nil && p.diagonal.usesRowSum }

func (r *Run) advance(count int) error {
	r.done += float64(count)
	if r.sinceReport += count; r.sinceReport < batch {
		return nil
	}
	if r.sinceReport = 0; r.progress != nil {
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
		if b[i] = d.at(&at); !finite(b[i]) {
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
	if at.rowSum = rowSum; d == nil {
		return 0, nil
	}
	v := d.at(at)
	if !finite(v) {
		return 0, notFinite(d.name, at.index, v)
	}
	return v, r.advance(1)
}

// Entries hands add the nonzero entries of a program that is not dense. Those with one index add up.
func (r *Run) Entries(add func(index []int, value float64) error) error {
	rowSums, err := r.applyRules(add)
	at := point{index: make([]int, r.program.Order)}
	for i := 0; err == nil && i < r.program.Dim; i++ {
		var v float64
		if v, err = r.diagonal(&at, i, rowSums[i]); v != 0 && err == nil {
			err = add(at.index, v)
		}
	}
	return err
}

// addition is an entry that a rule adds to a dense array.
type addition struct {
	position int
	value    float64
}

// Stream hands emit all entries of a dense program, the last index running fastest.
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
		if err := r.others(func(index []int, v float64) error { rowSums[index[0]] += math.Abs(v); return nil }); err != nil {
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

func (r *Run) merge(additions []addition, emit func([]float64) error) error {
	chunk, position := make([]float64, 0, batch), 0
	err := r.others(func(_ []int, v float64) error {
		for ; len(additions) > 0 && additions[0].position == position; additions = additions[1:] {
			v += additions[0].value
		}
		position++
		if chunk = append(chunk, v); len(chunk) < batch {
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
	d, n := r.program.other, r.program.Dim
	at := point{index: make([]int, r.program.Order)}
	last := len(at.index) - 1
	for at.index[0] < n {
		diagonal := -1
		if onDiagonal(at.index[:last]) {
			diagonal = at.index[0]
		}
		for j := range n {
			at.index[last] = j
			v := 0.0
			if j != diagonal {
				if v = d.at(&at); !finite(v) {
					return notFinite(d.name, at.index, v)
				}
			}
			if err := visit(at.index, v); err != nil {
				return err
			}
		}
		k := last - 1
		for at.index[k]++; k > 0 && at.index[k] == n; at.index[k]++ {
			at.index[k] = 0
			k--
		}
		if err := r.advance(n); err != nil {
			return err
		}
	}
	return nil
}

func onDiagonal(index []int) bool {
	return !slices.ContainsFunc(index, func(i int) bool { return i != index[0] })
}
