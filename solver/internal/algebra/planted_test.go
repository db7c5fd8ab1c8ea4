package algebra_test

import (
	"flag"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/solver/internal/algebra"
)

var sweep = flag.Int("sweep", 1, "multiply the number of random systems by this")

// form is an affine function: the coefficient of each unknown, and then the constant.
type form []int

func (f form) String() string {
	text := fmt.Sprint("(", f[len(f)-1])
	for i, c := range f[:len(f)-1] {
		text += fmt.Sprintf(" %+d*x%d", c, i+1)
	}
	return text + ")"
}

// meet returns the only common zero of n forms in n unknowns. If there is none, it reports whether there are many.
func meet(forms []form) (x []*big.Rat, many bool) {
	n := len(forms)
	rows := make([][]*big.Rat, n)
	for i, f := range forms {
		for _, c := range f {
			rows[i] = append(rows[i], big.NewRat(int64(c), 1))
		}
	}
	rank := 0
	for j := range n {
		k := slices.IndexFunc(rows[rank:], func(row []*big.Rat) bool { return row[j].Sign() != 0 })
		if k < 0 {
			continue
		}
		rows[rank], rows[rank+k] = rows[rank+k], rows[rank]
		for i, row := range rows {
			factor := new(big.Rat).Quo(row[j], rows[rank][j])
			for l := 0; l <= n && i != rank; l++ {
				row[l].Sub(row[l], new(big.Rat).Mul(factor, rows[rank][l]))
			}
		}
		rank++
	}
	if rank < n {
		return nil, !slices.ContainsFunc(rows[rank:], func(row []*big.Rat) bool { return row[n].Sign() != 0 })
	}
	for i, row := range rows {
		value := new(big.Rat).Quo(row[n], row[i])
		x = append(x, value.Neg(value))
	}
	return x, false
}

// plantedZeros lists the nonnegative points at which a factor of each product is 0, unless some choice of factors
// has a whole line of zeros.
func plantedZeros(products [][]form, chosen []form) (zeros []string, finite bool) {
	if len(products) == 0 {
		x, many := meet(chosen)
		if x == nil || slices.ContainsFunc(x, func(q *big.Rat) bool { return q.Sign() < 0 }) {
			return nil, !many
		}
		var entries []string
		for _, q := range x {
			entries = append(entries, q.RatString())
		}
		return []string{"(" + strings.Join(entries, " ") + ")"}, true
	}
	for _, f := range products[0] {
		more, finite := plantedZeros(products[1:], append(slices.Clip(chosen), f))
		if !finite {
			return nil, false
		}
		zeros = append(zeros, more...)
	}
	slices.Sort(zeros)
	return slices.Compact(zeros), true
}

// planted returns products of affine forms with tiny coefficients, among which multiple roots, roots on an axis and
// parallel factors are common. Its equations are combinations of the products, which hides the factors.
func planted(random *rand.Rand, degrees []int) (products [][]form, text string) {
	n := len(degrees)
	rows := make([]string, n)
	for i, degree := range degrees {
		var factors []form
		for range degree {
			f := make(form, n+1)
			for j := range n {
				f[j] = random.IntN(4) - 1
			}
			f[random.IntN(n)] = 1 + random.IntN(2)
			f[n] = -random.IntN(4)
			if len(factors) > 0 && random.IntN(6) == 0 {
				f = factors[0]
			}
			factors = append(factors, f)
			rows[i] += f.String()
		}
		products = append(products, factors)
		text += rows[i]
		if i > 0 {
			text += fmt.Sprintf(" + %d%s", 1+random.IntN(3), rows[i-1])
		}
		text += " = 0\n"
	}
	return products, text
}

func TestPlantedSolutions(t *testing.T) {
	random := rand.New(rand.NewPCG(15, 1))
	shapes := [][]int{{2, 2}, {2, 3}, {3, 4}, {4, 5}, {1, 2, 2}, {2, 2, 2}, {2, 3, 3}, {2, 2, 2, 2}, {2, 2, 2, 4}}
	compared, points := 0, 0
	for k := range 120 * *sweep {
		products, text := planted(random, shapes[k%len(shapes)])
		want, finite := plantedZeros(products, nil)
		if !finite {
			continue
		}
		set := solve(t, text)
		var got []string
		for _, x := range set.Points {
			got = append(got, show(x))
		}
		slices.Sort(got)
		if set.Outcome != algebra.Complete || !slices.Equal(got, want) {
			t.Errorf("%sgot  %s\nwant %s", text, showAll(set), want)
		}
		compared++
		points += len(want)
	}
	if compared < 60 || points < 2*compared {
		t.Errorf("only %d systems with %d solutions", compared, points)
	}
}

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
		{"degrees 2 2 2 4 sparse", several([]int{2, 2, 2, 4}, 0.2)},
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
