package shell

import (
	"slices"

	g "maragu.dev/gomponents"

	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/internal/host"
)

// Feature is a part of the app that one package provides.
type Feature struct {
	// Jobs and Sources are what the feature adds to the worker.
	Jobs    []job.Handler
	Sources []job.Source
	// Mount makes the feature's state and fills slots. It also runs at build time, so it must not use the host;
	// what is to happen at the start goes in OnLink.
	Mount func(*App)
}

// Worker returns the function that serves the features' jobs.
func Worker(port host.Port, features []Feature) (serve func(message []byte)) {
	var handlers []job.Handler
	var sources []job.Source
	for _, f := range features {
		handlers, sources = append(handlers, f.Jobs...), append(sources, f.Sources...)
	}
	return job.NewServer(port, handlers, sources).Serve
}

// Slot is a place in the layout.
type Slot int

// The slots. Pages and the two kinds of tab draw only the part that is chosen; the others draw all their parts.
const (
	Pages      Slot = iota // the navigation
	Actions                // buttons and menus on the right of the header
	EditorTabs             // ways to enter a problem
	EditorFoot             // under the editor, whichever tab is open
	Iteration              // the Iteration card: under the editor or, in one column, above the charts that it changes
	SidePanels             // cards under the editor
	Options                // more controls in the Iteration card
	Summary                // above the result tabs
	ResultTabs             // views of the result
	Lead                   // a figure that comes before the main chart, and then holds its ChartTools
	ChartTools             // controls in the heading of the main chart
	Panels                 // half-width cards under the main chart
	Folds                  // what is folded away under those
	Toasts                 // lasting notices, above the passing ones
	Root                   // attributes and children of the root element: page-wide handlers and overlays
	slotCount
)

// SolvePage is the id of the workspace.
const SolvePage = "solve"

// Part fills a slot.
type Part struct {
	// ID and Title name a page or a tab. Links store the ID, so it never changes.
	ID, Title string
	View      func() g.Node
	// When, if set, says whether the part applies at present.
	When func() bool
	// Iterates marks a result tab that depends on the Iteration card.
	Iterates bool
}

// Add puts a part after those already in the slot.
func (a *App) Add(slot Slot, part Part) {
	view := part.View
	part.View = func() g.Node { return ui.Guard(view) }
	a.parts[slot] = append(a.parts[slot], part)
}

// Slot draws all the parts in a slot.
func (a *App) Slot(slot Slot) g.Node {
	return g.Map(a.present(slot), func(p Part) g.Node { return p.View() })
}

// Filled reports whether a slot has a part that applies at present.
func (a *App) Filled(slot Slot) bool { return len(a.present(slot)) > 0 }

// OnPage reports whether the page with this id is on show, in the standard layout.
func (a *App) OnPage(id string) bool {
	return a.Layout == nil && chosen(a.present(Pages), a.Doc.View.Page).ID == id
}

func (a *App) present(slot Slot) []Part {
	return slices.DeleteFunc(slices.Clone(a.parts[slot]), func(p Part) bool { return p.When != nil && !p.When() })
}

// chosen returns the part with this id, or else the first.
func chosen(parts []Part, id string) Part {
	return parts[max(0, slices.IndexFunc(parts, func(p Part) bool { return p.ID == id }))]
}

func (a *App) tabs(slot Slot, id, label string, current *string) g.Node {
	parts := a.present(slot)
	if len(parts) == 0 {
		return nil
	}
	choices := make([]ui.Choice, len(parts))
	for i, p := range parts {
		choices[i] = ui.Choice{ID: p.ID, Title: p.Title}
	}
	open := chosen(parts, *current)
	panel := open.View()
	if a.holdsIteration(open) {
		panel = g.Group{a.Slot(Iteration), panel}
	}
	return ui.Tabs(id, label, open.ID, choices, func(id string) { *current = id }, a.Focus, panel)
}
