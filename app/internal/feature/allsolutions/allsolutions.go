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
)

const (
	// perPage solutions make a page, and one page is also the most that the diagram shows.
	perPage, unknownsPerPage = 16, 8
	// mostListed keeps the number of a solution within 32 bits.
	mostListed = 1<<31 - 1
	digits     = 6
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
	X      [][]float64
	Digits int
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
	l := listing{Shape: ask.ShapeOf(p), Count: ask.CountOf(set), Digits: digits, Listed: mostListed}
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
	if best.Max.X != nil {
		l.Digits = min(l.Digits, best.Max.Digits)
	}
	if best.Min.X != nil {
		l.Digits = min(l.Digits, best.Min.Digits)
	}
	l.From = window{min(w.Solution, (l.Listed-1)/perPage*perPage),
		min(w.Unknown, (l.Unknowns-1)/unknownsPerPage*unknownsPerPage)}
	page, err := job.Derive(ctx, env, "solutions.page", l.From.Solution, func(*problem.Problem) ([][]float64, error) {
		return set.List(ctx, l.From.Solution, perPage)
	})
	if err != nil { // a solution on this page is beyond double precision
		l.Count.Why = finding.Of(err)
		return l, ctx.Err()
	}
	for _, x := range page {
		l.X = append(l.X, x[l.From.Unknown:min(l.From.Unknown+unknownsPerPage, l.Unknowns)])
	}
	if set.Exact && len(page) == l.Listed {
		l.Covers = covers(page)
	}
	return l, nil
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
				g.If(!l.Count.Why.IsZero(), ui.Note(notation.Sentence(l.Say(l.Count.Why)))),
				g.Iff(len(l.X) > 0, func() g.Node { return t.table(l) }),
				g.If(len(l.X) == 0, t.rows.View("solution-pager", "solutions", l.Listed, perPage))),
			g.Iff(len(l.Covers) > 1,
				func() g.Node { return t.diagram.View(t.App, l.diagram(t.Width("order-diagram-plot"))) }),
		}
	})
}

func (t *tab) table(l *listing) g.Node {
	head := []string{"No."}
	for column := range l.X[0] {
		head = append(head, l.Name(l.From.Unknown+column))
	}
	rows := make([][]string, len(l.X))
	for j, x := range l.X {
		rows[j] = []string{strconv.Itoa(l.From.Solution + j + 1)}
		for _, v := range x {
			rows[j] = append(rows[j], notation.Number(v, l.Digits))
		}
	}
	return g.Group{
		ui.Table("The nonnegative solutions", head, rows),
		t.rows.View("solution-pager", "solutions", l.Listed, perPage),
		t.columns.View("unknown-pager", "unknowns", l.Unknowns, unknownsPerPage),
		ui.Hint(fmt.Sprintf("The zeros are exact. The other entries are rounded to %s, "+
			"and certified only for the two extremes.",
			notation.Count(max(l.Digits, 1), "digit", "digits"))),
	}
}
