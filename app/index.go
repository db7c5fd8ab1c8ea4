package app

import (
	"bytes"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"
)

// Index returns index.html, which shows the default problem solved.
func Index() ([]byte, error) {
	var page bytes.Buffer
	err := h.Doctype(h.HTML(h.Lang("en"), head(), h.Body(
		h.NoScript(h.P(h.Class("message"), g.Text("Turn on JavaScript to open a link or to change this example. The solver runs in your browser."))),
		g.Raw(opening().Markup()),
	))).Render(&page)
	return page.Bytes(), err
}

func head() g.Node {
	return h.Head(
		h.Meta(h.Charset("utf-8")),
		h.Meta(h.Name("viewport"), h.Content("width=device-width, initial-scale=1")),
		h.Meta(h.Name("color-scheme"), h.Content("light dark")),
		h.Meta(h.Name("description"), h.Content("Find the minimal and the maximal nonnegative solution of an M-tensor equation, with proof, and watch two monotone sequences reach them.")),
		h.TitleEl(g.Text("mtensor: extremal solutions of tensor equations")),
		h.Link(h.Rel("icon"), h.Href("icon.svg"), h.Type("image/svg+xml")),
		h.Link(h.Rel("apple-touch-icon"), h.Href("icon-192.png")),
		h.Link(h.Rel("manifest"), h.Href("manifest.webmanifest")),
		h.Meta(h.Name("release"), h.Content("")), // filled in by the build
		// These four start the download of the program. Behind the stylesheet they would have to wait for it.
		h.Script(h.Src("early.js")),
		h.Script(h.Src("program.js")),
		h.Script(h.Src("unpack.js")),
		h.Script(h.Src("loading.js")),
		h.Link(h.Rel("stylesheet"), h.Href("app.css")),
		h.Script(h.Async(), h.Src("latest.js")),
		h.Script(h.Defer(), h.Src("wasm_exec.js")),
		h.Script(h.Type("module"), h.Src("boot.js")),
	)
}
