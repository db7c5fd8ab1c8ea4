package solver_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
	"example.com/mtensor/tensor"
)

// system is an equation as a list of entries, which tests evaluate without the solver's help.
type system struct {
	order   int
	entries []problem.Entry
	b       []float64
}

func newSystem(order, dim int) *system { return &system{order: order, b: make([]float64, dim)} }

// add appends an entry to row i. Its other indices are the given ones, padded with i.
func (s *system) add(value float64, i int, others ...int) {
	index := slices.Concat([]int{i}, others, slices.Repeat([]int{i}, s.order-1-len(others)))
	s.entries = append(s.entries, problem.Entry{Index: index, Value: value})
}

// addUnmixed appends a(i,j,…,j).
func (s *system) addUnmixed(value float64, i, j int) {
	s.add(value, i, slices.Repeat([]int{j}, s.order-1)...)
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func parse(equations string) *system { return systemOf(must(problem.ParseEquations(equations))) }

func systemOf(p *problem.Problem) *system {
	s := &system{order: p.Tensor.Order(), b: p.B}
	for index, value := range p.All() {
		s.entries = append(s.entries, problem.Entry{Index: slices.Clone(index), Value: value})
	}
	return s
}

func (s *system) tensor() *tensor.Tensor {
	builder := must(tensor.NewBuilder(s.order, len(s.b)))
	for _, e := range s.entries {
		if err := builder.Add(e.Index, e.Value); err != nil {
			panic(err)
		}
	}
	return must(builder.Build())
}

func (s *system) equation() *solver.Equation { return must(solver.NewEquation(s.tensor(), s.b)) }

func (s *system) solve(t testing.TB, opt solver.Options) *solver.Result {
	t.Helper()
	result, err := solver.Solve(t.Context(), s.tensor(), s.b, opt)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// dyadic is the rational number mantissa·2^exponent. Unlike big.Rat it needs no greatest common divisors.
type dyadic struct {
	mantissa *big.Int
	exponent int
}

func dyadicOf(v float64) dyadic {
	frac, exp := math.Frexp(v)
	return dyadic{big.NewInt(int64(math.Ldexp(frac, 53))), exp - 53}
}

func (a dyadic) times(b dyadic) dyadic {
	return dyadic{new(big.Int).Mul(a.mantissa, b.mantissa), a.exponent + b.exponent}
}

func (a dyadic) plus(b dyadic) dyadic {
	if a.exponent < b.exponent {
		a, b = b, a
	}
	shifted := new(big.Int).Lsh(a.mantissa, uint(a.exponent-b.exponent))
	return dyadic{shifted.Add(shifted, b.mantissa), b.exponent}
}

// signs returns the signs of A x^{m-1} − b in exact rational arithmetic. A nil b is 0.
func (s *system) signs(x, b []float64) []int {
	exactly := make([]*big.Rat, len(x))
	for i, v := range x {
		exactly[i] = new(big.Rat).SetFloat64(v)
	}
	return s.exactSigns(exactly, b)
}

// exactSigns is signs for any rational x. By homogeneity it can take the odd part of the denominators over to b.
func (s *system) exactSigns(x []*big.Rat, b []float64) []int {
	odd := func(q *big.Rat) *big.Int { return new(big.Int).Rsh(q.Denom(), q.Denom().TrailingZeroBits()) }
	common := big.NewInt(1)
	for _, q := range x {
		common.Mul(common, new(big.Int).Quo(odd(q), new(big.Int).GCD(nil, nil, common, odd(q))))
	}
	scaled := make([]dyadic, len(x))
	for i, q := range x {
		top := new(big.Int).Mul(q.Num(), new(big.Int).Quo(common, odd(q)))
		scaled[i] = dyadic{top, -int(q.Denom().TrailingZeroBits())}
	}
	sums := slices.Repeat([]dyadic{dyadicOf(0)}, len(x))
	power := dyadic{new(big.Int).Exp(common, big.NewInt(int64(s.order-1)), nil), 0}
	for i, v := range b {
		sums[i] = dyadicOf(-v).times(power)
	}
	for _, e := range s.entries {
		term := dyadicOf(e.Value)
		for _, j := range e.Index[1:] {
			term = term.times(scaled[j])
		}
		sums[e.Index[0]] = sums[e.Index[0]].plus(term)
	}
	signs := make([]int, len(x))
	for i, sum := range sums {
		signs[i] = sum.mantissa.Sign()
	}
	return signs
}

// checkProofs verifies, exactly, every vector in a result that is offered as evidence.
func (s *system) checkProofs(t *testing.T, r *solver.Result) {
	t.Helper()
	if x := r.Evidence.Vector; r.Class == solver.MTensor && x != nil && (slices.Min(x) <= 0 || slices.Min(s.signs(x, nil)) <= 0) {
		t.Errorf("%v is no witness", x)
	}
	for _, e := range []*solver.Evidence{&r.Evidence, r.Min.Evidence} {
		if r.Class != solver.ZTensor || e == nil || e.Vector == nil {
			continue
		}
		if slices.Min(e.Vector) < 0 || slices.Max(e.Vector) == 0 || slices.Max(s.signs(e.Vector, nil)) > 0 {
			t.Errorf("%v is no disproof", e.Vector)
		}
	}
	for _, e := range []solver.Extreme{r.Min, r.Max} {
		if !e.Certified {
			continue
		}
		lower, upper := e.Certificate()
		low, high := s.exactSigns(lower, s.b), s.exactSigns(upper, s.b)
		for i, x := range e.X {
			isCertificate := low[i] <= 0 && high[i] >= 0 && lower[i].Cmp(upper[i]) <= 0 && lower[i].Sign() == upper[i].Sign()
			isOutward := new(big.Rat).SetFloat64(e.Lower[i]).Cmp(lower[i]) <= 0 && new(big.Rat).SetFloat64(e.Upper[i]).Cmp(upper[i]) >= 0
			if !isCertificate || !isOutward || e.Lower[i] > x || x > e.Upper[i] {
				t.Fatalf("row %d: %v ≤ %v ≤ %v is no certificate", i+1, e.Lower[i], x, e.Upper[i])
			}
		}
	}
}

func checkClose(t *testing.T, name string, got, want []float64, tol float64) {
	t.Helper()
	if len(got) != len(want) {
		t.Fatalf("%s has %d entries, want %d", name, len(got), len(want))
	}
	for i := range want {
		if math.IsNaN(got[i]) || math.Abs(got[i]-want[i]) > tol*want[i] {
			t.Fatalf("%s: x%d = %v, want %v within %g", name, i+1, got[i], want[i], tol)
		}
	}
}

func checkCertified(t *testing.T, name string, e solver.Extreme, want []float64, tol float64) {
	t.Helper()
	if !e.Certified {
		t.Fatalf("%s is %s and not certified: %s%s", name, e.Status, e.Reason, e.Uncertified)
	}
	checkClose(t, name, e.X, want, tol)
	checkClose(t, name+", lower bound", e.Lower, want, 1000*tol)
	checkClose(t, name+", upper bound", e.Upper, want, 1000*tol)
}

// randomSystem has a hidden witness w, at which each row's pull is the given share of its lead.
// A share below 1 gives a nonsingular M-tensor. Many entries of b are 0.
func randomSystem(random *rand.Rand, order, dim int, share func() float64) *system {
	s, w := newSystem(order, dim), make([]float64, dim)
	for i := range w {
		w[i] = math.Exp((random.Float64() - 0.5) * 4 / float64(order))
		if random.IntN(3) == 0 {
			s.b[i] = 3 * random.Float64()
		}
	}
	for i := range dim {
		pull := 0.0
		for range random.IntN(4) {
			others := make([]int, 1+random.IntN(min(order-1, 3)))
			for k := range others {
				others[k] = random.IntN(dim)
			}
			if random.IntN(3) == 0 {
				others = slices.Repeat(others[:1], order-1)
			}
			if slices.Min(others) == i && slices.Max(others) == i {
				continue
			}
			term := 0.1 + random.Float64()
			s.add(-term, i, others...)
			for _, j := range others {
				term *= w[j] / w[i]
			}
			pull += term
		}
		if pull == 0 {
			pull = 0.5
		}
		s.add(pull/share(), i)
	}
	return s
}

func randomMTensor(random *rand.Rand) *system {
	return randomSystem(random, 2+random.IntN(4), 1+random.IntN(7), func() float64 { return 0.2 + 0.7*random.Float64() })
}

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

func paperMethods() []solver.Method {
	return []solver.Method{solver.Jacobi, solver.GaussSeidel, solver.GaussSeidelUpper, solver.Majorization}
}
