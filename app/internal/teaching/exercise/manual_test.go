package exercise

import (
	"testing"

	"example.com/mtensor/internal/manual"
)

func TestAnswersOfTheManualAreRead(t *testing.T) {
	for _, text := range manual.Page(t, "docs/teaching.md").Paragraph("A field takes").Code("") {
		asks := text == "2,000" || text == "(2,1)"
		if text == "−" {
			text += "1"
		}
		if v, err := (Part{Rule: Near}).Read(text); (err != nil) != asks {
			t.Errorf("%s is read as %v, %v", text, v, err)
		}
	}
}
