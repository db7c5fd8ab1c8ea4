package pictures

import (
	"context"
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/core/pagetest"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/feature/extremes"
	"example.com/mtensor/app/internal/feature/sequences"
	"example.com/mtensor/app/internal/feature/steps"
	"example.com/mtensor/internal/gallery"
	"example.com/mtensor/internal/host"
	"example.com/mtensor/problem"
)

// open shows typed equations, or the problem of the gallery that follows a "@".
func open(t testing.TB, text string, advisers ...Adviser) *pagetest.Page {
	t.Helper()
	return openWith(t, text, Feature(advisers...))
}

func openWith(t testing.TB, text string, more ...shell.Feature) *pagetest.Page {
	t.Helper()
	load := func(ctx context.Context, _ *job.Env, text string) (*problem.Problem, error) {
		spec, err := gallery.Parse(text)
		if err != nil {
			return nil, err
		}
		return spec.Generate(ctx, gallery.Options{})
	}
	editor := shell.Feature{Sources: []job.Source{{Kind: "gallery", Load: load}}}
	features := []shell.Feature{ask.Feature(), editor, sequences.Feature(), steps.Feature(), extremes.Feature()}
	p := pagetest.Open(t, "", append(features, more...)...)
	source := doc.Source{Kind: doc.Equations, Text: text}
	if spec, ok := strings.CutPrefix(text, "@"); ok {
		source = doc.Source{Kind: "gallery", Text: spec}
	}
	p.App.Restore(doc.Document{Source: source, Iteration: doc.Iteration{MaxIter: "30"}})
	p.App.Resized(map[string]float64{"picture-plot": 760, "sequences-plot": 380, "errors-plot": 380})
	p.Settle()
	return p
}

