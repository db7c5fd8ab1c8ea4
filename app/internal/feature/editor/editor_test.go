package editor

import (
	"reflect"
	"strings"
	"testing"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/pagetest"
	"example.com/mtensor/internal/host"
	"example.com/mtensor/problem"
)

func openForm(t *testing.T, equations, tab string) *pagetest.Page {
	p := pagetest.Open(t, "", ask.Feature(), Feature())
	p.Type("equations", equations)
	p.Click("editor-" + tab)
	return p
}

func wantEquations(t *testing.T, p *pagetest.Page, want string) {
	t.Helper()
	p.Click("editor-equations")
	if got := p.Text("equations"); got != want {
		t.Errorf("the equations are %q, want %q", got, want)
	}
}

const pair = "x1^2 - 1/3 x1 x2 = 0; x2^2 = 1"

func TestLookingAtAFormKeepsTheTypedText(t *testing.T) {
	p := openForm(t, pair, "entries")
	if got := p.Attr("entry-2-value", "value"); got != "-1/3" {
		t.Errorf("the cell holds %q", got)
	}
	wantEquations(t, p, pair)
}

func TestRowsAreAddedAndRemoved(t *testing.T) {
	p := openForm(t, pair, "entries")
	p.Click("add-row")
	p.Type(p.Focused, "211")
	p.Type("entry-4-value", "−0,5")
	p.Click("remove-row-2")
	wantEquations(t, p, "x1^2 = 0 x2^2 - 0.5 x1^2 = 1")
	p.Click("undo")
	p.Click("undo")
	wantEquations(t, p, pair)
}

func TestABadCellIsNamedAndKept(t *testing.T) {
	for _, c := range []struct{ cell, text, want string }{
		{"entry-2-index", "1 1 3", `Row 2: the index "3" is not a whole number from 1 to 2`},
		{"entry-2-index", "1 1", "order 3 needs 3 indices"},
		{"entry-2-value", "1/0", "a(1,1,2), in row 2"},
		{"b-2", "one", "b₂"},
	} {
		p := openForm(t, pair, "entries")
		p.Type(c.cell, c.text)
		p.Shows("editor-message", c.want)
		if p.Attr(c.cell, "aria-invalid") != "true" || p.Attr(c.cell, "value") != c.text {
			t.Errorf("the cell is %s", p.Markup(c.cell))
		}
	}
}

func TestOrderAndDimensionChange(t *testing.T) {
	p := openForm(t, "x1^2 - 2 x1 x2 = 0; x2^2 = 1", "slices")
	p.Choose("order", "4")
	p.Choose("dimension", "3")
	wantEquations(t, p, "x1^3 - 2 x1^2 x2 = 0 x2^3 = 1 x3^3 = 0")
	p.Click("editor-slices")
	p.Choose("order", "2")
	wantEquations(t, p, "x1 - 2 x2 = 0 x2 = 1 x3 = 0")
	p.Click("editor-slices")
	p.Choose("dimension", "1")
	wantEquations(t, p, "x1 = 0")
}

func TestPastedRows(t *testing.T) {
	want := []row{{"1 1", "2"}, {"1 2", "-0,5"}}
	for _, text := range []string{"i\tj\tvalue\r\n1\t1\t2\r\n1\t2\t-0,5\r\n", "1;1;2\n1;2;-0,5", "1 1 2\n\n1 2 −0,5", "1,1,2\n(1, 2), -0,5"} {
		if got := pastedRows(text); !reflect.DeepEqual(got, want) {
			t.Errorf("%q gives %q", text, got)
		}
	}
	if got := pastedRows("1 1 2\n"); got != nil {
		t.Errorf("one cell's text gives %q", got)
	}
}

func TestPastingSetsTheShape(t *testing.T) {
	p := openForm(t, pair, "entries")
	p.Click("clear-rows")
	p.Send("entry-1-index", "paste", host.Event{Text: "1\t1\t2\n2\t2\t3\n3\t3\t4\n3\t1\t-1"})
	wantEquations(t, p, "2 x1 = 0 3 x2 = 1 4 x3 - x1 = 0")
}

func TestASliceCellSumsAndReplacesRepeatedRows(t *testing.T) {
	p := openForm(t, "x1 = 1", "entries")
	p.Click("add-row")
	p.Type("entry-2-index", "1 1")
	p.Type("entry-2-value", "1/2")
	p.Click("editor-slices")
	p.Type("a-1-1", p.Attr("a-1-1", "value")+"+1")
	wantEquations(t, p, "2.5 x1 = 1")
}

func TestArrowKeysCrossSlicesAndPages(t *testing.T) {
	p := openForm(t, "x1^4 = 1; x2^4 = 1", "slices")
	p.Press("a-2-1-2-2-1", "ArrowDown")
	if p.Focused != "a-1-1-1-1-2" || !p.Has(p.Focused) {
		t.Errorf("the focus is on #%s", p.Focused)
	}
	p.Send(p.Focused, "keydown", host.Event{Key: "ArrowRight", Value: "12", Start: 1, End: 1})
	if p.Focused != "a-1-1-1-1-2" {
		t.Errorf("with the caret inside the text, the focus went to #%s", p.Focused)
	}
}

func TestALargeProblemIsListedByPages(t *testing.T) {
	var text strings.Builder
	for i := range maxDim + 1 {
		text.WriteString("3 x" + joinIndex([]int{i}, "") + " = 1\n")
	}
	p := openForm(t, text.String(), "entries")
	p.Type("entry-pager-page", "84")
	p.Shows("listing", "1001 1001 3")
}

func TestTheStoredTableKeepsOpening(t *testing.T) {
	for text, want := range map[string]string{
		`{"order":3,"rows":[["111","2"],["1 1 2","-1/2"],["",""],["2,2,2","1"]],"b":["","4"]}`: "Read as order 3, 2 unknowns, 3 entries",
		`{"order":1000000000,"rows":[],"b":["1"]}`:                                             "damaged",
	} {
		p := openForm(t, pair, "slices")
		p.App.Doc.Source = doc.Source{Kind: "table", Text: text}
		p.Click("editor-slices")
		p.Shows("editor", want)
	}
}

func TestATableKeepsWhatItsNumbersMean(t *testing.T) {
	written, err := problem.ParseEquations("x - 0.99999999999999999 y = sqrt(2); y - x = 1/3")
	if err != nil {
		t.Fatal(err)
	}
	doubles, err := problem.New(2, 1, []problem.Entry{{Index: []int{0, 0}, Value: 0.1}}, []float64{1.0 / 3})
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range []*problem.Problem{written, doubles} {
		back, err := loadTable(t.Context(), nil, TableSource(p).Text)
		if err != nil {
			t.Fatal(err)
		}
		back.Names = p.Names
		if back.Equations() != p.Equations() || (back.Written() == nil) != (p.Written() == nil) {
			t.Errorf("%q came back as %q, written: %v", p.Equations(), back.Equations(), back.Written() != nil)
		}
	}
}
