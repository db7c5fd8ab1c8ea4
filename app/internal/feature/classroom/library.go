package classroom

import (
	"cmp"
	"slices"
	"strconv"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
)

// shelfPrefix and a sheet's ID are the key of a sheet that was shared, marked or put aside in this browser.
const shelfPrefix = "sheet."

type shelved struct {
	Sheet sheet.Sheet `json:"sheet"`
	// Time is in seconds since 1970.
	Time int64 `json:"time"`
}

func (r *room) shelve(s sheet.Sheet) {
	if len(s.Items) > 0 {
		save(r.local, shelfPrefix+s.ID(), shelved{s, r.app.Host.Now().Unix()})
	}
}

func (r *room) fromShelf(id string) (sheet.Sheet, bool) {
	s := load[shelved](r.local, shelfPrefix+id).Sheet
	return s, len(s.Items) > 0
}

func (r *room) isShelved(id string) bool { return r.local.text(shelfPrefix+id) != "" }

// chooseSheet asks for a sheet, from this browser's or by its link.
func (r *room) chooseSheet(heading string, choose func(sheet.Sheet)) {
	var link, refusal string
	shelf := r.shelf()
	again := func() { r.chooseSheet(heading, choose) }
	take := func(s sheet.Sheet) { r.app.CloseDialog(); choose(s) }
	openLink := func() {
		s, err := sheet.Open(link)
		if err != nil {
			refusal = err.Error()
			return
		}
		take(s)
	}
	r.app.ShowDialog("library", heading, func() g.Node {
		return g.Group{
			r.shelfView(shelf, take, again),
			form("library-form", openLink,
				stacked("library-link", "The link of a sheet", ui.Input("library-link", link, func(text string) { link, refusal = text, "" },
					ui.Invalid(refusal != "", "library-message"))),
				problemMessage("library-message", refusal),
				h.Div(submitButton("library-open", "Open the link"))),
		}
	}, nil)
	if len(shelf) > 0 {
		r.app.Focus("library-1")
	} else {
		r.app.Focus("library-link")
	}
}

// listed is a sheet of the shelf, with the line that tells it from others of its name.
type listed struct {
	shelved
	about string
}

// shelf lists the sheets in this browser, the last used first.
func (r *room) shelf() (shelf []listed) {
	for _, key := range r.local.keys(shelfPrefix) {
		kept := load[shelved](r.local, key)
		s := kept.Sheet
		about := notation.Count(len(s.Items), "question", "questions") + " · " + time.Unix(kept.Time, 0).UTC().Format("2 Jan 2006, 15:04 MST")
		if n := len(r.pile(pilePrefix + s.ID())); n > 0 {
			about += " · " + notation.Count(n, "hand-in", "hand-ins")
		}
		shelf = append(shelf, listed{kept, about})
	}
	slices.SortStableFunc(shelf, func(a, b listed) int { return cmp.Compare(b.Time, a.Time) })
	return shelf
}

// shelfView calls again to come back to the list from a question.
func (r *room) shelfView(shelf []listed, take func(sheet.Sheet), again func()) g.Node {
	if shelf == nil {
		return ui.Note("Sheets that you share from this browser will be listed here.")
	}
	var rows g.Group
	for i, kept := range shelf {
		s, id := kept.Sheet, "library-"+strconv.Itoa(i+1)
		forget := func() {
			r.confirm("Forget this sheet?", "“"+s.Name()+"” and its hand-ins will be removed from this browser. Its link will still work.", "Forget it",
				func() { r.local.remove(shelfPrefix + s.ID()); r.local.remove(pilePrefix + s.ID()); again() }, again)
		}
		rows = append(rows, h.Li(
			h.Button(h.ID(id), h.Type("button"), h.Class("tile"), ui.OnClick(func() { take(s) }),
				h.Strong(g.Text(s.Name())), h.Span(h.Class("note"), g.Text(kept.about))),
			ui.Button("Forget", forget, h.ID(id+"-forget"), h.Class("quiet"), h.Aria("label", "Forget "+s.Name()))))
	}
	return h.Ul(h.Class("shelf"), rows)
}
