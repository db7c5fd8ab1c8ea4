package e2e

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

	"example.com/mtensor/internal/hosting/site"
)

// changedSite returns another release of the built site.
func changedSite(t testing.TB, change func(site.Bundle)) site.Bundle {
	t.Helper()
	bundle := maps.Clone(siteBundle(t))
	change(bundle)
	bundle, err := bundle.Stamped()
	if err != nil {
		t.Fatal(err)
	}
	return bundle
}

// markedSite returns a release whose page, styles, script and worker each carry its name.
func markedSite(t testing.TB, name string) site.Bundle {
	return changedSite(t, func(b site.Bundle) {
		b["index.html"] = bytes.Replace(b["index.html"], []byte("<title>"), []byte("<title>"+name+" "), 1)
		b["app.css"] = fmt.Appendf(slices.Clip(b["app.css"]), ":root { --mark: %s; }", name)
		b["patch.js"] = fmt.Appendf(slices.Clip(b["patch.js"]), "globalThis.mark = %q;", name)
		b["worker.js"] = fmt.Appendf(slices.Clip(b["worker.js"]), `new BroadcastChannel("mark").postMessage(%q);`, name)
	})
}

func (p *tab) wantRelease(name string) {
	p.t.Helper()
	p.settle()
	got := eval[[]string](p, `[document.title.split(" ")[0], getComputedStyle(document.body).getPropertyValue("--mark"), mark]`)
	if !slices.Equal(got, []string{name, name, name}) {
		p.t.Errorf("the page, its styles and its script are of the releases %q, want %q", got, name)
	}
}

// waitStored waits until the service worker of the tab's own folder serves it.
func (p *tab) waitStored() {
	p.t.Helper()
	p.waitFor(`(w => w.scriptURL === new URL("service-worker.js", location).href && w.state === "activated")(navigator.serviceWorker.controller)`)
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
	return h, strings.TrimSuffix(serve(t, h), "/")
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
	host, address := newWebHost(t, map[string]site.Bundle{folder: siteBundle(t)})
	p := visit(t, address+folder)
	p.expectedErrors = []string{"net::ERR", "fetching the script"}
	p.waitStored()
	if n := host.count(folder + "app.wasm"); n != 1 {
		t.Errorf("the first visit asked for the program %d times", n)
	}
	p.fill("#equations", example1)

	host.locked(func() { host.offline = true })
	p.reload()
	p.waitEquations(example1)
	p.waitSolution("max", 2, 1)
	p.open(address + folder + "index.html?from=mail" + equationsLink("x^2 = 49"))
	p.waitSolution("max", 7)
}

func TestTheSiteCanBeInstalled(t *testing.T) {
	p := openWorkspace(t, "")
	p.waitStored()
	found, err := chromedp.Call(p.ctx, page.GetInstallabilityErrors, struct{}{})
	p.must(err)
	for _, obstacle := range found.InstallabilityErrors {
		if obstacle.ErrorID != "in-incognito" { // as every profile of these tests is
			t.Errorf("the browser objects: %s", obstacle.ErrorID)
		}
	}
	p.waitFor(`(await Promise.all((await (await fetch("manifest.webmanifest")).json()).icons.map(async icon => {
		const picture = await createImageBitmap(await (await fetch(icon.src)).blob());
		return icon.sizes === picture.width + "x" + picture.height;
	}))).every(Boolean)`)
}

