package shell

import "example.com/mtensor/app/internal/core/doc"

// maxUndo is the number of documents kept for Undo.
const maxUndo = 50

type history struct{ past, future []doc.Document }

// Load replaces the document by another problem, in a way that Undo takes back. A notice says so, unless name is empty.
func (a *App) Load(d doc.Document, name string) {
	a.Checkpoint()
	a.Restore(d)
	for _, f := range a.loaders {
		f(name)
	}
	if name != "" {
		a.Notify("Loaded " + name + ".")
	}
}

// OnLoad adds a function to call after each Load.
func (a *App) OnLoad(f func(name string)) { a.loaders = append(a.loaders, f) }

// Edit stores what was typed. Typing in another view discards the earlier text, so Undo can bring it back.
func (a *App) Edit(source doc.Source) {
	if source.Kind != a.Doc.Source.Kind {
		a.Checkpoint()
		for _, f := range a.replacers {
			f()
		}
	}
	a.Doc.Source = source
}

// OnReplace adds a function to call before Edit replaces the source by one of another kind.
func (a *App) OnReplace(f func()) { a.replacers = append(a.replacers, f) }

// Restore replaces the document and leaves no step to undo.
func (a *App) Restore(d doc.Document) {
	if d.Source != a.Doc.Source {
		a.Jobs.Forget()
	}
	a.Doc = d
}

// Checkpoint lets Undo return to the document as it is now. It comes before a change that discards typing.
func (a *App) Checkpoint() {
	past := a.history.past
	if len(past) == 0 || !past[len(past)-1].Equal(a.Doc) {
		past = append(past, a.Doc)
	}
	a.history = history{past: past[max(0, len(past)-maxUndo):]}
}

// CanUndo reports whether Undo would do anything.
func (a *App) CanUndo() bool { return len(a.history.past) > 0 }

// CanRedo reports whether Redo would do anything.
func (a *App) CanRedo() bool { return len(a.history.future) > 0 }

// Undo returns to the last checkpoint.
func (a *App) Undo() { a.travel(&a.history.past, &a.history.future) }

// Redo takes back an Undo.
func (a *App) Redo() { a.travel(&a.history.future, &a.history.past) }

// travel restores the last document of one list, and puts the present one on the other.
func (a *App) travel(from, to *[]doc.Document) {
	last := len(*from) - 1
	if last < 0 {
		return
	}
	*to = append(*to, a.Doc)
	a.Restore((*from)[last])
	*from = (*from)[:last]
	a.Warn("")
}
