// Package linkbox shows a link for passing on: as text with a Copy button, and as a QR code.
package linkbox

import (
	"net/url"
	"strings"
	"unicode/utf16"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/view/ui"
)

// MailSafe is the length up to which mail programs and course systems leave a link whole.
const MailSafe = 2000

const localWarning = "This address works only on this computer. To share with others, " +
	"put the site on a web server and open it there."

// Text is some text to copy. Its zero value is ready to use.
type Text struct {
	// outcome says what became of copying the text copied.
	copied, outcome string
}

// View draws the field, with the element id, above the button "id-copy" and any more controls.
// The noun names the text, as in "Copy link".
func (t *Text) View(a *shell.App, id, noun, text string, more ...g.Node) g.Node {
	selectAll := func() { a.Select(id, 0, len(utf16.Encode([]rune(text)))) }
	copyText := func() {
		a.Host.Copy(text, func(err error) {
			t.copied, t.outcome = text, "Copied."
			if err != nil {
				t.outcome = "The browser would not copy it. It is selected: copy it by hand."
				selectAll()
			}
			a.Draw()
		})
	}
	return h.Div(h.Class("copyable stack"),
		h.Textarea(h.ID(id), h.ReadOnly(), h.Rows("4"), ui.Verbatim(), h.Aria("label", "The "+noun),
			ui.OnClick(selectAll), g.Text(text)),
		h.Div(h.Class("row"), ui.Button("Copy "+noun, copyText, h.ID(id+"-copy"), h.Class("primary")), g.Group(more),
			h.Span(h.ID(id+"-status"), h.Role("status"), h.Class("note"), g.If(t.copied == text, g.Text(t.outcome)))))
}

// Box is a link with its QR code. Its zero value is ready to use.
type Box struct {
	text     Text
	code     code
	enlarged bool
}

// View draws the link to a fragment of this page, in a field with the element id. More controls go beside Copy.
func (b *Box) View(a *shell.App, id, fragment string, more ...g.Node) g.Node {
	link := a.Host.Address() + "#" + fragment
	if b.code.text != link {
		b.code = newCode(link)
	}
	return h.Div(h.ID(id+"-box"), h.Class("linkbox"),
		h.Div(h.Class("stack"), b.text.View(a, id, "link", link, more...), g.Map(cautions(link), ui.Note)),
		g.Iff(b.code.path != "", func() g.Node { return b.codeView(a, id) }))
}

func (b *Box) codeView(a *shell.App, id string) g.Node {
	save := func() {
		var svg strings.Builder
		_ = b.code.svg().Render(&svg) // a strings.Builder does not fail
		a.SavePNG("qr-code.png", svg.String())
	}
	toggle := func() {
		b.enlarged = !b.enlarged
		a.Focus(id + "-enlarge")
	}
	escape := func(e *ui.Event) {
		if b.enlarged && (e.Key == "Escape" || e.Key == "Tab") {
			b.enlarged, e.PreventDefault = false, true
		}
	}
	class, action := "qr", "Enlarge"
	if b.enlarged {
		class, action = "qr enlarged", "Shrink"
	}
	return h.Div(h.ID(id+"-qr"), h.Class(class), ui.On("keydown", escape),
		h.Div(h.Class("symbol"), ui.OnClick(toggle), b.code.svg()),
		h.Div(h.Class("row"),
			ui.Button(action, toggle, h.ID(id+"-enlarge"), h.Class("quiet"), h.Aria("label", action+" the QR code")),
			g.If(!b.enlarged, ui.Button("PNG", save, h.ID(id+"-png"), h.Class("quiet"),
				h.Aria("label", "Download the QR code as PNG")))))
}

// cautions says what may keep a link from reaching its reader.
func cautions(link string) (notes []string) {
	if onlyHere(link) {
		notes = append(notes, localWarning)
	}
	switch {
	case len(link) > maxQR:
		notes = append(notes, "The link is too long for a QR code, and a mail program may cut it.")
	case len(link) > MailSafe:
		notes = append(notes, "The link is long: a mail program may cut it, and its QR code is hard to read.")
	case len(link) > sparseQR:
		notes = append(notes, "The QR code is dense. Enlarge it for a room.")
	}
	return notes
}

// Reach warns if the page's address is one that others cannot open.
func Reach(a *shell.App) g.Node { return g.If(onlyHere(a.Host.Address()), ui.Note(localWarning)) }

func onlyHere(link string) bool {
	address, _, _ := strings.Cut(link, "#")
	u, err := url.Parse(address)
	if err != nil {
		return false
	}
	name := u.Hostname()
	return name == "localhost" || name == "::1" || name == "0.0.0.0" || strings.HasPrefix(name, "127.")
}
