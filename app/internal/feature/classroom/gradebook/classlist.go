package gradebook

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/feature/classroom/screen"
	"example.com/mtensor/app/internal/teaching/roster"
	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/internal/host"
)

// classList is the course system's list of students. It holds their other grades, so it is never stored.
type classList struct {
	list    *roster.List
	name    string // of the file
	refusal string
	// chosen has the teacher's choice of a student for a name on a hand-in, and columns that of a column for a sheet.
	chosen  map[string]int
	columns map[string]int
	// matching is kept for as long as the gradebook is book, and the choices stay.
	matching *roster.Matching
	book     *sheet.Gradebook

	missing, unmatched ui.Pager
}

const unmatchedPerPage = 10

func classListJob() job.Kind[host.File, []byte] {
	read := func(_ context.Context, env *job.Env, file host.File) ([]byte, error) {
		return env.ReadAll(file, roster.MaxBytes, "a class list")
	}
	return job.Kind[host.File, []byte]{Name: "exercises.classlist", Doing: "Reading the class list", Run: read}
}

// openClassList keeps the list that it has, if the new one cannot be read.
func (sc *Screen) openClassList(files []host.File) {
	file := files[0]
	classListJob().Do(sc.App.Jobs, doc.Source{}, file, func(data *[]byte, failure *job.Error) {
		if failure != nil {
			sc.class.refusal = "“" + file.Name + "” cannot be used: " + failure.Message
			return
		}
		list, err := roster.Read(*data)
		if err != nil {
			sc.class.refusal = "“" + file.Name + "” cannot be used: " + err.Error()
			return
		}
		sc.class = classList{list: list, name: file.Name, chosen: map[string]int{}, columns: map[string]int{}}
	})
}

func (m marks) classListCard() g.Node {
	c := &m.class
	label := "Choose the class list"
	content := ui.Note("Export the course’s grades from Canvas or Moodle as CSV. " +
		"You get that file back with these marks in it, ready to import, and see who has not handed in.")
	if c.list != nil {
		if c.matching == nil || c.book != m.book {
			c.matching, c.book = c.list.Match(m.book, c.chosen), m.book
		}
		label = "Choose another list"
		content = g.Group{m.matchSummary(), m.unmatchedHandIns(), m.chosenMatches(), m.missingStudents(), m.filling()}
	}
	return h.Section(h.ID("class-list"), h.Class("card stack no-print"),
		h.Div(h.Class("heading"),
			h.H2(g.Text("Marks for Canvas or Moodle")),
			h.Span(h.Class("push-right"), ui.FileButton("class-list-file", label, false, m.openClassList))),
		screen.Refusal("class-list-refusal", c.refusal),
		content)
}

func (m marks) matchSummary() g.Node {
	c := &m.class
	students := len(c.list.Students)
	nodes := g.Group{h.P(h.ID("class-list-summary"), h.Role("status"),
		g.El("bdi", g.Text(c.name)),
		g.Textf(": marks for %s of %s.",
			notation.Whole(students-len(c.matching.Missing())), notation.Count(students, "student", "students")))}
	for student, handIns := range c.matching.HandIns {
		if len(handIns) > 1 {
			nodes = append(nodes, ui.Note(fmt.Sprintf("%s handed in under %d names. The latest, “%s”, counts.",
				c.list.Students[student], len(handIns), handIns[0].Student)))
		}
	}
	return nodes
}

