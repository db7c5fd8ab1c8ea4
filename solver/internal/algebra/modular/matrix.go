package modular

import (
	"slices"
	"sort"

	"example.com/mtensor/solver/internal/algebra/prime"
	"example.com/mtensor/solver/internal/algebra/work"
)

// row is a polynomial in a matrix whose columns are monomials, in descending order. Its coefficients are kept apart,
// in a register, since they differ from prime to prime and are shared by all its multiples.
type row struct {
	register int
	columns  []int32
}

// reduction subtracts pivot rows from a row. What is left is made monic, and is the pivot row of its first column.
type reduction struct {
	from, to row  // to has no columns if nothing is left
	tailOnly bool // the first term stays
}

// matrix is the record of an elimination, which can be repeated modulo another prime.
type matrix struct {
	pivots     []row // at the start, for each column; some have no columns
	reductions []reduction
}

// machine does eliminations modulo one prime.
type machine struct {
	meter     *work.Meter
	field     prime.Field
	registers [][]uint32
	pivots    []row
	dense     []uint64 // the row that is being reduced; all 0 between reductions
}

// load starts on a matrix.
func (c *machine) load(a *matrix) {
	c.pivots = append(c.pivots[:0], a.pivots...)
	if len(c.dense) < len(a.pivots) {
		c.dense = make([]uint64, len(a.pivots))
	}
}

// eliminate leaves the reduced row in c.dense, and returns the number of its nonzero entries.
func (c *machine) eliminate(from row, tailOnly bool) (nonzero int) {
	field, dense := c.field, c.dense
	for k, column := range from.columns {
		dense[column] = uint64(c.registers[from.register][k])
	}
	first := int(from.columns[0])
	if tailOnly {
		first++
		nonzero++
	}
	products := len(c.pivots) - first
	for column := first; column < len(c.pivots); column++ {
		if dense[column] == 0 {
			continue
		}
		entry := field.Reduce(dense[column])
		pivot := c.pivots[column]
		if entry == 0 || pivot.columns == nil {
			dense[column] = uint64(entry)
			nonzero += int(min(entry, 1))
			continue
		}
		factor, coefs := field.Neg(entry), c.registers[pivot.register][:len(pivot.columns)]
		for k, j := range pivot.columns {
			dense[j] = field.Accumulate(dense[j], factor, coefs[k])
		}
		dense[column] = 0
		products += len(coefs) + 8
	}
	c.meter.Spend(2 * products)
	return nonzero
}

// store moves the reduced row to its register, and makes it a pivot row. It counts the nonzero entries moved.
func (c *machine) store(to row) (nonzero int) {
	coefs := c.registers[to.register]
	scale := c.field.Inverse(uint32(c.dense[to.columns[0]]))
	for k, column := range to.columns {
		coefs[k] = uint32(c.dense[column])
		if scale != 1 {
			coefs[k] = c.field.Mul(scale, coefs[k])
		}
		nonzero += int(min(coefs[k], 1))
		c.dense[column] = 0
	}
	c.pivots[to.columns[0]] = to
	return nonzero
}

// reduce does a reduction in the matrix that is loaded, records it there, and returns what is left of the row.
func (c *machine) reduce(a *matrix, from row, tailOnly bool) row {
	var to row
	if nonzero := c.eliminate(from, tailOnly); nonzero > 0 {
		to = row{len(c.registers), make([]int32, 0, nonzero)}
		for column := from.columns[0]; len(to.columns) < nonzero; column++ {
			if c.dense[column] != 0 {
				to.columns = append(to.columns, column)
			}
		}
		c.registers = append(c.registers, make([]uint32, nonzero))
		c.store(to)
	}
	a.reductions = append(a.reductions, reduction{from, to, tailOnly})
	return to
}

// repeat does the recorded reductions, those that left nothing included. It fails unless each leaves the same first
// column as before, and no new one. So a success is a whole computation modulo this prime, and assumes nothing.
func (c *machine) repeat(a *matrix) bool {
	c.load(a)
	for _, r := range a.reductions {
		unexpected := c.eliminate(r.from, r.tailOnly)
		if r.to.columns != nil {
			if c.dense[r.to.columns[0]] == 0 {
				clear(c.dense)
				return false
			}
			unexpected -= c.store(r.to)
		}
		if unexpected > 0 {
			clear(c.dense)
			return false
		}
	}
	return true
}

// element is a polynomial whose coefficients are in a register.
type element struct {
	register  int
	monomials []monomial // descending
}

func (e element) lead() monomial { return e.monomials[0] }

// layout gathers the rows of a matrix, and numbers its monomials as it meets them.
type layout struct {
	meter     *work.Meter
	monomials []monomial
	columns   map[monomial]int32
	pivots    []row
	targets   []row // the rows to be reduced
}

func newLayout(m *work.Meter) *layout { return &layout{meter: m, columns: map[monomial]int32{}} }

func (l *layout) column(a monomial) int32 {
	column, known := l.columns[a]
	if !known {
		column = int32(len(l.monomials))
		l.columns[a] = column
		l.monomials = append(l.monomials, a)
		l.pivots = append(l.pivots, row{})
	}
	return column
}

// multiple returns the multiple of e that has the given leading monomial.
func (l *layout) multiple(e element, lead monomial) row {
	l.meter.Spend(80 * len(e.monomials))
	factor := lead.over(e.lead())
	r := row{e.register, make([]int32, len(e.monomials))}
	for k, a := range e.monomials {
		r.columns[k] = l.column(a.times(factor))
	}
	return r
}

// add adds a monic row: as a pivot row if its column has none, and else to be reduced.
func (l *layout) add(r row) {
	if l.pivots[r.columns[0]].columns == nil {
		l.pivots[r.columns[0]] = r
	} else {
		l.targets = append(l.targets, r)
	}
}

// finish gives a pivot row to each monomial that the basis can reduce, and sorts the columns.
func (l *layout) finish(basis []element) *matrix {
	for column := 0; column < len(l.monomials); column++ { //nolint:intrange // the list grows
		l.meter.Spend(200 + 4*len(basis))
		if l.pivots[column].columns != nil {
			continue
		}
		for _, e := range slices.Backward(basis) {
			if e.lead().divides(l.monomials[column]) {
				l.add(l.multiple(e, l.monomials[column]))
				break
			}
		}
	}

	sort.Slice(l.monomials, func(j, k int) bool { return descending(l.monomials[j], l.monomials[k]) < 0 })
	sorted := make([]int32, len(l.monomials))
	a := &matrix{pivots: make([]row, len(l.monomials))}
	for column, mono := range l.monomials {
		old := l.columns[mono]
		sorted[old] = int32(column)
		a.pivots[column] = l.pivots[old]
		l.columns[mono] = int32(column)
	}
	for _, r := range slices.Concat(a.pivots, l.targets) {
		for k, old := range r.columns {
			r.columns[k] = sorted[old]
		}
	}
	return a
}
