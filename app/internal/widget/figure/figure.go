// Package figure makes a chart fit for the page: it is drawn at the width it has, its values are read by pointer
// and by arrow keys, and it has a table and downloads.
package figure

import (
	"cmp"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/view/chart"
	"example.com/mtensor/app/internal/view/ui"
)

const (
	rowsPerPage = 15
	// Before widths are known the page holds two drawings, and the stylesheet shows the one that suits.
	narrowWidth, wideWidth = 304, 760
	// A download has this size, at which its text can be read in one column of a paper.
	savedWidth, savedHeight = 480, 320
)

// Figure is a card with a chart in it.
type Figure struct {
	// ID is the element id, the chart's name and the name of a downloaded file.
	ID, Title string
	// Tools go in the heading, and Caption under the chart.
	Tools, Caption g.Node
	// Chart is sized by the figure, though it may set its own Height.
	Chart chart.Chart

	// Stops are the values of x that can be read, in rising order.
	Stops []float64
	// Spots, if set, is drawn over the chart's marks, and its spots are read in place of Stops.
	Spots chart.Spots
	// Read describes the stop with an index.
	Read func(stop int) string
	// Status is the readout while no stop is read.
	Status string
	// Cursor, if set, holds the chosen stop in place of the figure's own state.
	Cursor *Cursor
	// Interact, if set, replaces the figure's pointer and key handlers by those that it returns.
	Interact func(chart.Plot) g.Node

	Table Table
}

// Cursor is a chosen stop, or none if At is negative.
type Cursor struct {
	At   int
	Move func(stop int)
}

// Table is the data behind a chart. Row is called for the rows on show only.
type Table struct {
	// Title is that of the button, "Table" if not set.
	Title string
	Head  []string
	Len   int
	Row   func(i int) []string
	// View, if set, is drawn instead.
	View func() g.Node
}

// State is what a figure remembers. Its zero value is ready to use.
type State struct {
	// hover and chosen are stops counted from 1, so that 0 is none.
	hover, chosen int
	// untouched is the stop that was chosen before the last press.
	untouched int
	focused   bool
	showTable bool
	pager     ui.Pager
	// drawn is the chart on screen, and version counts its changes.
	drawn   chart.Chart
	version int
}

// View draws a figure.
func (s *State) View(a *shell.App, f Figure) g.Node {
	if f.Cursor == nil {
		f.Cursor = &Cursor{At: s.chosen - 1, Move: func(stop int) { s.chosen = stop + 1 }}
	}
	f.Chart.Name = f.ID
	if f.Spots != nil {
		f.Chart.Marks = append(slices.Clip(f.Chart.Marks), f.Spots)
	}
	width := a.Width(f.ID + "-plot")
	return h.Section(h.ID(f.ID), h.Class("card figure"),
		h.Div(h.Class("heading"), h.H2(h.ID(f.ID+"-title"), g.Text(f.Title)), f.Tools),
		s.plot(f, width), f.Caption,
		h.Div(h.Class("figure-foot"), s.readout(f), s.buttons(a, f, width)),
		g.Iff(s.showTable, func() g.Node { return s.table(f) }))
}

func layout(c chart.Chart, width float64) chart.Plot {
	c.Width = width
	if c.Height == 0 {
		const aspect, lowest, highest = 0.4, 240, 420
		c.Height = math.Round(max(lowest, min(aspect*width, highest)))
	}
	return c.Layout()
}

// saved lays a chart out for a file. A diagram, which has no axes, was arranged for its width on the page.
func saved(c chart.Chart, width float64) chart.Plot {
	if c.X.Hidden {
		return layout(c, max(width, savedWidth))
	}
	c.Height = savedHeight
	return layout(c, savedWidth)
}

func (s *State) plot(f Figure, width float64) g.Node {
	frame := g.Group{h.ID(f.ID + "-plot"), h.Class("plot"), h.Data("measure", ""), h.Role("group"),
		h.Aria("labelledby", f.ID+"-title")}
	if width == 0 {
		narrow := f.Chart
		narrow.Name = ""
		return h.Div(frame,
			h.Div(h.Class("if-wide"), layout(f.Chart, wideWidth).SVG()),
			h.Div(h.Class("if-narrow"), layout(narrow, narrowWidth).SVG()))
	}
	if stop := s.shown(f); stop >= 0 {
		f.Chart.Marks = f.pointing(stop)
	}
	plot := layout(f.Chart, width)
	switch {
	case f.Interact != nil:
		frame = append(frame, s.focusable(), f.Interact(plot))
	case f.stops() > 0:
		frame = append(frame, s.focusable(), h.Aria("description", "The arrow keys read values."), s.handlers(f, plot))
	}
	// Most events leave most charts as they were, and those are not drawn again.
	f.Chart.Width = width
	if !reflect.DeepEqual(f.Chart, s.drawn) {
		s.drawn, s.version = f.Chart, s.version+1
	}
	return h.Div(frame, ui.Keep(f.ID+"-drawing", fmt.Sprintf("%p %d", s, s.version), plot.SVG))
}

func (s *State) buttons(a *shell.App, f Figure, width float64) g.Node {
	document := func() string {
		var svg strings.Builder
		_ = saved(f.Chart, width).SVG().Render(&svg) // a strings.Builder does not fail
		return svg.String()
	}
	saveSVG := func() { a.Host.Download(f.ID+".svg", "image/svg+xml", []byte(document())) }
	savePNG := func() { a.SavePNG(f.ID+".png", document()) }
	return h.Div(h.Class("figure-buttons"),
		ui.Button(cmp.Or(f.Table.Title, "Table"), func() { s.showTable = !s.showTable }, h.ID(f.ID+"-table"),
			h.Class("quiet"), h.Aria("expanded", strconv.FormatBool(s.showTable))),
		ui.Button("SVG", saveSVG, h.ID(f.ID+"-svg"), h.Class("quiet"), h.Aria("label", "Download as SVG: "+f.Title)),
		ui.Button("PNG", savePNG, h.ID(f.ID+"-png"), h.Class("quiet"), h.Aria("label", "Download as PNG: "+f.Title)))
}

func (s *State) table(f Figure) g.Node {
	if f.Table.View != nil {
		return h.Div(h.Class("stack"), f.Table.View())
	}
	var rows [][]string
	for i, end := s.pager.Range(f.Table.Len, rowsPerPage); i < end; i++ {
		rows = append(rows, f.Table.Row(i))
	}
	return h.Div(h.Class("stack"), ui.Table("Table: "+f.Title, f.Table.Head, rows),
		s.pager.View(f.ID+"-pager", "rows", f.Table.Len, rowsPerPage))
}
