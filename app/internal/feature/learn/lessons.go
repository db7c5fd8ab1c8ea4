package learn

import (
	"embed"
	"fmt"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/feature/examples"
	"example.com/mtensor/app/internal/view/chart"
	"example.com/mtensor/app/internal/widget/figure"
	"example.com/mtensor/internal/gallery"
	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/solver"
)

// lesson is a text around a live figure. Links store its id, so that never changes.
type lesson struct {
	id, title string
	// exercise is the id of the exercise that practises the lesson.
	exercise string
	controls []control
	// movable is the number of controls, from the first, that are the coordinates of a point in the figure.
	movable int
	// document is the problem for some settings of the controls. The figure is computed from it, and it opens on the
	// Solve page.
	document func(settings) doc.Document
	// window is the corner of the plane, if the figure shows that.
	window chart.Point
	// draw returns the figure, and what it shows in words.
	draw func(*scene) (figure.Figure, g.Node)
}

func lessons() []lesson {
	pull := control{name: "c", label: "Pull $c$", usual: 1, most: 2.5, perUnit: 20}
	return []lesson{
		{
			id: "equation", title: "What is a tensor equation?", window: chart.Point{X: 5, Y: 5}, draw: drawEquation,
			exercise: "evaluate",
			movable:  2,
			controls: point("", chart.Point{X: 3.5, Y: 2}, 5),
			document: func(settings) doc.Document { return pair(1, 2, 5) },
		},
		{
			id: "m-tensors", title: "Lead, pull and M-tensors", window: chart.Point{X: 10, Y: 10}, draw: drawWitnesses,
			exercise: "witness",
			controls: []control{pull},
			document: func(s settings) doc.Document { return pair(s["c"], 2, 5) },
		},
		{
			id: "rising", title: "Rising from zero", window: chart.Point{X: 5, Y: 5}, draw: drawRising,
			exercise: "rising-step",
			controls: []control{{name: "k", label: "Step $k$", usual: 2, least: 1, most: 20, perUnit: 1}, pull},
			document: func(s settings) doc.Document {
				d := pair(s["c"], 2, 5)
				d.View.Step, d.View.AtStep = int(s["k"]), true
				return d
			},
		},
		{
			id: "falling", title: "Falling from above", window: chart.Point{X: 6, Y: 6}, draw: drawFalling, movable: 2,
			exercise: "start",
			controls: append(point("Start ", chart.Point{X: 4, Y: 5}, 6),
				control{name: "b1", label: "$b_1$", most: 2, perUnit: 20}),
			document: func(s settings) doc.Document {
				d := pair(1, s["b1"], 3)
				d.Iteration.Start = number.Join(s.point(), ", ")
				return d
			},
		},
		{
			id: "speed", title: "How fast do they converge?", draw: drawSpeed,
			exercise: "rate",
			controls: []control{{name: "m", label: "Order $m$", usual: 4, least: 3, most: 40, perUnit: 1}},
			document: func(s settings) doc.Document { return example3(int(s["m"])) },
		},
		{
			id: "newton", title: "Why Newton keeps the guarantee", draw: drawTangents, movable: 1,
			exercise: "newton-step",
			controls: []control{
				{name: "y", label: "Start $y$", usual: 14, least: 1, most: tangentsUpTo, perUnit: 4},
				{name: "newton", label: "Method", usual: 1, choices: []string{"Jacobi", "Newton"}},
			},
			document: func(s settings) doc.Document {
				d := example3(3)
				d.Iteration.Start = "sqrt(" + number.Format(s["y"]) + "), 1"
				if s["newton"] == 1 {
					d.Iteration.Method = string(solver.Newton)
				}
				return d
			},
		},
		{
			id: "origins", title: "Where the equations come from", window: chart.Point{X: 5, Y: 5}, draw: drawLoad,
			exercise: "operating-point",
			controls: []control{{name: "p", label: "Load $P$", usual: 3, most: 5, perUnit: 10}},
			document: func(s settings) doc.Document {
				return equations("V1^2 - V1 V2 = " + number.Format(0-s["p"]) + "\nV2^2 = 16")
			},
		},
		{
			id: "beyond", title: "Outside the theory", window: chart.Point{X: 3, Y: 3}, draw: drawCrossings,
			exercise: "extinction",
			controls: []control{{name: "c", label: "Product $c$", usual: 2, least: 0.1, most: 3, perUnit: 10}},
			document: func(s settings) doc.Document {
				return equations("x1^2 + x2^2 = 5\nx1 x2 = " + number.Format(s["c"]))
			},
		},
	}
}

func equations(text string) doc.Document {
	return doc.Document{Source: doc.Source{Kind: doc.Equations, Text: text}}
}

// pair is the system that the first four lessons share.
func pair(c, b1, b2 float64) doc.Document {
	pull := strings.Replace(" - "+number.Format(c)+" x1 x2", " 1 ", " ", 1)
	return equations(fmt.Sprintf("2 x1^2%s = %s\nx2^2 - x1^2 = %s", pull, number.Format(b1), number.Format(b2)))
}

func example3(order int) doc.Document {
	entry, _ := gallery.Lookup("example-3") // ids are frozen
	return examples.Document(entry.Default().With("m", strconv.Itoa(order)))
}

//go:embed text/*.txt
var texts embed.FS

// text is the words of a lesson, as markup for package prose. In its file, lines of --- stand between the parts.
type text struct{ opening, task, closing, question, answer string }

func (l lesson) text() (t text) {
	data, _ := texts.ReadFile("text/" + l.id + ".txt") // a test reads every lesson
	rest := strings.ReplaceAll(string(data), "\r", "")
	for _, part := range []*string{&t.opening, &t.task, &t.closing, &t.question, &t.answer} {
		*part, rest, _ = strings.Cut(rest, "\n---\n")
	}
	return t
}
