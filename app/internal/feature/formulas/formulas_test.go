package formulas

import (
	"strings"
	"testing"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/pagetest"
	"example.com/mtensor/app/internal/feature/editor"
	"example.com/mtensor/app/internal/feature/extremes"
	"example.com/mtensor/app/internal/feature/sequences"
	"example.com/mtensor/internal/text/formula"
	"example.com/mtensor/problem"
)

func openTab(t *testing.T) *pagetest.Page {
	p := pagetest.Open(t, "", ask.Feature(), editor.Feature(), Feature(), extremes.Feature())
	p.Click("editor-formula")
	return p
}

func TestTypingMakesTheFormulaTheProblem(t *testing.T) {
	p := openTab(t)
	if p.App.Doc.Source != doc.Default().Source {
		t.Fatal("looking at the tab changed the problem")
	}
	p.Type("formula-dim", "2")
	p.Type("formula-diagonal", "7")
	p.Type("formula-other", "-1")
	p.Type("formula-b", "16") // 7x² − 3x² = 16
	p.Shows("answer", "(2, 2)")
	p.Click("editor-equations")
	p.Shows("equations", "7", "= 16")
	p.Click("undo")
	if p.App.Doc.Source != doc.Default().Source {
		t.Errorf("after Undo the source is %+v", p.App.Doc.Source)
	}
}

func TestFieldsStayAsTyped(t *testing.T) {
	spec := formula.Spec{Order: " 3", Dim: "", Diagonal: "n = ", Other: "1; 2 ", B: "1 if ", More: "\nb = 2\n\n"}
	if got := fields(Source(spec).Text); got != spec {
		t.Errorf("the fields became %+v", got)
	}
	if got := fields("n=4\nm=3\ndiag=1"); got != (formula.Spec{Order: "3", Dim: "4", Diagonal: "1"}) {
		t.Errorf("a text in another form gives %+v", got)
	}
}

func TestErrorsAreShownAtTheirPlace(t *testing.T) {
	for _, c := range []struct {
		id, text, message string
		selection         [2]int
	}{
		{"formula-other", "-abs(sine(i))", "Other entries: ", [2]int{5, 6}},
		{"formula-more", "s = 2\nA(i, i, q) = -1", "Rules and constants, line 2: ", [2]int{14, 15}},
		{"formula-b", "1/(i-2)", "Right side b: the value at (2)", [2]int{}},
		{"formula-b", "", "right side is missing", [2]int{}},
		{"formula-order", "1", "Order m: ", [2]int{}},
		{"formula-dim", "", "Unknowns n: ", [2]int{}},
	} {
		p := openTab(t)
		p.Click("use-formula")
		p.Type(c.id, c.text)
		p.Shows("editor-message", c.message)
		if p.Attr(c.id, "aria-invalid") != "true" || !p.Has("out-of-date") {
			t.Errorf("%s = %q: the field or the answer is not marked", c.id, c.text)
		}
		if c.selection[1] == 0 {
			continue
		}
		if p.Click("formula-fault"); p.Focused != c.id || p.Selection != c.selection {
			t.Errorf("%s = %q: %v of #%s is selected", c.id, c.text, p.Selection, p.Focused)
		}
	}
}

func TestEveryPatternIsCertified(t *testing.T) {
	p := openTab(t)
	p.Click("formula-help")
	for _, pattern := range patterns() {
		p.Click("formula-pattern-" + pattern.id)
		if answer := p.Text("answer"); strings.Count(answer, "Certified") != 2 {
			t.Errorf("%s: %s", pattern.id, answer)
		}
	}
}

func TestAFormulaTooLargeGoesToTheCommand(t *testing.T) {
	p := openTab(t)
	p.DeviceMemory = 1 << 20
	p.Type("formula-dim", "40")
	p.Shows("editor-message", "too large for this device", "40^3")
	p.Shows(tooLarge, "mtensor solve formula.txt")
	p.Click("save-formula")
	saved, err := problem.Read(t.Context(), strings.NewReader(string(p.Downloads[savedName])), problem.Options{})
	if err != nil || saved.Tensor.Dim() != 40 || len(saved.B) != 40 {
		t.Errorf("the saved formula does not read back: %v", err)
	}
}

func TestNearTheLimitTheAnswerComesWithoutTheSequences(t *testing.T) {
	p := pagetest.Open(t, "", ask.Feature(), editor.Feature(), Feature(), extremes.Feature(), sequences.Feature())
	p.DeviceMemory = 1 << 20
	p.Click("editor-formula")
	p.Type("formula-order", "2")
	p.Type("formula-dim", "150")
	p.Shows("reading", "150 unknowns")
	p.Shows("answer", "Certified")
	p.Shows("run-error", "over this device’s limit of 1.0 MB", "mtensor solve")
}

func TestAFormulaIsSharedAsItsText(t *testing.T) {
	const stored = `{"version":1,"source":{"kind":"formula","text":"order = 3\ndim = 2\ndiagonal = 7\nother = -1\nb = 16\n"},"view":{"editor":"formula"}}`
	p := openTab(t)
	for id, text := range map[string]string{"formula-dim": "2", "formula-diagonal": "7", "formula-other": "-1", "formula-b": "16"} {
		p.Type(id, text)
	}
	if got := string(p.App.Doc.Encode()); got != stored {
		t.Errorf("the document is %s", got)
	}
}
