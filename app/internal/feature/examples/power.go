package examples

import (
	"context"
	"fmt"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/feature/pictures"
	"example.com/mtensor/app/internal/view/chart"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/app/internal/widget/figure"
	"example.com/mtensor/internal/gallery"
	"example.com/mtensor/internal/gallery/power"
	"example.com/mtensor/internal/host"
)

func (f *form) isPower() bool { return f.applies() && f.spec.ID == gallery.PowerID }

var tableJob = job.Kind[host.File, string]{Name: "examples.table", Doing: "Reading the table", Run: readTable}

func readTable(_ context.Context, env *job.Env, file host.File) (string, error) {
	data, err := env.ReadAll(file, power.MaxBytes, "a table of lines")
	if err != nil {
		return "", err
	}
	return power.Decode(data)
}

// openTable puts the text of a file in place of the table, where any fault in it is marked and can be mended.
func (f *form) openTable(files []host.File) {
	tableJob.Do(f.Jobs, f.Doc.Source, files[0], func(table *string, err *job.Error) {
		switch {
		case err != nil:
			f.Warn(notation.Sentence(err.Message))
		case f.isPower():
			f.Checkpoint()
			f.set(gallery.PowerLines, *table)
		}
	})
}

var curveJob = job.Kind[ask.None, power.Curve]{Name: "examples.curve", Doing: "Finding the collapse", Run: makeCurve}

func makeCurve(ctx context.Context, env *job.Env, _ ask.None) (power.Curve, error) {
	spec, err := gallery.Parse(env.Source().Text)
	if err != nil {
		return power.Curve{}, err
	}
	network, err := spec.Network()
	if err != nil {
		return power.Curve{}, &job.Error{Message: err.Error(), Unreadable: true} // the editor reports it
	}
	return network.Curve(ctx)
}

// curvePanel shows a power network's voltage against its load.
type curvePanel struct {
	*form
	figure figure.State
}

// addCurve puts the curve right under the picture of the network, if that leads, and otherwise with the other charts.
// It must not lead alone, since the leading figure holds the Play button.
func addCurve(f *form) {
	p := &curvePanel{form: f}
	f.Add(shell.Lead, shell.Part{View: p.view, When: func() bool { return f.isPower() && p.networkLeads() }})
	f.Add(shell.Panels, shell.Part{View: p.view, When: func() bool { return f.isPower() && !p.networkLeads() }})
}

func (p *curvePanel) networkLeads() bool {
	const planeUnknowns = 2 // so few are drawn in the plane
	reading := ask.Read(p.App).Value
	return reading != nil && planeUnknowns < reading.Unknowns && reading.Unknowns <= pictures.MaxNodes
}

func (p *curvePanel) view() g.Node {
	// The curve is the same at every load, so the slider asks no new question.
	source := doc.Source{Kind: kind, Text: p.spec.With(gallery.PowerLoad, "1").String()}
	return shell.Await(p.App, "voltage-panel", curveJob.Ask(p.Jobs, source, ask.None{}), func(c *power.Curve) g.Node {
		factor, err := p.spec.Number(gallery.PowerLoad)
		return p.figure.View(p.App, curveFigure(c, factor, err == nil))
	})
}

func curveFigure(c *power.Curve, factor float64, showFactor bool) figure.Figure {
	// The axes reach this far past the collapse, and past the voltage with no load.
	const roomRight, roomAbove = 1.4, 1.05
	const voltageDigits, height = 6, 240

	line := chart.Line{Tone: chart.Falling, Series: "voltage"}
	top := 0.0
	for k, at := range c.Factors {
		line.Points = append(line.Points, chart.Point{X: at, Y: c.Voltages[k]})
		top = max(top, roomAbove*c.Voltages[k])
	}
	right := roomRight * max(c.Served, c.Collapsed)
	marks := []chart.Mark{line}
	words := "No collapse was found. The network has a certified solution at " + notation.Exact(c.Served) +
		" times its load."
	if c.Collapsed > 0 {
		words = fmt.Sprintf("The voltage collapses between %s and %s times the load. "+
			"The first has a certified solution, and the second is proved to have none.",
			notation.Exact(c.Served), notation.Exact(c.Collapsed))
		beyond := []chart.Point{{X: c.Collapsed}, {X: right}, {X: right, Y: top}, {X: c.Collapsed, Y: top}}
		marks = []chart.Mark{
			chart.Region{Polygons: [][]chart.Point{beyond}, Tone: chart.Muted, Label: "no solution", Series: "none"},
			line,
			chart.Dots{Points: line.Points[len(line.Points)-1:], Tone: chart.Falling, Shape: chart.Disc,
				Series: "last"},
		}
	}
	status := ""
	if showFactor && factor <= right {
		marks = append(marks, chart.Rule{At: factor, Series: "load"})
		status = "The dashed line is the present load."
	} else if showFactor {
		status = "The present load is past the right edge."
	}
	row := func(k int) []string {
		return []string{notation.Exact(c.Factors[k]), notation.Number(c.Voltages[k], voltageDigits)}
	}
	return figure.Figure{
		ID: "voltage", Title: "Voltage against load",
		Chart: chart.Chart{
			Height:  height,
			X:       chart.Axis{Title: "load factor", Max: right, Tight: true},
			Y:       chart.Axis{Title: "volts at bus " + c.Bus, Max: top, Tight: true},
			Summary: words, Marks: marks,
		},
		Stops:   c.Factors,
		Read:    func(k int) string { return "load × " + row(k)[0] + ": " + row(k)[1] + " V" },
		Status:  status,
		Caption: h.P(h.ID("collapse"), h.Class("note"), ui.Text(words)),
		Table:   figure.Table{Head: []string{"Load factor", "Volts at bus " + c.Bus}, Len: len(c.Factors), Row: row},
	}
}