func TestANewReleaseReplacesTheOldWhole(t *testing.T) {
	older, newer := markedSite(t, "older"), markedSite(t, "newer")
	host, address := newWebHost(t, map[string]site.Bundle{"/": older})
	p := visit(t, address+equationsLink(slowPair))
	p.expectedErrors = []string{"is not that of release"}
	p.waitStored()

	// An upload that is half done is not taken.
	half := maps.Clone(newer)
	half["app.css"] = older["app.css"]
	host.locked(func() { host.folders["/"] = half })
	state := eval[string](p, `navigator.serviceWorker.ready.then(r => r.update()).then(({installing: w}) =>
		w ? new Promise(done => w.onstatechange = () => done(w.state)) : "redundant")`)
	if state != "redundant" {
		t.Errorf("a mixed release became %s", state)
	}
	p.reload()
	p.wantRelease("older")
	p.waitFor(`!(await navigator.serviceWorker.ready).installing`)

	host.locked(func() { host.folders["/"] = newer })
	p.reload()
	p.wantRelease("older")
	p.waitText("#release", "new release")
	p.review("new-release")

	// The page that is open goes on with its own release, even in a new worker.
	eval[chromedp.Void](p, `{
		(window.marks = new BroadcastChannel("mark")).onmessage = e => window.workerMark = e.data;
		const post = Worker.prototype.postMessage;
		Worker.prototype.postMessage = function (...args) { window.solver = this; post.apply(this, args) };
	}`)
	p.startLongRun()
	eval[bool](p, `solver.dispatchEvent(new ErrorEvent("error", {message: "out of memory"}))`)
	p.fill("#equations", example1)
	p.waitFor(`workerMark === "older"`)

	p.fill("#start", "7, 1/")
	p.click("#release-reload")
	p.waitFor(`mark === "newer"`)
	p.wantRelease("newer")
	p.waitEquations(example1)
	if start := p.value("#start"); start != "7, 1/" {
		t.Errorf("the start is %q", start)
	}
	p.waitFor(`(await caches.keys()).length === 1`)
	if n := host.count("/app.wasm"); n != 1 {
		t.Errorf("the program did not change, and was asked for %d times", n)
	}
}

func TestAPageOvertakenWhileLoadingStartsAgain(t *testing.T) {
	host, address := newWebHost(t, map[string]site.Bundle{"/": markedSite(t, "older")})
	p := visit(t, address)
	p.waitStored()
	newer := markedSite(t, "newer")
	p.runFirst(`if (!sessionStorage.held) {
		const plain = fetch, overtaken = new Promise(go => navigator.serviceWorker.oncontrollerchange = go);
		window.fetch = (...args) => { sessionStorage.held = true; return overtaken.then(() => plain(...args)) };
	}`)
	p.reload()
	p.waitFor("sessionStorage.held")
	host.locked(func() { host.folders["/"] = newer })
	eval[chromedp.Void](p, `void navigator.serviceWorker.ready.then(r => r.update())`)
	p.wantRelease("newer")
}

func TestTwoCopiesOnOneHost(t *testing.T) {
	const outer, inner = "/maths/", "/maths/last-year/"
	host, address := newWebHost(t, map[string]site.Bundle{outer: markedSite(t, "outer"), inner: markedSite(t, "inner")})
	p := visit(t, address+outer)
	p.expectedErrors = []string{"net::ERR", "fetching the script"}
	p.waitStored()
	p.fill("#equations", "x^2 = 4")

	p.open(address + inner)
	p.wantRelease("inner")
	p.waitStored()
	p.click("#recent")
	p.waitText("#recent-note", "will be listed here")
	if p.text("#release") != "" {
		t.Error("the other copy passed for a new release")
	}

	host.locked(func() { host.offline = true })
	for folder, name := range map[string]string{outer: "outer", inner: "inner"} {
		p.open(address + folder)
		p.wantRelease(name)
	}
}

func TestAClearedCacheIsFilledAndAWithdrawnSiteLetsGo(t *testing.T) {
	host, address := newWebHost(t, map[string]site.Bundle{"/": siteBundle(t)})
	p := visit(t, address)
	p.expectedErrors = []string{"404"}
	p.waitStored()
	eval[[]bool](p, `caches.keys().then(names => Promise.all(names.map(name => caches.delete(name))))`)
	p.reload()
	p.settle()
	p.waitFor(`await caches.match("index.html")`)

	host.locked(func() { host.folders["/"] = site.Bundle{"index.html": []byte("<title>Another site</title>")} })
	p.reload()
	p.waitFor(`!(await navigator.serviceWorker.getRegistration()) && (await caches.keys()).length === 0`)
	p.reload()
	p.waitFor(`document.title === "Another site"`)
}
