package e2e

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"example.com/mtensor/internal/export"
	"example.com/mtensor/problem"
)

// lopsided is the solution for most of the case files, with b = (0, 1, 2).
var lopsided = []float64{0.8845028689587157, 0.9648891191575749, 1.0567513124870043}

func (p *tab) casePath(name string) string {
	p.t.Helper()
	path, err := filepath.Abs(filepath.Join("../problem/testdata/files", name))
	p.must(err)
	return path
}

func (p *tab) readFile(path string) []byte {
	p.t.Helper()
	data, err := os.ReadFile(path)
	p.must(err)
	return data
}

func (p *tab) tempFile(name string, data []byte) string {
	p.t.Helper()
	path := filepath.Join(p.t.TempDir(), name)
	p.must(os.WriteFile(path, data, 0o600))
	return path
}

// dragFiles sends one step of a drag of files from outside the browser.
func (p *tab) dragFiles(step input.DispatchDragEventType, paths ...string) {
	p.t.Helper()
	_, err := chromedp.Call(p.ctx, input.DispatchDragEvent, input.DispatchDragEventParams{
		Type: step, X: 600, Y: 400, Data: &input.DragData{Items: []*input.DragDataItem{}, Files: paths, DragOperationsMask: 1},
	})
	p.must(err)
}

// pasteInto copies text from a scratch field and pastes it over a field, with the browser's own commands.
func (p *tab) pasteInto(selector, text string) {
	p.t.Helper()
	command := func(name string) {
		_, err := chromedp.Call(p.ctx, input.DispatchKeyEvent, input.DispatchKeyEventParams{Type: "keyDown", Commands: []string{name}})
		p.must(err)
	}
	eval[chromedp.Void](p, `(e => { e.id = "scratch"; e.value = `+quote(text)+`; document.body.append(e) })(document.createElement("textarea"))`)
	p.selectAllIn("#scratch")
	command("copy")
	eval[chromedp.Void](p, query("#scratch")+".remove()")
	p.selectAllIn(selector)
	command("paste")
}

func TestCaseFilesOpenInTheBrowser(t *testing.T) {
	p := openWorkspace(t, "")
	var cases map[string]struct {
		X          []float64
		B, Refusal string
	}
	p.must(json.Unmarshal(p.readFile("../problem/testdata/files.json"), &cases))
	for _, name := range slices.Sorted(maps.Keys(cases)) {
		want := cases[name]
		p.upload("#open-file", p.casePath(name))
		p.waitFor(query("#import") + " || " + query("#provenance") + "?.textContent.includes(" + quote(name) + ")")
		if want.Refusal != "" {
			p.waitText("#import-message", want.Refusal)
			p.press(kb.Escape)
			p.waitFor("!" + query("#import"))
			p.waitSolution("max", 1, 1, 1)
			continue
		}
		if want.B != "" {
			p.wantFocus("import-b")
			p.press(want.B)
		}
		if p.count("#import") > 0 {
			p.press(kb.Enter)
		}
		p.waitSolution("min", want.X...)
		p.waitSolution("max", want.X...)
		p.click("#undo")
		p.waitSolution("max", 1, 1, 1)
	}
}

func TestAGuessIsCorrected(t *testing.T) {
	p := openWorkspace(t, "")
	p.upload("#open-file", p.casePath("bad-value.tns"))
	p.waitText("#import-message", "line 3")
	p.review("import-refused")
	p.upload("#import-other", p.casePath("excel-german.csv"))
	p.waitText("#import-guesses", "decimal mark is a comma")
	p.review("import-guesses")
	p.click("#import-cancel")

	p.upload("#open-file", p.tempFile("matrix.tns", []byte("matrix\n2\n2 2\n2\n0\n-1\n1\n")))
	p.click("#import-b-ones")
	p.choose("#import-element-order", "last")
	p.waitText("#import-summary", "a(2,1) = −1")
	p.click("#import-accept")
	p.waitSolution("max", 0.5, 1.5)
	p.settle()
	p.review("imported")

	p.click("#review-file")
	p.choose("#import-element-order", "first")
	p.waitText("#import-summary", "a(1,2) = −1")
	p.click("#import-accept")
	p.waitSolution("max", 1, 1)
	p.reload()
	p.settle()
	p.waitSolution("max", 1, 1)
}

