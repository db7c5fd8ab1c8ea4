// Package exports has the Export menu. The worker writes each file, so the page never holds one.
package exports

import (
	"context"
	"io"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/capacity"
	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/internal/export"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

// Feature adds the menu.
func Feature() shell.Feature {
	return shell.Feature{Jobs: []job.Handler{exportJob}, Mount: func(a *shell.App) {
		a.Add(shell.Actions, shell.Part{
			When: func() bool { return a.OnPage(shell.SolvePage) },
			View: func() g.Node { return a.Menu("export", "Export", func() g.Node { return items(a) }) },
		})
	}}
}

// headings titles the groups of formats, by what they need.
func headings() [3]string {
	return [...]string{
		export.ProblemOnly: "The problem",
		export.Result:      "The solutions",
		export.Trace:       "The sequences, as drawn",
	}
}

func items(a *shell.App) (menu g.Group) {
	for need, heading := range headings() {
		menu = append(menu, h.H2(g.Text(heading)))
		for _, f := range export.Formats() {
			if f.Needs == export.Need(need) {
				menu = append(menu, a.MenuItem("export-"+f.Name, f.Label, f.Extension, func() { Save(a, f.Name) }))
			}
		}
	}
	return menu
}

// Save downloads the document's problem, solutions or sequences in a format of package export, and says how it went.
func Save(a *shell.App, format string) {
	in := request{format, a.Doc.Iteration, a.Doc.View.Unknown, a.Doc.Extra[ask.DigitsKey]}
	exportJob.Do(a.Jobs, a.Doc.Source, in, func(name *string, err *job.Error) {
		switch {
		case err == nil && a.Host.Framed():
			a.Notify("Gave " + *name + " to the browser. If no file arrives, the course page blocks downloads: " +
				"copy the link from Share into a new tab.")
		case err == nil:
			a.Notify("Exported " + *name + ".")
		case err.Unreadable:
			a.Warn("Nothing was exported, as the problem cannot be read. " + notation.Sentence(err.Message))
		default:
			a.Warn("Nothing was exported. " + notation.Sentence(err.Message))
		}
	})
}

type request struct {
	Format    string
	Iteration doc.Iteration
	Unknown   int
	Digits    string
}

// exportJob downloads a file, and returns its name.
var exportJob = job.Kind[request, string]{Name: "export", Doing: "Exporting", Run: write}

func write(ctx context.Context, env *job.Env, in request) (string, error) {
	format, err := export.Lookup(in.Format)
	if err != nil {
		return "", err
	}
	p, result, err := gather(ctx, env, format.Needs, in)
	if err != nil {
		return "", err
	}
	name := format.Stem + format.Extension
	return name, env.Download(name, format.MediaType, func(w io.Writer) error {
		if err := format.WriteUnknown(&watched{ctx: ctx, env: env, to: w}, p, result, in.Unknown); err != nil {
			return err
		}
		return ctx.Err()
	})
}

// gather does no more work than a format needs.
func gather(ctx context.Context, env *job.Env, need export.Need, in request) (*problem.Problem, *solver.Result, error) {
	if need == export.Result {
		precise, err := ask.ToDigits(ctx, env, in.Digits)
		return precise.Problem, precise.Result, err
	}
	p, err := env.Problem(ctx)
	if err != nil || need == export.ProblemOnly {
		return p, nil, err
	}
	traced, err := ask.Trace(ctx, env, in.Iteration)
	return p, traced.Result, err
}

// watched reports the bytes written, and fails once the job is cancelled.
type watched struct {
	ctx     context.Context
	env     *job.Env
	to      io.Writer
	written int64
}

func (w *watched) Write(p []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	w.written += int64(len(p))
	w.env.Report(func() job.Progress {
		return job.Progress{Text: "Exporting, " + capacity.Bytes(w.written) + " so far"}
	})
	return w.to.Write(p)
}
