package classroom

import (
	"fmt"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/teaching/exercise"
	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/app/internal/widget/linkbox"
)

const draftKey = "draft"

const caveat = "This is for practice and homework, not for exams: the solver runs in the student’s browser, and nothing proves who answered."

type builderState struct {
	// removed is the question last taken out, which can be put back at its place.
	removed   *sheet.Item
	removedAt int
	refusal   string
}

func (r *room) draft() sheet.Sheet {
	if r.local.text(draftKey) == "" {
		return sheet.Sheet{Tries: 3}
	}
	return load[sheet.Sheet](r.local, draftKey)
}

// edit changes the draft. The first change gives it its seed.
func (r *room) edit(change func(*sheet.Sheet)) {
	s := r.draft()
	if r.local.text(draftKey) == "" {
		s.Seed = r.newSeed()
	}
	change(&s)
	save(r.local, draftKey, s)
	r.builder.refusal = ""
}

func (r *room) newSeed() uint32 { return uint32(r.app.Host.Now().UnixMilli()) }

// copyDraft puts the draft aside, and begins another sheet with its questions, which has its own variants and hand-ins.
func (r *room) copyDraft() {
	s := r.draft()
	if len(s.Items) == 0 {
		return
	}
	r.putAside()
	r.app.Notify("This is a copy with new numbers. “" + s.Name() + "” is kept under Open.")
	for s.Seed = r.newSeed(); r.isShelved(s.ID()); {
		s.Seed++
	}
	save(r.local, draftKey, s)
	r.app.Focus("draft-title")
}

// putAside keeps the draft among the browser's sheets, and begins an empty one.
func (r *room) putAside() {
	s := r.draft()
	if len(s.Items) > 0 {
		r.app.Notify("“" + s.Name() + "” is kept under Open.")
	}
	r.shelve(s)
	r.local.remove(draftKey)
	r.builder = builderState{}
}

func (r *room) builderView() g.Node {
	s := r.draft()
	state := poseJob().As("builder").Ask(r.app.Jobs, doc.Source{}, s.Tasks(""))
	open := func() {
		r.chooseSheet("Open a sheet", func(chosen sheet.Sheet) { r.putAside(); save(r.local, draftKey, chosen) })
	}
	return g.Group{
		h.Div(h.Class("heading"), title("Build a sheet"), h.Div(h.Class("row push-right"),
			ui.Button("New", r.putAside, h.ID("draft-new")),
			ui.Button("Copy", r.copyDraft, h.ID("draft-copy"), h.Aria("label", "Copy the sheet, with new numbers"), ui.Unavailable(len(s.Items) == 0)),
			ui.Button("Open", open, h.ID("draft-open")))),
		h.P(h.ID("caveat"), h.Class("note"), g.Text(caveat)),
		h.Div(h.Class("builder"),
			h.Div(h.Class("stack"), r.settings(s), r.catalogue(s)),
			h.Div(h.Class("stack"), r.app.Failure("draft-error", state.Err), r.publishing(s, state), r.itemCards(s, state))),
	}
}

func (r *room) settings(s sheet.Sheet) g.Node {
	tries := []ui.Choice{{ID: "0", Title: "any number"}}
	for n := 1; n <= sheet.MaxTries; n++ {
		tries = append(tries, ui.Choice{ID: strconv.Itoa(n), Title: strconv.Itoa(n)})
	}
	return ui.Card("draft-settings", "The sheet",
		stacked("draft-title", "Title",
			ui.Input("draft-title", s.Title, func(text string) { r.edit(func(s *sheet.Sheet) { s.Title = text }) }, limit(sheet.MaxTitle))),
		stacked("draft-text", "Instructions",
			ui.TextArea("draft-text", s.Text, func(text string) { r.edit(func(s *sheet.Sheet) { s.Text = text }) },
				h.Class("plain"), h.Rows("3"), limit(sheet.MaxText), h.Placeholder("When it is due, and whether to give a name or an ID"))),
		textPreview("draft-text-preview", s.Text),
		ui.Labelled("draft-tries", "Tries at each question", ui.Select("draft-tries", strconv.Itoa(s.Tries), tries, func(id string) {
			r.edit(func(s *sheet.Sheet) { s.Tries, _ = strconv.Atoi(id) })
		})),
		h.Div(
			checkbox("draft-hints", "Offer hints", !s.NoHints, func(on bool) { r.edit(func(s *sheet.Sheet) { s.NoHints = !on }) }),
			checkbox("draft-solutions", "Offer the solution after a try", !s.NoSolutions,
				func(on bool) { r.edit(func(s *sheet.Sheet) { s.NoSolutions = !on }) })))
}

