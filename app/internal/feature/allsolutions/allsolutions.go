// Package allsolutions lists all the nonnegative solutions, and draws their order when they are few.
package allsolutions

import (
	"context"
	"fmt"
	"strconv"

	g "maragu.dev/gomponents"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/app/internal/widget/figure"
	"example.com/mtensor/internal/text/finding"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

const (
	// perPage solutions make a page, and one page is also the most that the diagram shows.
	perPage, unknownsPerPage = 16, 8
	// mostListed keeps the number of a solution within 32 bits.
	mostListed        = 1<<31 - 1
	digits, fewDigits = 6, 3
)

// window is the part of the table that is on show, by its first solution and its first unknown.
type window struct{ Solution, Unknown int }

// listing is a window on the solutions.
type listing struct {
	ask.Shape
	Count ask.Count
	// Listed is the number of solutions that can be paged through.
	Listed int
	From   window
	// Entries has the window's entries of each solution, and Short the same to few digits.
	Entries, Short [][]string
	// Certified means that every solution on the page has proved bounds.
	Certified bool
	// HasLeast and HasGreatest mean that the extreme is proved to exist.
	HasLeast, HasGreatest bool
	// Covers is set if the window has every solution. Covers[j] lists those directly below solution j.
	Covers [][]int
}

var listJob = job.Kind[window, listing]{Name: "solutions.list", Doing: "Listing the solutions", Run: list}

func list(ctx context.Context, env *job.Env, w window) (listing, error) {
	p, best, err := ask.Best(ctx, env)
	if err != nil {
		return listing{}, err
	}
	set, err := ask.Solutions(ctx, env)
	if err != nil {
		return listing{}, err
	}
	l := listing{Shape: ask.ShapeOf(p), Count: ask.CountOf(set), Listed: mostListed}
	if set.Count == nil || set.Count.Sign() == 0 {
		l.Listed = 0
		if l.Count.Why.IsZero() {
			l.Count.Why = best.Min.Why
		}
		return l, nil
	}
	if set.Count.IsInt64() {
		l.Listed = int(min(set.Count.Int64(), mostListed))
	}
	l.HasLeast, l.HasGreatest = best.Min.Status == solver.Solved, best.Max.Status == solver.Solved
	l.From = window{min(w.Solution, (l.Listed-1)/perPage*perPage),
		min(w.Unknown, (l.Unknowns-1)/unknownsPerPage*unknownsPerPage)}
	listPage := func(*problem.Problem) ([]solver.Extreme, error) { return set.ListProved(ctx, l.From.Solution, perPage) }
	page, err := job.Derive(ctx, env, "solutions.page", l.From.Solution, listPage)
	if err != nil { // a solution on this page is beyond double precision
		l.Count.Why = finding.Of(err)
		return l, ctx.Err()
	}
	l.Certified = true
	for _, x := range page {
		l.Entries = append(l.Entries, l.write(&x, digits))
		l.Short = append(l.Short, l.write(&x, fewDigits))
		l.Certified = l.Certified && x.Certified
	}
	if set.Exact && len(page) == l.Listed {
		l.Covers = covers(page, set.Argument)
	}
	return l, nil
}

// write returns the window's entries of a solution.
func (l *listing) write(x *solver.Extreme, limit int) []string {
	var entries []string
	for i := l.From.Unknown; i < min(l.From.Unknown+unknownsPerPage, l.Unknowns); i++ {
		entries = append(entries, ask.WriteEntry(x, i, limit))
	}
	return entries
}

type tab struct {
	*shell.App
	rows, columns ui.Pager
	diagram       figure.State
	// listed and unknowns are the size of the table when it was last drawn.
	listed, unknowns int
}

// Feature adds the tab of all solutions.
func Feature() shell.Feature {
	return shell.Feature{
		Jobs: []job.Handler{listJob},
		Mount: func(a *shell.App) {
			t := &tab{App: a}
			a.Add(shell.ResultTabs, shell.Part{ID: "solutions", Title: "All solutions", View: t.view})
		},
	}
}

func (t *tab) view() g.Node {
	var w window
	w.Solution, _ = t.rows.Range(t.listed, perPage)
	w.Unknown, _ = t.columns.Range(t.unknowns, unknownsPerPage)
	return shell.Await(t.App, "all-solutions", listJob.Ask(t.Jobs, t.Doc.Source, w), func(l *listing) g.Node {
		t.listed, t.unknowns = l.Listed, l.Unknowns
		title := notation.Sentence(l.Count.Phrase())
		if title == "" {
			title = "The solutions cannot be counted."
		}
		return g.Group{
			ui.Card("solution-list", title[:len(title)-1],
				g.If(!l.Count.Why.IsZero() && !l.Count.Infinite, ui.Note(notation.Sentence(l.Say(l.Count.Why)))),
				g.Iff(len(l.Entries) > 0, func() g.Node { return t.table(l) }),
				g.If(len(l.Entries) == 0, t.rows.View("solution-pager", "solutions", l.Listed, perPage))),
			g.Iff(len(l.Covers) > 1,
				func() g.Node { return t.diagram.View(t.App, l.diagram(t.Width("order-diagram-plot"))) }),
		}
	})
}

func (t *tab) table(l *listing) g.Node {
	head := []string{"No."}
	for column := range l.Entries[0] {
		head = append(head, l.Name(l.From.Unknown+column))
	}
	rows := make([][]string, len(l.Entries))
	for j, entries := range l.Entries {
		rows[j] = append([]string{strconv.Itoa(l.From.Solution + j + 1)}, entries...)
	}
	hint := fmt.Sprintf("The zeros and fractions are exact. The other entries are rounded to at most %d digits", digits)
	if l.Certified {
		hint += ", which are certified"
	}
	return g.Group{
		ui.Table("The nonnegative solutions", head, rows),
		t.rows.View("solution-pager", "solutions", l.Listed, perPage),
		t.columns.View("unknown-pager", "unknowns", l.Unknowns, unknownsPerPage),
		ui.Hint(hint + "."),
	}
}
