// Package moodle writes a sheet as a question bank in Moodle XML. Moodle then marks the answers on its
// server, so that no key reaches a student's browser.
//
// Each question of the sheet becomes a category that holds its variants, from which a quiz draws one at random.
// A variant is a cloze question ("embedded answers"), with a gap for each field.
package moodle

import (
	"context"
	"errors"
	"fmt"
	"html"
	"strings"

	"example.com/mtensor/app/internal/teaching/exercise"
	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/app/internal/view/notation"
)

// The number of variants of each question.
const (
	UsualVariants = 30
	MaxVariants   = 200
)

// drawsPerVariant bounds the search for different variants, since an exercise may have only some dozens.
const drawsPerVariant = 20

// Bank is an exported sheet.
type Bank struct {
	XML string
	// Variants has the number written for each question of the sheet, which is 0 for one that cannot go.
	Variants []int
}

// Obstacle says why a question cannot be exported, or is empty.
func Obstacle(q *exercise.Question) string {
	for _, p := range q.Parts {
		if p.Rule.Open() {
			return "it has many right answers, and Moodle can only compare with a key"
		}
	}
	return ""
}

// Export writes up to so many different variants of each question that can go. It reports each question as it begins.
func Export(ctx context.Context, s sheet.Sheet, variants int, progress func(item int)) (*Bank, error) {
	if variants < 1 || variants > MaxVariants {
		return nil, fmt.Errorf("a question can have from 1 to %d variants, not %d", MaxVariants, variants)
	}
	var questions strings.Builder
	bank := &Bank{Variants: make([]int, len(s.Items))}
	for i, tasks := range drawTasks(s, variants) {
		progress(i)
		posed, err := pose(ctx, tasks)
		if err != nil {
			return nil, fmt.Errorf("question %d: %w", i+1, err)
		}
		if Obstacle(posed[0]) != "" {
			continue
		}
		it := s.Items[i]
		title := fmt.Sprintf("Q%02d %s", i+1, it.Title())
		questions.WriteString(category(s.Name(), title+" ("+notation.Count(it.Points, "point", "points")+")"))
		for k, q := range posed {
			questions.WriteString(cloze(fmt.Sprintf("%s, variant %03d", title, k+1), s, it, q))
		}
		bank.Variants[i] = len(posed)
	}
	if questions.Len() == 0 {
		return nil, errors.New("none of the questions can go to Moodle")
	}
	bank.XML = `<?xml version="1.0" encoding="UTF-8"?>` + "\n" +
		element("quiz", "", "\n"+category(s.Name())+instructions(s)+questions.String())
	return bank, nil
}

// drawTasks returns the different variants of each item that a row of imagined students would get.
func drawTasks(s sheet.Sheet, variants int) [][]exercise.Task {
	type variant struct {
		item int
		task exercise.Task
	}
	tasks := make([][]exercise.Task, len(s.Items))
	seen := map[variant]bool{}
	for draw := 0; draw < drawsPerVariant*variants && len(seen) < variants*len(s.Items); draw++ {
		for i, task := range s.Tasks(fmt.Sprint("question bank ", draw)) {
			if v := (variant{i, task}); len(tasks[i]) < variants && !seen[v] {
				seen[v] = true
				tasks[i] = append(tasks[i], task)
			}
		}
	}
	return tasks
}

// pose works out the variants of one question. It stops after the first if that cannot go.
func pose(ctx context.Context, tasks []exercise.Task) ([]*exercise.Question, error) {
	var posed []*exercise.Question
	for _, task := range tasks {
		q, err := task.Pose(ctx)
		if err != nil {
			return nil, err
		}
		posed = append(posed, q)
		if Obstacle(q) != "" {
			break
		}
	}
	return posed, ctx.Err()
}

// category files the questions that follow it under a path of names.
func category(names ...string) string {
	path := "$course$/top"
	for _, name := range names {
		// Moodle parts a path at slashes, and removes from a name whatever looks like a tag.
		path += "/" + strings.NewReplacer("/", "∕", "<", "‹", ">", "›").Replace(strings.Join(strings.Fields(name), " "))
	}
	return element("question", ` type="category"`, element("category", "", text(path)))
}

// instructions is the sheet's own text, as a question with nothing to answer.
func instructions(s sheet.Sheet) string {
	if s.Text == "" {
		return ""
	}
	return element("question", ` type="description"`,
		element("name", "", text("Instructions"))+htmlElement("questiontext", teacherText(s.Text)))
}

func cloze(name string, s sheet.Sheet, it sheet.Item, q *exercise.Question) string {
	content := element("name", "", text(name)) + htmlElement("questiontext", teacherText(it.Text)+statement(q))
	if !s.NoSolutions {
		content += htmlElement("generalfeedback", list("ol", q.Solution))
	}
	if !s.NoHints {
		for _, hint := range q.Hints {
			content += htmlElement("hint", paragraph(hint))
		}
	}
	return element("question", ` type="cloze"`, "\n"+content)
}

func element(name, attributes, content string) string {
	return "<" + name + attributes + ">" + content + "</" + name + ">\n"
}

func htmlElement(name, markup string) string { return element(name, ` format="html"`, text(markup)) }

// text is the element in which Moodle XML keeps every string. It drops the characters that XML cannot hold.
func text(content string) string {
	allowed := func(r rune) rune {
		if r < ' ' && r != '\n' && r != '\t' || r == 0xfffe || r == 0xffff {
			return -1
		}
		return r
	}
	return "<text>" + html.EscapeString(strings.Map(allowed, content)) + "</text>"
}
