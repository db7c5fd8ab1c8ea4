package question

import (
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
)

// otherAttempts shows the answers that a backup held to the question, beside the one in use.
func (f *Form) otherAttempts() g.Node {
	var rows g.Group
	for i, other := range f.attempt.Others {
		id := f.ID + "-other-" + strconv.Itoa(i+1)
		use := func() { f.changeOther(i, func(a sheet.Attempt) sheet.Attempt { return a.Swapped(i) }) }
		discard := func() {
			f.changeOther(i, func(a sheet.Attempt) sheet.Attempt {
				a.Others = slices.Delete(a.Others, i, i+1)
				return a
			})
		}
		tries := notation.Count(other.Tries, "try", "tries")
		rows = append(rows, h.Div(h.ID(id), h.Class("preview row no-print"),
			h.P(g.Text("Another copy of your work has "+AnswerText(f.Question, other.Answer)+", after "+tries+".")),
			ui.Button("Use that one", use, h.ID(id+"-use")),
			ui.Button("Discard it", discard, h.ID(id+"-discard"), h.Class("quiet"))))
	}
	return rows
}

// changeOther changes the attempt, unless another tab has discarded its other copy number i.
func (f *Form) changeOther(i int, change func(sheet.Attempt) sheet.Attempt) {
	f.load()
	if i < len(f.attempt.Others) {
		f.Record.Save(change(f.attempt))
		f.App.Focus(f.ID + "-check")
	}
}
