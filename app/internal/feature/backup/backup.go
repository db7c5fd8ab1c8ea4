// Package backup is the dialog that says what the browser keeps, saves all of it in one file, and restores it.
package backup

import (
	"context"
	"strings"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/store/records"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/internal/host"
)

// maxFile is the most bytes in a backup. Three thousand hand-ins take from one to ten million.
const maxFile = 200 << 20

// Feature adds the reading of a backup to the worker. Other features place Button.
func Feature() shell.Feature { return shell.Feature{Jobs: []job.Handler{readJob()}} }

// Button opens the dialog.
func Button(a *shell.App, id string) g.Node {
	return ui.Button("Back up or restore", func() { Show(a) }, h.ID(id))
}

type dialog struct {
	app     *shell.App
	store   *records.Store
	blocked bool
	// outcome and refusal say what became of the last file. At most one is set.
	outcome, refusal string
}

// Show opens the dialog.
func Show(a *shell.App) {
	store := records.Of(a)
	d := &dialog{app: a, store: store, blocked: store.Blocked()}
	a.ShowDialog("backup", "Saved work", d.view, nil)
	a.Focus("backup-download")
}

func (d *dialog) view() g.Node {
	return g.Group{
		h.P(h.ID("backup-contents"), g.Text(d.contents())),
		h.P(h.ID("backup-safety"), g.Text(d.safety())),
		h.Div(h.Class("row"),
			ui.Button("Download a backup", d.download, h.ID("backup-download"), h.Class("primary")),
			ui.FileButton("backup-restore", "Restore from a backup", false, d.restore)),
		ui.Message("backup-refusal", g.If(d.refusal != "", g.Text(d.refusal))),
		h.P(h.ID("backup-outcome"), h.Role("status"), g.Text(d.outcome)),
		ui.Note("The file holds the work of everyone who has used this browser, with their names. " +
			"Restoring adds to what is here and removes nothing. " +
			"To see restored answers, open the sheet’s link and give the same name."),
	}
}

// contents counts the records of each kind.
func (d *dialog) contents() string {
	var counts []string
	for _, kind := range d.store.Kinds() {
		if n := kind.Count(); n > 0 {
			counts = append(counts, notation.Count(n, kind.One, kind.Many))
		}
	}
	if counts == nil {
		return "There is no work here yet."
	}
	return "Here now: " + strings.Join(counts, ", ") + ". There is no copy on any server."
}

// safety says what may remove the records.
func (d *dialog) safety() string {
	err := d.store.Failure("")
	if d.blocked {
		err = records.ErrBlocked
	}
	if err != nil {
		return notation.Sentence(err.Error()) + " What is not saved lasts only until you reload or leave, " +
			"but a backup holds it."
	}
	const always = "Clearing the site’s data, or closing a private window, removes everything."
	if d.store.Persist().Granted {
		return "The browser has agreed not to remove it by itself. " + always
	}
	return "The browser has not promised to keep it. It may remove it when the disk is short of room, " +
		"and Safari does after seven days of use without a visit here. " + always
}

func (d *dialog) download() {
	name := "mtensor-backup-" + d.app.Host.Now().Format(time.DateOnly) + ".json"
	d.app.Host.Download(name, "application/json", []byte(records.Encode(d.store.Backup())))
}

func (d *dialog) restore(files []host.File) {
	file := files[0]
	d.outcome, d.refusal = "Restoring…", ""
	readJob().Do(d.app.Jobs, doc.Source{}, file, func(b *records.Backup, err *job.Error) {
		if err != nil {
			d.outcome = ""
			d.refusal = "“" + file.Name + "” cannot be restored: " + err.Message + ". Nothing has changed."
			return
		}
		d.store.Restore(*b, d.report)
	})
}

func (d *dialog) report(anyNew bool, err error) {
	switch {
	case err != nil:
		d.outcome = ""
		d.refusal = "The backup’s work can be used now, but is not saved: " + err.Error() + ". Keep the file."
	case anyNew:
		d.outcome = "Restored."
	default:
		d.outcome = "Everything in that backup is here already."
	}
}

func readJob() job.Kind[host.File, records.Backup] {
	return job.Kind[host.File, records.Backup]{Name: "backup.read", Doing: "Reading the backup", Run: read}
}

func read(_ context.Context, env *job.Env, file host.File) (records.Backup, error) {
	data, err := env.ReadAll(file, maxFile, "a backup")
	if err != nil {
		return records.Backup{}, err
	}
	return records.ReadBackup(data)
}
