package session

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/headless"
	"example.com/mtensor/app/internal/core/pagetest"
	"example.com/mtensor/app/internal/feature/backup"
	"example.com/mtensor/app/internal/feature/classroom"
	"example.com/mtensor/app/internal/feature/editor"
	"example.com/mtensor/app/internal/store/link"
	"example.com/mtensor/internal/host"
)

// tab is a page with Back and Forward buttons.
type tab struct {
	*pagetest.Page
	t     *testing.T
	ahead []string
}

func open(t *testing.T, fragment string) *tab {
	return &tab{t: t, Page: pagetest.Open(t, fragment, ask.Feature(), editor.Feature(), classroom.Feature(), Feature(), backup.Feature())}
}

// sibling opens another tab of the same browser.
func (p *tab) sibling(fragment string) *tab {
	q := &tab{t: p.t, Page: p.Sibling(fragment)}
	q.Advance(p.Now().Sub(q.Now()))
	return q
}

func (p *tab) rest() { p.Advance(time.Second); p.Settle() }

// leave tells the page that it is about to be closed.
func (p *tab) leave() {
	for _, f := range p.Leaving {
		f()
	}
}

func (p *tab) write(text string) { p.Type("equations", text); p.rest() }

func (p *tab) load(d doc.Document, name string) { p.App.Load(d, name); p.App.Draw(); p.Settle() }

func (p *tab) follow(fragment string) { p.SetFragment(fragment, true); p.App.Navigated(); p.Settle() }

func (p *tab) back() {
	p.ahead, p.History = append(p.ahead, p.Fragment()), p.History[:len(p.History)-1]
	p.App.Navigated()
	p.Settle()
}

func (p *tab) forward() {
	last := len(p.ahead) - 1
	p.follow(p.ahead[last])
	p.ahead = p.ahead[:last]
}

func (p *tab) wantText(want string) {
	p.t.Helper()
	if got := p.App.Doc.Source.Text; got != want || !p.Has("editor") {
		p.t.Errorf("the page has %.60q, want %.60q; the editor is shown: %v", got, want, p.Has("editor"))
	}
}

// stored lists the records that a new tab would find.
func (p *tab) stored() []record {
	list, _ := newLibrary(p.Sibling("").App).list()
	return list
}

// wantSaved checks the sources in storage, in any order.
func (p *tab) wantSaved(want ...string) {
	p.t.Helper()
	var got []string
	for _, r := range p.stored() {
		got = append(got, r.document.Source.Text)
	}
	if slices.Sort(got); !slices.Equal(got, slices.Sorted(slices.Values(want))) {
		p.t.Errorf("saved %.60q, want %.60q", got, want)
	}
}

func equations(text string) doc.Document {
	return doc.Document{Source: doc.Source{Kind: doc.Equations, Text: text}}
}

func linkTo(t *testing.T, kind, text string) string {
	t.Helper()
	fragment, err := link.Encode(kind, equations(text))
	if err != nil {
		t.Fatal(err)
	}
	return fragment
}

// tooLarge returns equations that no link holds.
func tooLarge() string {
	random := rand.New(rand.NewPCG(1, 2))
	var text strings.Builder
	for i := range 6000 {
		fmt.Fprintf(&text, "x%d = %v\n", i+1, random.Float64())
	}
	return text.String()
}

func TestTheAddressFollowsTheDocumentAfterAPause(t *testing.T) {
	p := open(t, "")
	for i := range 200 {
		p.Type("equations", fmt.Sprint("x^2 = ", i))
		if p.Advance(pause / 2); p.Fragment() != "" {
			t.Fatalf("the address changed during typing, at key %d", i)
		}
	}
	p.rest()
	if d, err := link.Decode(p.Fragment()); err != nil || !d.Equal(p.App.Doc) || len(p.History) != 1 {
		t.Errorf("the history is %q: %v", p.History, err)
	}
}

func TestBackAndForward(t *testing.T) {
	p := open(t, "")
	p.Type("equations", "x^2 = 4") // with no pause before the next step
	p.load(equations("y = 1"), "an example")
	p.rest()
	p.Type("equations", "y = 12")
	p.follow("eq=z=3")
	for _, want := range []string{"y = 12", "x^2 = 4"} {
		p.back()
		p.wantText(want)
	}
	for _, want := range []string{"y = 12", "z=3"} {
		p.forward()
		p.wantText(want)
	}
	if p.rest(); len(p.History) != 3 || p.Fragment() != "eq=z=3" {
		t.Errorf("the history is %q", p.History)
	}
}

