package analysis

import (
	"context"
	"slices"

	"example.com/mtensor/internal/numeric/digraph"
	"example.com/mtensor/solver/internal/iterate"
	"example.com/mtensor/solver/internal/support"
)

// Zeros is how the zeros of a sequence change, for b ≥ 0.
type Zeros struct {
	// K0 is the first step whose zeros the next step keeps, and so all later ones. It is −1 if the limit came first.
	K0 int
	// ChangedAt is the step at which each unknown became positive or zero, or 0 if it did not.
	ChangedAt []int
	// Positive marks the unknowns that are positive in the end.
	Positive []bool
}

// FollowZeros takes up to limit steps from 0, or if falling from a positive start.
//
// For b ≥ 0 nothing cancels in a step, so its zeros depend only on those of the iterate before. They are followed
// in the pattern, with no arithmetic, and a step looks only at the rows in which an unknown has just changed.
func FollowZeros(ctx context.Context, s *iterate.Splitting, b []float64, falling bool, limit int) (*Zeros, error) {
	p := newPattern(s, b)
	if falling {
		p.startPositive()
	}
	z := &Zeros{K0: -1, ChangedAt: make([]int, len(b)), Positive: p.positive}
	for step := 1; step <= limit; step++ {
		changed := p.step()
		if len(changed) == 0 {
			z.K0 = step - 1
			break
		}
		for _, i := range changed {
			z.ChangedAt[i] = step
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return z, nil
}

// pattern is the signs of an iterate, and of the right side Q y + N x^{m-1} + b that led to it.
//
// An entry of P⁻¹·right is positive when the entries of P lead from its row to a positive right side.
// That is the same throughout a strongly connected block of P. So each block counts its sources: its rows with
// a positive right side, and its entries in the columns of other, positive blocks. It is positive while it has one.
type pattern struct {
	*iterate.Splitting
	b               []float64
	falling         bool
	positive, right []bool

	blocks  digraph.Lists
	blockOf []int32
	sources []int
	usersOf digraph.Lists // the rows of P with an entry in each column

	steps      int
	changed    []int32       // the unknowns that changed in the last step
	dependents digraph.Lists // the rows of A with a monomial in each unknown, found on demand
	examined   []int         // the last step at which each row was
}

// newPattern starts from x = 0.
func newPattern(s *iterate.Splitting, b []float64) *pattern {
	n := len(b)
	p := &pattern{
		Splitting: s, b: b,
		positive: make([]bool, n), right: make([]bool, n), examined: make([]int, n),
		blocks: s.P.Pattern.Components(), blockOf: make([]int32, n), usersOf: s.P.Pattern.Transpose(n),
	}
	p.sources = make([]int, p.blocks.Len())
	for block := range p.sources {
		for _, i := range p.blocks.At(block) {
			p.blockOf[i] = int32(block)
		}
	}
	return p
}

// startPositive makes every entry positive, as if every right side had been.
func (p *pattern) startPositive() {
	p.flip(allRows(len(p.b)))
	p.falling = true
}

// step moves to the next iterate, and returns the unknowns whose sign has changed.
func (p *pattern) step() []int32 {
	p.steps++
	var flipped []int32
	for _, i := range p.candidates() {
		// A rising right side changes only to positive, and a falling one only to zero.
		if p.right[i] != p.falling || p.examined[i] == p.steps {
			continue
		}
		p.examined[i] = p.steps
		if p.rightIsPositive(int(i)) != p.right[i] {
			flipped = append(flipped, i)
		}
	}
	p.changed = p.flip(flipped)
	return p.changed
}

// candidates lists the rows whose right side may differ from that of the last step, perhaps with repeats.
func (p *pattern) candidates() []int32 {
	n := len(p.b)
	// The first two steps tend to change much, and are often the only ones.
	if p.steps <= 2 {
		return allRows(n)
	}
	if p.dependents.Len() == 0 {
		p.dependents = support.Graph(p.A, allRows(n), slices.Repeat([]bool{true}, n), make([]int32, n)).Transpose(n)
	}
	rows := slices.Clone(p.changed) // for the diagonal of Q
	for _, j := range p.changed {
		rows = append(rows, p.dependents.At(int(j))...)
	}
	return rows
}

func (p *pattern) rightIsPositive(i int) bool {
	isPositive := func(j int32) bool { return p.positive[j] }
	switch {
	case p.b[i] > 0:
		return true
	case p.steps == 1 && !p.falling: // x is 0
		return false
	case p.Q.Diagonal[i] > 0 && p.positive[i], slices.ContainsFunc(p.Q.Pattern.At(i), isPositive):
		return true
	}
	for m := range p.A.Monomials(i) {
		if isMixed := len(m.Factors) > 1; isMixed && m.Within(p.positive) {
			return true
		}
	}
	return false
}

// flip changes the sign of the right side in some rows, and returns the unknowns that change with it.
func (p *pattern) flip(rows []int32) (changed []int32) {
	changeSources := func(block int32) {
		wasPositive := p.sources[block] > 0
		if p.falling {
			p.sources[block]--
		} else {
			p.sources[block]++
		}
		if isPositive := p.sources[block] > 0; isPositive != wasPositive {
			changed = append(changed, p.blocks.At(int(block))...)
		}
	}
	for _, i := range rows {
		p.right[i] = !p.falling
		changeSources(p.blockOf[i])
	}
	for done := 0; done < len(changed); { // the list grows on the way
		j := changed[done]
		done++
		p.positive[j] = !p.falling
		for _, i := range p.usersOf.At(int(j)) {
			if p.blockOf[i] != p.blockOf[j] {
				changeSources(p.blockOf[i])
			}
		}
	}
	return changed
}

func allRows(n int) []int32 { return support.Members(slices.Repeat([]bool{true}, n)) }
