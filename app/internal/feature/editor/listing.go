package editor

import (
	"context"

	g "maragu.dev/gomponents"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
)

// listingJob returns a page of merged entries, from the one with a given number.
var listingJob = job.Kind[int, [][]string]{
	Name: "editor.listing", Doing: "Listing the entries",
	Run: func(ctx context.Context, env *job.Env, skip int) (rows [][]string, err error) {
		p, err := env.Problem(ctx)
		if err != nil {
			return nil, err
		}
		for index, value := range p.Tensor.Entries() {
			if skip > 0 {
				skip--
				continue
			}
			rows = append(rows, []string{joinIndex(index, " "), notation.Exact(value)})
			if len(rows) == entriesPerPage {
				break
			}
		}
		return rows, nil
	},
}

// listing shows the entries of a problem that is too large to edit.
func (e *editor) listing() g.Node {
	reading := ask.Read(e.App)
	if reading.Value == nil {
		return nil
	}
	total := reading.Value.Entries
	first, _ := e.entryPage.Range(total, entriesPerPage)
	return g.Group{
		ui.Note("This problem is too large to edit here. These are its merged entries."),
		shell.Await(e.App, "listing", listingJob.Ask(e.Jobs, e.readable(), first), func(rows *[][]string) g.Node {
			return ui.Table("Entries of the tensor", []string{"Indices", "Value"}, *rows)
		}),
		e.entryPage.View("entry-pager", "entries", total, entriesPerPage),
	}
}