func TestABurstOfLoadsIsOneStep(t *testing.T) {
	p := open(t, "")
	for i := range 50 {
		p.load(equations(fmt.Sprint("x = ", i)), "")
		p.Advance(pause / 4)
	}
	p.rest()
	p.wantSaved("x = 49")
	p.back()
	p.wantText(doc.Default().Source.Text)
}

func TestAPageWithItsOwnAddressKeepsItAndTheWork(t *testing.T) {
	p := open(t, "")
	p.Type("equations", "x^2 = 4")
	p.Click("nav-exercises")
	if p.rest(); p.Fragment() != "exercises" {
		t.Fatalf("the address is %q", p.Fragment())
	}
	p.back()
	p.wantText("x^2 = 4")
	p.forward()
	p.Reload()
	p.Click("nav-solve")
	p.wantText("x^2 = 4")
	p.sibling(p.Fragment()).wantText("x^2 = 4")
	if p.back(); !p.Has("page-exercises") {
		t.Errorf("the history is %q", p.History)
	}
}

// throttled is a browser that ignores changes to the address.
type throttled struct{ *headless.Page }

func (throttled) SetFragment(string, bool) {}

func TestARefusedAddressIsWrittenLater(t *testing.T) {
	p := open(t, "")
	p.App.Host = throttled{p.Page.Page}
	p.write("x^2 = 4")
	p.App.Host = p.Page.Page
	p.Advance(retryDelay)
	p.sibling(p.Fragment()).wantText("x^2 = 4")
}

func TestAReloadLosesNothing(t *testing.T) {
	for _, text := range []string{"x^2 = 1/", tooLarge()} {
		for _, wait := range []time.Duration{0, time.Second} {
			p := open(t, linkTo(t, link.Page, "x = 1"))
			p.Type("equations", text)
			p.Advance(wait)
			p.Reload()
			p.wantText(text)
			p.rest()
			list := p.stored()
			if len(list) == 0 || !list[0].Edited || list[0].document.Source.Text != text {
				t.Errorf("after %v, the newest of %d records is not the work", wait, len(list))
			}
		}
	}
}

func TestAReloadMayUseTheAddressFromBeforeThePageWasLeft(t *testing.T) {
	for _, address := range []string{"", "eq=x=1"} {
		for _, wait := range []time.Duration{0, pause} {
			p := open(t, address)
			p.Type("equations", "x^2 = 4")
			p.Advance(wait)
			p.leave()
			p.SetFragment(address, false)
			p.Reload()
			p.wantText("x^2 = 4")
		}
	}
}

func TestALinkOpenedAgainIsTheLink(t *testing.T) {
	sent := linkTo(t, link.Page, "x^2 = 1")
	p := open(t, sent)
	p.write("x^2 = 16")
	p.Advance(time.Minute)
	p.leave()
	p.SetFragment(sent, true)
	p.Reload()
	p.wantText("x^2 = 1")
	p.Click("undo")
	p.wantText("x^2 = 16")
}

func TestAProblemTooLargeForALinkStaysInItsBrowser(t *testing.T) {
	p, text := open(t, ""), tooLarge()
	p.write(text)
	address := p.Fragment()
	p.follow("eq=x=1")
	p.back()
	p.wantText(text)
	p.sibling(address).wantText(text)
	open(t, address).Shows("refused", "too large for a link")
}

func TestNothingOverwritesSavedWork(t *testing.T) {
	p := open(t, "")
	p.write("x^2 = 4")
	p.write("x^2 = 49")
	p.wantSaved("x^2 = 49")

	second := p.sibling(p.Fragment())
	second.rest()
	p.wantSaved("x^2 = 49")
	second.write("x^2 = 490")
	p.write("x^2 = 491")
	p.wantSaved("x^2 = 490", "x^2 = 491")

	p.follow("eq=x^2=9")
	p.write("x^2=99")
	p.write("a + b = 1; b = 1") // typed over the whole
	p.wantSaved("x^2 = 490", "x^2 = 491", "x^2=99", "a + b = 1; b = 1")
}

func TestClosingTheTabSaves(t *testing.T) {
	p := open(t, "")
	p.Type("equations", "x^2 = 4")
	p.leave()
	p.wantSaved("x^2 = 4")
}

func TestLookingAroundSavesNothing(t *testing.T) {
	p := open(t, "")
	p.Click("editor-entries")
	p.Click("nav-exercises")
	p.rest()
	p.wantSaved()
}

