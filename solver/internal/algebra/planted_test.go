package algebra_test

import (
	"flag"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/mtensor/problem"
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

// vertices returns those of the nonnegative zeros of some forms in n unknowns, by trying each choice of n among the
// forms and the unknowns themselves.
func vertices(forms []form, n int) (found [][]*big.Rat) {
	all := slices.Clone(forms)
	for i := range n {
		all = append(all, make(form, n+1))
		all[len(all)-1][i] = 1
	}
	for choice := range uint(1) << len(all) {
		if bits.OnesCount(choice) != n {
			continue
		}
		var chosen []form
		for k, f := range all {
			if choice>>k&1 == 1 {
				chosen = append(chosen, f)
			}
		}
		x, _ := meet(chosen)
		isOff := func(f form) bool { return f.at(x).Sign() != 0 }
		if x != nil && !slices.ContainsFunc(x, isNegative) && !slices.ContainsFunc(forms, isOff) {
			found = append(found, x)
		}
	}
	return found
}

func isNegative(q *big.Rat) bool { return q.Sign() < 0 }

func (f form) at(x []*big.Rat) *big.Rat {
	sum := big.NewRat(int64(f[len(x)]), 1)
	for i, q := range x {
		sum.Add(sum, new(big.Rat).Mul(q, big.NewRat(int64(f[i]), 1)))
	}
	return sum
}

// truth describes a union of polyhedra.
type truth struct {
	vertices            [][]*big.Rat
	hasLine             bool // of complex zeros, at least
	infinite, unbounded bool
}

// add adds the nonnegative points at which the chosen forms, and a factor of each product, are 0.
func (u *truth) add(products [][]form, chosen []form) {
	if len(products) > 0 {
		for _, f := range products[0] {
			u.add(products[1:], append(slices.Clip(chosen), f))
		}
		return
	}
	n := len(chosen)
	x, many := meet(chosen)
	if x != nil && !slices.ContainsFunc(x, isNegative) {
		u.vertices = append(u.vertices, x)
	}
	if !many {
		return
	}
	directions := []form{append(slices.Repeat(form{1}, n), -1)}
	for _, f := range chosen {
		directions = append(directions, append(slices.Clone(f[:n]), 0))
	}
	own := vertices(chosen, n)
	u.hasLine = true
	u.vertices = append(u.vertices, own...)
	u.unbounded = u.unbounded || len(own) > 0 && len(vertices(directions, n)) > 0
	u.infinite = u.infinite || u.unbounded || len(showRats(own...)) > 1
}

// extreme returns what showExtreme should.
func (u *truth) extreme(sign int) string {
	if len(u.vertices) == 0 {
		return "empty"
	}
	for _, x := range u.vertices {
		beatsX := func(y []*big.Rat) bool {
			return !slices.EqualFunc(y, x, func(a, b *big.Rat) bool { return a.Cmp(b) != sign })
		}
		if !slices.ContainsFunc(u.vertices, beatsX) && (sign < 0 || !u.unbounded) {
			return showRats(x)[0]
		}
	}
	return "none"
}

// showRats writes each distinct point as show does, and sorts them.
func showRats(points ...[]*big.Rat) (shown []string) {
	for _, x := range points {
		var entries []string
		for _, q := range x {
			entries = append(entries, q.RatString())
		}
		shown = append(shown, "("+strings.Join(entries, " ")+")")
	}
	slices.Sort(shown)
	return slices.Compact(shown)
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

// checkPlanted reports whether everything was decided. Nothing that was may be wrong.
func checkPlanted(t *testing.T, text string, want truth) (decided bool) {
	t.Helper()
	set := solve(t, text)
	var got []string
	for _, x := range set.Points {
		got = append(got, show(x))
	}
	slices.Sort(got)
	isWrongList := set.Outcome == algebra.Complete && (want.infinite || !slices.Equal(got, showRats(want.vertices...)))
	if isWrongList || set.Outcome == algebra.Infinite && !want.infinite {
		t.Errorf("%sgot  %s\nwant %+v", text, showAll(set), want)
	}
	decided = true
	for sign, e := range map[int]algebra.Extreme{-1: set.Least, 1: set.Greatest} {
		if e.Verdict == algebra.Undecided {
			decided = false
		} else if shown := showExtreme(t, set, e, float64(sign)); shown != want.extreme(sign) {
			t.Errorf("%stoward %d: got %s, want %s", text, sign, shown, want.extreme(sign))
		}
	}
	return decided
}

// nextPlanted draws systems until one has a line of complex zeros, or until one has none.
func nextPlanted(random *rand.Rand, degrees []int, hasLine bool) (string, truth) {
	for {
		products, text := planted(random, degrees)
		var want truth
		want.add(products, nil)
		if _, err := problem.ParseEquations(text); err == nil && want.hasLine == hasLine {
			return text, want
		}
	}
}

func TestPlantedPoints(t *testing.T) {
	random := rand.New(rand.NewPCG(15, 1))
	shapes := [][]int{{2, 2}, {2, 3}, {3, 4}, {4, 5}, {1, 2, 2}, {2, 2, 2}, {2, 3, 3}, {2, 2, 2, 2}, {2, 2, 2, 4}}
	for k := range 72 * *sweep {
		if text, want := nextPlanted(random, shapes[k%len(shapes)], false); !checkPlanted(t, text, want) {
			t.Errorf("%sis undecided", text)
		}
	}
}

// Linear systems, and those in two unknowns, are always decided. Other curves may be left open.
func TestPlantedLines(t *testing.T) {
	random := rand.New(rand.NewPCG(15, 5))
	shapes := [][]int{{1, 1}, {1, 1, 1}, {1, 1, 1, 1}, {1, 2}, {2, 2}, {2, 3}, {1, 1, 2}, {1, 2, 2}}
	open := 0
	for k := range 48 * *sweep {
		degrees := shapes[k%len(shapes)]
		text, want := nextPlanted(random, degrees, true)
		if checkPlanted(t, text, want) {
			continue
		}
		open++
		if len(degrees) == 2 || slices.Max(degrees) == 1 {
			t.Errorf("%sis undecided", text)
		}
	}
	t.Logf("%d of %d are open", open, 48**sweep)
}

// Multiplying each constant by an irrational input multiplies the solutions by it. Both its conjugates are positive,
// so the solutions for one must not be taken for those of the other.
func TestPlantedAfterIrrationalInput(t *testing.T) {
	random := rand.New(rand.NewPCG(15, 7))
	constant := regexp.MustCompile(`\((-?\d) `)
	shapes := [][]int{{3}, {1, 1}, {2, 2}, {2, 3}, {1, 2, 2}}
	for k := range 25 * *sweep {
		degrees := shapes[k%len(shapes)]
		n := len(degrees)
		text, planted := nextPlanted(random, degrees, false)
		text = constant.ReplaceAllString(text, fmt.Sprintf("(${1}*x%d ", n+1))
		text += fmt.Sprintf("x%d^2 - 3x%[1]d + 1 = 0\n", n+1)

		var want [][]float64
		for _, input := range []float64{(3 - math.Sqrt(5)) / 2, (3 + math.Sqrt(5)) / 2} {
			for _, vertex := range planted.vertices {
				var x []float64
				for _, q := range vertex {
					value, _ := q.Float64()
					x = append(x, value*input)
				}
				want = append(want, append(x, input))
			}
		}
		if count := checkHas(t, text, want, 1e-14); count != 2*len(showRats(planted.vertices...)) {
			t.Errorf("%shas %d solutions, want %v", text, count, want)
		}
	}
}
