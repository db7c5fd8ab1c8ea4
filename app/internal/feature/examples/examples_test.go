package examples

import (
	"slices"
	"strings"
	"testing"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/pagetest"
	"example.com/mtensor/app/internal/feature/editor"
	"example.com/mtensor/app/internal/feature/extremes"
	"example.com/mtensor/app/internal/feature/sequences"
	"example.com/mtensor/app/internal/store/link"
	"example.com/mtensor/internal/gallery"
	"example.com/mtensor/internal/text/number"
)

func open(t *testing.T, id string) *pagetest.Page {
	p := pagetest.Open(t, "", ask.Feature(), editor.Feature(), sequences.Feature(), extremes.Feature(), Feature())
	p.Click("examples")
	p.Click("gallery-" + id)
	return p
}

func TestEveryEntryOpens(t *testing.T) {
	for _, e := range gallery.Entries() {
		p := open(t, e.ID)
		p.Shows("example", e.Title)
		p.Shows("reading", "Read as order")
		if markup := p.App.Markup(); strings.Contains(markup, "<merror") || strings.Contains(markup, "aria-invalid") || strings.Contains(p.Text("example"), "$") {
			t.Errorf("%s opens with a fault: %s", e.ID, p.Text("editor"))
		}
	}
}

func TestALargeProblemStaysASmallDocument(t *testing.T) {
	p := open(t, "triangular")
	p.Type("example-n", "20,000")
	p.Click("example-seed-next")
	p.Shows("reading", "20,000 unknowns")
	if want := (doc.Source{Kind: "gallery", Text: "triangular?n=20%2C000&seed=2"}); p.App.Doc.Source != want {
		t.Errorf("the source is %v", p.App.Doc.Source)
	}
	fragment, err := link.Encode(link.Page, p.App.Doc)
	if d, _ := link.Decode(fragment); err != nil || len(fragment) > 150 || !d.Equal(p.App.Doc) {
		t.Errorf("the link %q gives %v, %v", fragment, d, err)
	}
}

func TestTheStartFollowsUnlessTheUserChoseIt(t *testing.T) {
	p := open(t, "example-1")
	for _, step := range [][2]string{{"2", "3, 1, 3, 1"}, {"", ""}, {"1", "3, 1"}} {
		if p.Type("example-k", step[0]); p.App.Doc.Iteration.Start != step[1] {
			t.Errorf("k = %q has the start %q", step[0], p.App.Doc.Iteration.Start)
		}
	}
	p.Type("start", "5, 1")
	if p.Type("example-k-slider", "1"); p.App.Doc.Iteration.Start != "5, 1" || p.Attr("example-k", "value") != "2" {
		t.Errorf("k = %s has the start %q", p.Attr("example-k", "value"), p.App.Doc.Iteration.Start)
	}
}

func TestAFaultIsMarkedAndKept(t *testing.T) {
	p := open(t, "hypergraph")
	p.Type("example-edges", "1 2 3\n<b> 4")
	p.Shows(editor.MessageID, "Line 2:", `"<b>"`)
	p.Shows("example-edges", "<b> 4")
	p.Shows("verdict", "Out of date")
	if p.Attr("example-edges", "aria-invalid") != "true" || p.Attr("example-s", "aria-invalid") != "" {
		t.Error("the wrong field is marked")
	}
	p.Type("example-edges", "1 2")
	p.Shows("cards", "(2, 2)")
}

func TestAnExampleIsEditedAsEquationsAndComesBack(t *testing.T) {
	p := open(t, "negative-b")
	p.Click("editor-equations")
	p.Type("equations", "x^2 = 49")
	if p.Shows("cards", "7"); p.Has("editor-example") {
		t.Error("the tab outlives its example")
	}
	p.Click("undo")
	p.Shows("equations", "x1^2 - 2 x1 x2 = -1.25")
	p.Click("editor-example")
	p.Type("example-b1", "0")
	p.Shows("cards", "(0, 1)", "(2, 1)")
}

func TestALinkFromALaterVersionSaysSo(t *testing.T) {
	p := open(t, "sine")
	p.App.Doc.Source.Text = "cosine?n=3"
	p.Resize("sequences-plot", 500)
	p.Shows(editor.MessageID, "later version")
}

func TestSlidersOfferOnlyShortValidValues(t *testing.T) {
	for _, e := range gallery.Entries() {
		for _, p := range e.Parameters {
			if p.Kind != gallery.Whole && p.Kind != gallery.Real {
				continue
			}
			values := stops(p)
			if values[0] != p.Least || values[len(values)-1] != p.Most || !slices.IsSorted(values) {
				t.Errorf("%s, %s: %v", e.ID, p.Name, values)
			}
			for _, v := range values {
				if got, err := p.Number(number.Format(v)); err != nil || got != v || len(number.Format(v)) > 7 {
					t.Errorf("%s, %s: %s gives %v, %v", e.ID, p.Name, number.Format(v), got, err)
				}
			}
		}
	}
}

func TestAProblemTooLargeForTheDeviceGivesItsCommand(t *testing.T) {
	for _, c := range [][4]string{
		{"sparse", "n", "20000", "run: mtensor solve --example 'sparse?n=20000'"},
		{"hypergraph", "edges", "1 2 20000", "save the edges as edges.txt and run: mtensor solve edges.txt --example hypergraph"},
	} {
		p := open(t, c[0])
		p.DeviceMemory = 1 << 20
		p.Type("example-"+c[1], c[2])
		p.Shows(editor.MessageID, "too large for this device: 20,000 unknowns", c[3])
	}
}
