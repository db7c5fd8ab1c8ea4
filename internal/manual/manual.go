// Package manual gives tests the examples of README.md and docs/*.md, so that a page that goes stale fails one.
package manual

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// Text is a page of the manual, or a part of one. A method that finds nothing of what it is asked for fails the test.
type Text struct {
	// Path is that of the page, from the root of the module.
	Path, Markdown string

	t testing.TB
}

// Root returns the folder of go.mod.
func Root(t testing.TB) string {
	t.Helper()
	dir, err := os.Getwd()
	for ; err == nil && dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
	}
	t.Fatal("the test does not run inside the module", err)
	return ""
}

// Page reads one page, such as docs/formats.md.
func Page(t testing.TB, path string) Text {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(Root(t), path))
	if err != nil {
		t.Fatal(err)
	}
	return Text{path, strings.ReplaceAll(string(data), "\r\n", "\n"), t}
}

// Pages reads every page.
func Pages(t testing.TB) []Text {
	t.Helper()
	entries, err := os.ReadDir(filepath.Join(Root(t), "docs"))
	if err != nil {
		t.Fatal(err)
	}
	pages := []Text{Page(t, "README.md")}
	for _, entry := range entries {
		if strings.HasSuffix(entry.Name(), ".md") {
			pages = append(pages, Page(t, "docs/"+entry.Name()))
		}
	}
	return pages
}

// Whole joins all pages.
func Whole(t testing.TB) Text {
	t.Helper()
	whole := Text{Path: "the manual", t: t}
	for _, page := range Pages(t) {
		whole.Markdown += page.Markdown + "\n"
	}
	return whole
}

func (x Text) part(markdown string) Text { return Text{x.Path, markdown, x.t} }

func found[T any](x Text, what string, all []T) []T {
	x.t.Helper()
	if len(all) == 0 {
		x.t.Fatalf("%s has no %s in %.60q", x.Path, what, x.Markdown)
	}
	return all
}

// Match returns the groups of the first match of a regular expression.
func (x Text) Match(pattern string) []string {
	x.t.Helper()
	return found(x, pattern, regexp.MustCompile(pattern).FindStringSubmatch(x.Markdown))[1:]
}

// Section returns what stands between a heading and the next.
func (x Text) Section(title string) Text {
	x.t.Helper()
	return x.part(x.Match(`(?s)\n#+ ` + regexp.QuoteMeta(title) + `\n(.*?)(\n##|$)`)[0])
}

// Fence matches a fenced block. Its groups are the kind and the content.
const Fence = "(?ms)^```(\\S*)\n(.*?)^```$"

// Blocks returns the content of the blocks that are fenced with a kind, such as console.
func (x Text) Blocks(kind string) (blocks []string) {
	x.t.Helper()
	for _, block := range regexp.MustCompile(Fence).FindAllStringSubmatch(x.Markdown, -1) {
		if block[1] == kind {
			blocks = append(blocks, block[2])
		}
	}
	return found(x, kind+" block", blocks)
}

// Code returns each span of code and each indented line, outside the fenced blocks, that starts with the prefix.
func (x Text) Code(prefix string) (spans []string) {
	x.t.Helper()
	prose := strings.ReplaceAll(regexp.MustCompile(Fence).ReplaceAllString(x.Markdown, ""), "\\\n", "")
	for _, m := range regexp.MustCompile("(?m)^    (.+)$|`([^`]+)`").FindAllStringSubmatch(prose, -1) {
		if span := strings.ReplaceAll(m[1]+m[2], `\|`, "|"); strings.HasPrefix(span, prefix) {
			spans = append(spans, span)
		}
	}
	return found(x, "code "+prefix, spans)
}

// Table returns the cells under the header whose first cell is given.
func (x Text) Table(header string) (rows [][]Text) {
	x.t.Helper()
	for line := range strings.Lines(x.Match(`(?m)^\| ` + regexp.QuoteMeta(header) + ` \|.*\n\|[-:|]+\n((?:\|.*\n)+)`)[0]) {
		var row []Text
		for cell := range strings.SplitSeq(strings.Trim(line, "|\n"), " |") {
			row = append(row, x.part(strings.TrimSpace(cell)))
		}
		rows = append(rows, row)
	}
	return rows
}

// Row returns the rest of the table row whose first cell starts with the given words.
func (x Text) Row(start string) Text {
	x.t.Helper()
	return x.part(x.Match(`(?m)^\| ` + regexp.QuoteMeta(start) + `.*? \|(.*)`)[0])
}

// Paragraph returns the text from the given words to the next blank line.
func (x Text) Paragraph(start string) Text {
	x.t.Helper()
	return x.part(x.Match(`(?s)(` + regexp.QuoteMeta(start) + `.*?)(\n\n|$)`)[0])
}
