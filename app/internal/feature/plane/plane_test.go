package plane

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/pagetest"
	"example.com/mtensor/app/internal/feature/sequences"
	"example.com/mtensor/app/internal/view/chart"
	"example.com/mtensor/internal/host"
	"example.com/mtensor/problem"
)

const example1 = "x1^3 - 2x1^2 x2 = 0; x2^3 = 1"

func open(t *testing.T, equations string) *pagetest.Page {
	p := pagetest.Open(t, "", ask.Feature(), sequences.Feature(), Feature())
	p.App.Doc.Source = doc.Source{Kind: doc.Equations, Text: equations}
	p.Resize("plane-plot", 400)
	return p
}

func traced(t testing.TB, equations string, window chart.Point) (*problem.Problem, *Map) {
	p, err := problem.ParseEquations(equations)
	if err != nil {
		t.Fatal(err)
	}
	m := &Map{Window: window}
	m.trace(p)
	return p, m
}

// covers applies the even–odd rule.
func covers(polygons [][]chart.Point, at chart.Point) (inside bool) {
	for _, polygon := range polygons {
		for k, p := range polygon {
			if q := polygon[(k+1)%len(polygon)]; (p.X <= at.X) != (q.X <= at.X) && p.Y+(at.X-p.X)/(q.X-p.X)*(q.Y-p.Y) > at.Y {
				inside = !inside
			}
		}
	}
	return inside
}

// The regions are compared with the tensor's own product, at points that are not within a pixel of a curve.
func TestRegionsAgreeWithTheTensor(t *testing.T) {
	for equations, side := range map[string]float64{
		example1: 4, "x^2 = 1; y^2 = 4": 4, "x^2 - 2x y = -0.75; y^2 = 1": 3, "x^2 + y^2 = 1; x y = 0.25": 1.3, "x - 0.9y = 0.1; y - 0.9x = 0.1": 2,
		"3u^2 - u v - v = 1; 2v^2 - u^2 - u = 1": 3, "x^2 - 2x + y^2 - 2y = -1.75; y = 0.1": 2, "x^60 - x^30 y^30 = 0; y^60 = 1": 2, "x^2 - x y = 1e-200; y^2 = 1e-200": 3e-100,
	} {
		p, m := traced(t, equations, chart.Point{X: side, Y: side})
		truth := func(x, y float64) [2]bool {
			image := p.Tensor.Apply([]float64{x, y, 1}[:p.Tensor.Dim()])
			return [2]bool{image[0] >= p.B[0], image[1] >= p.B[1]}
		}
		checked, near := 0, side/400
		for k := range 53 * 53 {
			x, y := (float64(k/53)+0.5)/53*side, (float64(k%53)+0.37)/53*side
			want := truth(x, y)
			if truth(x-near, y) != want || truth(x+near, y) != want || truth(x, y-near) != want || truth(x, y+near) != want {
				continue
			}
			checked++
			if at := (chart.Point{X: x, Y: y}); covers(m.Above, at) != (want == [2]bool{true, true}) || covers(m.Below, at) != (want == [2]bool{}) {
				t.Fatalf("%s: the regions are wrong at %v, where the rows are at least b: %v", equations, at, want)
			}
		}
		if checked < 2500 {
			t.Errorf("%s: only %d points were checked", equations, checked)
		}
	}
}

func TestCurvesOfExample1(t *testing.T) {
	_, m := traced(t, example1, chart.Point{X: 4, Y: 3})
	for row, want := range [][][2]chart.Point{{{{}, {Y: 3}}, {{X: 4, Y: 2}, {}}}, {{{Y: 1}, {X: 4, Y: 1}}}} {
		if len(m.Curves[row]) != len(want) {
			t.Fatalf("equation %d has the lines %v, want %v", row+1, m.Curves[row], want)
		}
		for k, line := range m.Curves[row] {
			for end, p := range []chart.Point{line[0], line[len(line)-1]} {
				if q := want[k][end]; len(line) != 2 || math.Hypot(p.X-q.X, p.Y-q.Y) > 1e-3 {
					t.Errorf("equation %d has the line %v, want %v", row+1, line, want[k])
				}
			}
		}
	}
}

