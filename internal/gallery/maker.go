package gallery

import (
	"context"
	"slices"

	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/problem"
	"example.com/mtensor/tensor"
)

// The limits on a generated problem, which are what a browser tab can hold.
const (
	maxUnknowns = 1_000_000
	// maxDense bounds n^m for a dense tensor.
	maxDense = 30_000_000
	// maxIndices bounds the entries times the order for a sparse one.
	maxIndices = 20_000_000
)

// stride is the number of entries between two looks at the context.
const stride = 1 << 14

// maker streams a generator's entries into a tensor. After its first error it takes no more, and rows ends.
type maker struct {
	Options
	ctx context.Context
	err error

	asWritten bool
	// writtenB holds the entries of b that are parameters.
	writtenB map[int]number.Value

	// whole is set by a generator that makes its problem in one piece.
	whole *problem.Problem
	// hidden means that the last unknown only pads terms of lower degree.
	hidden bool

	b     []float64
	notes []string

	sparse *tensor.Builder
	dense  *tensor.DenseBuilder
	// index has room for one index, for a generator to fill.
	index          []int
	entries        []problem.WrittenEntry
	done, expected int
}

// startSparse begins a tensor with at most so many entries. If they are too many, it blames the named parameter.
func (m *maker) startSparse(order, dim, entries int, blamed string) (err error) {
	if entries > maxIndices/order {
		return refuse(blamed, 0, "these sizes give %s entries, but at order %d the limit is %s; lower one of them",
			plain(float64(entries)), order, plain(float64(maxIndices/order)))
	}
	if err := m.admit(dim, entries); err != nil {
		return err
	}
	m.b, m.index, m.expected = make([]float64, dim), make([]int, order), entries
	m.sparse, err = tensor.NewBuilder(order, dim)
	return err
}

// startDense begins a tensor that is written with fiber, the last index running fastest.
func (m *maker) startDense(order, dim int) (err error) {
	total, ok := denseSize(order, dim)
	if !ok {
		most := 1
		for _, fits := denseSize(order, most+1); fits; _, fits = denseSize(order, most+1) {
			most++
		}
		return refuse("n", 0, "a dense tensor may have %s entries, so at order %d n can be at most %s; lower n or m, or take a sparse example",
			plain(maxDense), order, plain(float64(most)))
	}
	if total <= problem.MaxEntries { // these are kept as they were given
		return m.startSparse(order, dim, total, "n")
	}
	monomials := 1 // of degree order − 1
	for k := range order - 1 {
		monomials = monomials * (dim + k) / (k + 1)
	}
	if err := m.admit(dim, dim*monomials); err != nil {
		return err
	}
	m.b, m.expected = make([]float64, dim), total
	m.dense, err = tensor.NewDenseBuilder(order, dim, tensor.RowMajor)
	return err
}

func (m *maker) admit(dim, entries int) error {
	if m.Admit == nil {
		return nil
	}
	return m.Admit(dim, entries)
}

// take makes p the result. It is for problems that are small whatever their parameters.
func (m *maker) take(p *problem.Problem, err error) error {
	if err != nil {
		return err
	}
	m.whole = p
	return m.admit(p.Tensor.Dim(), p.Tensor.Len())
}

// denseSize returns dim^order, if that is within the limit.
func denseSize(order, dim int) (total int, ok bool) {
	total = 1
	for range order {
		if total > maxDense/dim {
			return 0, false
		}
		total *= dim
	}
	return total, true
}

// rows yields each row, until there is an error.
func (m *maker) rows(yield func(int) bool) {
	for i := 0; i < len(m.b) && m.err == nil && yield(i); {
		i++
	}
}

// add adds to the entry that m.index names.
func (m *maker) add(value float64) { m.addNumber(number.Double(value)) }

func (m *maker) addNumber(value number.Value) {
	if m.err != nil {
		return
	}
	if m.done < problem.MaxEntries {
		m.entries = append(m.entries, problem.WrittenEntry{Index: slices.Clone(m.index), Value: value})
	}
	m.err = m.sparse.Add(m.index, value.Float64())
	m.advance(1)
}

// term adds value·x_i^p·x_j⋯ to row i, for the given other unknowns and the power p that completes the degree.
func (m *maker) term(i int, value float64, others ...int) {
	m.writtenTerm(i, number.Double(value), others...)
}

// writtenTerm is term for a value that may be a parameter.
func (m *maker) writtenTerm(i int, value number.Value, others ...int) {
	own := len(m.index) - len(others)
	for k := range own {
		m.index[k] = i
	}
	copy(m.index[own:], others)
	m.addNumber(value)
}

// fiber writes the entries of a dense tensor whose indices begin with lead.
func (m *maker) fiber(lead []int, entries []float64) {
	if m.dense == nil {
		copy(m.index, lead)
		for j, v := range entries {
			m.index[len(lead)] = j
			m.add(v)
		}
	} else if m.err == nil {
		m.err = m.dense.Write(entries)
		m.advance(len(entries))
	}
}

// fibers yields the first order−1 indices of each fiber in row i, and whether they all equal i.
func (m *maker) fibers(order, i int) func(yield func(lead []int, diagonal bool) bool) {
	return func(yield func([]int, bool) bool) {
		lead := make([]int, order-1)
		lead[0] = i
		for m.err == nil && yield(lead, slices.Min(lead) == slices.Max(lead)) {
			k := len(lead) - 1
			for ; k > 0 && lead[k] == len(m.b)-1; k-- {
				lead[k] = 0
			}
			if k == 0 {
				return
			}
			lead[k]++
		}
	}
}

func (m *maker) advance(count int) {
	before := m.done
	m.done += count
	if m.err == nil && m.done/stride != before/stride {
		m.err = m.ctx.Err()
		if m.Progress != nil {
			m.Progress(float64(m.done) / float64(m.expected))
		}
	}
}

func (m *maker) finish() (p *problem.Problem, err error) {
	if m.err != nil {
		return nil, m.err
	}
	if m.whole != nil {
		return m.whole, nil
	}
	p = &problem.Problem{B: m.b, Notes: m.notes, Hidden: m.hidden}
	if m.done <= problem.MaxEntries {
		if m.asWritten {
			return m.finishAsWritten()
		}
		for _, e := range m.entries {
			p.Entries = append(p.Entries, problem.Entry{Index: e.Index, Value: e.Value.Float64()})
		}
	}
	if m.dense != nil {
		p.Tensor, err = m.dense.Build()
	} else {
		p.Tensor, err = m.sparse.Build()
	}
	if err != nil {
		return nil, err
	}
	return p, nil
}

func (m *maker) finishAsWritten() (*problem.Problem, error) {
	b := number.Doubles(m.b)
	for i, v := range m.writtenB {
		b[i] = v
	}
	p, err := problem.NewWritten(len(m.index), len(b), m.entries, b)
	if err != nil {
		return nil, err
	}
	p.Notes, p.Hidden = m.notes, m.hidden
	return p, nil
}
