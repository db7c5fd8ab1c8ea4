// Package app is the page: plain Go that turns a document and the solver's answers into markup.
// Package web runs it in a browser, and the build calls Index.
package app

import (
	"example.com/mtensor/app/internal/core/headless"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/feature/classroom/course"
	"example.com/mtensor/internal/host"
)

// Start runs the page, and returns what the browser is to send its events to.
func Start(page host.Page) host.Listener {
	var a *shell.App
	switch {
	case page.Course() != nil:
		a = shell.New(page, []shell.Feature{course.Feature()})
	case page.Fragment() != "":
		a = shell.New(page, features()) // the default answer is hidden, and solving it would only delay the link's
	default:
		a = opening()
	}
	a.Start(page)
	return a
}

// Worker returns the function that serves the page's messages in the worker. It returns when it has replied.
func Worker(port host.Port) (serve func(message []byte)) { return shell.Worker(port, features()) }

// opening returns the app with the default problem solved. The build renders it, and the browser begins from it,
// so that the answer stays on screen while the worker starts.
func opening() *shell.App {
	page := headless.New(Worker)
	a := shell.New(page, features())
	a.Draw()
	page.Settle()
	return a
}