// stencil returns the linear problem on a lattice in which each point is fed by those at these steps from it.
func stencil(t *testing.T, l lattice, periodic bool, moves ...[3]int) *problem.Problem {
	t.Helper()
	n, sides := l.Columns*l.Rows*l.Planes, l.sides()
	var entries []problem.Entry
	for i := range n {
		entries = append(entries, problem.Entry{Index: []int{i, i}, Value: 30})
		for _, move := range moves {
			for _, sign := range []int{1, -1} {
				to, inside := l.place(i), true
				for axis, side := range sides {
					to[axis] += sign * move[axis]
					inside = inside && 0 <= to[axis] && to[axis] < side
					to[axis] = (to[axis] + side) % side
				}
				if inside || periodic {
					j := (to[2]*l.Rows+to[1])*l.Columns + to[0]
					entries = append(entries, problem.Entry{Index: []int{i, j}, Value: -1})
				}
			}
		}
	}
	p, err := problem.New(2, n, entries, slices.Repeat([]float64{1}, n))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestAGridIsFoundFromItsPattern(t *testing.T) {
	across, down, back := [3]int{1, 0, 0}, [3]int{0, 1, 0}, [3]int{0, 0, 1}
	fivePoint, ninePoint := [][3]int{across, down}, [][3]int{across, down, {1, 1, 0}, {-1, 1, 0}}
	for _, c := range []struct {
		lattice
		periodic bool
		moves    [][3]int
		found    bool
	}{
		{lattice{3, 3, 1}, false, fivePoint, true},
		{lattice{12, 5, 1}, false, fivePoint, true},
		{lattice{5, 12, 1}, false, ninePoint, true},
		{lattice{4, 3, 1}, false, ninePoint, true},
		{lattice{6, 10, 1}, true, fivePoint, true},
		{lattice{6, 10, 1}, true, ninePoint, true},
		{lattice{4, 5, 6}, false, [][3]int{across, down, back}, true},
		{lattice{6, 6, 6}, true, [][3]int{across, down, back}, true},
		{lattice{36, 1, 1}, false, [][3]int{across}, true},
		{lattice{36, 1, 1}, true, [][3]int{across}, false},
		{lattice{36, 1, 1}, false, [][3]int{across, {2, 0, 0}, {3, 0, 0}}, false},
		{lattice{6, 6, 1}, false, [][3]int{down}, false},
		{lattice{2, 18, 1}, false, [][3]int{across}, false},
	} {
		var want lattice
		if c.found {
			want = c.lattice
		}
		if got := findLattice(stencil(t, c.lattice, c.periodic, c.moves...)); got != want {
			t.Errorf("%v gives %v", c, got)
		}
	}
}

func TestThinningKeepsThePeakAndTheEdges(t *testing.T) {
	l, peak := lattice{300, 200, 1}, 77*300+124
	points, columns := l.sample(peak)
	if len(points) != mostDrawn*mostDrawn || columns != mostDrawn || !slices.IsSorted(points) {
		t.Errorf("%d points in rows of %d", len(points), columns)
	}
	for _, i := range []int{0, peak, 300*200 - 1} {
		if !slices.Contains(points, i) {
			t.Errorf("point %d is not drawn", i)
		}
	}

	x := slices.Repeat([]float64{1}, 100_000)
	x[31_415], x[92_653] = 7, 0
	kept := outline(len(x), x)
	if len(kept) > 2*profileRuns+2 || !slices.Contains(kept, 31_415) || !slices.Contains(kept, 92_653) {
		t.Errorf("kept %v", kept)
	}
}

func TestALayoutKeepsNeighboursNearAndAllNodesApart(t *testing.T) {
	// A grid of 6 by 5, a star with 5 leaves, and 3 nodes by themselves.
	links, _ := termLinks(stencil(t, lattice{6, 5, 1}, false, [3]int{1, 0, 0}, [3]int{0, 1, 0}))
	for leaf := 31; leaf < 36; leaf++ {
		links = append(links, link{Unknowns: []int{30, leaf}})
	}
	places := new(arranger).arrange(39, links)
	for _, l := range links {
		if length := cmplx.Abs(places[l.Unknowns[0]] - places[l.Unknowns[1]]); !(length < 1.5) {
			t.Errorf("the link %v has length %g", l.Unknowns, length)
		}
	}
	for i := range places {
		for j := range i {
			if gap := cmplx.Abs(places[i] - places[j]); !(gap > 0.7) {
				t.Errorf("nodes %d and %d are %g apart", j, i, gap)
			}
		}
	}
}

func TestAHeatMapIsReadByKeysAndFollowsTheStep(t *testing.T) {
	// At order 2 the one inner point of 3 × 3 has 4u − 4 = 20/4.
	p := open(t, "@poisson?k=3&m=2")
	p.Shows("picture", "On the 3 × 3 grid", "minimal = maximal", "Greatest at x₅ (row 2, column 2).")
	p.Shows("answer", "From 1 to 2.25", "Greatest at x₅. No entry is zero.")
	for _, key := range []string{"Home", "ArrowUp", "ArrowRight", "ArrowDown"} {
		p.Press("picture-plot", key)
	}
	p.Shows("picture-readout", "x₅ (row 2, column 2): minimal = maximal 2.25")

	p.Click("step-forward")
	p.Shows("picture-readout", "k = 0, x₅", "▲ rising 0,", "▼ falling")
	p.Click("step-forward")
	p.Shows("picture-readout", "k = 1, x₅", "▲ rising 1.25,")
	p.Click("picture-table")
	p.Shows("picture", "k = 1, ▲ rising", "x₉ (row 3, column 3) 1 1")

	p.Send("picture-plot", "pointermove", host.Event{X: 759, Y: 0})
	p.Shows("picture-readout", "x₃ (row 1, column 3)")
	p.Click("tab-steps")
	p.Shows("picture-readout", "k = 1")
	p.Markup("player") // there is only one
}

func TestTheNetworkSaysWhereTheZerosAre(t *testing.T) {
	p := open(t, "u^2 - u v = 0\nv^2 = 1\nw^2 - 0.5 w z = 0\nz^2 - w^2 = 0")
	p.Shows("picture", "always 0", "0 in some solutions", "never 0", "b > 0", "A dashed term")
	p.Click("picture-table")
	p.Shows("picture", "u 0 1 0 some v", "v 1 1 1 none –", "w 0 0 0 all z", "z 0 0 0 all w")

	p = open(t, "x^2 + y^2 = 1\nx y = 0") // (1, 0) and (0, 1), of which neither is extreme
	p.Click("show-network")
	p.Click("picture-table")
	p.Shows("picture", "x 1 some y", "y 0 some x")

	p = open(t, "@ring?c=1.5&n=10")
	p.Shows("headline", "no nonnegative solution")
	p.Click("picture-table")
	p.Shows("picture", "Which unknown feeds which", "not known")
}

func TestAHypergraphHasAPatchForEachEdge(t *testing.T) {
	p := open(t, "@hypergraph")
	if got := strings.Count(p.Markup("picture"), `data-series="hyperedge"`); got != 5 {
		t.Errorf("%d patches for 5 edges", got)
	}
	p.Shows("answer", "From 0 to", "4 entries are exactly zero")
	p.Click("picture-as-profile")
	p.Shows("picture", "Entry by entry")
}

func TestEachProblemOpensOnThePictureThatSuitsIt(t *testing.T) {
	for spec, want := range map[string]string{
		"gravity":          "Entry by entry",
		"poisson?k=60":     "50 rows and 50 columns are drawn",
		"example-1?k=150":  "Which unknown feeds which",
		"example-1?k=5000": "Entry by entry",
		"sine?n=34&m=3":    "Entry by entry",
		"sparse?n=300":     "Only the largest terms",
	} {
		open(t, "@"+spec).Shows("picture", want)
	}
}

func TestAdvicePlacesAndNamesTheNetwork(t *testing.T) {
	advise := func(context.Context, doc.Source) Advice {
		return Advice{Prefer: Network, Title: "By voltage", Quantity: "voltage",
			Positions: [][2]float64{{5, 0}, {0, 0}, {10, 0}}}
	}
	p := open(t, "2x - y = 1\n2y - z = 1\nz = 2", advise)
	p.Shows("picture", "By voltage", "voltage: 1.25", "Play")
	for at, name := range map[float64]string{0: "y", 380: "x", 759: "z"} {
		p.Send("picture-plot", "pointermove", host.Event{X: at, Y: 100})
		p.Shows("picture-readout", fmt.Sprintf("%s: minimal = maximal", name))
	}
}

func TestALongSolutionIsOutlined(t *testing.T) {
	const five = "a = 1; b = 1; c = 1; d = 1; f = 1; "
	for equations, want := range map[string]string{
		five + "g = 1; h = 1":          "1 in every entry Certified",
		five + "g = 1; h = 1.00000001": "From 1 to 1.00000001 Greatest at h.",
		five + "g = 0; h = 1":          "From 0 to 1 Greatest at a and 5 more. 1 entry is zero.",
		"a = 1e-200; b - 3e-200 a = 0; c - 2e-200 a = 0; d = 1; f = 1; g = 1; h = 2": "From 2×10⁻⁴⁰⁰ to 2",
	} {
		open(t, equations).Shows("answer", want)
	}
}

func TestAdviceThatDoesNotFitIsLeftOut(t *testing.T) {
	for _, positions := range [][][2]float64{
		{{0, 0}}, {{0, 0}, {0, 0}, {0, 0}}, {{0, 0}, {1, math.NaN()}, {math.Inf(1), 0}},
	} {
		p := open(t, "2x - y = 1; 2y - z = 1; z = 2", func(context.Context, doc.Source) Advice {
			return Advice{Prefer: Grid, Title: "A grid", Positions: positions}
		})
		p.Shows("picture", "Which unknown feeds which")
		if markup := p.Markup("picture"); strings.Contains(markup, "922337") { // what NaN becomes as a pixel
			t.Errorf("%v gives %s", positions, markup)
		}
	}
}

// BenchmarkEdit times an edit until all is drawn, with the picture and without.
func BenchmarkEdit(b *testing.B) {
	for _, spec := range []string{"hypergraph?s=0.5", "poisson?k=7&f=2.", "poisson?k=50&f=2.", "sparse?n=300&margin="} {
		for _, features := range [][]shell.Feature{{Feature()}, nil} {
			b.Run(fmt.Sprintf("%s/pictures=%d", spec, len(features)), func(b *testing.B) {
				p := openWith(b, "@"+spec+"1", features...)
				for i := 0; b.Loop(); i++ {
					p.App.Doc.Source.Text = spec + fmt.Sprint(2+i%2)
					p.App.Draw()
					p.Settle()
				}
			})
		}
	}
}
