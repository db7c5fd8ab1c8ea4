package hosting

import (
	"bytes"
	"fmt"
	"maps"
	"net/http"
	"path"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	"example.com/mtensor/e2e/internal/browser"
	"example.com/mtensor/internal/hosting/site"
)

// markedSite returns a release whose page, styles, script and worker each carry its name.
func markedSite(t testing.TB, name string) site.Bundle {
	return browser.ChangedSite(t, func(b site.Bundle) {
		b["index.html"] = bytes.Replace(b["index.html"], []byte("<title>"), []byte("<title>"+name+" "), 1)
		b["app.css"] = fmt.Appendf(slices.Clip(b["app.css"]), ":root { --mark: %s; }", name)
		b["patch.js"] = fmt.Appendf(slices.Clip(b["patch.js"]), "globalThis.mark = %q;", name)
		b["worker.js"] = fmt.Appendf(slices.Clip(b["worker.js"]), `new BroadcastChannel("mark").postMessage(%q);`, name)
	})
}

func wantRelease(p *browser.Tab, name string) {
	p.T.Helper()
	p.Settle()
	got := browser.Eval[[]string](p, `[document.title.split(" ")[0], getComputedStyle(document.body).getPropertyValue("--mark"), mark]`)
	if !slices.Equal(got, []string{name, name, name}) {
		p.T.Errorf("the page, its styles and its script are of the releases %q, want %q", got, name)
	}
}

// webHost is a plain file server whose folders can be replaced, and which can be cut off.
type webHost struct {
	mu       sync.Mutex
	folders  map[string]site.Bundle
	offline  bool
	requests map[string]int
}

func newWebHost(t testing.TB, folders map[string]site.Bundle) (h *webHost, address string) {
	h = &webHost{folders: folders, requests: map[string]int{}}
	return h, strings.TrimSuffix(browser.Serve(t, h), "/")
}

func (h *webHost) locked(f func()) {
	h.mu.Lock()
	defer h.mu.Unlock()
	f()
}

func (h *webHost) count(path string) (n int) {
	h.locked(func() { n = h.requests[path] })
	return n
}

func (h *webHost) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	folder, _ := path.Split(r.URL.Path)
	var bundle site.Bundle
	var offline bool
	h.locked(func() {
		bundle, offline = h.folders[folder], h.offline
		h.requests[r.URL.Path]++
	})
	switch {
	case offline:
		panic(http.ErrAbortHandler)
	case bundle == nil:
		http.NotFound(w, r)
	default:
		w.Header().Set("Cache-Control", "no-store") // so that the browser's own cache cannot pass these tests
		http.StripPrefix(folder[:len(folder)-1], http.FileServerFS(bundle.FS())).ServeHTTP(w, r)
	}
}

func TestOfflineAfterOneVisitUnderASubPath(t *testing.T) {
	const folder = "/courses/numerics/"
	host, address := newWebHost(t, map[string]site.Bundle{folder: browser.SiteBundle(t)})
	p := browser.Visit(t, address+folder)
	p.ExpectedErrors = []string{"net::ERR", "fetching the script"}
	p.WaitStored()
	if n := host.count(folder + "app.wasm"); n != 1 {
		t.Errorf("the first visit asked for the program %d times", n)
	}
	p.Fill("#equations", browser.Example1)

	host.locked(func() { host.offline = true })
	p.Reload()
	p.WaitEquations(browser.Example1)
	p.WaitSolution("max", 2, 1)
	p.Open(address + folder + "index.html?from=mail" + browser.EquationsLink("x^2 = 49"))
	p.WaitSolution("max", 7)
}

func TestTheSiteCanBeInstalled(t *testing.T) {
	p := browser.OpenWorkspace(t, "")
	p.WaitStored()
	found, err := chromedp.Call(p.Ctx, page.GetInstallabilityErrors, struct{}{})
	p.Must(err)
	for _, obstacle := range found.InstallabilityErrors {
		if obstacle.ErrorID != "in-incognito" { // as every profile of these tests is
			t.Errorf("the browser objects: %s", obstacle.ErrorID)
		}
	}
	p.WaitFor(`(await Promise.all((await (await fetch("manifest.webmanifest")).json()).icons.map(async icon => {
		const picture = await createImageBitmap(await (await fetch(icon.src)).blob());
		return icon.sizes === picture.width + "x" + picture.height;
	}))).every(Boolean)`)
}

