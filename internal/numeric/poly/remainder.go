package poly

import (
	"math"

	"example.com/mtensor/internal/numeric/wide"
)

// A merged coefficient is a rounded sum. What the rounding lost is its remainder. A nearly singular equation
// magnifies even that, so the builders keep it for the evaluations in more than double precision.

// remainders are those of a tensor's coefficients, diagonal ones included.
type remainders struct {
	// listed has the nonzero ones of each row, for a tensor from a Builder.
	listed map[int][]Monomial
	// dense has those of every place, for a tensor from a Stream.
	dense denseRemainders
	// relativeError bounds the distance of a coefficient plus its remainder from the exact sum.
	relativeError float64
}

// denseRemainders adds up the coefficients of packed rows, and keeps their remainders.
type denseRemainders interface {
	// add adds values to some places of a row's sums.
	add(row int, sums []float64, places []int32, values []float64)
	// addDown adds one value to the same place in each row from the first on.
	addDown(first int, sums []float64, place int, values []float64)
	// at evaluates a row's remainders as a polynomial.
	at(row int, x []wide.Double) wide.Double
}

// RemainderError bounds the relative distance of a coefficient plus its remainder from the exact sum of its entries.
func (t *Tensor) RemainderError() float64 {
	if t.merge.remainders == nil {
		return t.merge.relativeError
	}
	return t.merge.remainders.relativeError
}

// Remainders returns the nonzero remainders of a row, and whether they make its coefficients exact.
func (t *Tensor) Remainders(row int) (terms []Monomial, exact bool) {
	if t.merge.remainders != nil {
		terms = t.merge.remainders.listed[row]
	}
	return terms, t.RemainderError() == 0
}

// RemainderAt returns the value at x of the polynomial whose coefficients are a row's remainders.
func (t *Tensor) RemainderAt(row int, x []wide.Double) (sum wide.Double) {
	r := t.merge.remainders
	switch {
	case r == nil:
	case r.dense != nil:
		sum = r.dense.at(row, x)
	default:
		for _, m := range r.listed[row] {
			sum = sum.Add(m.DoubleAt(x))
		}
	}
	return sum
}

// WithMergeError returns the same tensor, standing for one whose coefficients differ by up to that relative error.
func (t *Tensor) WithMergeError(relativeError float64) *Tensor {
	rounded := *t
	rounded.merge.relativeError = relativeError
	rounded.merge.remainders = nil
	return &rounded
}

// remainderRows is a denseRemainders. It makes a row when that is first written to.
type remainderRows[T float32 | float64] struct {
	packing
	rows [][]T
}

func newRemainderRows[T float32 | float64](p packing) *remainderRows[T] {
	return &remainderRows[T]{p, make([][]T, p.dim)}
}

func (r *remainderRows[T]) row(i int) []T {
	if r.rows[i] == nil {
		r.rows[i] = make([]T, r.rowLen)
	}
	return r.rows[i]
}

func (r *remainderRows[T]) add(row int, sums []float64, places []int32, values []float64) {
	remainders := r.row(row)
	for t, place := range places {
		var lost float64
		sums[place], lost = wide.TwoSum(sums[place], values[t])
		remainders[place] += T(lost)
	}
}

func (r *remainderRows[T]) addDown(first int, sums []float64, place int, values []float64) {
	for t, v := range values {
		k := (first+t)*r.rowLen + place
		var lost float64
		sums[k], lost = wide.TwoSum(sums[k], v)
		if lost != 0 {
			r.row(first + t)[place] += T(lost)
		}
	}
}

func (r *remainderRows[T]) at(row int, x []wide.Double) (sum wide.Double) {
	if r.rows[row] == nil {
		return sum
	}
	coefs := make([]float64, r.rowLen)
	for k, v := range r.rows[row] {
		coefs[k] = float64(v)
	}
	sum, _ = doubleHorner(coefs, x, r.degree)
	return sum
}

const (
	// A row-major array shows its first rows whole before the others. If each of so many is diagonally dominant
	// by this margin, the tensor is taken to be far from singular, and the time and memory of remainders are saved.
	// Both are empirical. They affect how many digits can be proved, never a proof.
	trialRows, clearMargin = 12, 1e-4

	// For coefficients in this range, a float32 holds a remainder to within 2⁻⁷⁷ of the coefficient.
	leastForFloat32, greatestForFloat32 = 0x1p-70, 0x1p170
)

// chooseRemainders decides how a stream keeps them.
func (s *Stream) chooseRemainders() {
	switch {
	case s.order == 2: // nothing is merged
	case s.inFloat32():
		s.remainders = newRemainderRows[float32](s.packing)
	default:
		s.remainders = newRemainderRows[float64](s.packing)
	}
}

// inFloat32 is true where remainders cannot be judged needless, and would otherwise double the memory to
// that of the array.
func (s *Stream) inFloat32() bool { return s.order == 3 && s.firstFastest }

// endTrial drops the remainders if the first rows, which are complete, are clearly dominant.
func (s *Stream) endTrial() {
	for i := range trialRows {
		for k := range s.degree {
			s.index[k] = i
		}
		row := s.sums[i*s.rowLen:][:s.rowLen]
		sum := 0.0
		for _, coef := range row {
			sum += coef
		}
		if sum <= clearMargin*math.Abs(row[s.place(s.index[:s.degree])]) {
			return
		}
	}
	s.remainders = nil
}

// keptRemainders returns the remainders of a finished stream, or nil if they would not lessen the merge error.
func (s *Stream) keptRemainders(t *Tensor) *remainders {
	mergeError := t.merge.relativeError
	if s.remainders == nil || mergeError == 0 {
		return nil
	}
	// The remainders of one coefficient add up to at most mergeError of it, and each addition rounds once.
	roundoff := Roundoff
	if s.inFloat32() {
		if t.census.least < leastForFloat32 || t.census.greatest > greatestForFloat32 {
			return nil
		}
		roundoff = 0x1p-24
	}
	return &remainders{dense: s.remainders, relativeError: 1.01 * (s.mergedTerms() - 1) * roundoff * mergeError}
}
