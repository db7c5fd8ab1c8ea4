package learn

import (
	"math"
	"strconv"
	"strings"
	"testing"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/pagetest"
	"example.com/mtensor/app/internal/feature/editor"
	"example.com/mtensor/app/internal/feature/examples"
	"example.com/mtensor/app/internal/feature/extremes"
	"example.com/mtensor/app/internal/feature/sequences"
	"example.com/mtensor/app/internal/feature/session"
	"example.com/mtensor/app/internal/teaching/exercise"
	"example.com/mtensor/internal/host"
)

func open(t *testing.T, fragment string) *pagetest.Page {
	return pagetest.Open(t, fragment, ask.Feature(), editor.Feature(), sequences.Feature(), extremes.Feature(),
		examples.Feature(), Feature(), session.Feature())
}

// reader is a page that is open at one lesson.
type reader struct {
	*pagetest.Page
	lesson
	t *testing.T
}

func read(t *testing.T, id string) reader {
	for _, l := range lessons() {
		if l.id == id {
			return reader{open(t, l.fragment()), l, t}
		}
	}
	t.Fatalf("there is no lesson %s", id)
	return reader{}
}

func (r reader) set(name string, value float64) {
	r.t.Helper()
	for _, c := range r.controls {
		if c.name == name && c.choices != nil {
			r.Click("lesson-" + name + "-" + strconv.Itoa(int(value)))
		} else if c.name == name {
			r.Type("lesson-"+name, strconv.Itoa(c.stop(value)))
		}
	}
}

// says checks the words under the figure. Spaces do not count.
func (r reader) says(parts ...string) {
	r.t.Helper()
	got := strings.ReplaceAll(r.Text("lesson-words"), " ", "")
	for _, want := range parts {
		if !strings.Contains(got, strings.ReplaceAll(want, " ", "")) {
			r.t.Errorf("the figure says %q, without %q", got, want)
		}
	}
}

func (r reader) draws(series string) bool {
	return strings.Contains(r.Markup("lesson-figure"), `data-series="`+series+`"`)
}

func TestLinksAreFrozen(t *testing.T) {
	for i, id := range []string{"equation", "m-tensors", "rising", "falling", "speed", "newton", "origins", "beyond"} {
		open(t, "learn="+id).Shows("lesson-"+id, "Lesson "+strconv.Itoa(i+1))
	}
	open(t, "learn").Shows("lesson-title", "What is a tensor equation?")
	open(t, "learn=nosuch").Shows("notice", "names no lesson")
}

