// Package pictures draws a whole problem: as a heat map if it lies on a grid, as the network of its unknowns, or
// entry by entry. A picture shows the extremal solutions or, at the current step, the iterates of both sequences.
package pictures

import (
	"cmp"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/app/internal/widget/figure"
)

const (
	figureID = "picture"
	// kindKey holds in the document the kind of picture that the user has chosen.
	kindKey = "picture"
	// With up to planeUnknowns unknowns another feature draws the problem, and the network is folded away.
	planeUnknowns = 2
	// usualWidth stands in for that of the card until it is measured.
	usualWidth = 400
)

type card struct {
	*shell.App
	sceneJob job.Kind[Kind, scene]
	stepJob  job.Kind[stepRequest, step]
	figure   figure.State
	unfolded bool
	// drawn is the last figure, which is kept while what it was made from stays the same.
	drawn     figure.Figure
	drawnFrom inputs
}

// inputs are all that a figure is made from.
type inputs struct {
	scene *scene
	step  *step
	width float64
}

// Feature adds the picture, before the main chart or under it.
func Feature(advisers ...Adviser) shell.Feature {
	v := &surveyor{advisers: advisers}
	sceneJob := job.Kind[Kind, scene]{Name: "picture", Doing: "Drawing the solutions", Run: v.scene}
	stepJob := job.Kind[stepRequest, step]{Name: "picture.step", Doing: "Drawing the step", Run: v.step}
	return shell.Feature{Jobs: []job.Handler{sceneJob, stepJob}, Mount: func(a *shell.App) {
		c := &card{App: a, sceneJob: sceneJob, stepJob: stepJob}
		a.Add(shell.Lead, shell.Part{View: c.view, When: func() bool { return c.belongs(true) }})
		a.Add(shell.Panels, shell.Part{View: c.view, When: func() bool { return c.belongs(false) }})
		a.Add(shell.Folds, shell.Part{View: c.fold, When: func() bool { return c.unknowns() == planeUnknowns }})
	}}
}

// unknowns is 0 until a problem has been read.
func (c *card) unknowns() int {
	if reading := ask.Read(c.App).Value; reading != nil {
		return reading.Unknowns
	}
	return 0
}

func (c *card) wanted() Kind { return Kind(c.Doc.Extra[kindKey]) }

func (c *card) scene() job.State[scene] { return c.sceneJob.Ask(c.Jobs, c.Doc.Source, c.wanted()) }

// belongs reports whether there is a picture for the leading place, or for the other.
func (c *card) belongs(leading bool) bool {
	n := c.unknowns()
	if 0 < n && n <= planeUnknowns {
		return false
	}
	s := c.scene().Value
	return n > 0 && s != nil && s.Kind != "" && s.Leads == leading
}

func (c *card) fold() g.Node {
	return ui.Fold("show-network", "The network of the unknowns", &c.unfolded, c.view)
}

func (c *card) view() g.Node {
	state := c.scene()
	return shell.Await(c.App, "picture-panel", state, func(s *scene) g.Node {
		if s.Kind == "" {
			return nil
		}
		in := inputs{s, c.currentStep(state), cmp.Or(c.Width(figureID+"-plot"), usualWidth)}
		if in != c.drawnFrom {
			c.drawn, c.drawnFrom = newView(in.scene, in.step).figure(in.width), in
		}
		f := c.drawn
		f.ID, f.Tools = figureID, c.picker(s)
		if s.Leads && c.unknowns() > planeUnknowns {
			f.Tools = g.Group{f.Tools, h.Div(h.Class("push-right"), c.Slot(shell.ChartTools))}
		}
		return c.figure.View(c.App, f)
	})
}

// currentStep returns the iterates at the document's step, if it has one and they are of this scene.
func (c *card) currentStep(of job.State[scene]) *step {
	if !c.Doc.View.AtStep {
		return nil
	}
	state := c.stepJob.Ask(c.Jobs, c.Doc.Source, stepRequest{c.wanted(), c.Doc.Iteration, c.Doc.View.Step})
	if state.Value == nil || state.Err != nil || state.Source != of.Source || state.Value.Kind != of.Value.Kind {
		return nil
	}
	return state.Value
}

func (c *card) picker(s *scene) g.Node {
	if len(s.Kinds) < 2 {
		return nil
	}
	titles := map[Kind]string{Grid: "Grid", Network: "Network", Profile: "By index"}
	var choices []ui.Choice
	for _, kind := range s.Kinds {
		choices = append(choices, ui.Choice{ID: string(kind), Title: titles[kind]})
	}
	return ui.Toggles("picture-as", "Picture to draw", string(s.Kind), choices, func(id string) {
		c.Doc.Set(kindKey, id)
	})
}
