package files

import (
	"bytes"
	"encoding/json"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp/kb"

	"example.com/mtensor/e2e/internal/browser"
	"example.com/mtensor/internal/export"
	"example.com/mtensor/problem"
)

// lopsided is the solution for most of the case files, with b = (0, 1, 2).
var lopsided = []float64{0.8845028689587157, 0.9648891191575749, 1.0567513124870043}

func casePath(p *browser.Tab, name string) string {
	p.T.Helper()
	path, err := filepath.Abs(filepath.Join("../../problem/testdata/files", name))
	p.Must(err)
	return path
}

func readFile(p *browser.Tab, path string) []byte {
	p.T.Helper()
	data, err := os.ReadFile(path)
	p.Must(err)
	return data
}

func TestCaseFilesOpenInTheBrowser(t *testing.T) {
	p := browser.OpenWorkspace(t, "")
	var cases map[string]struct {
		X          []float64
		B, Refusal string
	}
	p.Must(json.Unmarshal(readFile(p, "../../problem/testdata/files.json"), &cases))
	for _, name := range slices.Sorted(maps.Keys(cases)) {
		want := cases[name]
		p.Upload("#open-file", casePath(p, name))
		p.WaitFor(browser.Query("#import") + " || " + browser.Query("#provenance") + "?.textContent.includes(" + browser.Quote(name) + ")")
		if want.Refusal != "" {
			p.WaitText("#import-message", want.Refusal)
			p.Press(kb.Escape)
			p.WaitFor("!" + browser.Query("#import"))
			p.WaitSolution("max", 1, 1, 1)
			continue
		}
		if want.B != "" {
			p.WantFocus("import-b")
			p.Press(want.B)
		}
		if p.Count("#import") > 0 {
			p.Press(kb.Enter)
		}
		p.WaitSolution("min", want.X...)
		p.WaitSolution("max", want.X...)
		p.Click("#undo")
		p.WaitSolution("max", 1, 1, 1)
	}
}

func TestAGuessIsCorrected(t *testing.T) {
	p := browser.OpenWorkspace(t, "")
	p.Upload("#open-file", casePath(p, "bad-value.tns"))
	p.WaitText("#import-message", "line 3")
	p.Review("import-refused")
	p.Upload("#import-other", casePath(p, "excel-german.csv"))
	p.WaitText("#import-guesses", "decimal mark is a comma")
	p.Review("import-guesses")
	p.Click("#import-cancel")

	p.Upload("#open-file", p.TempFile("matrix.tns", []byte("matrix\n2\n2 2\n2\n0\n-1\n1\n")))
	p.Click("#import-b-ones")
	p.Choose("#import-element-order", "last")
	p.WaitText("#import-summary", "a(2,1) = −1")
	p.Click("#import-accept")
	p.WaitSolution("max", 0.5, 1.5)
	p.Settle()
	p.Review("imported")

	p.Click("#review-file")
	p.Choose("#import-element-order", "first")
	p.WaitText("#import-summary", "a(1,2) = −1")
	p.Click("#import-accept")
	p.WaitSolution("max", 1, 1)
	p.Reload()
	p.Settle()
	p.WaitSolution("max", 1, 1)
}

func TestDropAndPaste(t *testing.T) {
	p := browser.OpenWorkspace(t, "")
	files := []string{p.TempFile("b.txt", []byte("0\n1\n2\n")), casePath(p, "fortran-order.npy")}
	p.DragFiles("dragEnter", files...)
	p.Until("the hint", func() bool { p.DragFiles("dragOver", files...); return p.Count("#drop-hint") == 1 })
	p.DragFiles("drop", files...)
	p.WaitSolution("max", lopsided...)
	p.WaitFor("!" + browser.Query("#drop-hint"))

	p.Click("#editor-equations")
	p.Settle()
	p.PasteInto("#equations", browser.Example1)
	p.WaitSolution("max", 2, 1)
	p.WantFocus("equations")
	p.PasteInto("#equations", string(readFile(p, casePath(p, "matlab-entries.m"))))
	p.WaitSolution("max", lopsided...)
	p.Click("#undo")
	p.WaitSolution("max", 2, 1)

	p.PasteInto("#equations", string(readFile(p, casePath(p, "numpy-print.txt"))))
	p.WaitVisible("#import-b")
	p.Upload("#import-b-file", files[0])
	p.WaitText("#import-b-read", "(0, 1, 2)")
	p.Review("import-pasted")
	p.Click("#import-accept")
	p.WaitSolution("max", lopsided...)
}

