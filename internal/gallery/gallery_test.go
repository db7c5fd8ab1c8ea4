package gallery

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"strings"
	"testing"

	"example.com/mtensor/problem"
)

func generate(t testing.TB, text string) *problem.Problem {
	t.Helper()
	spec, err := Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	p, err := spec.Generate(t.Context(), Options{})
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return p
}

// digest covers every bit of the merged entries and of b.
func digest(p *problem.Problem) string {
	var lines []string
	for index, value := range p.Tensor.Entries() {
		lines = append(lines, fmt.Sprint(index, math.Float64bits(value)))
	}
	slices.Sort(lines)
	for _, v := range p.B {
		lines = append(lines, fmt.Sprint(math.Float64bits(v)))
	}
	return fmt.Sprintf("%x", sha256.Sum256([]byte(strings.Join(lines, "\n"))))[:16]
}

// Links hold these texts. A line here may be added, but never changed.
func TestSpecsAreFrozen(t *testing.T) {
	golden := map[string]string{
		"example-1":            "6923989c8ee76bc3",
		"example-1?k=40":       "1a8020308b39676e",
		"example-2":            "ee931130733ea640",
		"example-3":            "9c2ee27e57250024",
		"example-3?m=256":      "5e9b820d449fa3b7",
		"gravity":              "427c4e7f55c593ea",
		"gravity?n=21":         "4b9bc5bcdf7c384c",
		"gravity?n=1000&t=7.3": "1b35612635a66b30",
		"power":                "24f108956f1ae9a3",
		"power?lines=a+b+1%2F3+2.5&load=0.7&voltage=12": "1de55d798b601332",
		"branching":                  "020bc461e5b05a01",
		"pagerank":                   "6e7a6c4801bd901d",
		"porous":                     "7edac66a9b256b6a",
		"porous?k=40&lambda=7.3&p=3": "75dbee7380cec2da",
		"poisson":                    "72dbab19fcc61a03",
		"poisson?f=0.7&k=12&m=4":     "a8cd68581e6151c1",
		"hypergraph":                 "b1e66dd13ec200a6",
		"hypergraph?edges=b+a%0Aa+c&s=0.1&sources=c": "aa2ace9c02522e89",
		"sine":           "1eb6c6a65e670c77",
		"sine?m=2&n=300": "79284dca33c9de03",
		"sine?n=42":      "441019bd75ba7c58",
		"dense":          "9bc27f6a9550bee4",
		"dense?m=4&margin=7&n=17&seed=999999999&zeros=20": "88bae644d5200e3c",
		"sparse":                                "665ea852bacd1383",
		"sparse?m=4&n=5000&seed=7&terms=3":      "b658395e881ef280",
		"triangular":                            "ca99e64f137135f3",
		"triangular?m=2&n=1000&seed=0&zeros=50": "4a1de71e694241f8",
		"not-z":                                 "b96bf6aefe156151",
		"ring":                                  "8d28a9a799a03250",
		"ring?c=0.3&n=7":                        "5428e4c6eecf0880",
		"negative-b":                            "567c604c62a2d97d",
		"remark-2":                              "c74812fcc23348ea",
		"undecided":                             "f141d905d6ec8564",
		"out-of-range":                          "b56ddad0108bc7a2",
	}
	for text, want := range golden {
		if got := digest(generate(t, text)); got != want {
			t.Errorf("%q: %q, want %q", text, got, want)
		}
	}
	for _, e := range Entries() {
		if golden[e.ID] == "" {
			t.Errorf("%s is not frozen", e.ID)
		}
	}
}

func TestRandomIsSplitMix64(t *testing.T) {
	r := random(0)
	for _, want := range []uint64{0xe220a8397b1dcdaf, 0x6e789e6aa1b965f4, 0x06c45d188009454f} {
		if got := r.next(); got != want {
			t.Errorf("got %#x, want %#x", got, want)
		}
	}
}

func TestSinesAreCorrectlyRounded(t *testing.T) {
	sines := absSines(2 * maxDenseDim)
	// From 60-digit arithmetic. 355 is very near a multiple of π.
	for k, want := range map[int]float64{1: 0.8414709848078965, 22: 0.008851309290403876, 355: 3.014435335948845e-05, 10000: 0.30561438888825215} {
		if sines[k] != want {
			t.Errorf("|sin %d| = %v, want %v", k, sines[k], want)
		}
	}
	for k, v := range sines {
		if math.Abs(v-math.Abs(math.Sin(float64(k)))) > 0x1p-51 {
			t.Fatalf("|sin %d| = %v", k, v)
		}
	}
}

func TestSpecsReadBack(t *testing.T) {
	entry, _ := Lookup("hypergraph")
	const edges = "a&b c=d?\n%zz +é"
	changed := entry.Default().With("edges", edges).With("sources", "")
	spec, err := Parse(changed.String())
	if err != nil || spec.Value("edges") != edges || spec.Value("sources") != "" || spec.Value("s") != "0.5" {
		t.Errorf("%q reads back as %v, %v", changed, spec.typed, err)
	}
	if got := entry.Default().String(); got != "hypergraph" {
		t.Errorf("the default is %q", got)
	}
	for text, want := range map[string]string{
		"nosuch": `no entry "nosuch"`, "sparse?size=3": `no parameter "size"`, "sparse?n=%zz": "damaged", "sparse?n=1&n=2": "twice",
	} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v, want %q", text, err, want)
		}
	}
}

