package files

import (
	"slices"
	"strings"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/feature/editor"
	"example.com/mtensor/app/internal/feature/examples"
	"example.com/mtensor/app/internal/feature/formulas"
	"example.com/mtensor/app/internal/feature/sides"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/internal/gallery"
	"example.com/mtensor/internal/host"
	"example.com/mtensor/internal/hypergraph"
	"example.com/mtensor/problem"
)

// importer takes files from being chosen to being the document's problem. Until then it leaves the document alone.
type importer struct {
	*shell.App
	draft *draft
	// given holds the handles of the files given since the page was loaded; the worker can read no others.
	given map[string]bool
	// origin is where the last problem came from, and loaded is the source that it became.
	origin reference
	loaded doc.Source
	// endHover is set while files are dragged over the page.
	endHover func()
}

// draft is an import under way.
type draft struct {
	reference
	review *review
	// cancel is set while the worker reads.
	cancel func()
	intent intent
	// shown is set once the dialog is open, and paused if work on the present problem was stopped to make way.
	shown, paused bool
	// pasteAsText, if set, puts the text where it was pasted instead.
	pasteAsText func()
}

// intent is what to do when the worker has read.
type intent int

const (
	show          intent = iota
	loadIfSettled        // and otherwise show
	loadIfReady
)

// Feature adds the Open button, dropping and pasting, and large files as a source.
func Feature() shell.Feature {
	return shell.Feature{
		Jobs:    []job.Handler{reviewJob},
		Sources: []job.Source{{Kind: doc.File, Load: load}},
		Mount:   mount,
	}
}

func mount(a *shell.App) {
	m := &importer{App: a, given: map[string]bool{}}
	holdsFile := func() bool { return a.Doc.Source.Kind == doc.File }
	a.Add(shell.Actions, shell.Part{View: m.openButton, When: m.inWorkspace})
	a.Add(shell.Root, shell.Part{View: m.gestures, When: m.inWorkspace})
	a.Add(shell.EditorTabs, shell.Part{ID: tab, Title: "File", View: m.fileTab, When: holdsFile})
	a.Add(shell.EditorFoot, shell.Part{View: m.provenance})
}

func (m *importer) inWorkspace() bool { return m.OnPage(shell.SolvePage) }

// open begins on the files that the user chose or dropped: a tensor and perhaps its b, or those of a hypergraph.
func (m *importer) open(chosen []host.File) {
	for _, f := range chosen {
		m.given[f.Handle] = true
	}
	if ref, ok := m.found(chosen); ok {
		m.begin(&draft{reference: ref, intent: loadIfReady}, false)
		return
	}
	ref, isPair := pairAmong(chosen)
	switch {
	case isPair:
		m.begin(&draft{reference: ref, intent: loadIfSettled}, false)
	case len(chosen) == 1 && isHalfOfPair(chosen[0].Name):
		m.Warn("Nothing was opened: " + chosen[0].Name + " is half of a hypergraph. Choose it together with " +
			hypergraph.OtherOfPair(chosen[0].Name) + ".")
	case len(chosen) == 1:
		m.begin(&draft{reference: reference{Tensor: fileOf(chosen[0])}, intent: loadIfSettled}, false)
	case len(chosen) == 2:
		ref = reference{Tensor: fileOf(chosen[0]), BFile: fileOf(chosen[1])}
		if ref.Tensor.Size < ref.BFile.Size {
			ref.swap()
		}
		m.begin(&draft{reference: ref, intent: loadIfSettled}, true)
	default:
		m.Warn("Nothing was opened: " + notation.Count(len(chosen), "file", "files") +
			" were given. Give one, or a tensor and its b.")
	}
}

// pairAmong finds the nverts and the simplices of a hypergraph. They come with other files, such as labels.
func pairAmong(chosen []host.File) (reference, bool) {
	for _, nverts := range chosen {
		other := hypergraph.OtherOfPair(nverts.Name)
		at := slices.IndexFunc(chosen, func(f host.File) bool { return f.Name == other })
		if at >= 0 && strings.Contains(nverts.Name, "nverts") {
			return reference{Tensor: fileOf(chosen[at]), Second: fileOf(nverts)}, true
		}
	}
	return reference{}, false
}

// isHalfOfPair looks for the names under which such files are published. Other simplices may be a list of edges.
func isHalfOfPair(name string) bool {
	return strings.Contains(name, "nverts") || strings.Contains(name, "-simplices.txt")
}

// found returns the reference whose files were lost in a reload, if all the chosen files are among those.
// It keeps b and the corrections.
func (m *importer) found(chosen []host.File) (reference, bool) {
	ref, ok := referenceIn(m.Doc.Source)
	if m.draft != nil {
		ref, ok = m.draft.reference, true
	}
	lost := m.lost(&ref)
	for _, f := range chosen {
		at := slices.IndexFunc(lost, func(old *file) bool { return old.sameAs(fileOf(f)) })
		if at < 0 {
			return ref, false
		}
		lost[at].Handle = f.Handle
	}
	return ref, ok
}

