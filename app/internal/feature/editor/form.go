package editor

import (
	"slices"
	"unicode/utf16"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/tensor"
)

const sidesPerPage = 12

// form is a table being drawn, with what is known to be wrong in it.
type form struct {
	*editor
	table
	// faulty is the id of the cell that cannot be read, and positive the index of a positive off-diagonal entry.
	faulty   string
	positive []int
}

// withForm draws the problem's table between its size and its right side.
func (e *editor) withForm(cells func(form) g.Node) g.Node {
	var t table
	waiting := false
	if source := e.Doc.Source; source.Kind == TableKind {
		if source.Text != e.decodedText {
			e.decoded, _ = decodeTable(source.Text) // the worker reports a damaged table
			e.decodedText = source.Text
		}
		t = e.decoded
	} else {
		listed := tableJob.Ask(e.Jobs, e.readable(), ask.None{})
		if listed.Value == nil || listed.Err != nil {
			return shell.Await(e.App, "form", listed, func(*table) g.Node { return nil })
		}
		t, waiting = *listed.Value, listed.Stale
	}
	if t.Order == 0 {
		return e.listing()
	}
	f := form{editor: e, table: t, positive: e.positiveEntry()}
	if err := e.fault(); err != nil {
		f.faulty = err.Field
	}
	return h.Div(h.ID("form"), h.Class("stack"), g.If(waiting, g.Attr("inert")), f.size(), cells(f), f.rightSide())
}

// edit changes the table and makes it the source.
func (f form) edit(change func(*table)) {
	t := f.clone()
	change(&t)
	t.Doubles = false
	f.decoded, f.decodedText = t, t.encode()
	f.Edit(doc.Source{Kind: TableKind, Text: f.decodedText})
}

// overhaul is an edit that may discard entries, so Undo can take it back.
func (f form) overhaul(change func(*table)) {
	f.Checkpoint()
	f.edit(change)
}

func (f form) size() g.Node {
	return h.Div(h.Class("row"),
		ui.Labelled("order", "Order", ui.CommittedWhole("order", f.Order, 2, tensor.MaxOrder, func(m int) {
			f.overhaul(func(t *table) { t.setOrder(m) })
		})),
		ui.Labelled("dimension", "Unknowns", ui.CommittedWhole("dimension", f.dim(), 1, maxDim, func(n int) {
			f.overhaul(func(t *table) { t.setDim(n) })
		})))
}

func (f form) rightSide() g.Node {
	// The cells widen for a number of more characters than fitting. People type fewer, so a cell keeps its place
	// while they do.
	const fitting = 12
	long := slices.ContainsFunc(f.B, func(cell string) bool { return len(cell) > fitting })
	var cells g.Group
	for i, end := f.sidePage.Range(f.dim(), sidesPerPage); i < end; i++ {
		move := arrows(func(down, right int) {
			if to := i + down + right; 0 <= to && to < f.dim() {
				f.sidePage.Show(to, sidesPerPage)
				f.enter(sideID(to))
			}
		})
		cells = append(cells, ui.Labelled(sideID(i), "b"+notation.Subscript(i+1),
			ui.Input(sideID(i), f.B[i], func(text string) { f.edit(func(t *table) { t.B[i] = text }) },
				h.Placeholder("0"), move, ui.Invalid(f.faulty == sideID(i), MessageID))))
	}
	return g.Group{
		h.Div(h.Class("right-side"), g.If(long, h.Data("long", "")), h.Role("group"), h.Aria("label", "Right side"),
			cells),
		f.sidePage.View("b-pager", "entries of b", f.dim(), sidesPerPage),
	}
}

// isPositive reports whether an index multiplies the monomial whose coefficient is positive.
func (f form) isPositive(index []int) bool {
	return len(index) > 0 && len(f.positive) > 0 && index[0] == f.positive[0] &&
		slices.Equal(slices.Sorted(slices.Values(index[1:])), f.positive[1:])
}

// enter moves to a cell and selects its text.
func (f form) enter(id string) {
	const pastTheEnd = 1 << 20
	f.Select(id, 0, pastTheEnd)
}

// arrows moves between cells. Left and right do so once the caret has reached the end of the text.
func arrows(move func(down, right int)) g.Node {
	return ui.On("keydown", func(e *ui.Event) {
		if e.Shift || e.Ctrl || e.Alt {
			return
		}
		switch {
		case e.Key == "ArrowUp":
			move(-1, 0)
		case e.Key == "ArrowDown" || e.Key == "Enter":
			move(1, 0)
		case e.Key == "ArrowLeft" && e.Start == 0:
			move(0, -1)
		case e.Key == "ArrowRight" && e.End == len(utf16.Encode([]rune(e.Value))):
			move(0, 1)
		default:
			return
		}
		e.PreventDefault = true
	})
}
