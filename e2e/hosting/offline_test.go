package hosting

import (
	"maps"
	"testing"

	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	"example.com/mtensor/e2e/internal/browser"
	"example.com/mtensor/internal/hosting/site"
)

func TestOfflineAfterOneVisitUnderASubPath(t *testing.T) {
	const folder = "/courses/numerics/"
	host, address := newWebHost(t, map[string]site.Bundle{folder: browser.SiteBundle(t)})
	p := browser.Visit(t, address+folder)
	p.ExpectedErrors = []string{"net::ERR", "fetching the script"}
	p.WaitStored()
	if n := len(host.programsSent()); n != 1 {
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
	p.ExpectedErrors = []string{"is not that of release", "404"}
	p.WaitStored()

	// An upload that is half done is not taken.
	half := maps.Clone(newer)
	delete(half, nameOf(t, newer, "app.*.css"))
	host.publish(half)
	state := browser.Eval[string](p, `navigator.serviceWorker.ready.then(r => r.update()).then(({installing: w}) =>
		w ? new Promise(done => w.onstatechange = () => done(w.state)) : "redundant")`)
	if state != "redundant" {
		t.Errorf("a mixed release became %s", state)
	}
	p.Reload()
	wantRelease(p, "older")
	p.WaitFor(`!(await navigator.serviceWorker.ready).installing`)

	host.publish(newer)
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
	if n := len(host.programsSent()); n != 1 {
		t.Errorf("the program did not change, and was asked for %d times", n)
	}
}

func TestAPageOvertakenWhileLoadingStartsAgain(t *testing.T) {
	host, address := newWebHost(t, map[string]site.Bundle{"/": markedSite(t, "older")})
	p := browser.Visit(t, address)
	p.WaitStored()
	newer := markedSite(t, "newer")
	p.ExpectedErrors = []string{"404", "missing from the host"}
	p.RunFirst(`if (!sessionStorage.held) {
		const plain = fetch, overtaken = new Promise(go => navigator.serviceWorker.oncontrollerchange = go);
		window.fetch = (...args) => { sessionStorage.held = true; return overtaken.then(() => plain(...args)) };
	}`)
	p.Reload()
	p.WaitFor("sessionStorage.held")
	host.publish(newer)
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
