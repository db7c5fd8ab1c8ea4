package shell

import (
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/view/ui"
)

// Menu is a button that drops down a panel. The arrow keys move through its items. Escape closes it, as does a click
// or the focus elsewhere.
func (a *App) Menu(id, title string, content func() g.Node) g.Node {
	open := a.menu == id
	toggle := func() {
		a.menu = id
		if open {
			a.menu = ""
		}
	}
	if open {
		a.menuItems = nil
	}
	inside := func(e *ui.Event) {
		a.inMenu = a.menu == id
		if e.Target == id || slices.Contains(a.menuItems, e.Target) {
			a.menuFocus = e.Target
		}
	}
	return h.Div(h.ID(id+"-menu"), h.Class("menu"), ui.On("click", inside), ui.On("focusin", inside),
		ui.On("keydown", func(e *ui.Event) { a.moveInMenu(id, e) }),
		ui.Button(title, toggle, h.ID(id), h.Aria("expanded", strconv.FormatBool(open))),
		g.Iff(open, func() g.Node { return h.Div(h.Class("menu-panel"), content()) }))
}

// moveInMenu takes ↑ and ↓, which also open the menu, and Home and End.
func (a *App) moveInMenu(id string, e *ui.Event) {
	isArrow := e.Key == "ArrowDown" || e.Key == "ArrowUp"
	isJump := a.menu == id && (e.Key == "Home" || e.Key == "End")
	if !isArrow && !isJump || e.Alt || e.InField {
		return
	}
	if a.menu != id {
		a.menu, a.menuFocus = id, id
	}
	e.PreventDefault = true
	key := e.Key
	a.afterDraw = append(a.afterDraw, func() { // the items are known once they are drawn
		count := len(a.menuItems)
		if count == 0 {
			return
		}
		at := slices.Index(a.menuItems, a.menuFocus) // −1 on the menu's own button
		targets := map[string]int{"ArrowDown": at + 1, "ArrowUp": max(at, 0) + count - 1, "Home": 0, "End": count - 1}
		a.menuFocus = a.menuItems[targets[key]%count]
		a.Host.Focus(a.menuFocus)
	})
}

// MenuItem is a button in a menu, with a line about it. Choosing it closes the menu.
func (a *App) MenuItem(id, title, about string, choose func()) g.Node {
	a.menuItems = append(a.menuItems, id)
	click := func() {
		a.closeMenu()
		choose()
	}
	return h.Button(h.ID(id), h.Type("button"), h.Class("menu-item"), ui.OnClick(click),
		h.Span(g.Text(title)), g.If(about != "", h.Span(h.Class("note"), ui.Text(about))))
}

// closeMenu closes the open menu, and returns the focus to its button.
func (a *App) closeMenu() {
	if a.menu != "" {
		a.Host.Focus(a.menu)
		a.menu = ""
	}
}

func (a *App) leaveMenu(*ui.Event) {
	if !a.inMenu {
		a.menu = ""
	}
}
