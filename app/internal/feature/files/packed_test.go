package files

import (
	"fmt"
	"strings"
	"testing"

	"example.com/mtensor/internal/host"
)

func (p page) packedFile(name string) host.File {
	return p.KeepText(name, caseText(p.t, "../packed/"+name))
}

func (p page) choose(topic, value string) {
	p.t.Helper()
	p.Send("import-"+topic, "change", host.Event{Value: value})
}

func TestASheetIsChosen(t *testing.T) {
	p := start(t)
	p.give("open-file", p.packedFile("sheets.xlsx"))
	p.choose("sheet", "Dates")
	if got := p.Text("import-message"); !strings.Contains(got, "date or time in B2") {
		t.Errorf("the message is %q", got)
	}
	p.choose("sheet", "Equations")
	p.submit()
	p.wantMaximal(2, 2)
}

func TestAHypergraphBecomesTheExample(t *testing.T) {
	p := start(t)
	p.give("open-file", p.KeepText("x-times.txt", "1\n2\n3\n"), p.KeepText("x-nverts.txt", "2\n3\n2\n"),
		p.KeepText("x-simplices.txt", "1\n2\n1\n2\n3\n2\n3\n"))
	p.wantUntouched()
	p.choose("edge-size", "2")
	p.submit()
	// The edges are 1 2 and 2 3: 1.5 x1 − x2 = 1, 2.5 x2 − x1 − x3 = 1 and 1.5 x3 = x2.
	p.wantMaximal(34.0/21, 10.0/7, 20.0/21)
	p.Send("example-sources", "input", host.Event{Value: ""})
	p.wantMaximal(2, 2, 2)
}

func TestHalfOfAPairNamesTheOther(t *testing.T) {
	p := start(t)
	p.give("open-file", p.KeepText("x-nverts.txt", "2\n2\n"))
	if got := p.Text("app"); !strings.Contains(got, "together with x-simplices.txt") {
		t.Errorf("the page says %s", got)
	}
}

func TestATableWithNoDiagonalIsTakenAsEdges(t *testing.T) {
	p := start(t)
	p.give("open-file", p.KeepText("edges.txt", "1 2 3\n2 3 4\n3 4 5\n1 2 5\n"))
	if got := p.Text("import-summary"); !strings.Contains(got, "Order 3, 5 unknowns") {
		t.Errorf("the review says %q", got)
	}
	p.choose("format", "table")
	if got := p.Text("import-summary"); !strings.Contains(got, "Order 2, 4 unknowns") {
		t.Errorf("as a table, the review says %q", got)
	}
}

func TestALargeHypergraphStaysInItsFile(t *testing.T) {
	const n = 30_000
	var edges strings.Builder
	for i := 1; i < n; i += 2 {
		fmt.Fprintln(&edges, n+i, n+i+1)
		fmt.Fprintln(&edges, i, i+1)
	}
	p := start(t)
	p.give("open-file", p.KeepText("pairs.txt", edges.String()))
	p.submit()
	if ref, ok := referenceIn(p.App.Doc.Source); !ok || ref.Tensor.Name != "pairs.txt" {
		t.Errorf("the source is %.80v", p.App.Doc.Source)
	}
}