func TestEveryLessonHoldsAtEveryStopOfEachControl(t *testing.T) {
	for _, l := range lessons() {
		r := read(t, l.id)
		if l.text().answer == "" {
			t.Errorf("%s lacks a part", l.id)
		}
		r.Click("lesson-answer")
		r.Click("lesson-figure-table")
		for _, c := range l.controls {
			for stop := range c.stop(c.most) + 1 {
				if c.choices == nil {
					r.set(c.name, c.value(stop))
				}
				markup := r.Markup("lesson-" + l.id)
				for _, fault := range []string{"<merror", "$", `\`, "NaN", "could not be drawn", "data-stale"} {
					if strings.Contains(markup, fault) {
						t.Fatalf("%s, with %s = %v, has %q: %s", l.id, c.name, c.value(stop), fault, r.Text("lesson-scene"))
					}
				}
			}
			r.set(c.name, c.usual)
		}
	}
}

func TestALessonOpensInTheWorkspaceAndKeepsTheReadersWork(t *testing.T) {
	p := open(t, "")
	p.Type("equations", "x^2 = 49")
	own := p.App.Doc.Source
	p.Click("nav-learn")
	p.SetFragment("learn=falling", true)
	p.App.Navigated()
	p.Settle()
	p.Reload()
	if p.Shows("lesson-title", "Falling"); p.App.Doc.Source != own {
		t.Errorf("reading has changed the problem to %v", p.App.Doc.Source)
	}
	p.Click("lesson-open")
	p.Shows("cards", "(0, 1.73205", "(1, 2)")
	if _, still := linked(p.Fragment()); still || p.App.Doc.Iteration != (doc.Iteration{Start: "4, 5"}) {
		t.Errorf("at %q with %v", p.Fragment(), p.App.Doc.Iteration)
	}
	if p.Click("undo"); p.App.Doc.Source != own || p.Fragment() != "learn=falling" {
		t.Errorf("Undo leads to %q with %v", p.Fragment(), p.App.Doc.Source)
	}
}

func TestEquation(t *testing.T) {
	r := read(t, "equation")
	r.says("= 17.5 > 2", "= −8.25 < 5")
	r.Resize("lesson-figure-plot", 500)
	r.Send("lesson-figure-plot", "click", host.Event{X: 9999, Y: -50})
	r.says("(25, 0)")
	r.Press("lesson-figure-plot", "ArrowUp")
	r.Press("lesson-figure-plot", "ArrowLeft")
	r.says("(23.52, 0.99)")
	r.set("x1", 2)
	r.set("x2", 3)
	r.says("x = (2, 3) is a solution")
}

func TestAWitnessExistsExactlyBelowTwo(t *testing.T) {
	r := read(t, "m-tensors")
	r.says("The solution is x = (2, 3)")
	for _, c := range []float64{0, 1.95, 2, 2.5} {
		if r.set("c", c); r.draws("witnesses") != (c < 2) {
			t.Errorf("c = %v: %s", c, r.Text("lesson-words"))
		}
	}
}

func TestRising(t *testing.T) {
	r := read(t, "rising")
	r.says("(2 + 1 · 2.236)/2 ≈ 1.455", "5 + 1 2 ≈ 2.449", "x = (2, 3)")
	r.set("c", 0)
	r.set("k", 20)
	r.says("= 1", "x ≈ (1, 2.449)")
	r.set("c", 2)
	r.says("grows without bound")
}

func TestFalling(t *testing.T) {
	r := read(t, "falling")
	r.says("(12, 9)", "falls to x = (1, 2)", "stops at x ≈ (0, 1.732)")
	r.set("b1", 0.05)
	r.says("only solution, x ≈ (1.032, 2.016)")
	// On the edge of the region, 𝒜x² ≥ b is enough but 𝒜x² ≥ 0 is not.
	for _, c := range []struct {
		x1, x2, b1 float64
		want       string
	}{{2, 3, 2, "It is valid"}, {1.5, 3, 0, "not valid"}, {0, 3, 0, "not valid"}, {5, 5, 0, "not valid"}} {
		r.set("x1", c.x1)
		r.set("x2", c.x2)
		r.set("b1", c.b1)
		r.says(c.want)
	}
}

func TestSpeed(t *testing.T) {
	r := read(t, "speed")
	r.set("m", 11)
	r.says("rate is about 0.9,", "a digit costs about 22 steps")
	// Step k is 2·1.5^(0.9^k), whose relative error is below 1e-12 from this step on.
	r.says("Jacobi’s method " + strconv.Itoa(int(math.Ceil(math.Log(1e-12/math.Log(1.5))/math.Log(0.9)))) + " steps")
}

// The figure draws lines through the solver's iterates, and the text names their slopes.
func TestTheStepsFollowTheLinesThatTheTextNames(t *testing.T) {
	r := read(t, "newton")
	for newton, slope := range []func(float64) float64{func(float64) float64 { return 1 }, func(y float64) float64 { return 1 - 1/math.Sqrt(y) }} {
		r.set("newton", float64(newton))
		y, values := 14.0, ""
		for range 3 {
			values += strconv.FormatFloat(y, 'g', 9, 64) + ","
			y -= residual(y) / slope(y)
		}
		r.says(values)
	}
	r.set("y", 4)
	r.says("= 0 is not positive")
}

// The load's roots are 2 ± √(4 − P).
func TestOrigins(t *testing.T) {
	r := read(t, "origins")
	r.says("maximal solution, with V 1 = 3", "other has V 1 = 1")
	for load, want := range map[float64]string{0: "other has V 1 = 0", 3.9: "≈ 2.316", 4: "met, at V 1 = 2", 4.1: "no solution"} {
		r.set("p", load)
		r.says(want)
	}
}

func TestBeyond(t *testing.T) {
	r := read(t, "beyond")
	r.says("x = (1, 2) and x = (2, 1)", "none is minimal")
	for c, want := range map[float64]string{2.4: "none is minimal", 2.5: "touch at x ≈ (1.581, 1.581)", 2.6: "no solution"} {
		r.set("c", c)
		r.says(want)
	}
}

func TestEveryLessonLeadsToAnExercise(t *testing.T) {
	for _, l := range lessons() {
		id := strings.TrimPrefix(read(t, l.id).Attr("lesson-exercise", "href"), "#exercise=")
		if _, ok := exercise.Find(id); !ok {
			t.Errorf("%s leads to %q", l.id, id)
		}
	}
}