func (r *room) insert(at int, it sheet.Item) {
	r.edit(func(s *sheet.Sheet) {
		if len(s.Items) >= sheet.MaxItems {
			r.app.Notify(fmt.Sprintf("A sheet can have %d questions.", sheet.MaxItems))
			return
		}
		at = min(at, len(s.Items))
		s.Items = slices.Insert(s.Items, at, it)
		r.app.Notify(fmt.Sprintf("Added question %d.", at+1))
	})
}

func (r *room) catalogue(s sheet.Sheet) g.Node {
	addOwn := func(problem string) {
		r.insert(sheet.MaxItems, sheet.Item{Own: exercise.Task{Ask: "extremes", Problem: problem}, Points: 2})
		r.app.Focus(itemID(len(r.draft().Items)-1) + "-problem")
	}
	addWorkspace := func() {
		workspaceJob().Do(r.app.Jobs, r.app.Doc.Source, struct{}{}, func(text *string, err *job.Error) {
			if err != nil {
				r.app.Warn("The problem on the Solve page cannot be added: " + err.Message + ".")
				return
			}
			addOwn(*text)
		})
	}
	adder := func(id, label string, add func()) g.Node {
		return ui.Button(label, add, h.ID("add-"+id), h.Class("quiet adder"), ui.Unavailable(len(s.Items) >= sheet.MaxItems))
	}
	return ui.Card("draft-catalogue", "Add a question",
		g.Map(exercise.Levels(), func(level exercise.Level) g.Node {
			return h.Div(h.H3(g.Text(string(level))), g.Map(level.Exercises(), func(e exercise.Exercise) g.Node {
				return adder(e.ID, e.Title, func() { r.insert(sheet.MaxItems, sheet.Item{Exercise: e.ID, Points: 2}) })
			}))
		}),
		h.Div(h.H3(g.Text("Your own")),
			adder("own", "Type a problem", func() { addOwn("") }),
			adder("workspace", "The problem on the Solve page", addWorkspace)))
}

// obstacle says why the draft cannot go out yet, or is empty.
func obstacle(state job.State[[]posed]) string {
	if state.Value == nil || state.Stale {
		return "the questions are still being checked"
	}
	if i := slices.IndexFunc(*state.Value, func(p posed) bool { return p.Question == nil }); i >= 0 {
		return fmt.Sprintf("question %d cannot be set as it is: %s", i+1, (*state.Value)[i].Refusal)
	}
	return ""
}

func (r *room) publishing(s sheet.Sheet, state job.State[[]posed]) g.Node {
	if len(s.Items) == 0 {
		return h.P(h.ID("draft-empty"), h.Class("card note"),
			g.Text("No questions yet. Add ready ones, which give each student their own numbers, or a problem of your own."))
	}
	// Whatever goes out is kept, since its hand-ins can be marked only against the same questions.
	publish := func(then func(link string)) func() {
		return func() {
			link, err := s.Link()
			if r.builder.refusal = obstacle(state); err != nil {
				r.builder.refusal = err.Error()
			}
			if r.builder.refusal == "" {
				r.shelve(s)
				then(link)
			}
		}
	}
	return h.Div(h.ID("draft-publish"), h.Class("card stack"),
		h.P(g.Text(notation.Count(len(s.Items), "question", "questions")+", "+points(s.Points())+".")),
		h.Div(h.Class("row"),
			ui.Button("Share the sheet", publish(r.share), h.ID("draft-share"), h.Class("primary")),
			ui.Button("Try it as a student", publish(func(link string) { r.visit(link, titleID) }), h.ID("draft-try")),
			ui.Button("Print", publish(func(string) { r.visit(atPrint, titleID) }), h.ID("draft-print")),
			ui.Button("Mark hand-ins", publish(func(string) { r.gradeAgainst(s); r.visit(atGradebook, titleID) }), h.ID("draft-grade"))),
		problemMessage("draft-refusal", r.builder.refusal))
}

func (r *room) share(link string) {
	var box linkbox.Box
	r.app.ShowDialog("share-sheet", "Share the sheet", func() g.Node {
		return g.Group{
			h.P(g.Text("Give your students this link. It holds the whole sheet, so keep a copy: you need it to mark on another computer.")),
			box.View(r.app, "sheet-link", link),
			ui.Note("Hand-ins still fit after you change the wording or the points, but not after you change the questions or their order."),
			ui.Note(caveat),
		}
	}, nil)
	r.app.Focus("sheet-link-copy")
}
