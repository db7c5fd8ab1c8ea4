// Package shell is the page without its features: the document, the slots that features fill, the layout, and
// the loop that draws the page again after every event.
package shell

import (
	"maps"
	"slices"
	"time"

	g "maragu.dev/gomponents"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/internal/host"
)

// gather is how long an answer waits for the others of its batch, so that they are drawn together.
const gather = 40 * time.Millisecond

// App is the running page. Handlers change Doc, or their feature's own state, and the views follow.
type App struct {
	Doc  doc.Document
	Host host.Page
	Jobs *job.Client
	// Layout, if set, is drawn in place of the header and the current page.
	Layout func() g.Node
	// Navigate, if set, is given each new fragment in place of ReadLink.
	Navigate func(fragment string)
	// Dragging is set while a pointer holds something in a chart. What lies above the chart must then keep its height.
	Dragging bool

	parts     [slotCount][]Part
	shared    []any
	starters  []func()
	openers   []func(fragment string) bool
	observers []func()
	loaders   []func(name string)
	replacers []func()
	observed  doc.Document
	history   history
	notice    notice
	dialog    *dialog
	menu      string
	// menuItems are the ids in the open menu, in order. menuFocus is the one that last had the focus.
	menuItems []string
	menuFocus string
	// inMenu is set while a click or a move of the focus that began in a menu bubbles to the root.
	inMenu bool
	widths map[string]float64
	// failures are those that the latest drawing shows.
	failures []failure

	frame     *ui.Frame
	drawing   bool
	gathering bool
	afterDraw []func()
}

// New returns a page on the default document, with the features mounted in order.
func New(page host.Page, features []Feature) *App {
	a := &App{Doc: doc.Default(), Host: page, widths: map[string]float64{}}
	a.observed = a.Doc
	a.Jobs = job.NewClient(page, a.jobsChanged)
	a.Add(Pages, Part{ID: SolvePage, Title: "Solve", View: a.workspace})
	for _, f := range features {
		if f.Mount != nil {
			f.Mount(a)
		}
	}
	return a
}

// Start moves the page to its real host, opens what the address names, and draws the page whole.
func (a *App) Start(page host.Page) {
	a.Host, a.frame, a.gathering = page, nil, false // the first host's timers never fire
	a.Jobs.Use(page)
	for _, f := range a.starters {
		f()
	}
	a.Navigated()
}

// OnStart adds a function to call once the page has its real host, before the address is read.
func (a *App) OnStart(f func()) { a.starters = append(a.starters, f) }

// Shared returns the app's one value of a type that several features use. The first caller creates it.
func Shared[T any](a *App, create func(*App) *T) *T {
	for _, value := range a.shared {
		if found, ok := value.(*T); ok {
			return found
		}
	}
	value := create(a)
	a.shared = append(a.shared, value)
	return value
}

// OnLink adds a reader of URL fragments, called at the start and after each navigation. It reports whether the
// fragment was its own; if not, the next reader is tried.
func (a *App) OnLink(open func(fragment string) bool) { a.openers = append(a.openers, open) }

// OnChange adds a function to call after any change to the document.
func (a *App) OnChange(f func()) { a.observers = append(a.observers, f) }

// Handle implements host.Listener.
func (a *App) Handle(path []host.Event) bool {
	if len(path) > 0 && path[0].Early && a.Doc.Source != doc.Default().Source {
		// The event came before the program had started, while the opening problem was on show. Saved work has been
		// restored since, and Undo must be able to bring it back.
		a.Checkpoint()
	}
	preventDefault := a.frame.Dispatch(path)
	a.inMenu = false
	a.Draw()
	return preventDefault
}

// Resized implements host.Listener.
func (a *App) Resized(widths map[string]float64) {
	maps.Copy(a.widths, widths)
	a.Draw()
}

// Navigated implements host.Listener.
func (a *App) Navigated() {
	if a.Navigate != nil {
		a.Navigate(a.Host.Fragment())
	} else {
		a.ReadLink(a.Host.Fragment())
	}
	a.Draw()
}

// ReadLink offers a fragment to the readers added by OnLink, and reports whether one took it.
func (a *App) ReadLink(fragment string) bool {
	return slices.ContainsFunc(a.openers, func(open func(string) bool) bool { return open(fragment) })
}

// Width returns the width of the element with this id and a data-measure attribute, or 0 before it is known.
func (a *App) Width(id string) float64 { return a.widths[id] }

// Focus moves the focus once the page has been drawn.
func (a *App) Focus(id string) {
	a.afterDraw = append(a.afterDraw, func() { a.Host.Focus(id) })
}

// Select focuses a text field and selects part of it, in UTF-16 units, once the page has been drawn.
func (a *App) Select(id string, start, end int) {
	a.afterDraw = append(a.afterDraw, func() { a.Host.Select(id, start, end) })
}

// After calls f later, and then draws the page.
func (a *App) After(d time.Duration, f func()) (cancel func()) {
	return a.Host.After(d, func() {
		f()
		a.Draw()
	})
}

// SavePNG downloads a drawing as a picture, and warns if the browser cannot make it.
func (a *App) SavePNG(name, svg string) {
	a.Host.DownloadPNG(name, svg, func(err error) {
		if err != nil {
			a.Warn("The picture could not be made: " + err.Error())
			a.Draw()
		}
	})
}

// Draw brings the page up to date. Only a callback given straight to the host needs to call it.
func (a *App) Draw() {
	if a.drawing {
		return
	}
	a.drawing = true
	a.leaveNotice()
	if !a.Doc.Equal(a.observed) {
		a.observed = a.Doc
		for _, f := range a.observers {
			f()
		}
	}
	previous := a.frame
	a.frame = ui.Render(a.view(), previous)
	a.Jobs.Sweep()
	if previous == nil || previous.String() != a.frame.String() {
		a.Host.Patch(a.frame.String())
	}
	a.drawing = false

	pending := a.afterDraw
	a.afterDraw = nil
	for _, f := range pending {
		f()
	}
}

// Markup returns the whole body as it is now.
func (a *App) Markup() string { return ui.Render(a.view(), nil).String() }

func (a *App) jobsChanged() {
	switch {
	case !a.Jobs.Busy():
		a.Draw()
	case !a.gathering:
		a.gathering = true
		a.Host.After(gather, func() {
			a.gathering = false
			if a.Jobs.Busy() {
				a.Draw()
			}
		})
	}
}
