package question

import (
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/teaching/exercise"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
)

// Statement is the question as it is put, with nothing to fill in.
func Statement(q *exercise.Question) g.Node {
	return g.Group{h.P(ui.Text(q.Prompt)), given(q), g.If(q.Legend != "", ui.Note(q.Legend))}
}

// given shows the tensor, as entries or as equations.
func given(q *exercise.Question) g.Node {
	if q.Entries != nil {
		item := func(entry string) g.Node { return h.Li(g.Text(entry)) }
		return h.Ul(h.Class("given-entries"), g.Map(q.Entries, item))
	}
	row := func(e notation.Equation) g.Node { return h.Div(h.Class("equation"), e.MathML(q.Names, -1)) }
	return h.Div(h.Class("given"), g.Map(q.Equations, row))
}

// AnswerText writes an answer on one line.
func AnswerText(q *exercise.Question, answer []string) string {
	if strings.Join(answer, "") == "" {
		return "no answer"
	}
	fields := make([]string, len(q.Key()))
	copy(fields, answer)
	var parts []string
	for _, p := range q.Parts {
		text := p.Show(fields[:len(p.Key)])
		if len(q.Parts) > 1 {
			text = strings.ToLower(p.Title) + " " + text
		}
		parts = append(parts, text)
		fields = fields[len(p.Key):]
	}
	return strings.Join(parts, "; ")
}

// KeyLabel is what goes before the right answer.
func KeyLabel(q *exercise.Question) string {
	if q.Parts[0].Rule.Open() {
		return "One of many answers: "
	}
	return "Answer: "
}

// Key is a paragraph with the right answer.
func Key(q *exercise.Question) g.Node {
	return h.P(h.Strong(g.Text(KeyLabel(q))), g.Text(AnswerText(q, q.Key())))
}

// WorkedSolution is the right answer, and the steps to it.
func WorkedSolution(q *exercise.Question) g.Node {
	step := func(text string) g.Node { return h.Li(ui.Text(text)) }
	return g.Group{Key(q), h.Ol(h.Class("working"), g.Map(q.Solution, step))}
}
