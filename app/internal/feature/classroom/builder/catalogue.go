package builder

import (
	"context"
	"fmt"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/teaching/exercise"
	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/app/internal/view/ui"
)

// Jobs lists what the package runs in the worker.
func Jobs() []job.Handler { return []job.Handler{workspaceJob(), moodleJob()} }

// usualPoints is what a new question is worth.
const usualPoints = 2

// catalogue lists the questions that can be added.
func (sc *Screen) catalogue(s sheet.Sheet) g.Node {
	full := len(s.Items) >= sheet.MaxItems
	button := func(id, label string, add func()) g.Node {
		return ui.Button(label, add, h.ID("add-"+id), h.Class("quiet adder"), ui.Unavailable(full))
	}
	ready := func(e exercise.Exercise) g.Node {
		item := sheet.Item{Exercise: e.ID, Points: usualPoints}
		return button(e.ID, e.Title, func() { sc.insert(sheet.MaxItems, item) })
	}
	section := func(level exercise.Level) g.Node {
		return h.Div(h.H3(g.Text(string(level))), g.Map(level.Exercises(), ready))
	}
	return ui.Card("draft-catalogue", "Add a question",
		g.Map(exercise.Levels(), section),
		h.Div(h.H3(g.Text("Your own")),
			button("own", "Type a problem", func() { sc.addOwn("") }),
			button("workspace", "The problem on the Solve page", sc.addWorkspace)))
}

// insert puts a question at an index, or at the end if the sheet is shorter.
func (sc *Screen) insert(at int, it sheet.Item) {
	sc.edit(func(s *sheet.Sheet) {
		if len(s.Items) >= sheet.MaxItems {
			sc.App.Notify(fmt.Sprintf("A sheet can have %d questions.", sheet.MaxItems))
			return
		}
		at = min(at, len(s.Items))
		s.Items = slices.Insert(s.Items, at, it)
		sc.App.Notify(fmt.Sprintf("Added question %d.", at+1))
	})
}

func (sc *Screen) addOwn(problem string) {
	task := exercise.Task{Ask: "extremes", Problem: problem, AsTyped: true}
	sc.insert(sheet.MaxItems, sheet.Item{Own: task, Points: usualPoints})
	last := len(sc.Sheets.Draft().Items) - 1
	sc.App.Focus(itemID(last) + "-problem")
}

func (sc *Screen) addWorkspace() {
	workspaceJob().Do(sc.App.Jobs, sc.App.Doc.Source, struct{}{}, func(text *string, err *job.Error) {
		if err != nil {
			sc.App.Warn("The problem on the Solve page cannot be added: " + err.Message + ".")
			return
		}
		sc.addOwn(*text)
	})
}

func workspaceJob() job.Kind[struct{}, string] {
	return job.Kind[struct{}, string]{Name: "exercises.workspace", Doing: "Reading the problem", Run: workspaceText}
}

// workspaceText writes the problem of the Solve page as equations.
func workspaceText(ctx context.Context, env *job.Env, _ struct{}) (string, error) {
	p, err := env.Problem(ctx)
	if err != nil {
		return "", err
	}
	if err := exercise.CheckSize(p); err != nil {
		return "", err
	}
	if source := env.Source(); source.Kind == doc.Equations {
		return source.Text, nil
	}
	return strings.TrimSpace(p.Equations()), nil
}
