package files

import (
	"testing"

	"example.com/mtensor/internal/manual"
)

func TestRightSidesOfTheManual(t *testing.T) {
	page := manual.Page(t, "docs/files.md")
	for _, row := range []string{"as a list", "as one value", "as a formula"} {
		for _, text := range page.Row(row).Code("") {
			if b, err := typedB(t.Context(), text, 3); err != nil || len(b) != 3 {
				t.Errorf("%s gives %v, %v", text, b, err)
			}
		}
	}
}
