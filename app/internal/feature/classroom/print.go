package classroom

import (
	"fmt"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/teaching/exercise"
	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
)

// maxPrinted is the most questions, over all copies, that are laid out at once.
const maxPrinted = 600

const onlyQuestions, onlyKeys = "questions", "keys"

type printState struct {
	// typed is the list of names in the field, and names the list that the copies were made for.
	typed, names string
	// only is onlyQuestions or onlyKeys, or empty for both.
	only string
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
					ui.Labelled("print-only", "Pages", ui.Select("print-only", p.only,
						[]ui.Choice{{Title: "questions, then key"}, {ID: onlyQuestions, Title: "questions only"}, {ID: onlyKeys, Title: "answer key only"}},
						func(id string) { p.only = id }))))),
		r.withQuestions("print", tasks, func(questions []posed) g.Node {
			if p.wanted {
				p.wanted = false
				r.app.After(0, r.app.Host.Print)
			}
			version := fmt.Sprint(r.local.text(draftKey), students, p.only)
			return ui.Keep("papers", version, func() g.Node { return papers(s, students, questions, p.only) })
		}))
}

// print opens the browser's dialog once the copies for the present names are on the page.
func (r *room) print() { r.printing.names, r.printing.wanted = r.printing.typed, true }

// papers lays out each student's copy, and then each copy's key.
func papers(s sheet.Sheet, students []string, questions []posed, only string) g.Node {
	var copies, keys g.Group
	for k, own := range slices.Collect(slices.Chunk(questions, len(s.Items))) {
		name := g.Group{g.Text("Name: "), g.El("bdi", g.Text(students[k])), g.If(students[k] == "", h.Span(h.Class("blank for-name")))}
		if only != onlyKeys {
			copies = append(copies, h.Article(h.Class("paper stack"), itemHeading(h.H2(g.Text(s.Name())), points(s.Points())),
				h.P(name), teacherText(s.Text), accuracy(own), printedItems(s, own, printedQuestion)))
		}
		if only != onlyQuestions {
			keys = append(keys, h.Article(h.Class("paper key stack"), itemHeading(h.H2(g.Text("Answer key: "+s.Name())), points(s.Points())),
				g.If(students[k] != "", h.P(name)), printedItems(s, own, printedKey)))
		}
	}
	return g.Group{copies, keys}
}

// accuracy states the tolerance once, if a question has one.
func accuracy(questions []posed) g.Node {
	near := func(p posed) bool { return p.Question != nil && p.Question.Parts[0].Rule == exercise.Near }
	return g.If(slices.ContainsFunc(questions, near), ui.Hint("Give three significant digits, or the exact number, unless a question says otherwise."))
}

func printedItems(s sheet.Sheet, questions []posed, body func(sheet.Item, *exercise.Question) g.Node) g.Node {
	var items g.Group
	for i, it := range s.Items {
		content := ui.Note(notation.Sentence(questions[i].Refusal))
		if q := questions[i].Question; q != nil {
			content = body(it, q)
		}
		items = append(items, h.Section(h.Class("printed stack"),
			itemHeading(h.H3(g.Text(itemTitle(i, it))), points(it.Points)), content))
	}
	return items
}

func printedQuestion(it sheet.Item, q *exercise.Question) g.Node {
	rule := q.Parts[0].Rule
	return g.Group{teacherText(it.Text), statement(q), g.Map(q.Parts, blanks),
		g.If(rule == exercise.Exact, ui.Hint(rule.Statement())), g.If(rule.Open(), ui.Hint("Any valid vector is right."))}
}

// printedKey repeats the question, whose numbers differ from copy to copy.
func printedKey(_ sheet.Item, q *exercise.Question) g.Node {
	return g.Group{h.Div(h.Class("asked stack"), statement(q)), workedSolution(q)}
}
