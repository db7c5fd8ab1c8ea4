// Package classroom is the Exercises page. It reads the address, and shows one of the screens in its folders:
//
//	practice   the ready exercises                 #exercises, #exercise=ID
//	builder    a teacher's sheet, and its print    #exercises=build, #exercises=print
//	student    a student's work on a sheet         #sheet=…
//	gradebook  the hand-ins and their marks        #exercises=gradebook, #handin=…
//
// Inside a SCORM package, course takes the place of the whole page.
// They all share the packages screen (navigation and controls), question (one question)
// and library (choosing a sheet).
package classroom

import (
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/feature/backup"
	"example.com/mtensor/app/internal/feature/classroom/builder"
	"example.com/mtensor/app/internal/feature/classroom/gradebook"
	"example.com/mtensor/app/internal/feature/classroom/practice"
	"example.com/mtensor/app/internal/feature/classroom/question"
	"example.com/mtensor/app/internal/feature/classroom/screen"
	"example.com/mtensor/app/internal/feature/classroom/student"
	"example.com/mtensor/app/internal/store/fragment"
	"example.com/mtensor/app/internal/teaching/saved"
	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/app/internal/view/ui"
)

// Feature adds the Exercises page.
func Feature() shell.Feature {
	return shell.Feature{Jobs: slices.Concat(question.Jobs(), builder.Jobs(), gradebook.Jobs()), Mount: mount}
}

const pageID = "exercises"

type page struct {
	*screen.Context
	practice  *practice.Screen
	builder   *builder.Screen
	printing  *builder.PrintScreen
	student   *student.Screen
	gradebook *gradebook.Screen
}

func mount(a *shell.App) {
	c := screen.NewContext(a)
	p := &page{
		Context:   c,
		practice:  practice.New(c),
		builder:   builder.New(c),
		printing:  builder.NewPrint(c),
		student:   student.New(c),
		gradebook: gradebook.New(c),
	}
	onGradebook := func() bool { return a.OnPage(pageID) && p.Place == screen.Gradebook }
	a.Add(shell.Pages, shell.Part{ID: pageID, Title: "Exercises", View: p.view})
	a.Add(shell.Root, shell.Part{View: p.gradebook.DropZone, When: onGradebook})
	a.OnLink(p.open)
	a.OnChange(p.followPage)
}

// isPlace reports whether a fragment names a place on this page.
func isPlace(link string) bool {
	switch fragment.Kind(link) {
	case screen.Practice, screen.ExerciseKind, sheet.SheetKind, sheet.SubmissionKind:
		return true
	}
	return false
}

// open shows the place that the address names.
func (p *page) open(link string) bool {
	view := &p.App.Doc.View
	if !isPlace(link) {
		if view.Page == pageID {
			view.Page = ""
		}
		return false
	}
	p.App.CloseDialog()
	view.Page = pageID
	p.Place = link
	if fragment.Kind(link) == sheet.SubmissionKind {
		p.Place = screen.Gradebook
		p.gradebook.OpenHandIn(link)
	}
	return true
}

// followPage keeps the address true when the user moves to or from this page.
func (p *page) followPage() {
	shown := p.App.Doc.View.Page == pageID
	addressed := isPlace(p.App.Host.Fragment())
	switch {
	case shown && !addressed:
		p.App.Host.SetFragment(p.Place, true)
	case addressed && !shown:
		p.App.Host.SetFragment("", true)
	}
}

func (p *page) view() g.Node {
	current, panel := p.panel()
	places := map[string]string{"practice": screen.Practice, "build": screen.Builder, "gradebook": screen.Gradebook}
	tabs := []ui.Choice{
		{ID: "practice", Title: "Practice"},
		{ID: "build", Title: "Build a sheet"},
		{ID: "gradebook", Title: "Gradebook"},
	}
	if link := p.Answers.OpenSheet(); link != "" {
		places["sheet"] = link
		tabs = slices.Insert(tabs, 0, ui.Choice{ID: "sheet", Title: "Your sheet"})
	}
	choose := func(tab string) { p.Visit(places[tab], "") }
	content := g.Group{p.unsavedWarning(), panel}
	return h.Div(h.Class("classroom stack"),
		ui.Tabs("classroom", "Parts of the Exercises page", current, tabs, choose, p.App.Focus, content),
		p.storageNote())
}

// panel draws the screen of the present place, and names the tab that it is under.
func (p *page) panel() (tab string, view g.Node) {
	kind, id, _ := strings.Cut(p.Place, "=")
	switch {
	case kind == sheet.SheetKind:
		return "sheet", p.student.View(p.Place)
	case kind == screen.ExerciseKind:
		return "practice", p.practice.ExerciseView(id)
	case p.Place == screen.Print && len(p.Sheets.Draft().Items) > 0:
		return "build", p.printing.View()
	case p.Place == screen.Builder || p.Place == screen.Print:
		return "build", p.builder.View()
	case p.Place == screen.Gradebook:
		return "gradebook", p.gradebook.View()
	}
	return "practice", p.practice.View()
}

func (p *page) unsavedWarning() g.Node {
	const text = "This browser’s storage is blocked or full, so your work here lasts only until you reload or leave. " +
		"Take its link, its file or a backup before then."
	return ui.Message("classroom-unsaved", g.If(p.Store.Failure(saved.KeyPrefix) != nil, g.Text(text)))
}

func (p *page) storageNote() g.Node {
	return h.Div(h.ID("classroom-storage"), h.Class("row no-print"),
		h.P(h.Class("note hint"), g.Text("Work on this page is kept in this browser only, which may clear it.")),
		backup.Button(p.App, "classroom-backup"))
}
