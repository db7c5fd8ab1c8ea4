package plane

import (
	"math"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/view/chart"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/internal/numeric/round"
	"example.com/mtensor/internal/text/number"
)

const (
	// grip is the distance in pixels from which the start can be taken hold of.
	grip = 24
	// A side of the window has about so many places for a pointer, and so many for the arrow keys.
	pointerPlaces, keyPlaces = 200, 30
)

// drag is the state of the pointer. While it holds the start, the map stays as it was asked for before.
type drag struct {
	active  bool
	request Request
	// ended is set between the end of a drag and the click that follows it.
	ended bool
}

func typedStart(text string) (chart.Point, bool) {
	x, err := number.ParseList(text, 2)
	if err != nil || len(x) != 2 {
		return chart.Point{}, false
	}
	return point(x), true
}

// handle moves the start: by a drag, by a click where it is to go, or by the arrow keys.
func (p *panel) handle(plot chart.Plot, at, window chart.Point, request Request) g.Node {
	x, y := plot.X.Pixel(at.X), plot.Y.Pixel(at.Y)
	follow := func(e *ui.Event) {
		to := chart.Point{X: min(plot.X.Value(e.X), window.X), Y: min(plot.Y.Value(e.Y), window.Y)}
		p.moveStart(snap(to.X, window.X/pointerPlaces), snap(to.Y, window.Y/pointerPlaces))
	}
	release := func(*ui.Event) {
		p.drag = drag{ended: p.drag.active}
		p.Dragging = false
	}
	return g.Group{
		h.Aria("description", "The arrow keys move the start of the falling sequence, and Escape resets it."),
		ui.On("pointerdown", func(e *ui.Event) {
			p.drag = drag{active: math.Hypot(e.X-x, e.Y-y) <= grip, request: request}
			p.Dragging = p.drag.active
			e.PreventDefault = p.drag.active
			if p.drag.active {
				p.Focus("plane-plot")
			}
		}),
		ui.On("pointermove", func(e *ui.Event) {
			p.drag.active = p.drag.active && e.Pressed
			p.Dragging = p.drag.active
			if p.drag.active {
				follow(e)
			}
		}),
		ui.On("pointerup", release), ui.On("pointercancel", release),
		ui.On("click", func(e *ui.Event) {
			if !p.drag.ended && plot.X.Holds(e.X) && plot.Y.Holds(e.Y) {
				follow(e)
			}
		}),
		ui.On("keydown", func(e *ui.Event) { p.key(e, at, window) }),
		// A finger drags only here, and elsewhere scrolls the page.
		g.El("svg", h.ID("plane-grip"), h.Aria("hidden", "true"),
			g.El("circle", g.Attr("cx", strconv.Itoa(int(x))), g.Attr("cy", strconv.Itoa(int(y))),
				g.Attr("r", strconv.Itoa(grip)))),
	}
}

func (p *panel) key(e *ui.Event, at, window chart.Point) {
	ways := map[string]chart.Point{"ArrowLeft": {X: -1}, "ArrowRight": {X: 1}, "ArrowDown": {Y: -1}, "ArrowUp": {Y: 1}}
	way, isArrow := ways[e.Key]
	if e.Key == "Escape" {
		p.Doc.Iteration.Start = ""
	}
	if !isArrow || e.Alt || e.Ctrl {
		return
	}
	e.PreventDefault = true
	places := float64(keyPlaces)
	if e.Shift {
		places = pointerPlaces
	}
	move := func(v, way, side float64) float64 {
		if way == 0 {
			return v
		}
		return snap(min(v+way*round.Step(side/places), greatestSide), side/places)
	}
	p.moveStart(move(at.X, way.X, window.X), move(at.Y, way.Y, window.Y))
}

func (p *panel) moveStart(x, y float64) { p.Doc.Iteration.Start = number.Join([]float64{x, y}, ", ") }

// snap returns the nearest nonnegative multiple of a round step of about the given size.
func snap(v, size float64) float64 { return max(0, round.Snap(v, round.Step(size))) }
