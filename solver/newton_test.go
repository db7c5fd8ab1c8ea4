package solver_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"example.com/mtensor/solver"
)

// Near a singular K, even a last step of 1e-8 changes it too much for the bounds to be taken from the K before.
func TestNearlySingularEquationsAreCertified(t *testing.T) {
	forSeeds(t, 300, func(t *testing.T, random *rand.Rand) {
		n, margin := 3+random.IntN(6), math.Pow(10, -8-3*random.Float64())
		s := newSystem(3, 2*n) // the second half hangs on the first, and starts within the margin of its solution
		for i := range 2 * n {
			next, mixed := random.Float64(), random.Float64()
			s.add((next+mixed)*(1+margin), i)
			s.addUnmixed(-next, i, (i+1)%n)
			s.add(-mixed, i, random.IntN(n), (i+2)%n)
		}
		s.b[0] = random.Float64()
		r := s.solve(t, solver.Options{})
		if !r.Max.Certified {
			t.Fatalf("at the margin %g, the solution is %s: %s", margin, r.Max.Status, r.Max.Uncertified)
		}
		s.checkProofs(t, r)
	})
}
