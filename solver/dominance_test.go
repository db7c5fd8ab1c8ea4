package solver_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/mtensor/solver"
)

// With no negative row sum, a Z-tensor is a nonsingular M-tensor exactly when each row leads to one whose sum is positive.
func TestLargeWeaklyDominantTensors(t *testing.T) {
	const n, part = 1200, 100
	classes := map[solver.Class]int{}
	forSeeds(t, 24, func(t *testing.T, random *rand.Rand) {
		s, leads := newSystem(3, n), make([]bool, n/part)
		for p := range leads {
			first, surplus, way := p*part, float64(random.IntN(2)), random.IntN(8) > 0 && p > 0
			leads[p] = surplus > 0
			for k := range part {
				i, diagonal := first+k, 3.0
				s.add(-1, i, first+(k+1)%part)
				s.add(-2, i, first+random.IntN(part), first+(k+2)%part)
				if k == part/2 {
					diagonal += surplus
				}
				if k == 7 && way {
					earlier := random.IntN(p)
					s.add(-1, i, earlier*part)
					diagonal, leads[p] = diagonal+1, leads[p] || leads[earlier]
				}
				s.add(diagonal, i)
				s.b[i] = float64(random.IntN(2))
			}
		}
		want := solver.MTensor
		if slices.Contains(leads, false) {
			want = solver.ZTensor
		}
		r := s.solve(t, solver.Options{})
		if classes[want]++; r.Class != want || r.Evidence.Vector == nil || want == solver.MTensor && !r.Max.Certified {
			t.Fatalf("the class is %s, want %s; the maximal solution is %s", r.Class, want, r.Max.Status)
		}
		s.checkProofs(t, r)
	})
	if classes[solver.MTensor] < 4 || classes[solver.ZTensor] < 4 {
		t.Errorf("the classes tried were %v", classes)
	}
}

// Each row but one falls short of dominance by less than rounding, and together they outweigh the one.
func TestRowSumsThatOnlyRoundToZeroProveNothing(t *testing.T) {
	const n = 20_000
	s := newSystem(2, n)
	s.add(0x1p-47, 0)
	for i := range n {
		s.add(1, i)
		s.add(-1, i, (i+1)%n)
		s.add(-0x1p-60, i, (i+2)%n)
	}
	if r := s.solve(t, solver.Options{}); r.Class == solver.MTensor {
		t.Errorf("the class is %s", r.Class)
	}
}

// The class needs no witness here, but a zero in b means that the falling sequence needs one made for it.
func TestAStartIsFoundForADominantChain(t *testing.T) {
	s := grid(1500, 1)
	clear(s.b[1:])
	s.b[0] = 1
	r := s.solve(t, solver.Options{Method: solver.Newton})
	if !r.Min.Certified || !r.Max.Certified || r.Evidence.Vector == nil {
		t.Fatalf("the solutions are %s (%s) and %s (%s)", r.Min.Status, r.Min.Reason, r.Max.Status, r.Max.Reason)
	}
	s.checkProofs(t, r)
}
