// Package classroom is the Exercises page: practice, a teacher's sheet, a student's work on it, and the gradebook.
//
// Each place on the page has a fragment, so that Back, Forward and a reload work:
// #exercises, #exercise=ID, #exercises=build, #exercises=print, #exercises=gradebook and #sheet=….
package classroom

import (
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/store/fragment"
	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/app/internal/view/ui"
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
	a.Add(shell.Root, shell.Part{View: r.dropZone, When: func() bool { return a.OnPage(pageID) && r.place == atGradebook }})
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
		r.add(sheet.Receive("opened link", link))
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