func TestALargeFileStaysInTheWorker(t *testing.T) {
	const n = 40
	p := browser.OpenWorkspace(t, "")
	path := p.TempFile("dense.npy", browser.DenseFile(n))
	p.Upload("#open-file", path)
	p.Fill("#import-b", "4")
	p.Press(kb.Enter)
	p.WaitSolution("max", slices.Repeat([]float64{2}, n)...)
	p.WaitFor(browser.Query("#timings") + ".dataset.solveS > 0 && " + browser.Query("#timings") + ".dataset.readS > 0")
	p.Settle()
	p.WaitVisible(`svg[data-chart="sequences"]`)
	p.Review("large-file")

	p.Reload()
	p.WaitText("#editor-message", "Open dense.npy (256\u00a0kB) again")
	p.Review("large-file-lost")
	p.Upload("#reopen-file", path)
	p.WaitSolution("max", slices.Repeat([]float64{2}, n)...)

	p.Upload("#open-file", p.TempFile("huge.tns", []byte("1 1 1 1\n19000000 19000000 19000000 1\n")))
	p.WaitText("#import-command", "mtensor solve huge.tns")
	p.Review("import-too-large")
	p.Click("#import-cancel")
	p.Choose("#method", "newton") // for which the file is read again
	p.WaitText("#run", "Newton’s method")
}

func TestTheFormulaEditor(t *testing.T) {
	p := browser.OpenWorkspace(t, "")
	p.Click("#editor-formula")
	p.Review("formula-offered")
	p.TypeInto("#formula-dim", "2")
	p.TypeInto("#formula-diagonal", "7 if i > 0 else 0")
	p.TypeInto("#formula-b", "16")
	p.TypeInto("#formula-other", "-abs(one)")
	p.WaitText("#editor-message", "Other entries")
	p.Click("#formula-help")
	p.Review("formula-error")
	p.Click("#formula-fault")
	p.WantFocus("formula-other")
	p.Press(kb.End + strings.Repeat(kb.Backspace, 4) + "1)")
	p.WaitSolution("max", 2, 2)

	p.Fill("#formula-other", "-abs(sin(i*j*k))/n^2")
	p.Fill("#formula-dim", "250")
	p.WaitText("#progress-text", "Evaluating the formula")
	p.Click("#stop")
	p.WaitText("#answer-error", "Stopped")
	p.Fill("#formula-dim", "2000")
	p.WaitText("#formula-too-large", "mtensor solve formula.txt")
	p.Click("#formula-help")
	p.Review("formula-too-large")
}

func TestEveryExportDownloads(t *testing.T) {
	p := browser.OpenWorkspace(t, browser.EquationsLink(browser.Example1))
	want, err := problem.ParseEquations(browser.Example1)
	p.Must(err)
	for i, f := range export.Formats() {
		p.Click("#export")
		if i == 0 {
			p.Review("export")
		}
		if i > 0 && i%10 == 0 {
			time.Sleep(1100 * time.Millisecond) // Chromium drops a page's downloads after ten in one second
		}
		path := p.Download("#export-" + f.Name)
		data := readFile(p, path)
		if len(data) == 0 || filepath.Ext(path) != f.Extension {
			t.Errorf("%s gave %s, of %d bytes", f.Name, path, len(data))
		}
		if f.Name == "result-csv" && !bytes.Contains(data, []byte("x1,0,2,")) {
			t.Errorf("the solutions are %s", data)
		}
		if f.Needs != export.ProblemOnly {
			continue
		}
		if got, err := problem.Read(t.Context(), bytes.NewReader(data), problem.Options{}); err != nil || got.Equations() != want.Equations() {
			t.Errorf("%s does not read back: %v", f.Name, err)
		}
	}
}