func (m *importer) lost(ref *reference) []*file {
	files := []*file{&ref.Tensor, &ref.Second, &ref.BFile}
	return slices.DeleteFunc(files, func(f *file) bool { return !f.given() || m.given[f.Handle] })
}

func (m *importer) begin(d *draft, unsorted bool) {
	m.CloseDialog()
	m.end()
	m.draft = d
	if _, slow := m.Jobs.Progress(); slow { // the worker does one thing at a time
		m.Jobs.Stop()
		d.paused = true
	}
	m.examine(unsorted)
}

// revise changes the draft, and has it read again.
func (m *importer) revise(change func(*reference)) {
	change(&m.draft.reference)
	m.draft.intent = show
	m.examine(false)
}

func (m *importer) examine(unsorted bool) {
	d := m.draft
	if d.cancel != nil {
		d.cancel()
	}
	asked := request{d.reference, unsorted}
	d.cancel = reviewJob.Do(m.Jobs, doc.Source{}, asked, func(v *review, err *job.Error) {
		d.cancel = nil
		if err != nil {
			d.paused = false // Stop means all work
			m.CloseDialog()
			m.end()
			m.Warn(d.Tensor.Name + " was not opened, and the problem is as it was. " +
				notation.Sentence(err.Message))
			return
		}
		d.take(v)
		switch {
		case d.intent == loadIfReady && v.ready(), d.intent == loadIfSettled && v.settled():
			m.accept()
		case !d.shown:
			m.showDialog()
		}
	})
}

// take keeps the questions that the user has answered, so that an answer that makes the file unreadable can be
// taken back.
func (d *draft) take(v *review) {
	if v.Swapped {
		d.swap()
	}
	if v.AsEdges {
		d.Tensor.assume(problem.TopicFormat, edgesFormat)
	}
	if old := d.review; old != nil {
		v.Guesses = keepAnswered(v.Guesses, old.Guesses, d.Tensor)
		v.BGuesses = keepAnswered(v.BGuesses, old.BGuesses, d.BFile)
	}
	d.review = v
}

func (r *reference) swap() {
	r.Tensor, r.BFile = r.BFile, r.Tensor
	r.Tensor.Assume, r.BFile.Assume = nil, nil
}

func keepAnswered(now, before []problem.Guess, f file) []problem.Guess {
	for _, old := range before {
		asked := slices.ContainsFunc(now, func(g problem.Guess) bool { return g.Topic == old.Topic })
		if !asked && f.Assume[old.Topic] != "" {
			now = append(now, old)
		}
	}
	return now
}

// submit loads the problem, as soon as the worker has caught up with the typing.
func (m *importer) submit() {
	switch d := m.draft; {
	case d.cancel != nil:
		d.intent = loadIfReady
	case d.review.ready():
		m.accept()
	default:
		m.Focus(bID)
	}
}

func (m *importer) accept() {
	d := m.draft
	source := d.review.Source
	next := doc.Document{Source: source, View: doc.View{Tab: m.Doc.View.Tab}}
	old, large := referenceIn(m.Doc.Source)
	if !large && m.Doc.Source == m.loaded {
		old = m.origin
	}
	if old.Tensor.given() && old.Tensor.sameAs(d.Tensor) { // the same file again keeps the iteration and the view
		next.Iteration, next.View = m.Doc.Iteration, m.Doc.View
		if large { // the further right sides of a small one came from the file, and are read anew
			next.Extra = m.Doc.Extra
		}
		m.Focus(reviewID)
	}
	next.View.Editor = editorFor(source)
	if d.review.MoreB != "" {
		next.Set(sides.Key, d.review.MoreB)
	}
	m.origin, m.loaded = d.reference, source
	m.Load(next, d.Tensor.Name)
	m.CloseDialog()
	m.end()
}

// editorFor returns the tab in which a source is edited, or "" for the first.
func editorFor(source doc.Source) string {
	example := examples.Document(gallery.Hypergraph())
	return map[string]string{
		doc.File:            tab,
		formulas.Kind:       formulas.Tab,
		editor.TableKind:    editor.EntriesTab,
		example.Source.Kind: example.View.Editor,
	}[source.Kind]
}

// end drops the draft, and takes up the work that it displaced.
func (m *importer) end() {
	d := m.draft
	m.draft = nil
	if d == nil {
		return
	}
	if d.cancel != nil {
		d.cancel()
	}
	if d.paused {
		m.Jobs.Retry()
	}
}
