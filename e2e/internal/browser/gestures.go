package browser

import (
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
)

// middle scrolls an element into view, and returns the place of its middle.
func (p *Tab) middle(selector string) (x, y float64) {
	p.T.Helper()
	at := Eval[[2]float64](p, `(e => {
		e.scrollIntoView({block: "center", behavior: "instant"});
		const box = e.getBoundingClientRect();
		return [box.x + box.width / 2, box.y + box.height / 2];
	})(`+Query(selector)+")")
	return at[0], at[1]
}

// Drag moves an element with the mouse, in a few steps.
func (p *Tab) Drag(selector string, right, down float64) {
	p.T.Helper()
	x, y := p.middle(selector)
	steps := []input.DispatchMouseEventType{"mousePressed", "mouseMoved", "mouseMoved", "mouseMoved", "mouseReleased"}
	for k, kind := range steps {
		share := float64(min(k, 3)) / 3
		_, err := chromedp.Call(p.Ctx, input.DispatchMouseEvent, input.DispatchMouseEventParams{
			Type: kind, X: x + share*right, Y: y + share*down, Button: "left", ClickCount: 1,
		})
		p.Must(err)
	}
}

// DragFiles sends one step of a drag of files from outside the browser.
func (p *Tab) DragFiles(step input.DispatchDragEventType, paths ...string) {
	p.T.Helper()
	_, err := chromedp.Call(p.Ctx, input.DispatchDragEvent, input.DispatchDragEventParams{
		Type: step, X: 600, Y: 400,
		Data: &input.DragData{Items: []*input.DragDataItem{}, Files: paths, DragOperationsMask: 1},
	})
	p.Must(err)
}

// PasteInto copies text from a scratch field and pastes it over a field, with the browser's own commands.
func (p *Tab) PasteInto(selector, text string) {
	p.T.Helper()
	command := func(name string) {
		key := input.DispatchKeyEventParams{Type: "keyDown", Commands: []string{name}}
		_, err := chromedp.Call(p.Ctx, input.DispatchKeyEvent, key)
		p.Must(err)
	}
	Eval[chromedp.Void](p, `document.body.append(
		Object.assign(document.createElement("textarea"), {id: "scratch", value: `+Quote(text)+`}))`)
	p.SelectAllIn("#scratch")
	command("copy")
	Eval[chromedp.Void](p, Query("#scratch")+".remove()")
	p.SelectAllIn(selector)
	command("paste")
}

// Slide presses keys on a slider.
func (p *Tab) Slide(selector, keys string) {
	p.T.Helper()
	p.WaitVisible(selector)
	Eval[chromedp.Void](p, Query(selector)+".focus()")
	p.Press(keys)
}

// WantFocus checks which element has the focus.
func (p *Tab) WantFocus(id string) {
	p.T.Helper()
	if got := Eval[string](p, "document.activeElement.id"); got != id {
		p.T.Errorf("the focus is on #%s, want #%s", got, id)
	}
}
