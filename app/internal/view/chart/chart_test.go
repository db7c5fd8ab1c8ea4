package chart

import (
	"encoding/xml"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func render(t *testing.T, c Chart) string {
	t.Helper()
	var svg strings.Builder
	if err := c.Layout().SVG().Render(&svg); err != nil {
		t.Fatal(err)
	}
	if err := xml.Unmarshal([]byte(svg.String()), new(struct{})); err != nil {
		t.Fatalf("%v in %s", err, svg.String())
	}
	return svg.String()
}

func TestTicksAreRound(t *testing.T) {
	for _, c := range []struct {
		axis   Axis
		values []float64
		want   string
	}{
		{Axis{Zero: true}, []float64{0.74, 1.65}, "0 0.5 1.0 1.5 2.0"},
		{Axis{Whole: true}, []float64{0, 2}, "0 1 2"},
		{Axis{Max: 25, Whole: true}, nil, "0 10 20"},
		{Axis{Log: true}, []float64{0, 3e-8, 1}, "10−8 10−6 10−4 10−2 1"},
		{Axis{Zero: true}, []float64{3e100}, "0 1×10100 2×10100 3×10100"},
		{Axis{}, []float64{-1, math.NaN(), 1}, "−1.0 −0.5 0 0.5 1.0"},
	} {
		var got []string
		for _, tick := range newScale(c.axis, c.values, 4).ticks {
			got = append(got, tick.text+tick.power)
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%+v on %v has the ticks %q", c.axis, c.values, got)
		}
	}
}

func TestAnyTwoValuesLieWithinTheirScale(t *testing.T) {
	values := []float64{0, 5e-324, -5e-324, 1e-300, 1, 1 + 1e-15, -1, 1e15, 1e300, math.MaxFloat64, -math.MaxFloat64}
	for _, axis := range []Axis{{}, {Zero: true}, {Whole: true}, {Log: true}} {
		for _, u := range values {
			for _, v := range values {
				p := Chart{Width: 300, Height: 240, X: axis, Y: axis, Marks: []Mark{Line{Points: []Point{{u, u}, {v, v}}}}}.Layout()
				for _, s := range []Scale{p.X, p.Y} {
					if len(s.ticks) > 12 || (u > 0 || !axis.Log) && !s.Holds(s.Pixel(u)) {
						t.Errorf("%+v on %v, %v: %d ticks, and the pixel %v", axis, u, v, len(s.ticks), s.Pixel(u))
					}
				}
			}
		}
	}
}

func TestValueInvertsPixel(t *testing.T) {
	p := Chart{Width: 400, Height: 300, X: Axis{Min: -2, Max: 6}, Y: Axis{Min: 1e-8, Max: 1, Log: true}}.Layout()
	if x, y := p.X.Value(p.X.Pixel(1.5)), p.Y.Value(p.Y.Pixel(1e-3)); math.Abs(x-1.5) > 1e-12 || math.Abs(y-1e-3) > 1e-15 {
		t.Errorf("got %v, %v", x, y)
	}
}

func TestALogLineHasAGapAtZero(t *testing.T) {
	line := Line{Points: []Point{{0, 1}, {1, 0.1}, {2, 0}, {3, 0.1}, {4, 0.01}}, Series: "e", Label: `<b>&"`}
	svg := render(t, Chart{Width: 400, Height: 300, Y: Axis{Log: true}, Marks: []Mark{line}})
	_, drawn, _ := strings.Cut(svg, `data-series="e"`)
	drawn, _, _ = strings.Cut(drawn, "</g>")
	if strings.Count(drawn, "M") != 2 || strings.Count(drawn, "L") != 2 {
		t.Errorf("the line is %s", drawn)
	}
}

func TestLabelsNeverOverlap(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 100 {
		c := Chart{Width: []float64{304, 760}[trial%2], Height: 260, Gutter: true, Y: Axis{Max: 1}}
		for i := range 4 {
			end := float64(random.IntN(3)) / 2
			c.Marks = append(c.Marks, Line{Points: []Point{{0, random.Float64()}, {1, end}, {10, end}}, Label: fmt.Sprint("series ", i)})
		}
		canvas := &canvas{Plot: c.Layout()}
		for _, m := range c.Marks {
			m.draw(canvas)
		}
		placed := canvas.placeLabels()
		if len(placed) != len(c.Marks) {
			t.Fatalf("trial %d: %d labels were placed", trial, len(placed))
		}
		for i, l := range placed {
			b := l.boxAt(l.centres[0])
			if b.left < 0 || b.right > c.Width || slices.ContainsFunc(placed[:i], func(m label) bool { return b.meets(m.boxAt(m.centres[0])) }) {
				t.Errorf("trial %d: %s is at %v", trial, l.text, b)
			}
		}
	}
}

func TestABandIsLabelledOnlyIfThereIsRoom(t *testing.T) {
	for top, want := range map[float64]bool{0.9: true, 0.02: false} {
		band := Band([]Point{{0, 0}, {1, 0}}, []Point{{0, top}, {1, top}}, Muted, "inside")
		if got := strings.Contains(render(t, Chart{Width: 400, Height: 300, Y: Axis{Max: 1}, Marks: []Mark{band}}), ">inside<"); got != want {
			t.Errorf("height %v: labelled = %v", top, got)
		}
	}
}

func TestALabelKeepsOffTheGrid(t *testing.T) {
	band := Band([]Point{{0, 0}, {1, 0}}, []Point{{0, 2}, {1, 2}}, Muted, "inside")
	canvas := &canvas{Plot: Chart{Width: 400, Height: 200, Y: Axis{Max: 3}, Marks: []Mark{band}}.Layout()}
	band.draw(canvas)
	if y, line := canvas.placeLabels()[0].centres[0].Y, canvas.Y.Pixel(1); math.Abs(y-line) < lineHeight/2 {
		t.Errorf("the label is at %v, and the grid line at %v", y, line)
	}
}
