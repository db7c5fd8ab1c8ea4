package upoly

import (
	"math/big"
	"slices"

	"example.com/mtensor/solver/internal/algebra/work"
)

// PositiveRoots returns the distinct positive roots of f ≠ 0.
func (f Poly) PositiveRoots(m *work.Meter) []*Root {
	return PositiveRootsOf(m, f.WithoutZeroRoot().SquareFree(m))
}

// PositiveRootsOf returns the positive roots of a polynomial that is not 0 at 0, given its [Poly.SquareFree] factors.
func PositiveRootsOf(m *work.Meter, factors []Poly) []*Root {
	var roots []*Root
	for k, factor := range factors {
		for _, root := range factor.isolate(m) {
			root.Multiplicity = k + 1
			roots = append(roots, root)
		}
	}
	return roots
}

// LeastRootExponent returns a k such that no root of f ≠ 0 has 0 < |x| ≤ 2^k.
func (f Poly) LeastRootExponent() int { return -f.WithoutZeroRoot().reversed().rootExponent() }

// rootExponent returns a k ≥ 0 such that each root has |x| < 2^k, by the bound 2·max |f_(d−j)/f_d|^(1/j).
func (f Poly) rootExponent() int {
	exponent := 0
	for j := 1; j < len(f); j++ {
		ratio := f[f.Degree()-j].BitLen() - f.lead().BitLen() + 1
		exponent = max(exponent, (ratio+j-1)/j)
	}
	return exponent + 1
}

// cell is the open interval from index·2^exponent to (index + 1)·2^exponent. The roots of a polynomial in it
// correspond to those of local between 0 and 1.
type cell struct {
	index    *big.Int
	exponent int
	local    Poly
}

// end returns (index + offset)·2^exponent.
func (c cell) end(offset int64) *big.Float {
	x := new(big.Float).SetInt(new(big.Int).Add(c.index, big.NewInt(offset)))
	return x.SetMantExp(x, c.exponent)
}

// isolate finds the positive roots of f, which has no multiple root and is not 0 at 0. It halves an interval until
// Descartes' rule of signs shows no root or one in each part (Vincent; Collins and Akritas).
func (f Poly) isolate(m *work.Meter) []*Root {
	whole := cell{index: new(big.Int), exponent: f.rootExponent()}
	switch f.signChanges() {
	case 0:
		return nil
	case 1:
		return []*Root{newRoot(m, f, whole.end(0), whole.end(1), f[0].Sign())}
	}
	whole.local = f.scaled(func(k int) int { return k * whole.exponent })

	var roots []*Root
	for pending := []cell{whole}; len(pending) > 0; {
		c := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		// x ↦ 1/(1 + x) maps the positive numbers to those between 0 and 1.
		switch c.local.reversed().shifted(m).signChanges() {
		case 0:
			continue
		case 1:
			roots = append(roots, newRoot(m, f, c.end(0), c.end(1), c.local[0].Sign()))
			continue
		}
		degree := c.local.Degree()
		left := cell{new(big.Int).Lsh(c.index, 1), c.exponent - 1, c.local.scaled(func(k int) int { return degree - k })}
		right := cell{new(big.Int).Add(left.index, big.NewInt(1)), left.exponent, left.local.shifted(m)}
		if right.local[0].Sign() == 0 {
			roots = append(roots, newRoot(m, f, right.end(0), right.end(0), 0))
			right.local = right.local[1:]
		}
		pending = append(pending, right, left)
	}
	return roots
}

func (f Poly) signChanges() int {
	changes, last := 0, 0
	for _, c := range f {
		if c.Sign() == 0 {
			continue
		}
		if c.Sign() == -last {
			changes++
		}
		last = c.Sign()
	}
	return changes
}

// reversed returns x^d·f(1/x), for an f of degree d that is not 0 at 0.
func (f Poly) reversed() Poly {
	coefs := slices.Clone(f)
	slices.Reverse(coefs)
	return coefs
}

// scaled multiplies coefficient k by 2^shift(k).
func (f Poly) scaled(shift func(k int) int) Poly {
	coefs := make(Poly, len(f))
	for k, c := range f {
		coefs[k] = new(big.Int).Lsh(c, uint(shift(k)))
	}
	return coefs
}

// shifted returns f(x + 1).
func (f Poly) shifted(m *work.Meter) Poly {
	m.Spend(len(f) * len(f) / 2 * (12 + f.bits()/128))
	coefs := f.clone()
	for done := range coefs {
		for k := len(coefs) - 2; k >= done; k-- {
			coefs[k].Add(coefs[k], coefs[k+1])
		}
	}
	return coefs
}
