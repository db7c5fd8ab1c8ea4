package files

import (
	"encoding/json"
	"html"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/pagetest"
	"example.com/mtensor/app/internal/feature/editor"
	"example.com/mtensor/app/internal/feature/examples"
	"example.com/mtensor/app/internal/feature/extremes"
	"example.com/mtensor/app/internal/feature/formulas"
	"example.com/mtensor/app/internal/feature/sides"
	"example.com/mtensor/app/internal/feature/timing"
	"example.com/mtensor/internal/host"
)

const cases = "../../../../problem/testdata/files"

// lopsided is the solution for most of the case files, with b = (0, 1, 2).
var lopsided = []float64{0.8845028689587157, 0.9648891191575749, 1.0567513124870043}

type page struct {
	*pagetest.Page
	t *testing.T
}

func start(t *testing.T) page {
	return page{pagetest.Open(t, "", ask.Feature(), editor.Feature(), formulas.Feature(), extremes.Feature(),
		examples.Feature(), Feature(), timing.Feature(), sides.Feature()), t}
}

func caseText(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(cases, name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func (p page) caseFile(name string) host.File { return p.KeepText(name, caseText(p.t, name)) }

func (p page) give(id string, files ...host.File) {
	p.t.Helper()
	p.Send(id, "change", host.Event{Files: files})
}

func (p page) submit() {
	p.t.Helper()
	p.Send("import-form", "submit", host.Event{})
}

// paste pastes over the whole of the equations box.
func (p page) paste(text string) {
	p.t.Helper()
	now := p.App.Doc.Source.Text
	p.Send("app", "paste", host.Event{Text: text, Target: editor.EquationsID, InField: true, Value: now, End: len(now)})
}

func (p page) maximal() (x []float64) {
	p.t.Helper()
	card := regexp.MustCompile(`<[^>]*data-result="max"[^>]*>`).FindString(p.Markup("answer"))
	_, text, _ := strings.Cut(card, `data-x="`)
	text, _, _ = strings.Cut(text, `"`)
	if err := json.Unmarshal([]byte(html.UnescapeString(text)), &x); err != nil {
		p.t.Fatalf("there is no maximal solution; the page says %s", p.Text("app"))
	}
	return x
}

func (p page) wantMaximal(want ...float64) {
	p.t.Helper()
	got := p.maximal()
	if len(got) != len(want) {
		p.t.Fatalf("the solution has %d entries, want %d", len(got), len(want))
	}
	for i := range want {
		if math.Abs(got[i]-want[i]) > 1e-12*want[i] {
			p.t.Fatalf("entry %d of the solution is %v, want %v", i+1, got[i], want[i])
		}
	}
}

func (p page) wantUntouched() {
	p.t.Helper()
	if !p.App.Doc.Equal(doc.Default()) || p.App.CanUndo() {
		p.t.Errorf("the document has become %s", p.App.Doc.Encode())
	}
	p.wantMaximal(1, 1, 1)
}
