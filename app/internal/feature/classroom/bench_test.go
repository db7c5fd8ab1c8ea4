package classroom

import (
	"fmt"
	"strconv"
	"testing"

	"example.com/mtensor/app/internal/core/pagetest"
	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/internal/host"
)

// BenchmarkKeystrokeOnALongSheet types in a sheet of 40 questions, all of them checked.
func BenchmarkKeystrokeOnALongSheet(b *testing.B) {
	var s sheet.Sheet
	for i := range sheet.MaxItems {
		s.Items = append(s.Items, sheet.Item{Exercise: []string{"majorization", "extremes", "witness"}[i%3], Points: 2})
	}
	link, _ := s.Link()
	p := pagetest.Open(b, link, Feature())
	p.Type("student-name", "s-1")
	submit(p, "student-form")
	for i, task := range s.Tasks("s-1") {
		q, _ := task.Pose(b.Context())
		for k := range q.Key() {
			p.Type(fmt.Sprintf("q%d-field-%d", i+1, k+1), "sqrt(2)/3")
		}
		submit(p, fmt.Sprintf("q%d-form", i+1))
	}
	handler, _ := strconv.Atoi(p.Attr("q1-field-1", "data-on-input"))
	for i := 0; b.Loop(); i++ {
		p.App.Handle([]host.Event{{Handler: handler, Value: strconv.Itoa(i)}})
	}
}
