package problem_test

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/mtensor/problem"
)

// fuzzFormat feeds one reader, or with no format the detector too. Input is either refused with an *Error,
// or gives a problem that reads back the same from JSON and from equations.
func fuzzFormat(f *testing.F, format string) {
	var seeds [][]byte
	paths, _ := filepath.Glob(filepath.Join("testdata", "*", "*.*"))
	for _, path := range paths {
		if data, err := os.ReadFile(path); err == nil {
			seeds = append(seeds, data)
		}
	}
	for _, c := range transcripts(f, "*") {
		seeds = append(seeds, []byte(c.input))
	}
	opt := problem.Options{MaxDense: 1 << 12, MaxBytes: 1 << 20}
	for _, seed := range seeds {
		if p, err := problem.Read(f.Context(), bytes.NewReader(seed), opt); format == "" || err == nil && p.Format == format {
			f.Add(seed)
		}
	}
	opt.Assume = map[string]string{problem.TopicFormat: format}
	f.Fuzz(func(t *testing.T, data []byte) {
		_, _, errB := problem.ReadB(t.Context(), bytes.NewReader(data), opt)
		p, err := problem.Read(t.Context(), bytes.NewReader(data), opt)
		for _, err := range []error{err, errB} {
			if _, ok := errors.AsType[*problem.Error](err); err != nil && (!ok || strings.Contains(err.Error(), "%!") && !bytes.Contains(data, []byte("!"))) {
				t.Fatalf("the refusal is %#v", err)
			}
		}
		if err == nil && p.Tensor.Dim() < 100 {
			checkReadsBack(t, p)
		}
	})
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
func FuzzMAT(f *testing.F)          { fuzzFormat(f, "mat") }
