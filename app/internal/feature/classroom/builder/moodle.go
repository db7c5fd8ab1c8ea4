package builder

import (
	"context"
	"fmt"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/feature/classroom/question"
	"example.com/mtensor/app/internal/feature/classroom/screen"
	"example.com/mtensor/app/internal/teaching/moodle"
	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
)

// moodleDialog is the dialog "Export to Moodle".
type moodleDialog struct {
	app      *shell.App
	sheet    sheet.Sheet
	posed    []question.Posed
	variants int
	// cancel is set while an export runs. Then comes the number of variants of each question, or a refusal.
	cancel  func()
	written []int
	refusal string
}

func showMoodleDialog(a *shell.App, s sheet.Sheet, posed []question.Posed) {
	d := &moodleDialog{app: a, sheet: s, posed: posed, variants: moodle.UsualVariants}
	a.ShowDialog("moodle", "Export to Moodle", d.view, d.stop)
	a.Focus("moodle-download")
}

func (d *moodleDialog) stop() {
	if d.cancel != nil {
		d.cancel()
	}
}

func (d *moodleDialog) view() g.Node {
	var omitted, exported g.Group
	for i, it := range d.sheet.Items {
		title := fmt.Sprintf("Q%d %s", i+1, it.Title())
		if why := moodle.Obstacle(d.posed[i].Question); why != "" {
			omitted = append(omitted, h.Li(g.Text(title+": "+why+".")))
		} else if d.written != nil {
			variants := notation.Count(d.written[i], "variant", "variants")
			exported = append(exported, h.Li(g.Text(title+": "+variants+".")))
		}
	}
	label := "Download Moodle XML"
	if d.cancel != nil {
		label = "Working out the variants…"
	}
	canExport := len(omitted) < len(d.sheet.Items) && d.cancel == nil
	setVariants := func(n int) { d.variants = n }
	return g.Group{
		h.P(g.Text("For an exam: Moodle marks the answers on its server, and students never get the key. " +
			"For homework, “Share the sheet” has a SCORM package, which takes every kind of question.")),
		g.If(omitted != nil, h.Div(h.ID("moodle-omitted"),
			h.Strong(g.Text(notation.Count(len(omitted), "question", "questions")+" cannot go")), h.Ul(omitted))),
		h.Div(h.Class("row"),
			ui.Labelled("moodle-variants", "Variants of each question",
				ui.Whole("moodle-variants", d.variants, 1, moodle.MaxVariants, setVariants)),
			ui.Button(label, d.download, h.ID("moodle-download"), h.Class("primary"), ui.Unavailable(!canExport))),
		screen.Refusal("moodle-refusal", d.refusal),
		h.Div(h.ID("moodle-exported"), h.Role("status"),
			g.If(exported != nil, g.Group{h.Strong(g.Text("In the file")), h.Ul(exported)})),
		ui.Note("In the course’s question bank choose Import, then Moodle XML format. Each question gets a category. " +
			"Add one random question from each to a quiz, and give it the points in the category’s name."),
	}
}

func (d *moodleDialog) download() {
	if d.cancel != nil {
		return
	}
	d.written, d.refusal = nil, ""
	request := moodleRequest{d.sheet, d.variants}
	d.cancel = moodleJob().Do(d.app.Jobs, doc.Source{}, request, func(bank *moodle.Bank, err *job.Error) {
		d.cancel = nil
		if err != nil {
			d.refusal = err.Message
			return
		}
		d.written = bank.Variants
		d.app.Host.Download(screen.FileName("moodle "+d.sheet.Name(), ".xml"), "application/xml", []byte(bank.XML))
	})
}

type moodleRequest struct {
	Sheet    sheet.Sheet
	Variants int
}

func moodleJob() job.Kind[moodleRequest, moodle.Bank] {
	return job.Kind[moodleRequest, moodle.Bank]{Name: "exercises.moodle", Doing: "Exporting", Run: exportToMoodle}
}

func exportToMoodle(ctx context.Context, env *job.Env, in moodleRequest) (moodle.Bank, error) {
	count := len(in.Sheet.Items)
	bank, err := moodle.Export(ctx, in.Sheet, in.Variants, func(item int) {
		env.Report(func() job.Progress {
			return job.Progress{
				Text:     fmt.Sprintf("Exporting question %d of %d", item+1, count),
				Fraction: float64(item) / float64(count),
			}
		})
	})
	if err != nil {
		return moodle.Bank{}, err
	}
	return *bank, nil
}
