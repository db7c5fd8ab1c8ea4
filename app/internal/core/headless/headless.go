// Package headless is a host with no browser. It renders the opening page at build time, and runs the app in tests.
// Nothing happens until Settle or Advance is called.
package headless

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/mtensor/internal/host"
)

// Page implements host.Page, and records what was asked of it.
type Page struct {
	// HTML is the body, with the content of each ui.Keep left out after its first drawing.
	HTML      string
	Focused   string
	Selection [2]int
	Clipboard string
	Printed   bool
	Downloads map[string][]byte
	Media     map[string]bool
	// DeviceMemory is what the worker is told it can use. Opened counts the times it opened each file, by handle.
	DeviceMemory int64
	Opened       map[string]int
	// History holds the fragments visited; the last is the present one.
	History                                       []string
	LocalStorage, SessionStorage, DatabaseStorage Storage
	// Full keeps LocalStorage from growing. Persisted is set once the app has asked the browser to keep it.
	Full, Persisted bool
	// Leaving, Releasing and Watching are the functions given to OnLeave, OnRelease and OnStorage, for a test to call.
	Leaving, Releasing, Watching []func()
	Reloaded                     bool
	// CourseSystem and Site are what Course and SiteFiles give.
	CourseSystem host.Course
	Site         []host.SiteFile

	newServer func(host.Port) func([]byte)
	files     []string
	events    []func()
	timers    []*timer
	now       time.Time
}

type timer struct {
	due time.Time
	f   func()
}

// New returns a page whose workers are made by newServer.
func New(newServer func(host.Port) (serve func([]byte))) *Page {
	return &Page{
		Downloads: map[string][]byte{}, History: []string{""},
		LocalStorage: Storage{}, SessionStorage: Storage{}, DatabaseStorage: Storage{},
		DeviceMemory: 2 << 30, Opened: map[string]int{}, newServer: newServer, now: time.Unix(1_700_000_000, 0),
	}
}

// Settle delivers messages until there are none.
func (p *Page) Settle() {
	for len(p.events) > 0 {
		next := p.events[0]
		p.events = p.events[1:]
		next()
	}
}

// Advance moves the clock on and fires the timers that fall due. It delivers no messages.
func (p *Page) Advance(d time.Duration) {
	end := p.now.Add(d)
	for len(p.timers) > 0 && !p.timers[0].due.After(end) {
		t := p.timers[0]
		p.timers, p.now = p.timers[1:], t.due
		t.f()
	}
	p.now = end
}

// After implements host.Page.
func (p *Page) After(d time.Duration, f func()) func() {
	t := &timer{p.now.Add(d), f}
	p.timers = append(p.timers, t)
	slices.SortStableFunc(p.timers, func(t, u *timer) int { return t.due.Compare(u.due) })
	return func() { p.timers = slices.DeleteFunc(p.timers, func(u *timer) bool { return u == t }) }
}

// Now implements host.Page.
func (p *Page) Now() time.Time { return p.now }

// Patch implements host.Page.
func (p *Page) Patch(html string) { p.HTML = html }

// Focus implements host.Page.
func (p *Page) Focus(id string) { p.Focused = id }

// Select implements host.Page.
func (p *Page) Select(id string, start, end int) { p.Focused, p.Selection = id, [2]int{start, end} }

// Matches implements host.Page.
func (p *Page) Matches(query string) bool { return p.Media[query] }

// Course implements host.Page.
func (p *Page) Course() host.Course { return p.CourseSystem }

// SiteFiles implements host.Page.
func (p *Page) SiteFiles(done func([]host.SiteFile, error)) {
	var err error
	if p.Site == nil {
		err = errors.New("the site's files are out of reach")
	}
	p.events = append(p.events, func() { done(p.Site, err) })
}

// Address implements host.Page.
func (p *Page) Address() string { return "https://example.com/mtensor/" }

// Fragment implements host.Page.
func (p *Page) Fragment() string { return p.History[len(p.History)-1] }

// SetFragment implements host.Page.
func (p *Page) SetFragment(fragment string, push bool) {
	if !push {
		p.History = p.History[:len(p.History)-1]
	}
	p.History = append(p.History, fragment)
}

// OnLeave implements host.Page.
func (p *Page) OnLeave(f func()) { p.Leaving = append(p.Leaving, f) }

// OnRelease implements host.Page.
func (p *Page) OnRelease(f func()) { p.Releasing = append(p.Releasing, f) }

// Reload implements host.Page.
func (p *Page) Reload() { p.Reloaded = true }

// Framed implements host.Page.
func (*Page) Framed() bool { return false }

// Download implements host.Page.
func (p *Page) Download(name, _ string, data []byte) { p.Downloads[name] = data }

// DownloadPNG implements host.Page. It records the SVG.
func (p *Page) DownloadPNG(name, svg string, done func(error)) {
	p.Downloads[name] = []byte(svg)
	p.events = append(p.events, func() { done(nil) })
}

// Copy implements host.Page.
func (p *Page) Copy(text string, done func(error)) {
	p.Clipboard = text
	p.events = append(p.events, func() { done(nil) })
}

// Print implements host.Page.
func (p *Page) Print() { p.Printed = true }

// KeepText implements host.Page.
func (p *Page) KeepText(name, text string) host.File {
	p.files = append(p.files, text)
	return host.File{Handle: strconv.Itoa(len(p.files) - 1), Name: name, Size: int64(len(text))}
}

// StartWorker implements host.Page.
func (p *Page) StartWorker(receive func([]byte), _ func(string)) host.Worker {
	w := &worker{page: p}
	w.serve = p.newServer(port{w, receive})
	return w
}

type worker struct {
	page  *Page
	serve func([]byte)
	ended bool
}

func (w *worker) Send(message []byte) { w.post(w.serve, message) }
func (w *worker) Terminate()          { w.ended = true }

func (w *worker) post(to func([]byte), message []byte) {
	w.page.events = append(w.page.events, func() {
		if !w.ended {
			to(message)
		}
	})
}

type port struct {
	worker  *worker
	receive func([]byte)
}

func (p port) Send(message []byte) { p.worker.post(p.receive, message) }
func (port) Lend(_, _ string)      {} // only scripts read it
func (port) Yield()                {}
func (p port) Memory() int64       { return p.worker.page.DeviceMemory }

func (p port) Open(handle string) (*io.SectionReader, error) {
	files := p.worker.page.files
	i, err := strconv.Atoi(handle)
	if err != nil || i < 0 || i >= len(files) {
		return nil, errors.New("there is no such file; open it again")
	}
	p.worker.page.Opened[handle]++
	return io.NewSectionReader(strings.NewReader(files[i]), 0, int64(len(files[i]))), nil
}

func (p port) Download(name, mime string, write func(io.Writer) error) error {
	var data bytes.Buffer
	if err := write(&data); err != nil {
		return err
	}
	p.worker.page.Download(name, mime, data.Bytes())
	return nil
}
