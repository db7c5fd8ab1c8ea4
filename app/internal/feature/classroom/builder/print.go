package builder

import (
	"fmt"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/feature/classroom/question"
	"example.com/mtensor/app/internal/feature/classroom/screen"
	"example.com/mtensor/app/internal/teaching/exercise"
	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/app/internal/view/ui"
)

// maxPrinted is the most questions, over all copies, that are laid out at once.
const maxPrinted = 600

// The choices of pages to print.
const (
	allPages      = ""
	onlyQuestions = "questions"
	onlyKeys      = "keys"
)

// PrintScreen lays out the draft on paper.
type PrintScreen struct {
	*screen.Context
	// typed is the list of names in the field, and names the list that the copies were made for.
	typed, names string
	pages        string
	// wanted is set from the press of Print until the copies are ready.
	wanted bool
}

// NewPrint returns the screen.
func NewPrint(c *screen.Context) *PrintScreen { return &PrintScreen{Context: c} }

// students returns the names to print for. The empty name stands for a copy that all share.
func (sc *PrintScreen) students() []string {
	var names []string
	for line := range strings.Lines(sc.names) {
		name := strings.TrimSpace(line)
		if sheet.CheckName(name) == nil {
			names = append(names, name)
		}
	}
	if names == nil {
		return []string{""}
	}
	return names
}

// View draws the controls and the copies. The draft must have a question.
func (sc *PrintScreen) View() g.Node {
	s := sc.Sheets.Draft()
	students := sc.students()
	var excess string
	if most := maxPrinted / len(s.Items); len(students) > most {
		excess = fmt.Sprintf("only the first %d of the %d names are laid out; print the rest in another batch, from %s",
			most, len(students), students[most])
		students = students[:most]
	}
	var tasks []exercise.Task
	for _, name := range students {
		tasks = append(tasks, s.Tasks(name)...)
	}
	copies := question.Await(sc.App, "print", tasks, func(posed []question.Posed) g.Node {
		if sc.wanted {
			sc.wanted = false
			sc.App.After(0, sc.App.Host.Print)
		}
		version := fmt.Sprint(s, students, sc.pages)
		return ui.Keep("papers", version, func() g.Node { return papers(s, students, posed, sc.pages) })
	})
	return h.Div(h.Class("column stack"), sc.controls(excess), copies)
}

func (sc *PrintScreen) controls(excess string) g.Node {
	back := func() { sc.Visit(screen.Builder, "draft-print") }
	names := ui.TextArea("print-names", sc.typed, func(text string) { sc.typed = text }, h.Class("plain"), h.Rows("3"),
		ui.On("change", func(e *ui.Event) { sc.names = e.Value }))
	pages := ui.Select("print-only", sc.pages, []ui.Choice{
		{ID: allPages, Title: "questions, then key"},
		{ID: onlyQuestions, Title: "questions only"},
		{ID: onlyKeys, Title: "answer key only"},
	}, func(id string) { sc.pages = id })
	return h.Div(h.Class("stack no-print"),
		h.Div(h.Class("heading"),
			screen.Title("Print the sheet"),
			ui.Button("‹ Back to the builder", back, h.ID("print-back"), h.Class("quiet push-right"))),
		h.Div(h.Class("card stack"),
			screen.Stacked("print-names", "Names or IDs, one to a line", names),
			ui.Note("Each gets a copy with the numbers that the link would give them. "+
				"With no names, there is one copy for everyone."),
			screen.Refusal("print-excess", excess),
			h.Div(h.Class("row"),
				ui.Button("Print", sc.print, h.ID("print"), h.Class("primary")),
				ui.Labelled("print-only", "Pages", pages))))
}

// print opens the browser's dialog once the copies for the present names are on the page.
func (sc *PrintScreen) print() {
	sc.names = sc.typed
	sc.wanted = true
}
