// Package classroom is the Exercises page: practice, a teacher's sheet, a student's work on it, and the gradebook.
//
// Each place on the page has a fragment, so that Back, Forward and a reload work:
// #exercises, #exercise=ID, #exercises=build, #exercises=print, #exercises=gradebook and #sheet=….
package classroom

import (
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/fragment"
	"example.com/mtensor/app/internal/job"
	"example.com/mtensor/app/internal/sheet"
	"example.com/mtensor/app/internal/shell"
	"example.com/mtensor/app/internal/ui"
	"example.com/mtensor/internal/host"
)

const pageID = "exercises"

// The fragments of the fixed places, and the kind of those that name an exercise.
const (
	atPractice   = "exercises"
	atBuilder    = "exercises=build"
	atPrint      = "exercises=print"
	atGradebook  = "exercises=gradebook"
	exerciseKind = "exercise"
)

// Feature adds the Exercises page.
func Feature() shell.Feature {
	return shell.Feature{Jobs: []job.Handler{poseJob(), workspaceJob(), receiveJob(), gradeJob()}, Mount: mount}
}

type room struct {
	app            *shell.App
	local, session *store
	// place is the fragment of what the page shows.
	place string
	// unread is the element id of the question whose last check found fields that could not be read.
	unread    string
	student   studentState
	builder   builderState
	printing  printState
	gradebook gradebookState
}

func mount(a *shell.App) {
	r := &room{
		app:     a,
		place:   atPractice,
		local:   newStore(func() host.Storage { return a.Host.Local() }),
		session: newStore(func() host.Storage { return a.Host.Session() }),
	}
	a.Add(shell.Pages, shell.Part{ID: pageID, Title: "Exercises", View: r.view})
	a.OnLink(r.open)
	a.OnChange(r.followPage)
}

func ours(link string) bool {
	switch fragment.Kind(link) {
	case atPractice, exerciseKind, sheet.SheetKind, sheet.SubmissionKind:
		return true
	}
	return false
}

// open shows the place that the address names.
func (r *room) open(link string) bool {
	if !ours(link) {
		if r.app.Doc.View.Page == pageID {
			r.app.Doc.View.Page = ""
		}
		return false
	}
	r.app.CloseDialog()
	r.app.Doc.View.Page, r.place = pageID, link
	if fragment.Kind(link) == sheet.SubmissionKind {
		r.place = atGradebook
		r.app.Host.SetFragment(atGradebook, false)
		r.addLinked(link)
	}
	return true
}

// followPage keeps the address true when the user moves to or from this page.
func (r *room) followPage() {
	switch here, addressed := r.app.Doc.View.Page == pageID, ours(r.app.Host.Fragment()); {
	case here && !addressed:
		r.app.Host.SetFragment(r.place, true)
	case addressed && !here:
		r.app.Host.SetFragment("", true)
	}
}

// visit moves to a place, and gives the focus to the element with an id, if one is named.
func (r *room) visit(place, focus string) {
	r.app.CloseDialog()
	if place != r.place {
		r.place = place
		r.app.Host.SetFragment(place, true)
	}
	if focus != "" {
		r.app.Focus(focus)
	}
}

func (r *room) view() g.Node {
	tab, panel := r.panel()
	places := map[string]string{"practice": atPractice, "build": atBuilder, "gradebook": atGradebook}
	tabs := []ui.Choice{{ID: "practice", Title: "Practice"}, {ID: "build", Title: "Build a sheet"}, {ID: "gradebook", Title: "Gradebook"}}
	if link := load[string](r.session, openSheetKey); link != "" {
		places["sheet"] = link
		tabs = append([]ui.Choice{{ID: "sheet", Title: "Your sheet"}}, tabs...)
	}
	return h.Div(h.Class("classroom stack"),
		ui.Tabs("classroom", "Parts of the Exercises page", tab, tabs, func(id string) { r.visit(places[id], "") }, r.app.Focus,
			g.Group{ui.Message("classroom-unsaved", g.If(r.local.failing(), g.Text(unsavedWarning))), panel}))
}

func (r *room) panel() (tab string, view g.Node) {
	switch kind, id, _ := strings.Cut(r.place, "="); {
	case kind == sheet.SheetKind:
		return "sheet", r.studentView(r.place)
	case kind == exerciseKind:
		return "practice", r.exerciseView(id)
	case r.place == atBuilder:
		return "build", r.builderView()
	case r.place == atPrint:
		return "build", r.printView()
	case r.place == atGradebook:
		return "gradebook", r.gradebookView()
	}
	return "practice", r.practiceView()
}

// titleID is the id of a panel's heading, which takes the focus when a button leads to the panel.
const titleID = "classroom-title"

func title(text string) g.Node { return h.H1(h.ID(titleID), h.TabIndex("-1"), g.Text(text)) }

// teacherText keeps its line breaks, and is never taken for markup.
func teacherText(text string) g.Node {
	return g.If(text != "", h.P(h.Class("teacher-text"), g.Text(text)))
}

// stacked puts a label above its control.
func stacked(id, label string, control g.Node) g.Node {
	return h.Div(h.Class("stacked"), h.Label(h.For(id), g.Text(label)), control)
}

func checkbox(id, label string, on bool, set func(bool)) g.Node {
	return h.Label(h.Class("option"),
		h.Input(h.ID(id), h.Type("checkbox"), g.If(on, h.Checked()), ui.On("change", func(e *ui.Event) { set(e.Checked) })), g.Text(label))
}

// form runs an action when its submit button, or Enter in one of its fields, is pressed.
func form(id string, submit func(), content ...g.Node) g.Node {
	return h.Form(h.ID(id), h.Class("stack"), h.Role("none"),
		ui.On("submit", func(e *ui.Event) { e.PreventDefault = true; submit() }), g.Group(content))
}

func submitButton(id, label string, more ...g.Node) g.Node {
	return h.Button(h.ID(id), h.Type("submit"), h.Class("primary"), g.Group(more), g.Text(label))
}

// sentence writes an error for the page.
func sentence(text string) string {
	if text == "" {
		return ""
	}
	if c := text[0]; 'a' <= c && c <= 'z' {
		text = string(c-'a'+'A') + text[1:]
	}
	return strings.TrimSuffix(text, ".") + "."
}

func problemMessage(id, text string) g.Node {
	return ui.Message(id, g.If(text != "", g.Text(sentence(text))))
}

// confirm asks before something that cannot be taken back.
func (r *room) confirm(heading, text, action string, do func()) {
	r.app.ShowDialog("confirm", heading, func() g.Node {
		return g.Group{h.P(g.Text(text)), h.Div(h.Class("row"),
			ui.Button(action, func() { r.app.CloseDialog(); do() }, h.ID("confirm-yes"), h.Class("primary")),
			ui.Button("Cancel", r.app.CloseDialog, h.ID("confirm-no")))}
	}, nil)
}

// fileName makes a file's name from a title, with nothing in it that a file system refuses.
func fileName(title, suffix string) string {
	const most = 60
	stem := []rune(strings.ReplaceAll(sheet.StudentKey(title), " ", "-"))
	return string(stem[:min(len(stem), most)]) + suffix
}