func TestOpenedProblemsNeverPushOutTypedWork(t *testing.T) {
	p := open(t, "")
	p.write("x^2 = 4")
	want := []string{"x^2 = 4"}
	for i := range 2 * maxOpened {
		p.follow(fmt.Sprint("eq=x=", i))
		p.rest()
		if i >= maxOpened {
			want = append(want, fmt.Sprint("x=", i))
		}
	}
	p.wantSaved(want...)
}

func TestRecentListsOpensAndRemoves(t *testing.T) {
	p := open(t, "")
	p.write("x^2 = 4\n\ny = <b>1</b>")
	p.Advance(2 * time.Hour)
	p.load(equations("z = 1"), "Example 9")
	p.rest()

	q := p.sibling("")
	q.Click("recent")
	q.Shows("recent-1", "Example 9", "Opened just now")
	q.Shows("recent-2", "x^2 = 4; y = <b>1</b>", "Edited 2 hours ago")
	q.Click("recent-2-remove")
	q.wantSaved("z = 1")
	q.Click("recent-2-remove")
	q.Click("recent-2")
	q.wantText("x^2 = 4\n\ny = <b>1</b>")
	q.rest()
	q.Click("recent")
	q.Shows("recent-1", "x^2 = 4")
	q.wantSaved("z = 1", "x^2 = 4\n\ny = <b>1</b>")
}

func TestATableIsListedByItsSize(t *testing.T) {
	p := open(t, "")
	p.Click("editor-entries")
	p.Type("entry-1-value", "5")
	p.rest()
	p.Click("recent")
	p.Shows("recent-1", "Table: order 3, 3 unknowns")
}

// The stored forms of the first release. Every release must read them.
const (
	recordV1 = `{"version":1,"saved":1699999000000,"edited":true,"title":"x^2 = 4","document":{"m":"newton","t":"x^2 = 4","v":1}}`
	tabV1    = `{"address":"eq=x=1","edited":true,"document":{"s":"9","t":"x = 2","v":1}}`
)

func TestGoldenStorage(t *testing.T) {
	p := open(t, "eq=x=1")
	p.LocalStorage, p.SessionStorage = headless.Storage{"mtensor.work.0123456789ab": recordV1}, headless.Storage{"mtensor.tab": tabV1}
	p.Reload()
	if p.wantText("x = 2"); p.App.Doc.Iteration.Start != "9" {
		t.Errorf("the tab has %+v", p.App.Doc)
	}
	p.Click("recent")
	p.Shows("recent-2", "x^2 = 4", "Edited 16 minutes ago")
	p.Click("recent-2")
	if p.wantText("x^2 = 4"); p.App.Doc.Iteration.Method != "newton" {
		t.Errorf("the record gave %+v", p.App.Doc)
	}
}

func TestWhatALaterReleaseSavedIsKept(t *testing.T) {
	p := open(t, "")
	unreadable := headless.Storage{workPrefix + "a": `{"version":2}`, workPrefix + "b": `{"version":1,"document":{"v":2}}`, workPrefix + "c": "{"}
	maps.Copy(p.LocalStorage, unreadable)
	p.LocalStorage[workPrefix+"d"] = `{"version":1,"saved":1,"starred":true,"title":"x","document":{"v":1,"t":"x^2 = 4","view.zoom":2}}`
	p.Click("recent")
	p.Shows("recent-note", "3 problems that this release cannot read")
	p.Click("recent-1")
	p.rest()
	p.write("x^2 = 49")
	for key, value := range unreadable {
		if p.LocalStorage[key] != value {
			t.Errorf("%s is now %q", key, p.LocalStorage[key])
		}
	}
	all := strings.Join(slices.Collect(maps.Values(p.LocalStorage)), "\n")
	if strings.Count(all, `"view.zoom":2`) != 2 || !strings.Contains(all, `"starred":true`) {
		t.Errorf("storage holds %s", all)
	}
	p.sibling(p.Fragment()).Shows("notice", "newer mtensor")
}

func TestBlockedStorageIsSaidOnce(t *testing.T) {
	p := open(t, "")
	p.LocalStorage, p.SessionStorage, p.DatabaseStorage = nil, nil, nil
	p.write("x^2 = 4")
	p.Shows("notice", "does not let the page save work", "bookmark")
	p.App.Warn("")
	if p.write("x^2 = 49"); p.Text("notice") != "" {
		t.Errorf("said again: %s", p.Text("notice"))
	}
	p.Reload()
	p.wantText("x^2 = 49")
	p.Click("recent")
	p.Shows("recent-note", "does not let")
}

