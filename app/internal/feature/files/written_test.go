package files

import (
	"strings"
	"testing"
)

// The nearest double of the entry is −1, which would leave no solution.
func TestASmallFileKeepsItsNumbersAsWritten(t *testing.T) {
	const nines = "-0.99999999999999999"
	for b, want := range map[string]string{"0.1, 1/3": `["0.1","1/3"]`, "i/3": `["1/3","2/3"]`, "sqrt(2)": `"sqrt(2)"]`} {
		p := start(t)
		p.give("open-file", p.KeepText("a.m", "A = [1 "+nines+"; -1 1];"))
		p.Type(bID, b)
		p.submit()
		if text := p.App.Doc.Source.Text; !strings.Contains(text, nines) || !strings.Contains(text, want) {
			t.Errorf("with b = %s the document holds %s", b, text)
		}
	}
}
