package files

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/feature/formulas"
	"example.com/mtensor/internal/host"
	"example.com/mtensor/problem"
)

func TestEveryCaseFileOpensOrIsRefused(t *testing.T) {
	data, err := os.ReadFile(cases + ".json")
	if err != nil {
		t.Fatal(err)
	}
	var expected map[string]struct {
		X          []float64
		B, Refusal string
	}
	if err := json.Unmarshal(data, &expected); err != nil || len(expected) == 0 {
		t.Fatal("no cases: ", err)
	}
	for name, want := range expected {
		t.Run(name, func(t *testing.T) {
			p := start(t)
			p.give("open-file", p.caseFile(name))
			if want.Refusal != "" {
				p.Shows("import-message", name, want.Refusal)
				p.Click("import-cancel")
				p.wantUntouched()
				return
			}
			if want.B != "" {
				p.Type(bID, want.B)
			}
			if p.Has("import") {
				p.submit()
			}
			p.wantMaximal(want.X...)
			if p.App.Doc.Source.Kind == doc.File {
				t.Fatal("a small problem was left in its file")
			}

			elsewhere := start(t) // which has no file
			elsewhere.App.Load(p.App.Doc, "")
			elsewhere.App.Draw()
			elsewhere.Settle()
			elsewhere.wantMaximal(want.X...)

			p.Click("undo")
			p.wantMaximal(1, 1, 1)
		})
	}
}

func TestAFileWithNothingToDecideOpensAtOnce(t *testing.T) {
	p := start(t)
	p.give("open-file", p.caseFile("named.npz"))
	p.wantMaximal(lopsided...)
	p.Shows("provenance", "named.npz")
	p.Click("review-file")
	p.Shows("import", "Order 3, 3 unknowns", "a(1,1,3) = −0.5", "NumPy .npz", "b = (0, 1, 2)")
	p.Type(bID, "0, 4, 8")
	p.submit()
	p.wantMaximal(2*lopsided[0], 2*lopsided[1], 2*lopsided[2])

	p.Type("b-1", "1")
	if p.Has("provenance") {
		t.Error("an edited problem is still said to be the file's")
	}
}

func TestElementOrderIsCorrected(t *testing.T) {
	p := start(t)
	p.give("open-file", p.KeepText("m.tns", "matrix\n2\n2 2\n2\n0\n-1\n1\n"))
	p.Type(bID, "ones")
	p.Choose("import-element-order", "first")
	p.Shows("import-summary", "a(1,2) = −1")
	p.Choose("import-element-order", "last")
	p.Shows("import-summary", "a(2,1) = −1")
	p.submit()
	p.wantMaximal(0.5, 1.5)
}

func TestACorrectionThatFailsCanBeTakenBack(t *testing.T) {
	p := start(t)
	p.give("open-file", p.caseFile("frostt-zero-based.tns"))
	p.Type(bID, "0 1 2")
	p.Choose("import-index-base", "1")
	p.Shows("import-message", "an index is 0", "line")
	p.submit()
	p.Choose("import-index-base", "0")
	p.submit()
	p.wantMaximal(lopsided...)
}

func TestAnAmbiguousFileAsks(t *testing.T) {
	p := start(t)
	p.give("open-file", p.KeepText("two.m", "P = [2 0; 0 2];\nQ = [4 0; 0 4];\nb = [4; 8];\n"))
	p.Shows("import-message", "which variable")
	p.Choose("import-tensor-name", "Q")
	p.submit()
	p.wantMaximal(1, 2)
}

func TestTheLineAtFaultIsQuoted(t *testing.T) {
	p := start(t)
	p.give("open-file", p.KeepText("<i>.tns", "1 1 1 2\n2 2 2 1\n1 2 2 <b>\n"))
	p.Shows("import-message", "In <i>.tns, line 3", "1 2 2 <b>")
	if strings.Contains(p.Markup("import"), "<b>") || strings.Contains(p.Markup("import"), "<i>") {
		t.Error("the file's text became markup")
	}
}

func TestTwoFilesAreToldApart(t *testing.T) {
	for name, b := range map[string]string{
		"short b": "0\n1\n2\n",
		"long b":  "# " + strings.Repeat("a long title ", 50) + "\n0\n1\n2\n",
	} {
		for _, bFirst := range []bool{false, true} {
			p := start(t)
			files := []host.File{p.caseFile("c-order.npy"), p.KeepText(name, b)}
			if bFirst {
				files[0], files[1] = files[1], files[0]
			}
			p.Send("app", "drop", host.Event{Files: files})
			p.wantMaximal(lopsided...)
		}
	}
}

func TestAFileDroppedOnTheReviewIsB(t *testing.T) {
	p := start(t)
	p.give("open-file", p.caseFile("c-order.npy"))
	p.Send("app", "drop", host.Event{Files: []host.File{p.KeepText("short.txt", "0\n1\n")}})
	p.Shows("import-b-message", "length 2", "3")
	p.give("import-b-file", p.KeepText("b.csv", "5\t0\n5\t1\n5\t2\n"))
	p.Type("import-side-number", "2")
	p.Shows("import-b-read", "(0, 1, 2)")
	p.submit()
	p.wantMaximal(lopsided...)
	p.Shows("more-b", "5 5 5")
}