func TestWithLocalStorageFullWorkGoesToTheDatabase(t *testing.T) {
	p := open(t, "")
	p.write("x^2 = 4")
	p.Full = true
	p.write("x^2 = 4 + 5")
	p.wantSaved("x^2 = 4 + 5")
	if notice := p.Text("notice"); notice != "" {
		t.Errorf("the page says %q", notice)
	}
}

func TestWithNoRoomAnywhereEarlierWorkIsKept(t *testing.T) {
	p := open(t, "")
	p.write("x^2 = 4")
	p.Full, p.DatabaseStorage = true, nil
	p.write("x^2 = 4 + 5")
	p.Shows("notice", "no room", "Recent")
	p.wantSaved("x^2 = 4")
	p.Reload()
	p.wantText("x^2 = 4 + 5")
}

func TestTypedWorkDoesNotRestOnAnotherTabsRecord(t *testing.T) {
	p := open(t, "")
	p.write("x^2 = 4")
	second := p.sibling("")
	second.write("x^2 = 4")
	p.write("x^2 = 49")
	p.wantSaved("x^2 = 4", "x^2 = 49")
}

func TestEveryEditedProblemIsKept(t *testing.T) {
	p := open(t, "")
	for i := range rowsAtFirst + 1 {
		p.load(equations("x = 0"), "")
		p.write(fmt.Sprint("x = 0 + ", i))
	}
	p.Click("recent")
	p.Click("recent-older")
	p.Shows(fmt.Sprint("recent-", rowsAtFirst+1), "x = 0 + 0")
}

func TestABackupIsRestoredBesideLaterWork(t *testing.T) {
	p := open(t, "")
	p.write("x^2 = 4")
	p.Click("recent")
	p.Click("recent-backup")
	p.Shows("backup-contents", "1 problem")
	p.Click("backup-download")
	file := p.KeepText("backup.json", string(p.Downloads["mtensor-backup-"+p.Now().Format(time.DateOnly)+".json"]))
	p.Click("backup-close")
	p.write("x^2 = 49")

	p.Click("recent")
	p.Click("recent-backup")
	for _, outcome := range []string{"Restored.", "here already"} {
		p.Send("backup-restore", "change", host.Event{Files: []host.File{file}})
		p.Shows("backup-outcome", outcome)
		p.wantSaved("x^2 = 4", "x^2 = 49")
	}
}

func TestARefusedLinkShowsNoProblem(t *testing.T) {
	whole := linkTo(t, link.Page, "x^2 = 123456")
	for fragment, want := range map[string]string{whole[:len(whole)-5]: "cut off", "p": "cut off", "emb": "cut off", "p=2" + whole[3:]: "newer", "<b>": "names no problem"} {
		p := open(t, "")
		p.write("y^2 = 4")
		p.follow(fragment)
		p.rest()
		p.Reload()
		p.rest()
		if p.Shows("refused", want); p.Has("editor") || p.Fragment() != fragment {
			t.Errorf("%s: the address is %q, and the editor is shown: %v", fragment, p.Fragment(), p.Has("editor"))
		}
		p.Click("refused-continue")
		p.wantText("y^2 = 4")
		p.sibling(p.Fragment()).wantText("y^2 = 4")
	}
}

func TestAnEmbeddedViewCarriesItsStateOut(t *testing.T) {
	embed := linkTo(t, link.Embedded, "x^2 = 4")
	p := open(t, embed)
	if p.rest(); !p.Has("compact") || p.Has("recent") {
		t.Error("the view is not compact")
	}
	p.wantSaved()
	p.write("x^2 = 49")

	neighbour := open(t, linkTo(t, link.Embedded, "y = 1"))
	neighbour.SessionStorage = p.SessionStorage
	neighbour.write("y = 12")

	p.Reload()
	_, fragment, _ := strings.Cut(p.Attr("open-full", "href"), "#")
	full := open(t, fragment)
	if full.wantText("x^2 = 49"); full.Has("compact") {
		t.Error("the full page is compact")
	}
	p.Click("reset")
	p.wantText("x^2 = 4")
	if p.rest(); !slices.Equal(p.History, []string{embed}) {
		t.Errorf("the history is %q", p.History)
	}
}

func TestANewReleaseIsOffered(t *testing.T) {
	p := open(t, "")
	p.Type("equations", "x^2 = 4")
	p.Releasing[0]()
	if p.Shows("release", "new release"); p.Reloaded {
		t.Error("the page reloaded unasked")
	}
	if p.Click("release-reload"); !p.Reloaded {
		t.Error("the page did not reload")
	}
	p.wantSaved("x^2 = 4")
}
