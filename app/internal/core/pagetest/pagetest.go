// Package pagetest drives the app in native tests, through the ids and handlers in its markup.
// An event goes to one element and does not bubble.
package pagetest

import (
	"html"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"example.com/mtensor/app/internal/core/headless"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/internal/host"
)

// Page is a running app.
type Page struct {
	*headless.Page
	App *shell.App

	t        testing.TB
	features []shell.Feature
}

// Open starts an app with these features, at a fragment, and waits for its work.
func Open(t testing.TB, fragment string, features ...shell.Feature) *Page {
	p := &Page{t: t, features: features}
	p.Page = headless.New(func(port host.Port) func([]byte) { return shell.Worker(port, features) })
	p.SetFragment(fragment, false)
	p.start()
	return p
}

func (p *Page) start() {
	p.App = shell.New(p.Page, p.features)
	p.App.Start(p.Page)
	p.Settle()
}

// Settle waits for the work in hand, and fails the test if a view has panicked.
func (p *Page) Settle() {
	p.t.Helper()
	p.Page.Settle()
	if before, _, found := strings.Cut(p.HTML, ui.Fault); found {
		p.t.Error(before[strings.LastIndex(before, ">")+1:])
	}
}

// Reload starts the app afresh, with the same address and storage.
func (p *Page) Reload() {
	old := p.Page
	p.Page = headless.New(func(port host.Port) func([]byte) { return shell.Worker(port, p.features) })
	p.History, p.LocalStorage, p.SessionStorage = old.History, old.LocalStorage, old.SessionStorage
	p.DatabaseStorage, p.Full = old.DatabaseStorage, old.Full
	p.CourseSystem, p.Site = old.CourseSystem, old.Site
	p.start()
}

// Sibling opens another tab of the same browser.
func (p *Page) Sibling(fragment string) *Page {
	other := &Page{t: p.t, features: p.features, Page: headless.New(nil)}
	other.History, other.Full = []string{fragment}, p.Full
	other.LocalStorage, other.DatabaseStorage = p.LocalStorage, p.DatabaseStorage
	other.Reload()
	return other
}

// HearOtherTabs tells the page that another tab has changed the storage, as a browser does a moment later.
func (p *Page) HearOtherTabs() {
	for _, f := range p.Watching {
		f()
	}
	p.Settle()
}

// Fire sends an event to an element, and does not wait for the work that follows.
func (p *Page) Fire(id, event string, e host.Event) {
	p.t.Helper()
	handler, err := strconv.Atoi(attribute(p.element(p.HTML, id), "data-on-"+event))
	if err != nil {
		p.t.Fatalf("#%s does not handle %s", id, event)
	}
	e.Handler = handler
	p.App.Handle([]host.Event{e})
}

// Send is Fire, and then waits.
func (p *Page) Send(id, event string, e host.Event) {
	p.t.Helper()
	p.Fire(id, event, e)
	p.Settle()
}

// Click clicks an element.
func (p *Page) Click(id string) {
	p.t.Helper()
	p.Send(id, "click", host.Event{})
}

// Type replaces the text of a field.
func (p *Page) Type(id, text string) {
	p.t.Helper()
	p.Send(id, "input", host.Event{Value: text})
}

// Choose picks an option of a select.
func (p *Page) Choose(id, value string) {
	p.t.Helper()
	p.Send(id, "change", host.Event{Value: value})
}

// Press presses a key on an element.
func (p *Page) Press(id, key string) {
	p.t.Helper()
	p.Send(id, "keydown", host.Event{Key: key})
}

// Resize gives a measured element a width.
func (p *Page) Resize(id string, width float64) {
	p.App.Resized(map[string]float64{id: width})
	p.Settle()
}

// Has reports whether the page has an element.
func (p *Page) Has(id string) bool { return strings.Contains(p.App.Markup(), ` id="`+id+`"`) }

// Markup returns an element with its content.
func (p *Page) Markup(id string) string {
	p.t.Helper()
	return p.element(p.App.Markup(), id)
}

// Attr returns an attribute of an element, or "".
func (p *Page) Attr(id, name string) string {
	p.t.Helper()
	return attribute(p.Markup(id), name)
}

// Text returns the text in an element, with single spaces between its parts.
func (p *Page) Text(id string) string {
	p.t.Helper()
	markup := unbroken.ReplaceAllString(p.Markup(id), "$1")
	return strings.Join(strings.Fields(html.UnescapeString(anyTag.ReplaceAllString(markup, " "))), " ")
}

// Shows fails the test unless an element holds each of the texts.
func (p *Page) Shows(id string, texts ...string) {
	p.t.Helper()
	got := p.Text(id)
	for _, want := range texts {
		if !strings.Contains(got, want) {
			p.t.Errorf("#%s lacks %q; it has %q", id, want, got)
		}
	}
}

var (
	anyTag   = regexp.MustCompile(`<(/?)([a-zA-Z0-9]+)[^>]*>`)
	unbroken = regexp.MustCompile(`<span class="unbroken">([^<]*)</span>`)
)

// element cuts an element out of markup, in which every < and > of text is escaped.
func (p *Page) element(markup, id string) string {
	p.t.Helper()
	attr := ` id="` + id + `"`
	if n := strings.Count(markup, attr); n != 1 {
		p.t.Fatalf("the page has %d elements #%s", n, id)
	}
	before, _, _ := strings.Cut(markup, attr)
	rest := markup[max(0, strings.LastIndex(before, "<")):]
	name, depth := anyTag.FindStringSubmatch(rest)[2], 0
	for _, m := range anyTag.FindAllStringSubmatchIndex(rest, -1) {
		if rest[m[4]:m[5]] != name {
			continue
		}
		if isClosing := m[3] > m[2]; isClosing {
			depth--
		} else {
			depth++
		}
		if depth == 0 || name == "input" || name == "img" {
			return rest[:m[1]]
		}
	}
	return rest
}

func attribute(element, name string) string {
	tag, _, _ := strings.Cut(element, ">")
	_, value, _ := strings.Cut(tag, " "+name+`="`)
	value, _, _ = strings.Cut(value, `"`)
	return html.UnescapeString(value)
}
