package iterate

import (
	"context"
	"errors"
	"maps"
	"slices"

	"gonum.org/v1/gonum/floats"

	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/internal/text/finding"
	"example.com/mtensor/solver/internal/answer"
	"example.com/mtensor/solver/internal/mmatrix"
)

// Splitting is M = P − Q, where M_ij = a(i,j,…,j) is the majorization matrix, P is a nonsingular M-matrix, and Q ≥ 0.
type Splitting struct {
	A      *poly.Tensor
	Choice Choice
	// P is its diagonal less its weights, and Q its diagonal plus its weights.
	P, Q mmatrix.Matrix

	system *mmatrix.System // P, factored

	// rate is that at the solution rateAt. Where the two extremes coincide, it serves both.
	rateAt *answer.Answer
	rate   *float64
}

// Choice says what P is: the matrix Given, or else the diagonal of M with the chosen triangles.
type Choice struct {
	Lower, Upper bool
	Given        *poly.Tensor
}

// Triangles returns the choice of those triangles of M that have an entry.
func Triangles(a *poly.Tensor) Choice {
	var present Choice
	for i := range a.Dim() {
		if present.Lower && present.Upper {
			break
		}
		for j := range a.Unmixed(i) {
			present.Lower = present.Lower || j < i
			present.Upper = present.Upper || j > i
		}
	}
	return present
}

// Within drops the triangles that are not present. Two choices give one splitting if they are then equal.
func (c Choice) Within(present Choice) Choice {
	return Choice{Lower: c.Lower && present.Lower, Upper: c.Upper && present.Upper, Given: c.Given}
}

// RefusalError says why a given matrix cannot be P.
type RefusalError struct {
	Row, Column int // −1 if no one entry is at fault
	Why         finding.Finding
}

func (e *RefusalError) Error() string { return e.Why.String() }

// NewSplitting splits a Z-tensor, and factors P. isMTensor says that it is known to be a nonsingular M-tensor.
// If a part of M is not a nonsingular M-matrix, the same diagonal is added to P and Q.
func NewSplitting(ctx context.Context, a *poly.Tensor, choice Choice, isMTensor bool) (*Splitting, error) {
	s := &Splitting{A: a, Choice: choice}
	if choice.Given == nil {
		s.splitByTriangles()
	} else if err := s.splitAs(choice.Given); err != nil {
		return nil, err
	}
	s.system = mmatrix.NewSystem(&s.P)
	s.system.PreferElimination()

	// Any Z-matrix above the M of an M-tensor is a nonsingular M-matrix, and so is a triangle with a positive diagonal.
	isTriangular := len(s.P.Weights) == 0 || choice.Lower != choice.Upper
	factored := s.factor(ctx)
	switch {
	case factored && (isMTensor || isTriangular || s.hasModerateInverse(ctx)):
		return s, nil
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case choice.Given != nil:
		return nil, &RefusalError{-1, -1, finding.PNotM()}
	}
	s.makeDominant()
	if !s.factor(ctx) {
		return nil, errors.Join(ctx.Err(), finding.PNotFactored().Err())
	}
	return s, nil
}

func (s *Splitting) splitByTriangles() {
	for i := range s.A.Dim() {
		for j, entry := range s.A.Unmixed(i) {
			if j < i && s.Choice.Lower || j > i && s.Choice.Upper {
				s.P.Append(j, -entry)
			} else {
				s.Q.Append(j, -entry)
			}
		}
		diagonal := s.A.Diagonal(i)
		if diagonal <= 0 {
			diagonal = 1
		}
		s.P.CloseRow(diagonal)
		s.Q.CloseRow(diagonal - s.A.Diagonal(i))
	}
}

func (s *Splitting) splitAs(p *poly.Tensor) error {
	if p.Order() != 2 || p.Dim() != s.A.Dim() {
		return &RefusalError{-1, -1, finding.PShape(p.Order(), p.Dim(), s.A.Dim())}
	}
	for i := range p.Dim() {
		inP, inM := majorizationRow(p, i), majorizationRow(s.A, i)
		columns := slices.AppendSeq(slices.Collect(maps.Keys(inP)), maps.Keys(inM))
		slices.Sort(columns)
		for _, j := range slices.Compact(columns) {
			if why := faultOfEntry(i, j, inP[j], inM[j]); !why.IsZero() {
				return &RefusalError{i, j, why}
			}
			if j != i && inP[j] < 0 {
				s.P.Append(j, -inP[j])
			}
			if j != i && inP[j] > inM[j] {
				s.Q.Append(j, inP[j]-inM[j])
			}
		}
		s.P.CloseRow(inP[i])
		s.Q.CloseRow(inP[i] - inM[i])
	}
	return nil
}

// majorizationRow maps each column j to a(i,j,…,j). It has the diagonal, and the other entries that are not 0.
func majorizationRow(a *poly.Tensor, i int) map[int]float64 {
	row := maps.Collect(a.Unmixed(i))
	row[i] = a.Diagonal(i)
	return row
}

// faultOfEntry says why p cannot be P_ij, where m is M_ij.
func faultOfEntry(i, j int, p, m float64) finding.Finding {
	switch {
	case j != i && p > 0:
		return finding.PPositive(i, j, p)
	case p < m:
		return finding.PBelowM(i, j, p, m)
	case j == i && p <= 0:
		return finding.PDiagonal(i, p)
	}
	return finding.Finding{}
}

// factor reports whether all the pivots of P are positive.
func (s *Splitting) factor(ctx context.Context) bool {
	positive, err := s.system.Factor(ctx)
	return err == nil && positive
}

// hasModerateInverse guards against a pivot that is positive by rounding alone.
// It requires P v = diag P to have a solution v > 0 that is well short of 1/roundoff.
func (s *Splitting) hasModerateInverse(ctx context.Context) bool {
	const largest = 1e13 // empirical
	v := wide.Vector(s.P.Diagonal)
	if err := s.system.Solve(ctx, v); err != nil {
		return false
	}
	return !slices.ContainsFunc(v, func(entry wide.Float) bool { return entry.Sign() <= 0 || entry.Float64() > largest })
}

// makeDominant adds the same diagonal to P and Q, so that P is strictly diagonally dominant.
func (s *Splitting) makeDominant() {
	for i := range s.P.Diagonal {
		_, weights := s.P.Row(i)
		s.P.Diagonal[i] = max(s.P.Diagonal[i], 2*floats.Sum(weights))
		s.Q.Diagonal[i] = s.P.Diagonal[i] - s.A.Diagonal(i)
	}
}

// SolveP overwrites v with P⁻¹v.
func (s *Splitting) SolveP(ctx context.Context, v []wide.Float) error { return s.system.Solve(ctx, v) }

// timesQ returns row i of Q y.
func (s *Splitting) timesQ(i int, y []wide.Float) wide.Float {
	sum := y[i].Scale(s.Q.Diagonal[i])
	columns, weights := s.Q.Row(i)
	for k, j := range columns {
		sum = sum.Add(y[j].Scale(weights[k]))
	}
	return sum
}
