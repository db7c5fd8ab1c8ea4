package share

import (
	"html"
	"regexp"
	"strings"
	"testing"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/pagetest"
	"example.com/mtensor/app/internal/feature/exports"
	"example.com/mtensor/app/internal/store/link"
)

func share(t *testing.T, d doc.Document) *pagetest.Page {
	p := pagetest.Open(t, "", ask.Feature(), exports.Feature(), Feature())
	p.App.Doc = d
	p.Click("share")
	return p
}

func TestTheLinkAndTheCodeHoldTheDocument(t *testing.T) {
	d := doc.Default()
	d.Iteration.Start, d.View.Tab = `3, "2"`, "solutions"
	p := share(t, d)
	p.Click("share-link-copy")
	addresses := map[string]string{link.Page: p.Clipboard}
	p.Click("share-as-embed")
	p.Click("share-code-copy")
	addresses[link.Embedded] = html.UnescapeString(regexp.MustCompile(`^<iframe src="([^"]*)" title=".*></iframe>$`).ReplaceAllString(p.Clipboard, "$1"))
	for kind, address := range addresses {
		fragment := strings.TrimPrefix(address, p.Address()+"#")
		if got, err := link.Decode(fragment); err != nil || !got.Equal(d) || !strings.HasPrefix(fragment, kind+"=") {
			t.Errorf("%s opens as %+v, error %v", address, got, err)
		}
	}
}

func TestTooLargeAProblemIsSavedAsTyped(t *testing.T) {
	text := "x = 1" + strings.Repeat(" ", 21*link.MaxLength)
	p := share(t, doc.Document{Source: doc.Source{Kind: doc.Equations, Text: text}})
	p.Shows("share-reason", "too large")
	if p.Click("share-file"); string(p.Downloads["problem.txt"]) != text {
		t.Errorf("the file has %d bytes", len(p.Downloads["problem.txt"]))
	}
}

func TestAProblemInAFileHasNoLink(t *testing.T) {
	p := share(t, doc.Document{Source: doc.Source{Kind: doc.File, Text: "{}"}})
	if p.Shows("share-reason", "file on your device"); p.Has("share-link") || !p.Has("share-file") {
		t.Errorf("the dialog is %s", p.Markup("share-dialog"))
	}
}
