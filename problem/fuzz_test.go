package problem_test

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/mtensor/problem"
)

func seeds(t testing.TB) [][]byte {
	var all [][]byte
	paths, _ := filepath.Glob(filepath.Join("testdata", "*", "*.*"))
	for _, path := range paths {
		if data, err := os.ReadFile(path); err == nil {
			all = append(all, data)
		}
	}
	for _, c := range transcripts(t, "*") {
		all = append(all, []byte(c.input))
	}
	for _, text := range append(inOtherPrograms, "2^pi x - cbrt(16)/(1 + sqrt(2)) y = 10^-0.3; lam_1 y = 1; lam_1 = 2") {
		all = append(all, []byte(text))
	}
	return all
}

func small(format string) problem.Options {
	return problem.Options{MaxDense: 1 << 12, MaxBytes: 1 << 20, Assume: map[string]string{problem.TopicFormat: format}}
}

// fuzzFormat feeds one reader, or with no format the detector too.
func fuzzFormat(f *testing.F, format string) {
	for _, seed := range seeds(f) {
		if p, err := problem.Read(f.Context(), bytes.NewReader(seed), small("")); format == "" || err == nil && p.Format == format {
			f.Add(seed)
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) { checkAnyInput(t, data, small(format)) })
}

// checkAnyInput checks that input is either refused with an *Error, or gives a problem that reads back the same.
func checkAnyInput(t *testing.T, data []byte, opt problem.Options) {
	_, errB := problem.ReadB(t.Context(), bytes.NewReader(data), opt)
	p, err := problem.Read(t.Context(), bytes.NewReader(data), opt)
	for _, err := range []error{err, errB} {
		if _, ok := errors.AsType[*problem.Error](err); err != nil && (!ok || strings.Contains(err.Error(), "%!") && !bytes.Contains(data, []byte("!"))) {
			t.Fatalf("%q: the refusal is %#v", data, err)
		}
	}
	if err == nil && p.Tensor.Dim() < 100 {
		checkReadsBack(t, p)
	}
}

// Slips of editing: a stretch of each seed is replaced by nothing, or by a stretch from elsewhere in it.
func TestEditedSeeds(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	stretch := func(data []byte) (int, int) {
		start := random.IntN(len(data) + 1)
		return start, min(len(data), start+random.IntN(1<<random.IntN(6)))
	}
	for _, seed := range seeds(t) {
		for range 20 {
			i, j := stretch(seed)
			k, l := stretch(seed)
			checkAnyInput(t, slices.Concat(seed[:i], seed[k:l], seed[j:]), small(""))
		}
	}
}

func checkReadsBack(t *testing.T, p *problem.Problem) {
	t.Helper()
	data, _ := p.MarshalJSON()
	var q problem.Problem
	if err := q.UnmarshalJSON(data); err != nil || summary(&q) != summary(p) || q.Hidden != p.Hidden {
		t.Fatalf("%s reads back as another problem, or with %v", data, err)
	}
	if text := p.Equations(); text != "" && p.Tensor.Len() < 100 && !p.Hidden {
		if got := parse(t, text).Equations(); got != text {
			t.Fatalf("%q reads back as %q", text, got)
		}
	}
}

func FuzzDetect(f *testing.F)       { fuzzFormat(f, "") }
func FuzzEquations(f *testing.F)    { fuzzFormat(f, "equations") }
func FuzzFormula(f *testing.F)      { fuzzFormat(f, "formula") }
func FuzzJSON(f *testing.F)         { fuzzFormat(f, "json") }
func FuzzNumPyText(f *testing.F)    { fuzzFormat(f, "numpy-text") }
func FuzzMatlabText(f *testing.F)   { fuzzFormat(f, "matlab-text") }
func FuzzOctaveText(f *testing.F)   { fuzzFormat(f, "octave-text") }
func FuzzTable(f *testing.F)        { fuzzFormat(f, "table") }
func FuzzToolbox(f *testing.F)      { fuzzFormat(f, "toolbox") }
func FuzzMatrixMarket(f *testing.F) { fuzzFormat(f, "matrix-market") }
func FuzzNPY(f *testing.F)          { fuzzFormat(f, "npy") }
func FuzzNPZ(f *testing.F)          { fuzzFormat(f, "npz") }
func FuzzHypergraph(f *testing.F)   { fuzzFormat(f, "hypergraph") }
func FuzzMAT(f *testing.F)          { fuzzFormat(f, "mat") }
