// Package learn is the page of lessons. Each is a short text around a figure that the solver computes as it is moved.
package learn

import (
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/figure"
	"example.com/mtensor/app/internal/job"
	"example.com/mtensor/app/internal/prose"
	"example.com/mtensor/app/internal/shell"
	"example.com/mtensor/app/internal/ui"
)

const (
	pageID = "learn"
	// linkPrefix and the id of a lesson make its link.
	linkPrefix = "learn="
	titleID    = "lesson-title"
	// figureHeight leaves room on a phone for the sliders and the words under the figure.
	figureHeight = 300
)

type book struct {
	*shell.App
	lessons []lesson
	// at is the open lesson, and marks has the state of each.
	at    int
	marks []bookmark
	// onShow is whether the document showed this page when it last changed.
	onShow bool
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
		a.OnLink(b.open)
		a.OnChange(b.followPage)
	}}
}

func (b *book) open(fragment string) bool {
	id, ok := strings.CutPrefix(fragment, linkPrefix)
	if !ok && fragment != pageID {
		return false
	}
	at := slices.IndexFunc(b.lessons, func(l lesson) bool { return l.id == id })
	if at < 0 && ok {
		b.Warn("This link names no lesson, so here is the first.")
	}
	if b.onShow {
		b.Focus(titleID)
	}
	b.at, b.onShow, b.Doc.View.Page = max(at, 0), true, pageID
	return true
}

// followPage gives the address to the open lesson when the reader comes to the page.
func (b *book) followPage() {
	was := b.onShow
	if b.onShow = b.Doc.View.Page == pageID; b.onShow && !was {
		b.Host.SetFragment(linkPrefix+b.lessons[b.at].id, true)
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
			h.Header(ui.Note("Lesson "+strconv.Itoa(b.at+1)), h.H1(h.ID(titleID), h.TabIndex("-1"), g.Text(l.title))),
			fixed("opening", words.opening), b.figure(l, mark, words.task), fixed("closing", words.closing),
			h.Section(h.Class("question"), h.H2(g.Text("To think about")), fixed("question", words.question),
				ui.Fold("lesson-answer", "Answer", &mark.showAnswer, func() g.Node { return prose.Text(words.answer) })),
			b.onward()))
}

func (b *book) link(at int, content ...g.Node) g.Node {
	return h.A(h.Href("#"+linkPrefix+b.lessons[at].id), g.Group(content))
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
		links = append(links, b.link(at, h.ID("lesson-next"), h.Rel("next"), h.Class("push-right"), g.Text(b.lessons[at].title+" →")))
	}
	return h.Footer(h.Class("row"), links)
}

func (b *book) figure(l lesson, mark *bookmark, task string) g.Node {
	d := l.document(mark.settings)
	state := sceneJob.As(l.id).Ask(b.Jobs, d.Source, request{mark.settings, d.Iteration, l.window})
	return shell.Await(b.App, "lesson-scene", state, func(s *scene) g.Node {
		f, words := l.draw(s)
		f.ID, f.Chart.Height, f.Interact = "lesson-figure", figureHeight, l.follow(mark.settings)
		f.Tools = g.Group{
			ui.Button("Open in the workspace", func() {
				b.Load(d, "the lesson’s problem")
				b.Focus("nav-" + shell.SolvePage)
			}, h.ID("lesson-open"), h.Class("push-right")),
			h.P(h.Class("note task"), prose.Line(task)),
		}
		f.Caption = g.Group{
			h.Div(h.Class("controls"), g.Map(l.controls, func(c control) g.Node { return c.view(mark.settings) })),
			h.Div(h.ID("lesson-words"), h.Role("status"), words),
		}
		return mark.figure.View(b.App, f)
	})
}