// unmatchedHandIns lets the teacher say whose each is: one of those that its name fits, or else of the missing.
func (m marks) unmatchedHandIns() g.Node {
	c := &m.class
	unmatched := c.matching.Unmatched
	if len(unmatched) == 0 {
		return nil
	}
	row := func(u roster.Unmatched) g.Node {
		candidates, why := u.Fits, fmt.Sprintf("fits %d students", len(u.Fits))
		if len(u.Fits) == 0 {
			candidates, why = c.matching.Missing(), "is not on the list"
		}
		choices := []ui.Choice{{Title: "Whose is it?"}}
		for _, student := range candidates {
			choices = append(choices, ui.Choice{ID: strconv.Itoa(student), Title: c.list.Students[student].String()})
		}
		choose := func(id string) {
			if student, err := strconv.Atoi(id); err == nil && slices.Contains(candidates, student) {
				c.chosen[u.Student], c.matching = student, nil
				m.App.Focus("class-list-download")
			}
		}
		id := "unmatched-" + strconv.Itoa(u.Index+1)
		return h.Div(h.Class("row"),
			h.Label(h.For(id), g.Text("“"+u.Student+"” "+why)),
			h.Span(h.Class("field"), ui.Select(id, "", choices, choose)))
	}
	first, end := c.unmatched.Range(len(unmatched), unmatchedPerPage)
	return h.Div(h.ID("class-list-unmatched"), h.Class("stack"),
		h.H3(g.Text(notation.Count(len(unmatched), "unmatched hand-in", "unmatched hand-ins"))),
		g.Map(unmatched[first:end], row),
		c.unmatched.View("unmatched-pager", "hand-ins", len(unmatched), unmatchedPerPage))
}

// chosenMatches shows the teacher's own matches, each of which can be taken back.
func (m marks) chosenMatches() g.Node {
	c := &m.class
	var rows g.Group
	for k, name := range slices.Sorted(maps.Keys(c.chosen)) {
		undo := func() {
			delete(c.chosen, name)
			c.matching = nil
			m.App.Focus("class-list-download")
		}
		rows = append(rows, h.Div(h.Class("row"),
			h.Span(g.Textf("“%s” is %s.", name, c.list.Students[c.chosen[name]])),
			ui.Button("Undo", undo, h.ID("chosen-"+strconv.Itoa(k+1)), h.Class("quiet"),
				h.Aria("label", "Undo the match of "+name))))
	}
	return g.If(rows != nil, h.Div(h.ID("class-list-chosen"), rows))
}

func (m marks) missingStudents() g.Node {
	c := &m.class
	missing := c.matching.Missing()
	if len(missing) == 0 {
		return nil
	}
	item := func(student int) g.Node { return h.Li(g.Text(c.list.Students[student].String())) }
	first, end := c.missing.Range(len(missing), rowsPerPage)
	return h.Div(h.ID("class-list-missing"),
		h.H3(g.Text(notation.Count(len(missing), "student has", "students have")+" no hand-in")),
		h.Ul(g.Map(missing[first:end], item)),
		c.missing.View("missing-pager", "students", len(missing), rowsPerPage))
}

// filling has the choice of a column, and the download.
func (m marks) filling() g.Node {
	c := &m.class
	target := c.list.AssignmentFor(m.sheet)
	var choices []ui.Choice
	for _, a := range c.list.Assignments(m.sheet) {
		if column, isChosen := c.columns[m.sheet.ID()]; isChosen && column == a.Column {
			target = a
		}
		title := a.Title
		if a.Column == roster.NewColumn {
			title = "a new one: " + title
		}
		choices = append(choices, ui.Choice{ID: strconv.Itoa(a.Column), Title: title})
	}
	choose := func(id string) { c.columns[m.sheet.ID()], _ = strconv.Atoi(id) }
	download := func() {
		data, err := c.list.Fill(m.sheet, c.matching, target)
		if err != nil {
			c.refusal = err.Error()
			return
		}
		m.App.Host.Download(screen.FileName("import "+m.sheet.Name(), ".csv"), "text/csv", data)
	}

	notes := []string{fmt.Sprintf("The marks are out of %d.", m.sheet.Points())}
	if target.OutOf > 0 && target.OutOf != float64(m.sheet.Points()) {
		notes[0] = fmt.Sprintf("The marks are scaled from %d to the column’s %s.",
			m.sheet.Points(), sheet.FormatPoints(target.OutOf))
	}
	notes = append(notes,
		"The cell of a student with no hand-in stays as it was. The list is not kept in this browser.")
	return g.Group{
		h.Div(h.Class("row"),
			ui.Labelled("class-list-column", "Column",
				ui.Select("class-list-column", strconv.Itoa(target.Column), choices, choose)),
			ui.Button("Download the filled list", download, h.ID("class-list-download"), h.Class("primary"))),
		ui.Note(strings.Join(notes, " ")),
	}
}
