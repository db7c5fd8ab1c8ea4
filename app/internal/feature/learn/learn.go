// Package learn is the page of lessons. Each is a short text around a figure that the solver computes as it is moved.
package learn

import (
	"math"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/view/prose"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/app/internal/widget/figure"
)

const (
	pageID   = "learn"
	titleID  = "lesson-title"
	figureID = "lesson-figure"
)

type book struct {
	*shell.App
	lessons []lesson
	// at is the open lesson, and marks has the state of each.
	at    int
	marks []bookmark
	// invited is set once the reader has followed a link from the Solve page.
	invited bool
}

type bookmark struct {
	settings   settings
	figure     figure.State
	showAnswer bool
}

// Feature adds the page.
func Feature() shell.Feature {
	return shell.Feature{Jobs: []job.Handler{sceneJob}, Mount: func(a *shell.App) {
		b := &book{App: a, lessons: lessons()}
		for _, l := range b.lessons {
			b.marks = append(b.marks, bookmark{settings: l.usual()})
		}
		a.Add(shell.Pages, shell.Part{ID: pageID, Title: "Learn", View: b.view})
		a.Add(shell.EditorFoot, shell.Part{View: b.invitation,
			When: func() bool { return a.OnPage(shell.SolvePage) && a.Doc.Source == doc.Default().Source }})
		a.Add(shell.SidePanels, shell.Part{View: b.signpost, When: func() bool { return a.OnPage(shell.SolvePage) }})
		a.OnLink(b.open)
		a.OnChange(b.followPage)
	}}
}

// linked returns the id of the lesson that a fragment names, if it is a link to this page.
func linked(fragment string) (id string, ok bool) {
	page, id, _ := strings.Cut(fragment, "=")
	return id, page == pageID
}

func (l lesson) fragment() string { return pageID + "=" + l.id }

// index returns the place of a lesson, or −1.
func (b *book) index(id string) int {
	return slices.IndexFunc(b.lessons, func(l lesson) bool { return l.id == id })
}

func (b *book) open(fragment string) bool {
	id, ok := linked(fragment)
	if !ok {
		return false
	}
	at := b.index(id)
	if at < 0 && id != "" {
		b.Warn("This link names no lesson, so here is the first.")
	}
	if b.Doc.View.Page == pageID || b.invited { // a page that opens on a lesson, perhaps in a frame, takes no focus
		b.Focus(titleID)
	}
	b.at, b.Doc.View.Page = max(at, 0), pageID
	return true
}

// followPage keeps the address true when the reader comes to this page or leaves it.
func (b *book) followPage() {
	_, addressed := linked(b.Host.Fragment())
	switch here := b.Doc.View.Page == pageID; {
	case here && !addressed:
		b.Host.SetFragment(b.lessons[b.at].fragment(), true)
	case addressed && b.OnPage(shell.SolvePage):
		b.Host.SetFragment("", true)
	}
}

func (b *book) view() g.Node {
	l, mark := b.lessons[b.at], &b.marks[b.at]
	words := l.text()
	fixed := func(part, markup string) g.Node {
		return ui.Keep("lesson-"+part, l.id, func() g.Node { return prose.Text(markup) })
	}
	return h.Div(h.Class("book"), b.contents(),
		h.Article(h.ID("lesson-"+l.id), h.Class("lesson"),
			h.Header(ui.Note("Lesson "+strconv.Itoa(b.at+1)), ui.Title(titleID, l.title)),
			fixed("opening", words.opening), b.figure(l, mark, words.task), fixed("closing", words.closing),
			h.Section(h.Class("question"), h.H2(g.Text("To think about")), fixed("question", words.question),
				ui.Fold("lesson-answer", "Answer", &mark.showAnswer,
					func() g.Node { return prose.Text(words.answer) })),
			h.P(h.Class("note hint"), g.Text("To practise, "),
				h.A(h.ID("lesson-exercise"), h.Href("#exercise="+l.exercise), g.Text("try an exercise")), g.Text(".")),
			b.onward()))
}

func (b *book) link(at int, content ...g.Node) g.Node {
	return h.A(h.Href("#"+b.lessons[at].fragment()), g.Group(content))
}

func (b *book) contents() g.Node {
	var items g.Group
	for i, l := range b.lessons {
		items = append(items, h.Li(b.link(i, h.ID("contents-"+l.id), g.If(i == b.at, h.Aria("current", "page")),
			h.Span(h.Class("number"), g.Textf("%d ", i+1)), h.Span(h.Class("name"), g.Text(l.title)))))
	}
	return h.Nav(h.ID("contents"), h.Aria("label", "Lessons"), h.Ol(items))
}

func (b *book) onward() g.Node {
	var links g.Group
	if at := b.at - 1; at >= 0 {
		links = append(links, b.link(at, h.ID("lesson-previous"), h.Rel("prev"), g.Text("← "+b.lessons[at].title)))
	}
	if at := b.at + 1; at < len(b.lessons) {
		links = append(links,
			b.link(at, h.ID("lesson-next"), h.Rel("next"), h.Class("push-right"), g.Text(b.lessons[at].title+" →")))
	}
	return h.Footer(h.Class("row"), links)
}

func (b *book) figure(l lesson, mark *bookmark, task string) g.Node {
	d := l.document(mark.settings)
	state := sceneJob.As(l.id).Ask(b.Jobs, d.Source, request{mark.settings, d.Iteration, l.window})
	return shell.Await(b.App, "lesson-scene", state, func(s *scene) g.Node {
		f, words := l.draw(s)
		f.ID, f.Interact = figureID, l.follow(mark.settings)
		// on a phone, the sliders must fit under it
		f.Chart.Height = math.Round(max(280, 0.58*b.Width(figureID+"-plot")))
		f.Tools = h.P(h.Class("note task"), prose.Line(task))
		f.Caption = g.Group{
			h.Div(h.Class("controls"), g.Map(l.controls, func(c control) g.Node { return c.view(mark.settings) })),
			h.Div(h.ID("lesson-words"), h.Role("status"), words),
			ui.Button("Open in Solve", func() {
				b.Load(d, "the lesson’s problem")
				b.Focus("nav-" + shell.SolvePage)
			}, h.ID("lesson-open")),
		}
		return mark.figure.View(b.App, f)
	})
}