func TestDropAndPaste(t *testing.T) {
	p := openWorkspace(t, "")
	files := []string{p.tempFile("b.txt", []byte("0\n1\n2\n")), p.casePath("fortran-order.npy")}
	p.dragFiles("dragEnter", files...)
	p.until("the hint", func() bool { p.dragFiles("dragOver", files...); return p.count("#drop-hint") == 1 })
	p.dragFiles("drop", files...)
	p.waitSolution("max", lopsided...)
	p.waitFor("!" + query("#drop-hint"))

	p.click("#editor-equations")
	p.settle()
	p.pasteInto("#equations", example1)
	p.waitSolution("max", 2, 1)
	p.wantFocus("equations")
	p.pasteInto("#equations", string(p.readFile(p.casePath("matlab-entries.m"))))
	p.waitSolution("max", lopsided...)
	p.click("#undo")
	p.waitSolution("max", 2, 1)

	p.pasteInto("#equations", string(p.readFile(p.casePath("numpy-print.txt"))))
	p.waitVisible("#import-b")
	p.upload("#import-b-file", files[0])
	p.waitText("#import-b-read", "(0, 1, 2)")
	p.review("import-pasted")
	p.click("#import-accept")
	p.waitSolution("max", lopsided...)
}

// denseFile is a .npy file of order 3 with −1 off the diagonal and n² on it, so that b = c² gives x = c.
func denseFile(n int) []byte {
	header := fmt.Sprintf("%-117s\n", fmt.Sprintf("{'descr': '<i4', 'fortran_order': False, 'shape': (%d, %d, %d), }", n, n, n))
	data := append(binary.LittleEndian.AppendUint16([]byte("\x93NUMPY\x01\x00"), uint16(len(header))), header...)
	entries := bytes.Repeat([]byte{0xff}, 4*n*n*n)
	for i := range n {
		binary.LittleEndian.PutUint32(entries[4*i*(n*n+n+1):], uint32(n*n))
	}
	return append(data, entries...)
}

func TestALargeFileStaysInTheWorker(t *testing.T) {
	const n = 40
	p := openWorkspace(t, "")
	path := p.tempFile("dense.npy", denseFile(n))
	p.upload("#open-file", path)
	p.fill("#import-b", "4")
	p.press(kb.Enter)
	p.waitSolution("max", slices.Repeat([]float64{2}, n)...)
	p.waitFor(query("#timings") + ".dataset.solveS > 0 && " + query("#timings") + ".dataset.readS > 0")
	p.settle()
	p.waitVisible(`svg[data-chart="sequences"]`)
	p.review("large-file")

	p.reload()
	p.waitText("#editor-message", "Open dense.npy (256\u00a0kB) again")
	p.review("large-file-lost")
	p.upload("#reopen-file", path)
	p.waitSolution("max", slices.Repeat([]float64{2}, n)...)

	p.upload("#open-file", p.tempFile("huge.tns", []byte("1 1 1 1\n19000000 19000000 19000000 1\n")))
	p.waitText("#import-command", "mtensor solve huge.tns")
	p.review("import-too-large")
	p.click("#import-cancel")
	p.choose("#method", "newton") // for which the file is read again
	p.waitText("#run", "Newton’s method")
}

func TestTheFormulaEditor(t *testing.T) {
	p := openWorkspace(t, "")
	p.click("#editor-formula")
	p.review("formula-offered")
	p.typeInto("#formula-dim", "2")
	p.typeInto("#formula-diagonal", "7 if i > 0 else 0")
	p.typeInto("#formula-b", "16")
	p.typeInto("#formula-other", "-abs(one)")
	p.waitText("#editor-message", "Other entries")
	p.click("#formula-help")
	p.review("formula-error")
	p.click("#formula-fault")
	p.wantFocus("formula-other")
	p.press(kb.End + strings.Repeat(kb.Backspace, 4) + "1)")
	p.waitSolution("max", 2, 2)

	p.fill("#formula-other", "-abs(sin(i*j*k))/n^2")
	p.fill("#formula-dim", "250")
	p.waitText("#progress-text", "Evaluating the formula")
	p.click("#stop")
	p.waitText("#answer-error", "Stopped")
	p.fill("#formula-dim", "2000")
	p.waitText("#formula-too-large", "mtensor solve formula.txt")
	p.click("#formula-help")
	p.review("formula-too-large")
}

func TestEveryExportDownloads(t *testing.T) {
	p := openWorkspace(t, equationsLink(example1))
	want, err := problem.ParseEquations(example1)
	p.must(err)
	for i, f := range export.Formats() {
		p.click("#export")
		if i == 0 {
			p.review("export")
		}
		if i > 0 && i%10 == 0 {
			time.Sleep(1100 * time.Millisecond) // Chromium drops a page's downloads after ten in one second
		}
		path := p.download("#export-" + f.Name)
		data := p.readFile(path)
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
