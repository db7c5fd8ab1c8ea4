package solver

import (
	"fmt"
	"slices"

	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/internal/numeric/wide"
)

// evidence puts a verdict into words and numbers. vector is the witness of an M-tensor, or nil.
func (v *verdict) evidence(a *poly.Tensor, witness []wide.Float) Evidence {
	var e Evidence
	image := "Ax" + superscript(a.Degree())
	switch {
	case v.class == NotZTensor:
		return positiveEntry(a)
	case v.set == nil:
		return Evidence{Reason: "Positive and negative entries of one monomial cancel so nearly that the sign of their sum is lost to rounding. Give the tensor with its entries already merged."}
	case v.class == Undecided:
		e.Reason = fmt.Sprintf("No off-diagonal entry is positive, but the part of A on %s is too near to singular for double precision to tell whether A is a nonsingular M-tensor.", unknowns(v.culprits))
	case v.class == ZTensor && len(v.culprits) == 1:
		e = vectorEvidence(a, v.vector, false)
		index := poly.Monomial{Factors: []poly.Factor{{Unknown: v.culprits[0], Power: int32(a.Order())}}}.AppendIndex(nil)
		e.Reason = fmt.Sprintf("No off-diagonal entry is positive, but the diagonal entry %s = %v is not positive either, so A is not a nonsingular M-tensor.",
			poly.EntryName(index), a.Diagonal(index[0]))
	case v.class == ZTensor:
		e = vectorEvidence(a, simplified(a, v.culprits, v.vector, below), false)
		e.Reason = fmt.Sprintf("No off-diagonal entry is positive, but a nonzero x ≥ 0 gives %s ≤ 0, so A is not a nonsingular M-tensor.", image)
	default:
		if v.rowSums != nil {
			e = Evidence{Vector: plain(witness), Image: plain(v.rowSums)}
		} else {
			e = vectorEvidence(a, witness, true)
		}
		e.Reason = fmt.Sprintf("No off-diagonal entry is positive, and an x > 0 gives %s > 0, so A is a nonsingular M-tensor.", image)
		if e.Vector == nil {
			e.Reason = fmt.Sprintf("No off-diagonal entry is positive, and each irreducible part of A has an x > 0 with %s > 0, so A is a nonsingular M-tensor.", image)
		}
	}
	if index := a.FirstPositiveEntry(); index != nil {
		e.Note = poly.EntryName(index) + " is positive as given. A is a Z-tensor once the entries that multiply the same monomial are added up, which leaves the equation as it is."
	}
	return e
}

func vectorEvidence(a *poly.Tensor, x []wide.Float, isWitness bool) Evidence {
	e := Evidence{Vector: plain(x)}
	if e.Vector == nil {
		return e
	}
	point, image := a.PointAt(x), make([]wide.Float, len(x))
	eachRow(a, func(i int) {
		// A row of a disproof that is exactly 0 may round to either side.
		if image[i] = a.Value(i, point); !isWitness && compareRow(a, i, point, 0) == inDoubt {
			image[i] = wide.Float{}
		}
	})
	e.Image = plain(image)
	return e
}

func positiveEntry(a *poly.Tensor) Evidence {
	for i := range a.Dim() {
		for m := range a.Monomials(i) {
			if m.Coef <= 0 {
				continue
			}
			index := m.AppendIndex([]int{i})
			e := Evidence{Reason: fmt.Sprintf("%s = %v is positive, so this is not a Z-tensor.", poly.EntryName(index), m.Coef)}
			for _, j := range index {
				e.Entry = append(e.Entry, j+1)
			}
			return e
		}
	}
	return Evidence{}
}

func (e *Equation) classEvidence(j job) (Evidence, error) {
	if e.evidence == nil {
		var witness []wide.Float
		if e.verdict.class == MTensor {
			var err error
			if witness, err = e.anyWitness(j, false); err != nil {
				return Evidence{}, err
			}
		}
		evidence := e.verdict.evidence(e.a, witness)
		e.evidence = &evidence
	}
	evidence := *e.evidence
	evidence.Vector, evidence.Image, evidence.Entry = slices.Clone(evidence.Vector), slices.Clone(evidence.Image), slices.Clone(evidence.Entry)
	return evidence, nil
}

// anyWitness spares a large problem a second solve: a positive upper bound with A u^{m-1} > b ≥ 0 is a witness.
// Its margin is no more than b, so with needMargin it serves only if b > 0.
func (e *Equation) anyWitness(j job, needMargin bool) ([]wide.Float, error) {
	isWitness := e.greatest != nil && !slices.Contains(e.greatest, false) && e.max.upper != nil && !slices.Equal(e.max.upper, e.max.x)
	if e.verdict.vector == nil && e.a.Dim() > readableDim && isWitness && (!needMargin || !slices.Contains(e.b, 0)) {
		return e.max.upper, nil
	}
	return e.verdict.witness(j, e.a)
}
