package files

import (
	"testing"

	"example.com/mtensor/e2e/internal/browser"
)

// In doubles the entry is −1, and there is no solution.
func TestNumbersStayAsWrittenFromAFileToALink(t *testing.T) {
	const equations = "x1 - 0.99999999999999999 x2 = 1\nx2 - x1 = 0"
	p := browser.OpenWorkspace(t, "")
	p.Upload("#open-file", p.TempFile("a.m", []byte("A = [1 -0.99999999999999999; -1 1];\nb = [1; 0];\n")))
	p.WaitSolution("max", 1e17, 1e17)
	p.Click("#editor-equations")
	p.WaitEquations(equations)

	p.Fill("#equations", equations+"/3")
	p.Click("#editor-entries")
	p.Fill("#b-1", "1/2")
	p.WaitSolution("max", 5e16, 5e16)

	p.Click("#share")
	p.WaitVisible("#share-link")
	shared := browser.Visit(t, p.Value("#share-link"))
	shared.WaitSolution("max", 5e16, 5e16)
}

func TestASystemFromSymPyIsPasted(t *testing.T) {
	p := browser.OpenWorkspace(t, "")
	p.SelectAllIn("#equations")
	p.PasteInto("#equations", "[Eq(prey**2 - prey*rate_1, 0), Eq(3*rate_1**2 - prey*rate_1, sqrt(4))]")
	p.WaitSolution("max", 1, 1)
	p.WaitText("#app", "taken as one name")
	p.Review("sympy")
}
