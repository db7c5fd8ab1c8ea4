// Package examples puts the gallery on the page: the Examples menu, a kind of source, a tab for its parameters,
// and the voltage curve of a power network.
package examples

import (
	"context"
	"errors"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/capacity"
	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/internal/gallery"
	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/problem"
)

const (
	// kind is the kind of source whose text is a gallery.Spec.
	kind = "gallery"
	tab  = "example"
)

// Feature adds the menu and the tab.
func Feature() shell.Feature {
	return shell.Feature{
		Jobs:    []job.Handler{curveJob, tableJob},
		Sources: []job.Source{{Kind: kind, Load: load}},
		Mount: func(a *shell.App) {
			a.Add(shell.Actions, shell.Part{View: func() g.Node {
				return a.Menu("examples", "Examples", func() g.Node { return menu(a) })
			}})
			f := &form{App: a}
			a.OnReplace(f.dropStart)
			a.Add(shell.EditorTabs, shell.Part{ID: tab, Title: "Example", View: f.view, When: f.applies})
			addCurve(f)
		},
	}
}

// Document returns the document that shows a problem of the gallery, with its parameters at hand.
func Document(spec gallery.Spec) doc.Document {
	return doc.Document{
		Source:    doc.Source{Kind: kind, Text: spec.String()},
		Iteration: doc.Iteration{Start: start(spec)},
		View:      doc.View{Editor: tab},
	}
}

func start(spec gallery.Spec) string { return number.Join(spec.Start(), ", ") }

func load(ctx context.Context, env *job.Env, text string) (*problem.Problem, error) {
	spec, err := gallery.Parse(text)
	if err != nil {
		return nil, err
	}
	p, err := spec.Generate(ctx, gallery.Options{
		Admit:    func(dim, entries int) error { return capacity.CheckSize(env, dim, entries) },
		Progress: capacity.Options(env, "Generating the problem").Progress,
	})
	if e, ok := errors.AsType[*gallery.Error](err); ok {
		return nil, &job.Error{Message: e.Error(), Field: fieldID(e.Parameter)}
	}
	if capacity.Exceeded(err) {
		return nil, &job.Error{Message: "This is too large for this device: " + err.Error() + ". " + wayOn(spec)}
	}
	return p, err
}

// wayOn gives the command that solves a problem natively. A list of edges is too long for it, and goes in a file.
func wayOn(spec gallery.Spec) string {
	first, file := "", ""
	for _, p := range spec.Parameters {
		if p.Kind == gallery.Lines {
			spec = spec.With(p.Name, p.Default)
			file = p.Name + ".txt "
			first = "save the " + p.Name + " as " + file + "and "
		}
	}
	return "To solve it outside the browser, " + first + "run: mtensor solve " + file + "--example " +
		fault.ShellWord(spec.String())
}

// mixedTerms has no pure power off the diagonal, so there is only one way to split it.
func mixedTerms() doc.Document {
	const equations = "2x1^2 - x1 x2 - x1 x3 = 0\n3x2^2 - x1 x2 - x2 x3 = 1\n3x3^2 - 2x2 x3 = 1"
	return doc.Document{Source: doc.Source{Kind: doc.Equations, Text: equations}}
}

func menu(a *shell.App) g.Node {
	item := func(id, title, why string, d doc.Document) g.Node {
		return a.MenuItem(id, title, why, func() {
			d.View.Tab = a.Doc.View.Tab
			a.Load(d, "“"+title+"”")
		})
	}
	entries := gallery.Entries()
	return h.Div(h.ID("gallery"), g.Map(gallery.Groups(), func(group gallery.Group) g.Node {
		items := g.Group{h.H2(g.Text(string(group)))}
		for _, e := range entries {
			if e.Group == group {
				items = append(items, item("gallery-"+e.ID, e.Title, e.Why, Document(e.Default())))
			}
		}
		if group == gallery.Families {
			items = append(items,
				item("gallery-splittings", "The opening problem", "Each splitting has its own rate", doc.Default()),
				item("gallery-opening", "Mixed terms only", "All four splittings take the same steps", mixedTerms()))
		}
		return h.Section(items)
	}))
}
