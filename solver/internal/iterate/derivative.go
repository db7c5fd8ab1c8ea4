package iterate

import (
	"context"

	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
	"example.com/mtensor/solver/internal/answer"
	"example.com/mtensor/solver/internal/mmatrix"
	"example.com/mtensor/solver/internal/rate"
	"example.com/mtensor/solver/internal/tangent"
)

// Rate returns ρ(φ′) for the paper's step φ at a solution, on its support. It is nil if that could not be found.
func (s *Splitting) Rate(ctx context.Context, at *answer.Answer) (*float64, error) {
	if s.rateAt != at {
		radius, found := s.derivativeAt(at.X).Radius(ctx)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		s.rateAt, s.rate = at, nil
		if found {
			s.rate = &radius
		}
	}
	if s.rate == nil {
		return nil, nil
	}
	return new(*s.rate), nil
}

// largestEntry keeps the derivative finite where a solution's entries are far apart.
const largestEntry = 1e100

// derivativeAt returns φ′ = P⁻¹L on the support of x, where L is the Jacobian of Q y + N x^{m-1} in y.
//
// It is taken with respect to relative changes of y, and each row is divided by its diagonal in P.
// That is a similarity, which keeps the spectral radius and makes the entries of order 1.
func (s *Splitting) derivativeAt(x []wide.Float) *rate.Pencil {
	var rows []int32
	y := make([]wide.Float, len(x))
	for i, entry := range x {
		y[i] = entry.Pow(s.A.Degree())
		if entry.Sign() > 0 {
			rows = append(rows, int32(i))
		}
	}
	mixed := tangent.New(s.A, s.A.PointAt(x))
	mixed.Focus(rows)
	mixed.Update(poly.Mixed, nil)

	d := rate.NewPencil(len(rows), len(mixed.Matrix.Weights))
	for place, i := range rows {
		lead := y[i].Scale(s.P.Diagonal[i])
		appendScaled := func(to, from *mmatrix.Matrix) {
			columns, weights := from.Row(int(i))
			for k, j := range columns {
				if entry := y[j].Scale(weights[k]); entry.Sign() > 0 {
					to.Append(mixed.Place(int(j)), min(entry.Over(lead), largestEntry))
				}
			}
		}
		appendScaled(&d.P, &s.P)
		appendScaled(&d.L, &s.Q)

		terms := mixed.Terms[place]
		pull := min(terms.Pull.Over(lead), largestEntry)
		columns, weights := mixed.Matrix.Row(place)
		for k, column := range columns {
			if weights[k] > 0 {
				d.L.Append(int(column), pull*terms.ToShare*weights[k])
			}
		}
		d.CloseRow(s.Q.Diagonal[i]/s.P.Diagonal[i] + pull*terms.Own)
	}
	return d
}
