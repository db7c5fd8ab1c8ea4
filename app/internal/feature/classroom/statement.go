package classroom

import (
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/teaching/exercise"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
)

// statement is the question as it is put, with nothing to fill in.
func statement(q *exercise.Question) g.Node {
	given := h.Div(h.Class("given"), g.Map(q.Equations, func(e notation.Equation) g.Node {
		return h.Div(h.Class("equation"), e.MathML(nil, -1))
	}))
	if q.Entries != nil {
		given = h.Ul(h.Class("given-entries"), g.Map(q.Entries, func(entry string) g.Node { return h.Li(g.Text(entry)) }))
	}
	return g.Group{h.P(ui.Text(q.Prompt)), given, g.If(q.Legend != "", ui.Note(q.Legend))}
}

// answerText writes an answer on one line.
func answerText(q *exercise.Question, answer []string) string {
	if strings.Join(answer, "") == "" {
		return "no answer"
	}
	answer = append(slices.Clone(answer), make([]string, len(q.Key()))...)
	var parts []string
	for _, p := range q.Parts {
		text := p.Show(answer[:len(p.Key)])
		if len(q.Parts) > 1 {
			text = strings.ToLower(p.Title) + " " + text
		}
		parts, answer = append(parts, text), answer[len(p.Key):]
	}
	return strings.Join(parts, "; ")
}

func keyLabel(q *exercise.Question) string {
	if q.Parts[0].Rule.Open() {
		return "One of many answers: "
	}
	return "Answer: "
}

func workedSolution(q *exercise.Question) g.Node {
	return g.Group{
		h.P(h.Strong(g.Text(keyLabel(q))), g.Text(answerText(q, q.Key()))),
		h.Ol(h.Class("working"), g.Map(q.Solution, func(step string) g.Node { return h.Li(ui.Text(step)) })),
	}
}
