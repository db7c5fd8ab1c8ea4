package solver_test

import (
	"encoding/json"
	"math"
	"math/big"
	"os"
	"slices"
	"strconv"
	"testing"

	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

// expected is a case of testdata/expected.json. Its solutions were computed apart from mtensor, in exact or
// 70-digit arithmetic, and are given to 31 digits. checkReference confirms each before it is relied on.
type expected struct {
	Class    solver.Class
	Min, Max struct {
		Status      []solver.Status
		X           []string
		Rtol, Width float64
	}
	Count int64
}

func TestReferenceCases(t *testing.T) {
	var cases map[string]expected
	if err := json.Unmarshal(must(os.ReadFile("testdata/expected.json")), &cases); err != nil {
		t.Fatal(err)
	}
	for name, want := range cases {
		t.Run(name, func(t *testing.T) {
			var p problem.Problem
			if err := p.UnmarshalJSON(must(os.ReadFile("testdata/problems/" + name + ".json"))); err != nil {
				t.Fatal(err)
			}
			s := systemOf(&p)
			s.checkReference(t, want.Min.X)
			s.checkReference(t, want.Max.X)
			checkCase(t, s.solve(t, solver.Options{Method: solver.Newton}), want, 1e-12)
			result := s.solve(t, solver.Options{})
			checkCase(t, result, want, 0)
			s.checkProofs(t, result)
			if all := must(s.equation().Solutions(t.Context())); want.Count > 0 && (!all.Exact || all.Count.Int64() != want.Count) {
				t.Errorf("%v solutions, want %d", all.Count, want.Count)
			}
		})
	}
}

// checkReference requires each row to hold at the given decimals, to within what their last digit explains.
func (s *system) checkReference(t *testing.T, decimals []string) {
	t.Helper()
	const bits, lastDigit = 400, 1e-29
	newFloat := func(v float64) *big.Float { return big.NewFloat(v).SetPrec(bits) }
	for i := range decimals {
		residual, size := newFloat(-s.b[i]), newFloat(0)
		for _, e := range s.entries {
			if e.Index[0] != i {
				continue
			}
			term := newFloat(e.Value)
			for _, j := range e.Index[1:] {
				x, _ := newFloat(0).SetString(decimals[j])
				term.Mul(term, x)
			}
			residual.Add(residual, term)
			size.Add(size, term.Abs(term))
		}
		if allowed := size.Mul(size, newFloat(lastDigit*float64(s.order))); residual.Abs(residual).Cmp(allowed) > 0 {
			t.Errorf("the expected solution leaves the residual %.3g in row %d", residual, i+1)
		}
	}
}

// checkCase allows a sequence the tolerance at which it stops, on top of the case's own.
func checkCase(t *testing.T, got *solver.Result, want expected, stopsAt float64) {
	t.Helper()
	if got.Class != want.Class {
		t.Errorf("class %s, want %s", got.Class, want.Class)
	}
	for k, e := range []solver.Extreme{got.Min, got.Max} {
		name, side := "min", want.Min
		if k == 1 {
			name, side = "max", want.Max
		}
		if !slices.Contains(side.Status, e.Status) || (e.Reason == "") != (e.Status == solver.Solved) {
			t.Fatalf("%s is %s (%s), want %v", name, e.Status, e.Reason, side.Status)
		}
		var x []float64
		for _, digits := range side.X {
			x = append(x, must(strconv.ParseFloat(digits, 64)))
		}
		checkClose(t, name, e.X, x, side.Rtol+stopsAt)
		for i := range x {
			if side.Width > 0 && (!e.Certified || x[i] < e.Lower[i] || x[i] > e.Upper[i] || e.Upper[i]-e.Lower[i] > side.Width*x[i]) {
				t.Fatalf("%s: x%d = %v has bad bounds, or none: %s", name, i+1, x[i], e.Uncertified)
			}
		}
	}
}

// exampleThree is x1^{m-1} − 2·x1^{m-2}·x2 = 0, x2^{m-1} = 1. At order 4 it is Examples 1 and 2.
func exampleThree(order int) *system {
	s := newSystem(order, 2)
	s.add(1, 0)
	s.add(-2, 0, 1)
	s.add(1, 1)
	s.b[1] = 1
	return s
}

func TestIteratesOfThePaper(t *testing.T) {
	for _, order := range []int{3, 4, 10, 200} {
		for _, method := range paperMethods() {
			r := exampleThree(order).solve(t, solver.Options{Method: method, Start: []float64{3, 1}, Trace: true})
			if len(r.Min.Trace) != 2 || !slices.Equal(r.Min.Trace[0], []float64{0, 0}) || !slices.Equal(r.Min.Trace[1], []float64{0, 1}) {
				t.Errorf("the rising sequence is %v, want (0,0), (0,1)", r.Min.Trace)
			}
			m, x1 := float64(order), 3.0
			for _, x := range r.Max.Trace[:10] {
				checkClose(t, "iterate", x, []float64{x1, 1}, 1e-14)
				x1 = math.Pow(2, 1/(m-1)) * math.Pow(x1, (m-2)/(m-1))
			}
			checkCertified(t, "max", r.Max, []float64{2, 1}, 1e-12)
			checkClose(t, "rate", []float64{*r.Max.Rate}, []float64{(m - 2) / (m - 1)}, 1e-11)
		}
	}
}

// Theorem 14 needs b ≥ 0: this equation meets its condition 4, yet the rate is 1.
func TestRateAtADoubleRoot(t *testing.T) {
	r := parse("x1^2 - 2 x1 x2 = -1; x2^2 = 1").solve(t, solver.Options{Method: solver.Jacobi, MaxIter: 500})
	if r.Max.Status != solver.NotConverged || r.Max.Bound != "upper" || r.Max.X[0] <= 1 || r.Max.Certified || r.Answered() {
		t.Errorf("got %+v, want an upper bound that has not converged", r.Max)
	}
	checkClose(t, "rate", []float64{*r.Max.Rate}, []float64{1}, 1e-9)
}
