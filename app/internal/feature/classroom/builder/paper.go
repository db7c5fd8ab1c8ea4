package builder

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/feature/classroom/question"
	"example.com/mtensor/app/internal/feature/classroom/screen"
	"example.com/mtensor/app/internal/teaching/exercise"
	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
)

// papers lays out each student's copy, and then each copy's key. The questions are those of each student in turn.
func papers(s sheet.Sheet, students []string, posed []question.Posed, pages string) g.Node {
	var copies, keys g.Group
	for k, name := range students {
		own := posed[k*len(s.Items) : (k+1)*len(s.Items)]
		if pages != onlyKeys {
			copies = append(copies, studentCopy(s, name, own))
		}
		if pages != onlyQuestions {
			keys = append(keys, answerKey(s, name, own))
		}
	}
	return g.Group{copies, keys}
}

func studentCopy(s sheet.Sheet, name string, posed []question.Posed) g.Node {
	return h.Article(h.Class("paper stack"),
		screen.ItemHeading(h.H2(g.Text(s.Name())), screen.Points(s.Points())),
		nameLine(name),
		question.TeacherText(s.Text),
		accuracyNote(posed),
		printedItems(s, posed, printedQuestion))
}

func answerKey(s sheet.Sheet, name string, posed []question.Posed) g.Node {
	return h.Article(h.Class("paper key stack"),
		screen.ItemHeading(h.H2(g.Text("Answer key: "+s.Name())), screen.Points(s.Points())),
		g.If(name != "", nameLine(name)),
		printedItems(s, posed, printedKey))
}

func nameLine(name string) g.Node {
	return h.P(g.Text("Name: "), g.El("bdi", g.Text(name)), g.If(name == "", h.Span(h.Class("blank for-name"))))
}

// accuracyNote states the tolerance once, if a question has one.
func accuracyNote(posed []question.Posed) g.Node {
	hasTolerance := func(p question.Posed) bool {
		return p.Question != nil && p.Question.Parts[0].Rule == exercise.Near
	}
	if !slices.ContainsFunc(posed, hasTolerance) {
		return nil
	}
	return ui.Hint("Give three significant digits, or the exact number, unless a question says otherwise.")
}

func printedItems(s sheet.Sheet, posed []question.Posed, body func(sheet.Item, *exercise.Question) g.Node) g.Node {
	var items g.Group
	for i, it := range s.Items {
		content := ui.Note(notation.Sentence(posed[i].Refusal))
		if q := posed[i].Question; q != nil {
			content = body(it, q)
		}
		items = append(items, h.Section(h.Class("printed stack"),
			screen.ItemHeading(h.H3(g.Text(screen.ItemTitle(i, it))), screen.Points(it.Points)),
			content))
	}
	return items
}

func printedQuestion(it sheet.Item, q *exercise.Question) g.Node {
	rule := q.Parts[0].Rule
	return g.Group{
		question.TeacherText(it.Text),
		question.Statement(q),
		g.Map(q.Parts, blanks),
		g.If(rule == exercise.Exact, ui.Hint(rule.Statement())),
		g.If(rule.Open(), ui.Hint("Any valid vector is right.")),
	}
}

// printedKey repeats the question, whose numbers differ from copy to copy.
func printedKey(_ sheet.Item, q *exercise.Question) g.Node {
	return g.Group{h.Div(h.Class("asked stack"), question.Statement(q)), question.WorkedSolution(q)}
}

// blanks is a part as it is printed, to be filled in by hand.
func blanks(p exercise.Part) g.Node {
	line := func(content ...g.Node) g.Node { return h.P(h.Class("blanks"), g.Group(content)) }
	blank := h.Span(h.Class("blank"))
	switch {
	case p.Rule == exercise.Pick:
		box := func(c exercise.Choice) g.Node { return h.Span(g.Text("☐ " + c.Title)) }
		return g.Map(p.Labels, func(label string) g.Node { return line(h.Span(g.Text(label)), g.Map(p.Choices, box)) })
	case p.Columns > 0:
		rows := g.Group{h.P(g.Text(p.Title + ":"))}
		for range len(p.Labels) / p.Columns {
			rows = append(rows, line(slices.Repeat(g.Group{h.Span(blank)}, p.Columns)))
		}
		return rows
	}
	labelled := func(label string) g.Node { return h.Span(g.Text(label), blank) }
	return line(g.If(p.Title != "", h.Span(g.Text(p.Title+":"))), g.Map(p.Labels, labelled))
}
