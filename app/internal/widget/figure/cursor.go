package figure

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/view/chart"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/internal/numeric/round"
)

// stops returns the number of places that can be read.
func (f Figure) stops() int {
	if f.Spots != nil {
		return f.Spots.Len()
	}
	return len(f.Stops)
}

// nearest returns the stop that is nearest to a pixel.
func (f Figure) nearest(plot chart.Plot, pixel chart.Point) int {
	if f.Spots != nil {
		return f.Spots.Nearest(plot, pixel)
	}
	return round.Nearest(f.Stops, plot.X.Value(max(plot.X.From, min(pixel.X, plot.X.To))))
}

// pointing returns the chart's marks with one stop picked out. Spots are the last mark.
func (f Figure) pointing(stop int) []chart.Mark {
	marks := f.Chart.Marks
	if f.Spots != nil {
		return append(slices.Clone(marks[:len(marks)-1]), f.Spots.Pointing(stop))
	}
	return append(slices.Clip(marks), chart.Rule{At: f.Stops[stop], Tone: chart.Muted, Series: "cursor"})
}

// rowAway returns the spot so many rows below one, or that one if there is none.
func (f Figure) rowAway(at, rows int) int {
	if to := at + rows*f.Spots.RowLength(); at >= 0 && 0 <= to && to < f.stops() {
		return to
	}
	return at
}

// shown returns the stop being read, or −1.
func (s *State) shown(f Figure) int {
	if s.hover > 0 && s.hover <= f.stops() {
		return s.hover - 1
	}
	return min(f.Cursor.At, f.stops()-1)
}

func (s *State) handlers(f Figure, plot chart.Plot) g.Node {
	point := func(e *ui.Event) {
		stop := f.nearest(plot, chart.Point{X: e.X, Y: e.Y})
		s.hover = stop + 1
		if e.Pressed {
			f.Cursor.Move(stop)
		}
	}
	key := func(e *ui.Event) {
		at, last := s.shown(f), f.stops()-1
		const page = 10
		targets := map[string]int{
			"ArrowLeft": at - 1, "ArrowRight": at + 1, "PageUp": at - page, "PageDown": at + page, "Home": 0,
			"End": last,
		}
		if f.Spots != nil {
			targets["ArrowUp"], targets["ArrowDown"] = f.rowAway(at, -1), f.rowAway(at, 1)
		}
		to, ok := targets[e.Key]
		switch {
		case e.Key == "Escape":
			s.hover = 0
			f.Cursor.Move(-1)
		case ok && !e.Alt:
			e.PreventDefault, s.hover = true, 0
			f.Cursor.Move(max(0, min(to, last)))
		}
	}
	press := func(e *ui.Event) {
		s.untouched = f.Cursor.At
		point(e)
	}
	return g.Group{
		ui.On("pointerdown", press), ui.On("pointermove", point), ui.On("keydown", key),
		ui.On("pointercancel", func(*ui.Event) { f.Cursor.Move(s.untouched) }), // the finger was scrolling the page
		ui.On("pointerleave", func(*ui.Event) { s.hover = 0 }),
	}
}

func (s *State) readout(f Figure) g.Node {
	if f.Read == nil && f.Status == "" && f.Interact == nil {
		return nil
	}
	text := f.Status
	if stop := s.shown(f); stop >= 0 && f.Read != nil {
		text = f.Read(stop)
	}
	// Several figures follow one step, so only the one with the focus speaks.
	return h.P(h.ID(f.ID+"-readout"), h.Class("readout"), g.If(s.focused, h.Aria("live", "polite")), ui.Text(text))
}

func (s *State) focusable() g.Node {
	return g.Group{h.TabIndex("0"),
		ui.On("focusin", func(*ui.Event) { s.focused = true }),
		ui.On("focusout", func(*ui.Event) { s.focused = false })}
}
