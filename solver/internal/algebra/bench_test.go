package algebra_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/solver/internal/algebra"
)

// dense returns n equations that have each monomial up to their degree with the given chance, and coefficients in
// tenths. Row i always has a pure power of unknown i if withLead is set.
func dense(random *rand.Rand, degrees []int, chance float64, withLead bool) string {
	var monomials func(first, degree int) []string
	monomials = func(first, degree int) []string {
		list := []string{""}
		for i := first; i <= len(degrees) && degree > 0; i++ {
			for _, rest := range monomials(i, degree-1) {
				list = append(list, fmt.Sprintf("*x%d%s", i, rest))
			}
		}
		return list
	}
	return lines(len(degrees), func(i int) string {
		row := fmt.Sprintf("0.75*x%d", i)
		if withLead {
			row += fmt.Sprint("^", degrees[i-1])
		}
		for _, monomial := range monomials(1, degrees[i-1]) {
			if random.Float64() < chance || monomial == "" && random.IntN(4) > 0 {
				row += fmt.Sprintf(" %+.1f%s", float64(random.IntN(41)-20)/10, monomial)
			}
		}
		return row + " = 0"
	})
}

func BenchmarkSolve(b *testing.B) {
	random := rand.New(rand.NewPCG(15, 2))
	several := func(degrees []int, chance float64) (texts []string) {
		for range 8 {
			texts = append(texts, dense(random, degrees, chance, true))
		}
		return texts
	}
	for _, c := range []struct {
		name  string
		texts []string
	}{
		{"degrees 2 2", several([]int{2, 2}, 1)},
		{"degrees 2 2 2", several([]int{2, 2, 2}, 1)},
		{"degrees 5 6", several([]int{5, 6}, 1)},
		{"degrees 2 2 2 2", several([]int{2, 2, 2, 2}, 1)},
		{"degrees 2 2 2 4", several([]int{2, 2, 2, 4}, 1)},
		{"degrees 2 2 2 2 2", several([]int{2, 2, 2, 2, 2}, 1)},
		{"degrees 3 3 3 3", several([]int{3, 3, 3, 3}, 0.3)},
		{"degree 100", []string{"x^100 - 2 x^99 y + y^100 = -1; y^100 = 1"}},
		{"60 nested roots", []string{nestedRoots(60)}},
		{"15 blocks", []string{chainOfBlocks(15)}},
		{"singular linear 60", []string{laplacian(60, -1)}},
	} {
		b.Run(c.name, func(b *testing.B) {
			var systems []*exact.System
			for _, text := range c.texts {
				systems = append(systems, parse(b, text).Written())
			}
			var work algebra.Budget
			for k := 0; b.Loop(); k++ {
				set, err := algebra.Solve(b.Context(), systems[k%len(systems)], 0)
				if err != nil || set.Least.Verdict == algebra.Undecided {
					b.Fatal(showAll(set), err)
				}
				work += set.Work
			}
			b.ReportMetric(float64(work)/float64(b.N), "work/op")
		})
	}
}