func TestSolutionsAndRemarks(t *testing.T) {
	for equations, want := range map[string][]string{
		example1:                             {"The minimal solution 0 1", "The maximal solution 2 1", "▼ step 0 3 1"},
		"u^2 - u = 0; v^2 - 2v = 0":          {"The plane (u, v)", "Another solution 1 0", "Another solution 0 2", "The maximal solution 1 2"},
		"x^2 = 4; y^2 = 9":                   {"The only solution 2 3"},
		"x^2 - 2x y = -0.75; y^2 = 1":        {"The minimal solution 0.5 1", "The maximal solution 1.5 1"},
		"x^2 - 2y^2 = 1; y^2 - 2x^2 = 0":     {"no common point"},
		"x^2 + 2x y = 1; x^2 + y^2 = 0.8":    {"no least", "no greatest"},
		"x + y = 1; 2x + 2y = 2":             {"marked or not"},
		"1e-300x = 1e300; y = 5e-324":        {"The plane (x, y)"},
		"x^200 - x^100 y^100 = 0; y^200 = 0": {"The only solution 0 0"},
	} {
		p := open(t, equations)
		p.Click("plane-table")
		p.Shows("plane", want...)
	}
	if open(t, "x = 1; y = 1; z = 1").Has("plane") {
		t.Error("three unknowns have a plane")
	}
}

func TestKeysMoveTheStart(t *testing.T) {
	p := open(t, example1)
	for _, c := range []struct{ key, start, says string }{
		{"ArrowRight", "3.2, 1", "(3.2, 1) is a valid start"},
		{"ArrowDown", "3.2, 0.95", "(3.2, 0.95) is not a valid start"},
		{"ArrowUp", "3.2, 1", "is a valid start"},
		{"Escape", "", ""},
	} {
		if p.Press("plane-plot", c.key); p.App.Doc.Iteration.Start != c.start {
			t.Errorf("after %s the start is %q, want %q", c.key, p.App.Doc.Iteration.Start, c.start)
		}
		p.Shows("plane-readout", c.says)
	}
	for range 40 {
		p.Press("plane-plot", "ArrowRight")
	}
	if x, _ := gripOf(t, p); x > 400 {
		t.Errorf("the start %s is at %v, outside the picture", p.App.Doc.Iteration.Start, x)
	}
}

func gripOf(t *testing.T, p *pagetest.Page) (x, y float64) {
	parts := strings.Split(p.Markup("plane-grip"), `"`)
	at := func(name string) float64 {
		v, err := strconv.ParseFloat(parts[1+slices.IndexFunc(parts, func(s string) bool { return strings.HasSuffix(s, name) })], 64)
		if err != nil {
			t.Fatal(err)
		}
		return v
	}
	return at("cx="), at("cy=")
}

func TestOnlyTheRingIsDragged(t *testing.T) {
	p := open(t, example1)
	x, y := gripOf(t, p)
	for _, from := range []float64{x - 100, x} {
		p.Send("plane-plot", "pointerdown", host.Event{X: from, Y: y, Pressed: true})
		p.Send("plane-plot", "pointermove", host.Event{X: x + 30, Y: y - 10, Pressed: true})
		p.Send("plane-plot", "pointerup", host.Event{})
		if moved := p.App.Doc.Iteration.Start != ""; moved != (from == x) {
			t.Errorf("a drag from %v, with the ring at %v, gives the start %q", from, x, p.App.Doc.Iteration.Start)
		}
	}
	if u, v := gripOf(t, p); math.Hypot(u-x-30, v-y+10) > 3 {
		t.Errorf("the ring is at (%v, %v), want (%v, %v)", u, v, x+30, y-10)
	}
	p.Send("plane-plot", "pointerdown", host.Event{X: 100, Y: y, Pressed: true})
	p.Send("plane-plot", "pointerup", host.Event{})
	p.Send("plane-plot", "click", host.Event{X: 100, Y: y})
	p.Shows("plane-readout", "is not a valid start")
}

func BenchmarkTrace(b *testing.B) {
	for b.Loop() {
		traced(b, "3u^2 - u v - v = 1; 2v^2 - u^2 - u = 1", chart.Point{X: 3, Y: 3})
	}
}

func TestAStartIsNotCalledValidBeforeItIsChecked(t *testing.T) {
	p := open(t, example1)
	p.Type("start", "3, 1")
	p.Fire("start", "input", host.Event{Value: "1, 1"})
	p.Shows("plane-readout", "(3, 1) is a valid start")
	p.Settle()
	p.Shows("plane-readout", "(1, 1) is not a valid start")
}
