package builder

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/feature/classroom/screen"
	"example.com/mtensor/app/internal/teaching/scorm"
	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/internal/host"
)

// scormOffer is the part of the dialog "Share the sheet" that downloads the sheet as a package for a course system.
type scormOffer struct {
	app     *shell.App
	sheet   sheet.Sheet
	packing bool
	refusal string
}

func (o *scormOffer) view() g.Node {
	label := "Download SCORM package"
	if o.packing {
		label = "Packing…"
	}
	return h.Section(h.ID("sheet-course"), h.Class("stack"),
		h.H3(g.Text("Or put it in Moodle, Canvas or Blackboard")),
		ui.Note("Upload this file as a SCORM 1.2 package, without unzipping it. The course then knows each student, "+
			"keeps their work, and gets their mark out of 100, with no hand-ins to collect."),
		h.Div(ui.Button(label, o.download, h.ID("sheet-scorm"), ui.Unavailable(o.packing))),
		screen.Refusal("sheet-scorm-refusal", o.refusal))
}

func (o *scormOffer) download() {
	if o.packing {
		return
	}
	o.packing, o.refusal = true, ""
	o.app.Host.SiteFiles(func(site []host.SiteFile, err error) {
		defer o.app.Draw()
		o.packing = false
		var data []byte
		if err == nil {
			data, err = scorm.Package(o.sheet, site, o.app.Host.Now())
		}
		if err != nil {
			o.refusal = "The package cannot be made. " + notation.Sentence(err.Error())
			return
		}
		o.app.Host.Download(screen.FileName("scorm "+o.sheet.Name(), ".zip"), "application/zip", data)
	})
}
