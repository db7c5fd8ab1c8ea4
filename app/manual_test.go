package app

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/mtensor/app/internal/core/pagetest"
	"example.com/mtensor/app/internal/store/fragment"
	"example.com/mtensor/app/internal/store/link"
	"example.com/mtensor/internal/gallery"
	"example.com/mtensor/internal/manual"
	"example.com/mtensor/internal/text/number"
)

// wantTaken fails the test unless the page has a fresh solution and marks no field.
func wantTaken(t *testing.T, p *pagetest.Page, what string) {
	t.Helper()
	if markup := p.App.Markup(); !strings.Contains(markup, `data-status="solved"`) || regexp.MustCompile(`aria-invalid="true"|data-stale`).MatchString(markup) {
		t.Errorf("%s is not taken: %s", what, p.Text("editor-message"))
	}
}

func TestLinksOfTheManualOpen(t *testing.T) {
	whole := manual.Whole(t)
	for _, address := range whole.Code("#eq=x") {
		p := open(t, address[1:])
		wantTaken(t, p, address)
		p.Shows("equations", address[len("#eq="):][:3])
	}
	for _, row := range whole.Table("Link") {
		id := strings.TrimPrefix(row[0].Code("#learn=")[0], "#learn=")
		open(t, "learn="+id).Shows("lesson-"+id, row[1].Markdown)
	}
	for _, data := range whole.Code(`{"m"`) {
		address, err := fragment.Encode(link.Page, []byte(data))
		if err != nil {
			t.Fatal(err)
		}
		p := open(t, address)
		if wantTaken(t, p, data); string(link.Marshal(p.App.Doc)) != data {
			t.Errorf("%s opens as %s", data, link.Marshal(p.App.Doc))
		}
	}
}

func TestFieldsTakeWhatTheManualTypes(t *testing.T) {
	page, exploring := manual.Page(t, "docs/page.md"), manual.Page(t, "docs/exploring.md")
	var sides []string
	for _, row := range exploring.Section("Right sides").Table("Line") {
		sides = append(sides, row[0].Code("")...)
	}
	for _, c := range []struct {
		tab, field string
		texts      []string
	}{
		{"editor-equations", "equations", []string{page.Row("Equations").Code("x")[0] + "; x2^3 = 1"}},
		{"editor-entries", "entry-1-value", page.Paragraph("A cell takes").Code("")},
		{"tab-sides", "more-b", sides},
	} {
		for _, text := range c.texts {
			p := open(t, "eq=x=1;y=1;z=1")
			p.Click(c.tab)
			p.Type(c.field, text)
			wantTaken(t, p, text)
		}
	}
	for _, entry := range exploring.Paragraph("Choose an entry").Code("") {
		p := open(t, "")
		p.Click("tab-sensitivity")
		p.Choose("vary-entry", "other")
		p.Type("vary-index", entry)
		wantTaken(t, p, entry)
	}
}

func TestFormulasOfTheManual(t *testing.T) {
	rows := manual.Page(t, "docs/files.md").Section("Formulas").Table("Field")
	for column := 1; column < len(rows[0]); column++ {
		var texts []string
		for _, row := range rows {
			if row[column].Markdown == "blank" {
				texts = append(texts, "")
			} else {
				texts = append(texts, row[column].Code("")...)
			}
		}
		texts[1] = "12" // the unknowns, for speed
		p := open(t, "")
		p.Click("editor-formula")
		for k, field := range []string{"order", "dim", "diagonal", "other", "b", "more"} {
			p.Type("formula-"+field, texts[k])
		}
		wantTaken(t, p, fmt.Sprint(texts))
		p.Shows("reading", "12 unknowns")
	}
}

func TestGalleryOfTheManual(t *testing.T) {
	page := manual.Page(t, "docs/gallery.md")
	rows, entries := page.Table("Id"), gallery.Entries()
	if len(rows) != len(entries) {
		t.Fatalf("the manual lists %d of %d entries", len(rows), len(entries))
	}
	for k, e := range entries {
		if id := rows[k][0].Code("")[0]; id != e.ID {
			t.Errorf("the manual has %s in the place of %s", id, e.ID)
		}
		for _, m := range regexp.MustCompile("`(\\w+)`(?: from \\S+)? to ([\\d,]+)").FindAllStringSubmatch(rows[k][2].Markdown, -1) {
			most := strings.ReplaceAll(m[2], ",", "")
			if !slices.ContainsFunc(e.Parameters, func(p gallery.Parameter) bool { return p.Name == m[1] && number.Format(p.Most) == most }) {
				t.Errorf("%s has no parameter %s", e.ID, m[0])
			}
		}
	}
	for _, text := range page.Code("sparse?") {
		if spec, err := gallery.Parse(text); err != nil || spec.String() != text {
			t.Errorf("%s is read as %v, %v", text, spec, err)
		}
	}
}
