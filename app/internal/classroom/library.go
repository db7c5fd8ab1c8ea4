package classroom

import (
	"cmp"
	"slices"
	"strconv"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/notation"
	"example.com/mtensor/app/internal/sheet"
	"example.com/mtensor/app/internal/ui"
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

// chooseSheet asks for a sheet, from this browser's or by its link.
func (r *room) chooseSheet(heading string, choose func(sheet.Sheet)) {
	var link, refusal string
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
			r.shelfView(take),
			form("library-form", openLink,
				stacked("library-link", "The link of a sheet", ui.Input("library-link", link, func(text string) { link, refusal = text, "" },
					ui.Invalid(refusal != "", "library-message"))),
				problemMessage("library-message", refusal),
				h.Div(submitButton("library-open", "Open the link"))),
		}
	}, nil)
}

func (r *room) shelfView(take func(sheet.Sheet)) g.Node {
	var shelf []shelved
	for _, key := range r.local.keys(shelfPrefix) {
		shelf = append(shelf, load[shelved](r.local, key))
	}
	if shelf == nil {
		return ui.Note("Sheets that you share from this browser will be listed here.")
	}
	slices.SortStableFunc(shelf, func(a, b shelved) int { return cmp.Compare(b.Time, a.Time) })
	var rows g.Group
	for i, kept := range shelf {
		s, id := kept.Sheet, "library-"+strconv.Itoa(i+1)
		about := notation.Count(len(s.Items), "question", "questions") + " · " + time.Unix(kept.Time, 0).UTC().Format("2 Jan 2006, 15:04 MST")
		forget := func() {
			r.confirm("Forget this sheet?", "“"+s.Name()+"” and its hand-ins will be removed from this browser. Its link will still work.", "Forget it",
				func() { r.local.remove(shelfPrefix + s.ID()); r.local.remove(pilePrefix + s.ID()) })
		}
		rows = append(rows, h.Li(
			h.Button(h.ID(id), h.Type("button"), h.Class("tile"), ui.OnClick(func() { take(s) }),
				h.Strong(g.Text(s.Name())), h.Span(h.Class("note"), g.Text(about))),
			ui.Button("Forget", forget, h.ID(id+"-forget"), h.Class("quiet"), h.Aria("label", "Forget "+s.Name()))))
	}
	return h.Ul(h.Class("shelf"), rows)
}
