package problem_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"

	"example.com/mtensor/problem"
)

// lopsided is the system in most of the test files. No reordering of its indices leaves it the same.
const lopsided = `5 x1^2 - 2.25 x1 x3 - 1.5 x2 x3 - 0.25 x3^2 = 0
5 x2^2 - 0.25 x1^2 - 1.75 x2 x3 - 1.5 x3^2 = 1
5 x3^2 - x1 x3 - 1.75 x2^2 - x2 x3 = 2`

func testFile(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", "files", name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func gzipped(data []byte) io.Reader {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, _ = w.Write(data)
	_ = w.Close()
	return &out
}

func TestFiles(t *testing.T) {
	const matrix = "3 x1 - 1.75 x3 = 0\nx2 = 1\nx3 = 2"
	const fourfold = "20 x1^2 - 9 x1 x3 - 6 x2 x3 - x3^2 = 0\n20 x2^2 - x1^2 - 7 x2 x3 - 6 x3^2 = 4\n20 x3^2 - 4 x1 x3 - 7 x2^2 - 4 x2 x3 = 8"
	for _, c := range []struct{ format, files, want string }{
		{"table", "frostt.tns frostt-zero-based.tns frostt-with-header.tns frostt-repeated-index.tns excel.csv excel-german.csv excel-unicode.txt", lopsided},
		{"toolbox", "toolbox-sparse.tns toolbox-dense.tns", lopsided},
		{"numpy-text", "numpy-repr.txt numpy-print.txt", lopsided},
		{"json", "nested.json", lopsided},
		{"matlab-text", "matlab-entries.m octave-display.txt", lopsided},
		{"equations", "plain.txt pasted-from-pdf.txt latex.txt", lopsided},
		{"npy", "c-order.npy fortran-order.npy big-endian-float32.npy", lopsided},
		{"npz", "named.npz unnamed.npz", lopsided},
		{"mat", "octave-v6.mat octave-v7.mat", lopsided},
		{"mat", "scipy-integers.mat", fourfold},
		{"octave-text", "octave-text.mat", lopsided},
		{"matrix-market", "coordinate.mtx array.mtx", matrix},
	} {
		for name := range strings.FieldsSeq(c.files) {
			data := testFile(t, name)
			for way, in := range map[string]io.Reader{"file": bytes.NewReader(data), "pipe": iotest.OneByteReader(bytes.NewReader(data)), "gzip": gzipped(data)} {
				p, err := problem.Read(t.Context(), in, problem.Options{})
				if err == nil && p.B == nil {
					p, err = p.WithB([]float64{0, 1, 2})
				}
				if err != nil {
					t.Errorf("%s as a %s: %v", name, way, err)
				} else if got := p.Equations(); got != c.want || p.Format != c.format {
					t.Errorf("%s as a %s: read as %s\n%s", name, way, p.Format, got)
				}
			}
		}
	}
}

func TestBadFiles(t *testing.T) {
	for name, want := range map[string]string{
		"bad-value.tns": "line 3", "bad-short-line.tns": "line 4", "bad-equation.txt": "line 2",
		"bad-huge-index.tns": "99999999999", "bad-not-square.npy": "not square", "bad-truncated.npy": "40000",
	} {
		_, err := problem.Read(t.Context(), bytes.NewReader(testFile(t, name)), problem.Options{})
		if _, ok := errors.AsType[*problem.Error](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", name, err, want)
		}
	}
}

// A format that declares its sizes never gives another tensor for a file that was cut short or, if it has a checksum, changed.
func TestDamageIsNoticed(t *testing.T) {
	opt := problem.Options{B: [][]float64{{0, 1, 2}}}
	check := func(name string, data []byte) {
		if p, err := problem.Read(t.Context(), bytes.NewReader(data), opt); err == nil && p.Equations() != lopsided {
			t.Errorf("%s, %d bytes, is read as\n%s", name, len(data), p.Equations())
		}
	}
	for name := range strings.FieldsSeq("c-order.npy named.npz octave-v6.mat octave-v7.mat nested.json numpy-repr.txt numpy-print.txt") {
		data := testFile(t, name)
		for n := range data {
			check(name, data[:n])
		}
	}
	for _, name := range []string{"named.npz", "unnamed.npz", "octave-v7.mat"} {
		for n := range testFile(t, name) {
			data := testFile(t, name)
			data[n] ^= 0x10
			check(name, data)
		}
	}
}

func TestReadStopsWithItsContextOrItsReader(t *testing.T) {
	rows := strings.Repeat("1 1 1 1\n", 100_000)
	for _, text := range []string{rows, "order = 3; dim = 100; other = -i"} {
		ctx, cancel := context.WithCancel(t.Context())
		last := 0.0
		_, err := problem.Read(ctx, strings.NewReader(text), problem.Options{Progress: func(share float64) {
			if last = share; share > 0.3 {
				cancel()
			}
		}})
		if cancel(); !errors.Is(err, context.Canceled) || last > 0.5 {
			t.Errorf("got %v after a share of %v", err, last)
		}
	}
	for _, text := range []string{"", "1 1 1 1\n", rows} {
		_, err := problem.Read(t.Context(), io.MultiReader(strings.NewReader(text), iotest.ErrReader(errors.New("disk gone"))), problem.Options{})
		if err == nil || !strings.Contains(err.Error(), "disk gone") {
			t.Errorf("a reader that fails after %d bytes gives %v", len(text), err)
		}
	}
}

