package explore

import (
	"testing"

	"example.com/mtensor/e2e/internal/browser"
)

func TestAnswersBeyondThePaper(t *testing.T) {
	p := browser.OpenWorkspace(t, "")
	p.Review("opening")
	for _, c := range []struct{ name, equations, selector, want string }{
		{"extinction", "x = 0.25 + 0.75x^2", "#sequences", "The minimal solution lies between the two"},
		{"quadratic", "x^2 - 3x + 2 = 0", "#cobweb", "ψ solves"},
		{"crossing", "x^2 + y^2 = 5\nx y = 2", "#plane", "no least"},
		{"two-types", "x = 0.2 + 0.8y^2\ny = 0.3 + 0.7x y", "#sequences", "monotone"},
		{"quartic", "x^4 - 6x^3 + 11x^2 - 6x = 0", "#cobweb", "The graph of the equation"},
	} {
		p.Fill("#equations", c.equations)
		p.WaitText(c.selector, c.want)
		p.Settle()
		p.Review(c.name)
	}
	p.Fill("#equations", "x^2 = 2")
	p.Fill("#digits", "200")
	p.WaitText(`[data-result="max"]`, "Certified to 200 digits")
	p.Review("digits")
}
