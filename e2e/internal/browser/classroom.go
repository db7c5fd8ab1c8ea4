package browser

import (
	"fmt"

	"github.com/chromedp/chromedp/kb"
)

// BuildSheet makes a sheet of ready exercises and then Example 1, and returns its link.
func (p *Tab) BuildSheet(exercises ...string) string {
	p.T.Helper()
	p.Fill("#draft-title", "Week 3: <b>M-tensors</b>")
	p.Fill("#draft-text", "Due on Friday.\nGive your student ID.")
	for _, id := range append(exercises, "own") {
		p.Click("#add-" + id)
	}
	own := fmt.Sprint("#item", len(exercises)+1)
	p.Fill(own+"-problem", Example1)
	p.Choose(own+"-ask", "maximal")
	p.WaitText(own+"-preview", "Answer: (2, 1)")
	p.Click("#draft-share")
	p.WaitVisible("#sheet-link")
	link := p.Value("#sheet-link")
	p.Press(kb.Escape)
	return link
}

// BeginSheet gives the student's name, and waits for the first question.
func (p *Tab) BeginSheet(student string) {
	p.T.Helper()
	p.TypeInto("#student-name", student+"\n")
	p.WaitVisible("#q1-form")
}

// Answer types the fields of a question, and checks them with Enter.
func (p *Tab) Answer(id string, fields ...string) {
	p.T.Helper()
	for i, text := range fields {
		p.TypeInto(fmt.Sprintf("#%s-field-%d", id, i+1), text)
	}
	p.Press(kb.Enter)
}

// HandIn hands the sheet in, and returns the link for the teacher.
func (p *Tab) HandIn() string {
	p.T.Helper()
	p.Click("#hand-in")
	p.WaitVisible("#hand-in-link")
	return p.Value("#hand-in-link")
}
