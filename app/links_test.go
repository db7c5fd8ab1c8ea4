package app

import (
	"math"
	"os"
	"strings"
	"testing"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/store/fragment"
	"example.com/mtensor/app/internal/store/link"
)

// goldenLink is a block of testdata/links.txt.
type goldenLink struct {
	name, fragment string
	shows          []string
}

func goldenLinks(t *testing.T) (links []goldenLink) {
	data, err := os.ReadFile("testdata/links.txt")
	if err != nil {
		t.Fatal(err)
	}
	for _, block := range strings.Split(strings.TrimSpace(string(data)), "\n\n")[1:] {
		lines := strings.Split(block, "\n")
		links = append(links, goldenLink{lines[0], strings.TrimPrefix(lines[1], "#"), lines[2:]})
	}
	return links
}

func TestGoldenLinksOpen(t *testing.T) {
	for _, golden := range goldenLinks(t) {
		t.Run(golden.name, func(t *testing.T) {
			p := open(t, golden.fragment)
			for _, line := range golden.shows {
				id, text, _ := strings.Cut(strings.TrimSpace(line), " ")
				p.Shows(id, text)
			}
		})
	}
}

func TestEveryKindOfSourceHasAGoldenLink(t *testing.T) {
	covered := map[string]bool{}
	for _, golden := range goldenLinks(t) {
		if d, err := link.Decode(golden.fragment); err == nil {
			covered[d.Source.Kind] = true
		}
	}
	for _, f := range features() {
		for _, s := range f.Sources {
			if !covered[s.Kind] && !link.NeedsFile(doc.Document{Source: doc.Source{Kind: s.Kind}}) {
				t.Errorf("testdata/links.txt has no link of the kind %q", s.Kind)
			}
		}
	}
}

// A link may hold anything in any field.
func TestNonsenseInALinkHarmsNoView(t *testing.T) {
	const markup = `"><script>`
	var documents []doc.Document
	for _, kind := range []string{doc.Equations, "table", "formula", "gallery", "file", markup} {
		documents = append(documents, doc.Document{Source: doc.Source{Kind: kind, Text: markup}, View: doc.View{Page: markup, Editor: kind, Tab: markup}})
	}
	for _, tab := range []string{"sequences", "steps", "compare", "analysis", "solutions", "sensitivity", "sides"} {
		for _, n := range []int{math.MinInt, -7, math.MaxInt} {
			d := doc.Document{Source: doc.Source{Kind: doc.Equations, Text: "2x-y=1;2y-x=1"}, View: doc.View{Tab: tab, Unknown: n, Step: n, AtStep: true}}
			if n == -7 {
				d.Iteration = doc.Iteration{Method: markup, P: markup, Start: markup, Tol: markup, MaxIter: markup}
				for _, key := range []string{"side", "sides", "vary.entry", "vary.value", "vary.from", "vary.to"} {
					d.Set(key, markup)
				}
			}
			documents = append(documents, d)
		}
	}
	for _, d := range documents {
		text, err := fragment.Encode(link.Page, link.Marshal(d))
		if err != nil {
			t.Fatal(err)
		}
		page := open(t, text).App.Markup()
		if checkMarkup(t, string(link.Marshal(d)), page); strings.Contains(page, "<script") {
			t.Errorf("%s became markup", link.Marshal(d))
		}
	}
}

func TestALessonIsSharedByItsAddress(t *testing.T) {
	p := open(t, "learn=falling")
	p.Click("share")
	if got, want := p.Text("share-link"), p.Address()+"#learn=falling"; got != want {
		t.Errorf("the link is %s, want %s", got, want)
	}
}