func TestANewReleaseReplacesTheOldWhole(t *testing.T) {
	older, newer := markedSite(t, "older"), markedSite(t, "newer")
	host, address := newWebHost(t, map[string]site.Bundle{"/": older})
	p := browser.Visit(t, address+browser.EquationsLink(browser.SlowPair))
	p.ExpectedErrors = []string{"is not that of release"}
	p.WaitStored()

	// An upload that is half done is not taken.
	half := maps.Clone(newer)
	half["app.css"] = older["app.css"]
	host.locked(func() { host.folders["/"] = half })
	state := browser.Eval[string](p, `navigator.serviceWorker.ready.then(r => r.update()).then(({installing: w}) =>
		w ? new Promise(done => w.onstatechange = () => done(w.state)) : "redundant")`)
	if state != "redundant" {
		t.Errorf("a mixed release became %s", state)
	}
	p.Reload()
	wantRelease(p, "older")
	p.WaitFor(`!(await navigator.serviceWorker.ready).installing`)

	host.locked(func() { host.folders["/"] = newer })
	p.Reload()
	wantRelease(p, "older")
	p.WaitText("#release", "new release")
	p.Review("new-release")

	// The page that is open goes on with its own release, even in a new worker.
	browser.Eval[chromedp.Void](p, `{
		(window.marks = new BroadcastChannel("mark")).onmessage = e => window.workerMark = e.data;
		const post = Worker.prototype.postMessage;
		Worker.prototype.postMessage = function (...args) { window.solver = this; post.apply(this, args) };
	}`)
	p.StartLongRun()
	browser.Eval[bool](p, `solver.dispatchEvent(new ErrorEvent("error", {message: "out of memory"}))`)
	p.Fill("#equations", browser.Example1)
	p.WaitFor(`workerMark === "older"`)

	p.Fill("#start", "7, 1/")
	p.Click("#release-reload")
	p.WaitFor(`mark === "newer"`)
	wantRelease(p, "newer")
	p.WaitEquations(browser.Example1)
	if start := p.Value("#start"); start != "7, 1/" {
		t.Errorf("the start is %q", start)
	}
	p.WaitFor(`(await caches.keys()).length === 1`)
	if n := host.count("/app.wasm"); n != 1 {
		t.Errorf("the program did not change, and was asked for %d times", n)
	}
}

func TestAPageOvertakenWhileLoadingStartsAgain(t *testing.T) {
	host, address := newWebHost(t, map[string]site.Bundle{"/": markedSite(t, "older")})
	p := browser.Visit(t, address)
	p.WaitStored()
	newer := markedSite(t, "newer")
	p.RunFirst(`if (!sessionStorage.held) {
		const plain = fetch, overtaken = new Promise(go => navigator.serviceWorker.oncontrollerchange = go);
		window.fetch = (...args) => { sessionStorage.held = true; return overtaken.then(() => plain(...args)) };
	}`)
	p.Reload()
	p.WaitFor("sessionStorage.held")
	host.locked(func() { host.folders["/"] = newer })
	browser.Eval[chromedp.Void](p, `void navigator.serviceWorker.ready.then(r => r.update())`)
	wantRelease(p, "newer")
}

func TestTwoCopiesOnOneHost(t *testing.T) {
	const outer, inner = "/maths/", "/maths/last-year/"
	host, address := newWebHost(t, map[string]site.Bundle{outer: markedSite(t, "outer"), inner: markedSite(t, "inner")})
	p := browser.Visit(t, address+outer)
	p.ExpectedErrors = []string{"net::ERR", "fetching the script"}
	p.WaitStored()
	p.Fill("#equations", "x^2 = 4")

	p.Open(address + inner)
	wantRelease(p, "inner")
	p.WaitStored()
	p.Click("#recent")
	p.WaitText("#recent-note", "will be listed here")
	if p.Text("#release") != "" {
		t.Error("the other copy passed for a new release")
	}

	host.locked(func() { host.offline = true })
	for folder, name := range map[string]string{outer: "outer", inner: "inner"} {
		p.Open(address + folder)
		wantRelease(p, name)
	}
}

func TestAClearedCacheIsFilledAndAWithdrawnSiteLetsGo(t *testing.T) {
	host, address := newWebHost(t, map[string]site.Bundle{"/": browser.SiteBundle(t)})
	p := browser.Visit(t, address)
	p.ExpectedErrors = []string{"404"}
	p.WaitStored()
	browser.Eval[[]bool](p, `caches.keys().then(names => Promise.all(names.map(name => caches.delete(name))))`)
	p.Reload()
	p.Settle()
	p.WaitFor(`await caches.match("index.html")`)

	host.locked(func() { host.folders["/"] = site.Bundle{"index.html": []byte("<title>Another site</title>")} })
	p.Reload()
	p.WaitFor(`!(await navigator.serviceWorker.getRegistration()) && (await caches.keys()).length === 0`)
	p.Reload()
	p.WaitFor(`document.title === "Another site"`)
}
