package solver

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"gonum.org/v1/gonum/floats"

	"example.com/mtensor/internal/numeric/parallel"
	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/answer"
	"example.com/mtensor/solver/internal/class"
	"example.com/mtensor/solver/internal/mmatrix"
	"example.com/mtensor/solver/internal/task"
	"example.com/mtensor/tensor"
)

// splitting is M = P − Q, with P a nonsingular M-matrix and Q ≥ 0. One step of the paper solves
//
//	P y_{k+1} = Q y_k + N x_k^{m-1} + b.
//
// P⁻¹ ≥ 0 makes the step monotone in x_k. So from 0 the iterates rise to the minimal solution
// (Guo, Theorem 9), and from a start with A x^{m-1} ≥ b they fall to the maximal one (Theorem 12).
type splitting struct {
	a      *poly.Tensor
	method Method
	custom *tensor.Tensor
	p      mmatrix.Matrix
	q      mmatrix.Matrix // Q is its diagonal plus its weights
	system *mmatrix.System

	rateAt      *answer.Answer
	rateBracket [2]float64
}

// SplittingError says why a matrix cannot be P.
type SplittingError struct {
	Row, Column int // 1-based; 0 if no one entry is at fault
	Reason      string
}

func (e *SplittingError) Error() string { return "P is not allowed: " + e.Reason }

// splittingFor factors P, unless it is the one that was used last.
func (o *operator) splittingFor(j task.Task, opt Options) (*splitting, error) {
	if s := o.splitting; s != nil && s.method == opt.Method && s.custom == opt.P {
		return s, nil
	}
	s := &splitting{a: o.a, method: opt.Method, custom: opt.P}
	if opt.Method == Custom {
		if err := s.splitAs((*poly.Tensor)(opt.P)); err != nil {
			return nil, err
		}
	} else {
		s.splitByName()
	}
	s.system = mmatrix.NewSystem(&s.p)
	s.system.PreferElimination()
	if !s.factor(j, o.verdict.Class == class.MTensor) {
		if opt.Method == Custom && j.Err() == nil {
			return nil, &SplittingError{Reason: "it is not a nonsingular M-matrix: no v > 0 has P v > 0. Increase its diagonal"}
		}
		s.makeDominant()
		if !s.factor(j, true) {
			return nil, errors.Join(j.Err(), errors.New("the matrix P cannot be factored in double precision; scale the equation"))
		}
	}
	o.splitting = s
	return s, nil
}

func (s *splitting) splitByName() {
	for i := range s.a.Dim() {
		for column, entry := range s.a.Unmixed(i) {
			if s.method == Majorization || s.method == GaussSeidel && column < i || s.method == GaussSeidelUpper && column > i {
				s.p.Append(column, -entry)
			} else {
				s.q.Append(column, -entry)
			}
		}
		diagonal := s.a.Diagonal(i)
		if diagonal <= 0 {
			diagonal = 1
		}
		s.p.CloseRow(diagonal)
		s.q.CloseRow(diagonal - s.a.Diagonal(i))
	}
}

func (s *splitting) splitAs(p *poly.Tensor) error {
	if n := s.a.Dim(); p.Order() != 2 || p.Dim() != n {
		return &SplittingError{Reason: fmt.Sprintf("it has order %d and %d rows, but must be a %d by %d matrix", p.Order(), p.Dim(), n, n)}
	}
	for i := range p.Dim() {
		inP, inM := maps.Collect(p.Unmixed(i)), maps.Collect(s.a.Unmixed(i))
		inP[i], inM[i] = p.Diagonal(i), s.a.Diagonal(i)
		columns := slices.AppendSeq(slices.Collect(maps.Keys(inP)), maps.Keys(inM))
		slices.Sort(columns)
		for _, j := range slices.Compact(columns) {
			if err := checkEntryOfP(i, j, inP[j], inM[j]); err != nil {
				return err
			}
			if j != i && inP[j] < 0 {
				s.p.Append(j, -inP[j])
			}
			if j != i && inP[j] > inM[j] {
				s.q.Append(j, inP[j]-inM[j])
			}
		}
		s.p.CloseRow(inP[i])
		s.q.CloseRow(inP[i] - inM[i])
	}
	return nil
}

func checkEntryOfP(i, j int, p, m float64) error {
	var fault string
	switch {
	case j != i && p > 0:
		fault = "is positive, but an M-matrix has no positive entry off its diagonal"
	case p < m:
		fault = fmt.Sprintf("is less than M(%d,%d) = %v, so Q = P − M would have a negative entry", i+1, j+1, m)
	case j == i && p <= 0:
		fault = "is not positive, but the diagonal of a nonsingular M-matrix is"
	default:
		return nil
	}
	return &SplittingError{i + 1, j + 1, fmt.Sprintf("P(%d,%d) = %v %s", i+1, j+1, p, fault)}
}

// factor reports whether P is a nonsingular M-matrix. Unless that is known, as it is for P ≥ M and
// an M-tensor, a pivot may be positive by rounding alone, so P v = diag P must have a moderate solution v > 0.
func (s *splitting) factor(j task.Task, known bool) bool {
	if positive, err := s.system.Factor(j); err != nil || !positive {
		return false
	}
	if known || len(s.p.Weights) == 0 || s.method == GaussSeidel || s.method == GaussSeidelUpper {
		return true
	}
	v := wide.Vector(s.p.Diagonal)
	return s.system.Solve(j, v) == nil && !slices.ContainsFunc(v, func(v wide.Float) bool { return v.Sign() <= 0 || v.Float64() > 1e13 })
}

// makeDominant adds the same diagonal to P and Q, so that P is strictly diagonally dominant.
func (s *splitting) makeDominant() {
	for i, diagonal := range s.p.Diagonal {
		if _, weights := s.p.Row(i); diagonal < 2*floats.Sum(weights) {
			s.p.Diagonal[i] = 2 * floats.Sum(weights)
			s.q.Diagonal[i] = s.p.Diagonal[i] - s.a.Diagonal(i)
		}
	}
}

// timesQ returns row i of Q y.
func (s *splitting) timesQ(i int, y []wide.Float) wide.Float {
	sum := y[i].Scale(s.q.Diagonal[i])
	columns, weights := s.q.Row(i)
	for t, j := range columns {
		sum = sum.Add(y[j].Scale(weights[t]))
	}
	return sum
}

// paperStep is the paper's step for one right side.
type paperStep struct {
	*splitting
	b []float64
	y []wide.Float
}

func (s *splitting) stepFor(b []float64) *paperStep {
	return &paperStep{s, b, make([]wide.Float, len(b))}
}

func (s *paperStep) step(j task.Task, x *poly.Point, next []wide.Float) error {
	for i := range s.y {
		s.y[i] = x.At(i).Pow(s.a.Degree())
	}
	parallel.For(s.a.Dim(), s.a.Dim()*s.a.RowWork(), func(first, end int) {
		for i := first; i < end; i++ {
			next[i] = s.timesQ(i, s.y).Add(s.a.Pull(i, x, poly.Mixed)).Add(wide.Of(s.b[i]))
		}
	})
	return s.system.Solve(j, next)
}

// work counts one multiply-add for each term that is not in P, and factors P once.
func (s *paperStep) work(steps int) int {
	return steps*(s.a.OffDiagonalLen()-len(s.p.Weights)+s.a.Dim()) + s.system.Work(1, steps)
}