func TestNumbersAreReadAsTyped(t *testing.T) {
	for _, text := range []string{"1000", " 1,000 ", "1 000", "1e3", "10^3"} {
		if got, err := unknowns(1, 1, 5000).Number(text); got != 1000 {
			t.Errorf("%q gives %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"−1.25", "-1,25", "-5/4"} {
		if got, err := negativeB().Parameters[0].Number(text); got != -1.25 {
			t.Errorf("%q gives %v, %v", text, got, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct{ text, parameter, want string }{
		{"sparse?n=0", "n", `“Unknowns n” is "0", but must be a whole number from 1 to 1,000,000`},
		{"sparse?n=2.5", "n", "whole number"},
		{"sparse?n=1.000", "n", "whole number"},
		{"sparse?n=", "n", "is empty"},
		{"sparse?seed=1e300", "seed", "999,999,999"},
		{"ring?c=NaN", "c", "a number from 0 to 2"},
		{"sparse?n=1000000&m=12&terms=20", "n", "21,000,000 entries, but at order 12 the limit is 1,666,666"},
		{"dense?n=311", "n", "at order 3 n can be at most 310"},
		{"sine?n=5000&m=8", "n", "at order 8 n can be at most 8"},
		{"power?voltage=12,660", "voltage", "ambiguous"},
		{"power?sources=9", "sources", `"9" is not a bus`},
		{"power?lines=1+2+0+5", "lines", "must be positive"},
		{"hypergraph?sources=9", "sources", `"9" is not a vertex`},
		{"hypergraph?sources=0", "sources", `"0" is not a vertex`},
	} {
		spec, _ := Parse(c.text)
		_, err := spec.Generate(t.Context(), Options{})
		if e, ok := errors.AsType[*Error](err); !ok || e.Parameter != c.parameter || !strings.Contains(e.Cause, c.want) {
			t.Errorf("%s: %v, want %q", c.text, err, c.want)
		}
	}
}

func TestEveryParameterWorksAtItsEnds(t *testing.T) {
	for _, e := range Entries() {
		for _, p := range e.Parameters {
			if p.Kind == Line || p.Kind == Lines {
				continue
			}
			generate(t, e.Default().With(p.Name, fmt.Sprint(p.Least)).String())
			if p.Step > 0 && p.Most != maxDenseOrder || p.Kind == Seed {
				generate(t, e.Default().With(p.Name, fmt.Sprint(p.Most)).String())
			}
		}
	}
}

func TestGeneratingStopsWhenCancelled(t *testing.T) {
	for _, text := range []string{"sparse?n=1000000", "dense?n=200", "sine?n=8&m=8", "poisson?k=300"} {
		spec, _ := Parse(text)
		ctx, cancel := context.WithCancel(t.Context())
		last := 0.0
		_, err := spec.Generate(ctx, Options{Progress: func(done float64) { last = done; cancel() }})
		if !errors.Is(err, context.Canceled) || last <= 0 || last > 0.1 {
			t.Errorf("%s: %v, with %v done", text, err, last)
		}
	}
}

func TestSmallProblemsReadBackAsEquations(t *testing.T) {
	for _, e := range Entries() {
		p := generate(t, e.ID)
		q, err := problem.ParseEquations(p.Equations())
		if err != nil || digest(q) != digest(p) {
			t.Errorf("%s changes when it is written as equations: %v", e.ID, err)
		}
	}
}

func TestTheSizeIsKnownBeforehand(t *testing.T) {
	specs := []string{"dense?n=20&m=4", "sine?n=70&m=2"}
	for _, e := range Entries() {
		specs = append(specs, e.ID)
	}
	for _, text := range specs {
		spec, _ := Parse(text)
		var dim, entries int
		p, err := spec.Generate(t.Context(), Options{Admit: func(d, e int) error { dim, entries = d, e; return nil }})
		if err != nil {
			t.Fatal(err)
		}
		if dim != p.Tensor.Dim() || entries < p.Tensor.Len() || entries > 2*p.Tensor.Len() {
			t.Errorf("%s announces %d unknowns and %d entries, but has %d and %d", text, dim, entries, p.Tensor.Dim(), p.Tensor.Len())
		}
	}
}

func TestARefusedSizeIsNotAllocated(t *testing.T) {
	full := errors.New("no room")
	for _, text := range []string{"sparse?n=1000000", "dense?n=300"} {
		spec, _ := Parse(text)
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := spec.Generate(t.Context(), Options{Admit: func(int, int) error { return full }})
		runtime.ReadMemStats(&after)
		if taken := after.TotalAlloc - before.TotalAlloc; !errors.Is(err, full) || taken > 100_000 {
			t.Errorf("%s takes %d bytes, and gives %v", text, taken, err)
		}
	}
}