func TestALongerBAddsUnknownsToAListOfEntries(t *testing.T) {
	p := start(t)
	p.give("open-file", p.KeepText("a.tns", "1 1 1 1\n2 2 2 1\n"))
	p.Type(bID, "1 4 0")
	p.Shows("import-summary", "3 unknowns", "taken from b")
}

func TestSolveWaitsForTheTyping(t *testing.T) {
	p := start(t)
	p.give("open-file", p.caseFile("frostt.tns"))
	p.Type(bID, "1")
	p.Fire(bID, "input", host.Event{Value: "0,1,2"})
	p.submit()
	p.wantMaximal(lopsided...)
}

func TestAnImportThatEndsLeavesTheProblem(t *testing.T) {
	p := start(t)
	p.give("open-file", p.caseFile("frostt.tns"))
	p.submit() // there is no b yet
	p.Click("import-b-ones")
	p.Click("import-cancel")
	p.wantUntouched()

	p.Fire("open-file", "change", host.Event{Files: []host.File{p.caseFile("named.npz")}})
	p.App.Jobs.Stop()
	p.Settle()
	p.Shows("notice", "named.npz was not opened")
	p.wantUntouched()

	p.give("open-file", p.caseFile("named.npz"), p.caseFile("frostt.tns"), p.caseFile("plain.txt"))
	p.Shows("notice", "3 files")
	p.wantUntouched()
}

func TestEquationsAndFormulasKeepTheirText(t *testing.T) {
	p := start(t)
	p.give("open-file", p.KeepText("e.txt", "\ufeffu^2 = (u + v)/2\r\nv^2 = 1\r\n"))
	if want := (doc.Source{Kind: doc.Equations, Text: "u^2 = (u + v)/2\nv^2 = 1"}); p.App.Doc.Source != want {
		t.Errorf("the source is %+v", p.App.Doc.Source)
	}
	p.give("open-file", p.KeepText("f.txt", "order = 3\ndim = 2\ndiagonal = 4\nb = i^2\n"))
	if p.App.Doc.Source.Kind != formulas.Kind || p.Attr("formula-b", "value") != "i^2" {
		t.Errorf("the source is %+v", p.App.Doc.Source)
	}
	p.wantMaximal(0.5, 1)
}

func TestPastingIntoTheEquations(t *testing.T) {
	for name, b := range map[string]string{"matlab-entries.m": "", "nested.json": "", "numpy-repr.txt": "0,1,2", "excel.csv": "0,1,2"} {
		p := start(t)
		p.paste(caseText(t, name))
		if b != "" {
			p.Type(bID, b)
			p.submit()
		}
		p.wantMaximal(lopsided...)
	}
	for _, text := range []string{"x1^2 = 4", "x1 x2", " - 2", "2 -1", "3", "= 1/2\n", caseText(t, "latex.txt")} {
		p := start(t)
		p.paste(text) // is left to the browser
		if p.Has("import") {
			t.Errorf("%q was not taken as typing", text)
		}
		p.wantUntouched()
	}
}

func TestAPasteCanBeHadAsText(t *testing.T) {
	p := start(t)
	p.Type("equations", "𝑥 = 1 ? end")
	p.Send("app", "paste", host.Event{Text: "[1 2 3]", Target: "equations", InField: true, Value: "𝑥 = 1 ? end", Start: 7, End: 8})
	p.Click("import-as-text")
	if got := p.App.Doc.Source.Text; got != "𝑥 = 1 [1 2 3] end" {
		t.Errorf("the box holds %q", got)
	}
}

func TestAPasteElsewhere(t *testing.T) {
	p := start(t)
	p.Send("app", "paste", host.Event{Text: caseText(t, "nested.json"), Target: "start", InField: true})
	p.wantUntouched()
	p.Send("app", "paste", host.Event{Text: "x^2 = 9", Files: []host.File{p.KeepText("image.png", "\x89PNG\x00")}})
	p.wantMaximal(3)
}

func TestTheReviewBeginsWhereTheUserIsNeeded(t *testing.T) {
	for text, want := range map[string]string{
		"T = [2 -1; 0 1];\nS = [3 -1; 0 1];\nb = [1; 1];": "import-" + problem.TopicTensorName,
		"A = [2 -1; 0 1];":  bID,
		"\x89HDF\r\n\x1a\n": "import-message",
	} {
		p := start(t)
		if p.give("open-file", p.KeepText("data", text)); p.Focused != want || !p.Has(want) {
			t.Errorf("%q: the focus is on %q, want %q", text, p.Focused, want)
		}
	}
}

func TestAnotherBKeepsTheMethod(t *testing.T) {
	p := start(t)
	p.give("open-file", p.KeepText("data.m", "A = [2 -1; 0 1];\nb = [1; 1];"))
	p.App.Doc.Iteration.Method = "newton"
	p.Click(reviewID)
	p.Type(bID, "4, 2")
	p.submit()
	if p.wantMaximal(3, 2); p.App.Doc.Iteration.Method != "newton" || p.Focused != reviewID {
		t.Errorf("the iteration is %+v, and the focus is on %s", p.App.Doc.Iteration, p.Focused)
	}
}
