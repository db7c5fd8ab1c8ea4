package moodle

import (
	"cmp"
	"fmt"
	"html"
	"math"
	"slices"
	"strings"

	"example.com/mtensor/app/internal/teaching/exercise"
	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/app/internal/view/notation"
)

// escape turns text into HTML in which Moodle finds no gap.
func escape(text string) string { return strings.ReplaceAll(html.EscapeString(text), "{", "&#123;") }

func paragraph(text string) string { return "<p>" + escape(text) + "</p>" }

func list(tag string, items []string) string {
	markup := "<" + tag + ">"
	for _, item := range items {
		markup += "<li>" + escape(item) + "</li>"
	}
	return markup + "</" + tag + ">"
}

// teacherText keeps the line breaks of a teacher's words, and leaves the formulas to Moodle's MathJax.
func teacherText(text string) string {
	if text == "" {
		return ""
	}
	var markup strings.Builder
	for _, piece := range sheet.Pieces(text, func(string) bool { return true }) {
		if piece.IsFormula {
			markup.WriteString(`\(` + escape(piece.Text) + `\)`)
		} else {
			markup.WriteString(strings.ReplaceAll(escape(piece.Text), "\n", "<br>"))
		}
	}
	return "<p>" + markup.String() + "</p>"
}

// statement is a question with its gaps. The mathematics is plain text, which needs no filter on the server.
func statement(q *exercise.Question) string {
	given := q.Entries
	if given == nil {
		for _, e := range q.Equations {
			given = append(given, equation(e, q.Names))
		}
	}
	markup := paragraph(q.Prompt) + list("ul", given)
	if q.Legend != "" {
		markup += paragraph(q.Legend)
	}
	for _, p := range q.Parts {
		markup += fields(p)
	}
	switch q.Parts[0].Rule {
	case exercise.Near:
		markup += paragraph("Give decimals, not fractions or roots, to at least three significant digits. " +
			"A zero must be 0.")
	case exercise.Exact:
		markup += paragraph(exercise.Exact.Statement())
	}
	return markup
}

func equation(e notation.Equation, names notation.Names) string {
	var left strings.Builder
	for i, t := range e.Terms {
		switch {
		case i == 0 && t.Value < 0:
			left.WriteString("−")
		case t.Value < 0:
			left.WriteString(" − ")
		case i > 0:
			left.WriteString(" + ")
		}
		if size := math.Abs(t.Value); size != 1 || len(t.Factors) == 0 {
			left.WriteString(notation.Exact(size))
		}
		left.WriteString(exercise.Monomial(t.Factors, names))
	}
	return cmp.Or(left.String(), "0") + " = " + notation.Exact(e.B)
}

// fields lays out the gaps of a part: a matrix as a table, and anything else with a label for each.
func fields(p exercise.Part) string {
	var markup string
	if p.Title != "" {
		markup = "<p><strong>" + escape(p.Title) + "</strong></p>"
	}
	gaps := make([]string, len(p.Key))
	for i := range gaps {
		gaps[i] = gap(p, i)
	}
	if p.Columns > 0 {
		markup += "<table>"
		for row := range slices.Chunk(gaps, p.Columns) {
			markup += "<tr><td>" + strings.Join(row, "</td><td>") + "</td></tr>"
		}
		return markup + "</table>"
	}
	for i, label := range p.Labels {
		markup += "<p>" + escape(label) + " " + gaps[i] + "</p>"
	}
	return markup
}

// gap writes field i of a part in Moodle's syntax, with a weight of 1:
//
//	{1:NUMERICAL:=0.577:0.002885~%0%0.333:0.001665#The root is missing.}
//
// The right answer has an =, a number has its absolute tolerance, and a usual mistake has its advice.
func gap(p exercise.Part, i int) string {
	if p.Rule == exercise.Pick {
		return "{1:MULTICHOICE:" + strings.Join(choices(p, i), "~") + "}"
	}
	return "{1:NUMERICAL:" + strings.Join(numbers(p, i), "~") + "}"
}

func choices(p exercise.Part, i int) []string {
	var answers []string
	for _, c := range p.Choices {
		answer := "%0%" + inGap(c.Title)
		k := slices.IndexFunc(p.Mistakes, func(m exercise.Mistake) bool { return m.Answers[i] == c.ID })
		switch {
		case c.ID == p.Key[i]:
			answer = "=" + inGap(c.Title)
		case k >= 0:
			answer += "#" + inGap(p.Mistakes[k].Advice)
		}
		answers = append(answers, answer)
	}
	return answers
}

func numbers(p exercise.Part, i int) []string {
	withTolerance := func(v float64) string { return fmt.Sprintf("%.12g:%.12g", v, p.Rule.Tolerance(v)) }
	right, _ := p.Read(p.Key[i]) // a question whose key cannot be read is never posed
	answers, listed := []string{"=" + withTolerance(right)}, []float64{right}
	for _, mistake := range p.Mistakes {
		v, err := p.Read(mistake.Answers[i])
		overlaps := func(other float64) bool { return math.Abs(v-other) <= p.Rule.Tolerance(v)+p.Rule.Tolerance(other) }
		if err == nil && !slices.ContainsFunc(listed, overlaps) {
			answers = append(answers, "%0%"+withTolerance(v)+"#"+inGap(mistake.Advice))
			listed = append(listed, v)
		}
	}
	return answers
}

// inGap escapes the text of a choice or of advice. A gap has no way to hold a ~.
func inGap(text string) string {
	return strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", "}", `\}`, "#", `\#`, "~", "∼").Replace(text)
}
