package classroom

import (
	"fmt"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/exercise"
	"example.com/mtensor/app/internal/sheet"
	"example.com/mtensor/app/internal/ui"
)

// maxPrinted is the most questions, over all copies, that are laid out at once.
const maxPrinted = 600

type printState struct {
	// typed is the list of names in the field, and names the list that the copies were made for.
	typed, names string
	noKey        bool
	// wanted is set from the press of Print until the copies are ready.
	wanted bool
}

// students returns the names to print for. The empty name stands for a copy that all share.
func (p printState) students() []string {
	var names []string
	for line := range strings.Lines(p.names) {
		if name := strings.TrimSpace(line); sheet.CheckName(name) == nil {
			names = append(names, name)
		}
	}
	if names == nil {
		return []string{""}
	}
	return names
}

func (r *room) printView() g.Node {
	p, s := &r.printing, r.draft()
	if len(s.Items) == 0 {
		return r.builderView()
	}
	students, excess := p.students(), ""
	if most := maxPrinted / len(s.Items); len(students) > most {
		excess = fmt.Sprintf("only the first %d of the %d names are laid out; print the rest in another batch, from %s", most, len(students), students[most])
		students = students[:most]
	}
	var tasks []exercise.Task
	for _, student := range students {
		tasks = append(tasks, s.Tasks(student)...)
	}
	return h.Div(h.Class("column stack"),
		h.Div(h.Class("stack no-print"),
			h.Div(h.Class("heading"), title("Print the sheet"),
				ui.Button("‹ Back to the builder", func() { r.visit(atBuilder, "draft-print") }, h.ID("print-back"), h.Class("quiet push-right"))),
			h.Div(h.Class("card stack"),
				stacked("print-names", "Names or IDs, one to a line",
					ui.TextArea("print-names", p.typed, func(text string) { p.typed = text }, h.Class("plain"), h.Rows("3"),
						ui.On("change", func(e *ui.Event) { p.names = e.Value }))),
				ui.Note("Each gets a copy with the numbers that the link would give them. With no names, there is one copy for everyone."),
				problemMessage("print-excess", excess),
				h.Div(h.Class("row"),
					ui.Button("Print", r.print, h.ID("print"), h.Class("primary")),
					checkbox("print-key", "Add the answer key, on pages of its own", !p.noKey, func(on bool) { p.noKey = !on })))),
		r.withQuestions("print", tasks, func(questions []posed) g.Node {
			if p.wanted {
				p.wanted = false
				r.app.After(0, r.app.Host.Print)
			}
			version := fmt.Sprint(r.local.text(draftKey), students, p.noKey)
			return ui.Keep("papers", version, func() g.Node { return papers(s, students, questions, !p.noKey) })
		}))
}

// print opens the browser's dialog once the copies for the present names are on the page.
func (r *room) print() { r.printing.names, r.printing.wanted = r.printing.typed, true }

// papers lays out each student's copy, and then each copy's key.
func papers(s sheet.Sheet, students []string, questions []posed, withKey bool) g.Node {
	var copies, keys g.Group
	for k, own := range slices.Collect(slices.Chunk(questions, len(s.Items))) {
		name := g.Group{g.Text("Name: "), g.El("bdi", g.Text(students[k])), g.If(students[k] == "", h.Span(h.Class("blank for-name")))}
		copies = append(copies, h.Article(h.Class("paper stack"),
			h.H2(g.Text(s.Name())), h.P(name), teacherText(s.Text), printedItems(s, own, printedQuestion)))
		if withKey {
			keys = append(keys, h.Article(h.Class("paper key stack"),
				h.H2(g.Text("Answer key: "+s.Name())), g.If(students[k] != "", h.P(name)),
				printedItems(s, own, func(_ sheet.Item, q *exercise.Question) g.Node { return workedSolution(q) })))
		}
	}
	return g.Group{copies, keys}
}

func printedItems(s sheet.Sheet, questions []posed, body func(sheet.Item, *exercise.Question) g.Node) g.Node {
	var items g.Group
	for i, it := range s.Items {
		content := ui.Note(sentence(questions[i].Refusal))
		if q := questions[i].Question; q != nil {
			content = body(it, q)
		}
		items = append(items, h.Section(h.Class("printed stack"),
			h.Div(h.Class("heading"), h.H3(g.Text(itemTitle(i, it))), h.Span(h.Class("note push-right"), g.Text(points(it.Points)))), content))
	}
	return items
}

func printedQuestion(it sheet.Item, q *exercise.Question) g.Node {
	rule := q.Parts[0].Rule.Statement()
	return g.Group{teacherText(it.Text), statement(q), g.Map(q.Parts, blanks), g.If(rule != "", ui.Hint(rule))}
}