func TestLimits(t *testing.T) {
	rows := strings.Repeat("1 1 1 1\n", 20_000)
	for name, in := range map[string]io.Reader{
		"npy":       bytes.NewReader(testFile(t, "c-order.npy")),
		"mat":       bytes.NewReader(testFile(t, "octave-v7.mat")),
		"entries":   strings.NewReader(rows),
		"unknowns":  strings.NewReader("1 1 9999999 1"),
		"inflated":  gzipped(bytes.Repeat([]byte("\n"), 1<<20)),
		"equations": strings.NewReader("x = 1" + strings.Repeat(" + 1", 20_000)),
		"nested":    strings.NewReader("[[" + strings.Repeat("1,", 40_000) + "]]"),
		"formula":   strings.NewReader("order = 3; dim = 3; other = -1"),
		"rules":     strings.NewReader("order = 3; dim = 3; A(i,i,d) = -1 for d = 1:1e12"),
		"ones":      strings.NewReader("A = ones(1000,1000,1000);"),
	} {
		_, err := problem.Read(t.Context(), in, problem.Options{MaxDense: 26, MaxBytes: 100_000})
		// The work of MATLAB statements has a fixed limit.
		if e, ok := errors.AsType[*problem.Error](err); !ok || !strings.Contains(e.Cause, "limit") || e.TooLarge == (name == "ones") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

// The size that a compressed file states is enough to refuse it: its data, here damaged, is not looked at.
func TestLimitsComeBeforeInflating(t *testing.T) {
	data, _ := io.ReadAll(gzipped(bytes.Repeat([]byte("1 1 1 1\n"), 1<<15)))
	clear(data[10 : len(data)-8])
	_, err := problem.Read(t.Context(), bytes.NewReader(data), problem.Options{MaxBytes: 100_000})
	if err == nil || !strings.Contains(err.Error(), "262144 bytes") {
		t.Errorf("got %v", err)
	}
}

func TestPromisedSizesAreRead(t *testing.T) {
	nested := strings.Repeat("(", 64) + "2" + strings.Repeat(")", 64)
	for text, want := range map[string][2]int{
		"2x^255 - y^255 = 1; y^255 = 1":                         {256, 2},
		strings.Repeat("2 ", 256) + "1\n":                       {256, 2},
		"A(" + strings.Repeat("2,", 255) + "2) = 1":             {256, 2},
		"order = 256; dim = 3; diagonal = 2; A(i,...,i+1) = -1": {256, 3},
		"1000000 1000000 1000000 1\n":                           {3, 1_000_000},
		nested + " x = 1":                                       {2, 1},
		"order = 3; dim = 2; diagonal = " + nested:              {3, 2},
		"A(2,2) = " + nested:                                    {2, 2},
	} {
		p, err := problem.Read(t.Context(), strings.NewReader(text), problem.Options{})
		if err != nil || [2]int{p.Tensor.Order(), p.Tensor.Dim()} != want {
			t.Errorf("%.40q: want order and dimension %v, got error %v", text, want, err)
		}
	}
}

// Octave wrote R = reshape(A, 2, 4), once full and once sparse.
func TestUnfoldings(t *testing.T) {
	data, err := os.ReadFile("testdata/unfolded.mat")
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"R", "S"} {
		p, err := problem.Read(t.Context(), bytes.NewReader(data), problem.Options{Assume: map[string]string{problem.TopicTable: "unfolding", problem.TopicTensorName: name}})
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got := summary(p); got != "n=2 111:4 112:-1 122:-2 222:5 211:-3 b=1,2" {
			t.Errorf("%s: got %s", name, got)
		}
	}
}

// The files in testdata/binary were written by NumPy, SciPy and Octave. All that are not bad hold one matrix.
func TestBinaryTypes(t *testing.T) {
	refusals := map[string]string{
		"bad-complex.npy": "complex", "bad-complex.mat": "complex", "bad-pickle.npy": "pickled", "bad-nan.npy": "(2,3)",
		"bad-nan.mat": "(2,3)", "bad-b.npz": "entry 2 of b", "bad-fill.npz": "fill_value",
	}
	files, err := os.ReadDir("testdata/binary")
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range files {
		data, _ := os.ReadFile("testdata/binary/" + file.Name())
		p, err := problem.Read(t.Context(), bytes.NewReader(data), problem.Options{})
		if want := refusals[file.Name()]; want != "" || err != nil {
			if want == "" || err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%s: got %v, want %q", file.Name(), err, want)
			}
		} else if got := strings.TrimSuffix(summary(p), " b=0,1,2"); got != "n=3 11:3 13:-2 22:1 33:4 32:-1" {
			t.Errorf("%s: got %s", file.Name(), got)
		}
	}
}
