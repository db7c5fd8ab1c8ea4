package gallery

import (
	"errors"
	"math"
	"strings"
	"testing"
)

func withEdges(edges string) Spec {
	return Hypergraph().With("edges", edges).With("sources", "")
}

func TestEdgeListsAsPeopleHaveThem(t *testing.T) {
	const want = "1.5 x1^2 - x2 x3 = 1\n2.5 x2^2 - x1 x3 - x3 x4 = 1\n2.5 x3^2 - x1 x2 - x2 x4 = 1\n1.5 x4^2 - x2 x3 = 1"
	for edges, note := range map[string]string{
		"1 2 3\n2 3 4": "",
		"\ufeff# a heading\r\n\r\n3,1,2\r\n2, 3, 4, % a remark": "",
		"1\t2\t3\r4\t3\t2\r":             "",
		"1;2;3\n2;3;4":                   "",
		"[[1, 2, 3], [2, 3, 4]]":         "",
		"{1 2 3}, {2 3 4}":               "",
		"from,via,to\n1,2,3\n2,3,4":      "Line 1 is taken as a heading",
		"2 4\n1 2 3\n2 3 4":              "hMETIS",
		"1 2 3 1.0\n2 3 4 1.0":           "its weight",
		"0 1 2\n1 2 3":                   "vertex 0 is x1",
		"a e c\ne c d":                   `x2 is "e"`,
		"\"A a\", B b, C\n'B b', C, <d>": `x1 is "A a", x2 is "B b", x3 is "C", x4 is "<d>".`,
	} {
		p := generate(t, withEdges(edges).String())
		if got := strings.TrimSpace(p.Equations()); got != want {
			t.Errorf("%q gives\n%s", edges, got)
		}
		if got := strings.Join(p.Notes, ""); !strings.Contains(got, note) || (got == "") != (note == "") {
			t.Errorf("%q has the note %q, want %q", edges, got, note)
		}
	}
}

// A link may hold a list whose first edge looks like the sizes. It stays an edge.
func TestTypedEdgesKeepTheirMeaning(t *testing.T) {
	p := generate(t, withEdges("2 3\n1 2\n1 3").String())
	if got := strings.Count(p.Equations(), "2.5 x"); got != 3 || !strings.Contains(strings.Join(p.Notes, ""), "hMETIS") {
		t.Errorf("the triangle gives\n%s\nwith the notes %q", p.Equations(), p.Notes)
	}
}

func TestEdgesOfOneSizeAreTaken(t *testing.T) {
	spec := withEdges("1 2 3\n3 4\n5").With("size", "2")
	if got := generate(t, spec.String()).Equations(); !strings.HasSuffix(got, "1.5 x3 - x4 = 1\n1.5 x4 - x3 = 1") {
		t.Errorf("got\n%s", got)
	}
	_, err := spec.With("size", "4").Generate(t.Context(), Options{})
	if e, ok := errors.AsType[*Error](err); !ok || e.Parameter != "size" {
		t.Errorf("a size that no edge has gives %v", err)
	}
}

func TestSourcesAreLabelledLikeVertices(t *testing.T) {
	for edges, sources := range map[string]string{"1 2\n2 3": "[2 3]", "0 1\n1 2": "1,2", "a,b b\nb b,c": "b b, c"} {
		wantNear(t, "b", generate(t, withEdges(edges).With("sources", sources).String()).B, 0, 1, 1)
	}
	wantNear(t, "b", generate(t, withEdges("a,b b\nb b,c").With("sources", "b b").String()).B, 0, 1, 0)
}

func TestFaultsInEdgeLists(t *testing.T) {
	for edges, want := range map[string]string{
		" \n# nothing":                  "the edge list is empty",
		"\n1 2 3\n3 4":                  "line 3: this edge has 2 vertices, but the first, on line 2, has 3",
		"1 2\n3":                        `line 2: "3" is alone`,
		"1 2 01":                        `line 1: the vertex "01" is twice`,
		"1 2 -0.5":                      "not negative",
		"1 −2":                          "not negative",
		"1,2\n2,x":                      "line 2: the vertices must be all numbers or all names",
		"1 2 3; 4 5 6":                  `"1 2 3" is not one vertex`,
		"0 1000000":                     "there are 1000001 vertices",
		strings.Repeat("1 ", 257):       "the limit is 256",
		strings.Repeat(" ", MaxLines+1): "the limit is 8,000,000",
	} {
		_, err := withEdges(edges).Generate(t.Context(), Options{})
		if e, ok := errors.AsType[*Error](err); !ok || e.Parameter != "edges" || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30q: %v, want %q", edges, err, want)
		}
	}
}

func FuzzEdges(f *testing.F) {
	for _, edges := range []string{"1 2 3\n2 3 4", "[(0,1),(1,2)]", "a;'b'\n# c", "1 2 0.5"} {
		f.Add(edges, "1")
	}
	f.Fuzz(func(t *testing.T, edges, sources string) {
		p, err := withEdges(edges).With("sources", sources).With("s", "1").Generate(t.Context(), Options{})
		if err != nil {
			if _, ok := errors.AsType[*Error](err); !ok {
				t.Fatalf("the error names no parameter: %v", err)
			}
			return
		}
		for i := range min(len(p.B), 100) {
			sum := 0.0
			for _, v := range p.Tensor.Row(i) {
				sum += v
			}
			if math.Abs(sum-1) > 1e-9 && !strings.ContainsAny(edges, ".eE/") {
				t.Fatalf("row %d adds up to %v, not to the shift", i+1, sum)
			}
		}
	})
}
