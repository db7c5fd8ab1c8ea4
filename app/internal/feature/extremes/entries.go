package extremes

import (
	"context"

	g "maragu.dev/gomponents"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/solver"
)

const entriesPerPage = 15

// entriesJob writes a page of both solutions, from a given unknown on.
var entriesJob = job.Kind[int, [][]string]{
	Name: "summary.entries", Doing: "Listing the solutions",
	Run: func(ctx context.Context, env *job.Env, first int) (rows [][]string, err error) {
		p, r, err := ask.Best(ctx, env)
		if err != nil {
			return nil, err
		}
		for i := first; i < min(first+entriesPerPage, p.Unknowns()); i++ {
			minimal, minimalBounds := entryCells(r.Min, i)
			maximal, maximalBounds := entryCells(r.Max, i)
			rows = append(rows,
				[]string{notation.Names(p.Names).Name(i), minimal, maximal, minimalBounds, maximalBounds})
		}
		return rows, nil
	},
}

func entryCells(e solver.Extreme, i int) (value, bounds string) {
	switch {
	case e.Status != solver.Solved:
		return "–", "–"
	case !e.Certified:
		return entry(e, i, notation.MaxDigits), "not certified"
	}
	return entry(e, i, notation.MaxDigits),
		"[" + notation.Below(e.Lower[i], notation.MaxDigits) + ", " +
			notation.Above(e.Upper[i], notation.MaxDigits) + "]"
}

// entryTable is a paged table of both solutions.
type entryTable struct{ pager ui.Pager }

func (t *entryTable) view(a *shell.App, id string, unknowns int) g.Node {
	first, _ := t.pager.Range(unknowns, entriesPerPage)
	return g.Group{
		shell.Await(a, id+"-rows", entriesJob.As(id).Ask(a.Jobs, a.Doc.Source, first), func(rows *[][]string) g.Node {
			head := []string{"Unknown", "▲ Minimal", "▼ Maximal", "Bounds on the minimal", "Bounds on the maximal"}
			return ui.Table("Entries of the extremal solutions", head, *rows)
		}),
		t.pager.View(id+"-pager", "unknowns", unknowns, entriesPerPage),
	}
}
