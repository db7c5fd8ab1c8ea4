package learn

import (
	"math"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/view/chart"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/prose"
	"example.com/mtensor/app/internal/view/ui"
)

// settings are the values of a lesson's controls, by name.
type settings map[string]float64

// control is a slider with perUnit stops in each unit, or else a row of choices, whose value is an index.
type control struct {
	name, label                 string
	usual, least, most, perUnit float64
	choices                     []string
}

// point returns the controls of a point in the plane, which a pointer can move too.
func point(label string, usual chart.Point, most float64) []control {
	return []control{
		{name: "x1", label: label + "$x_1$", usual: usual.X, most: most, perUnit: 10},
		{name: "x2", label: label + "$x_2$", usual: usual.Y, most: most, perUnit: 10},
	}
}

func (s settings) point() []float64 { return []float64{s["x1"], s["x2"]} }

func (l lesson) usual() settings {
	s := settings{}
	for _, c := range l.controls {
		s[c.name] = c.usual
	}
	return s
}

// stop returns the stop nearest to a value.
func (c control) stop(v float64) int {
	return int(math.Round((max(c.least, min(v, c.most)) - c.least) * c.perUnit))
}

func (c control) value(stop int) float64 { return (c.least*c.perUnit + float64(stop)) / c.perUnit }

func (c control) view(s settings) g.Node {
	id, value := "lesson-"+c.name, s[c.name]
	if c.choices != nil {
		var choices []ui.Choice
		for i, title := range c.choices {
			choices = append(choices, ui.Choice{ID: strconv.Itoa(i), Title: title})
		}
		return g.Group{h.Span(g.Text(c.label)),
			ui.Toggles(id, c.label, choices[int(value)].ID, choices, func(id string) {
				s[c.name], _ = strconv.ParseFloat(id, 64) // the ids are numbers
			})}
	}
	return g.Group{
		h.Label(h.For(id), prose.Line(c.label)),
		ui.Slider(id, c.stop(value), c.stop(c.most), notation.Exact(value),
			func(stop int) { s[c.name] = c.value(stop) },
			// MathML does not always count as a name
			h.Aria("label", strings.NewReplacer("$", "", "_", " ").Replace(c.label))),
		h.Span(h.Aria("hidden", "true"), g.Text(notation.Exact(value))),
	}
}

// follow lets a click, a drag or the arrow keys move the lesson's point.
func (l lesson) follow(s settings) func(chart.Plot) g.Node {
	if l.movable == 0 {
		return nil
	}
	return func(plot chart.Plot) g.Node {
		move := func(e *ui.Event) {
			for i, v := range []float64{plot.X.Value(e.X), plot.Y.Value(e.Y)}[:l.movable] {
				c := l.controls[i]
				s[c.name] = c.value(c.stop(v))
			}
		}
		drag := func(e *ui.Event) {
			if e.Pressed {
				move(e)
			}
		}
		key := func(e *ui.Event) {
			way, ok := map[string]struct{ axis, by int }{"ArrowLeft": {0, -1}, "ArrowRight": {0, 1},
				"ArrowDown": {1, -1}, "ArrowUp": {1, 1}}[e.Key]
			if ok && way.axis < l.movable && !e.Alt {
				c := l.controls[way.axis]
				s[c.name], e.PreventDefault = c.value(max(0, min(c.stop(s[c.name])+way.by, c.stop(c.most)))), true
			}
		}
		return g.Group{h.Data("movable", ""), h.Aria("description", "The arrow keys move the point."),
			ui.On("click", move), ui.On("pointermove", drag), ui.On("keydown", key)}
	}
}
