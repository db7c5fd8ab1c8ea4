package hosting

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path"
	"slices"
	"testing"

	"github.com/chromedp/chromedp"

	"example.com/mtensor/e2e/internal/browser"
	"example.com/mtensor/internal/hosting/site"
)

const aYear = "max-age=31536000"

func TestAPageFromTheBrowsersCacheGivesWayToANewRelease(t *testing.T) {
	for name, forget := range map[string]string{"all cached": "", "one script evicted": "early.*.js"} {
		t.Run(name, func(t *testing.T) {
			older := markedSite(t, "older")
			host, address := newWebHost(t, map[string]site.Bundle{"/": older})
			host.locked(func() { host.caching = aYear })
			p := browser.NewProfile(t)
			withoutServiceWorker(p)
			p.Open(address)
			wantRelease(p, "older")

			host.publish(markedSite(t, "newer"))
			if forget != "" {
				p.ExpectedErrors = []string{"404", "MIME type", "is not defined", "missing from the host"}
				browser.Eval[int](p, `fetch("`+nameOf(t, older, forget)+`", {cache: "reload"}).then(r => r.status)`)
			}
			p.Open(address + browser.EquationsLink("x^2 = 49"))
			// If the older page was quick enough to start, it offers the reload.
			p.WaitFor(`window.mark === "newer" || document.querySelector("#release-reload")?.click()`)
			wantRelease(p, "newer")
			p.WaitSolution("max", 7)
		})
	}
}

func TestAnOpenPageHearsOfANewReleaseWithoutAServiceWorker(t *testing.T) {
	host, address := newWebHost(t, map[string]site.Bundle{"/": markedSite(t, "older")})
	p := browser.NewProfile(t)
	withoutServiceWorker(p)
	p.Open(address)
	p.Settle()
	p.Fill("#equations", browser.Example1)
	host.publish(markedSite(t, "newer"))
	browser.Eval[bool](p, `document.dispatchEvent(new Event("visibilitychange"))`)
	p.WaitText("#release", "new release")
	wantRelease(p, "older")
	p.Click("#release-reload")
	p.WaitFor(`mark === "newer"`)
	p.WaitEquations(browser.Example1)
}

// rewritten returns the files as a host sends them that minifies scripts and adds its own markup to pages.
func rewritten(files site.Bundle) site.Bundle {
	files = maps.Clone(files)
	for name, content := range files {
		switch path.Ext(name) {
		case ".js", ".css":
			files[name] = bytes.ReplaceAll(content, []byte("\n  "), []byte("\n"))
		case ".html":
			files[name] = bytes.Replace(content, []byte("</body>"), []byte("<!-- by the host --></body>"), 1)
		}
	}
	return files
}

// wantWorksOffline cuts the host off, and checks that the marked release still runs.
func wantWorksOffline(p *browser.Tab, host *webHost, name string) {
	p.T.Helper()
	p.ExpectedErrors = append(p.ExpectedErrors, "net::ERR", "fetching the script")
	host.locked(func() { host.offline = true })
	p.Reload()
	wantRelease(p, name)
}

func TestAHostThatStartsRewritingFilesStillDeliversReleases(t *testing.T) {
	host, address := newWebHost(t, map[string]site.Bundle{"/": markedSite(t, "older")})
	p := browser.Visit(t, address)
	p.WaitStored()
	host.publish(rewritten(markedSite(t, "newer")))
	p.Reload()
	p.Click("#release-reload")
	p.WaitFor(`mark === "newer"`)
	wantWorksOffline(p, host, "newer")
}

func TestAHostThatKeepsAnOldServiceWorkerStillDeliversReleases(t *testing.T) {
	older, newer := markedSite(t, "older"), markedSite(t, "newer")
	host, address := newWebHost(t, map[string]site.Bundle{"/": older})
	p := browser.Visit(t, address)
	p.ExpectedErrors = []string{"404", "ServiceWorker"}
	p.WaitStored()
	newer["service-worker.js"] = older["service-worker.js"]
	host.publish(newer)
	p.Reload()
	p.WaitFor(`(await caches.keys()).length === 0`)
	p.Reload()
	wantRelease(p, "newer")
}

func TestAFileThatWasStoredHalfUploadedIsMended(t *testing.T) {
	whole := markedSite(t, "whole")
	styles := nameOf(t, whole, "app.*.css")
	half := maps.Clone(whole)
	half[styles] = half[styles][:len(half[styles])/2]
	host, address := newWebHost(t, map[string]site.Bundle{"/": half})
	p := browser.Visit(t, address)
	p.WaitStored()
	host.publish(whole)
	p.Reload()
	p.WaitFor(`(await (await caches.match("` + styles + `")).text()).includes("--mark")`)
	wantWorksOffline(p, host, "whole")
}

// firstRelease returns a small site with the service worker of the first release, and that page's side of it.
func firstRelease(t *testing.T) site.Bundle {
	const version = "83c1f2a07be4d519"
	files := site.Bundle{
		"release.txt": []byte(version),
		"app.wasm":    []byte("the program"),
		"index.html": []byte(`<!doctype html><link rel="icon" href="data:,">
			<meta name="release" content="` + version + `">
			<script type="module">
				import { keepOffline, onRelease } from "./offline.js";
				onRelease(() => document.title = "a new release is on offer");
				keepOffline(await fetch("app.wasm"));
			</script>`),
	}
	read := func(name string) []byte {
		content, err := os.ReadFile("testdata/first-release/" + name)
		if err != nil {
			t.Fatal(err)
		}
		return content
	}
	files["offline.js"] = read("offline.js")
	hashes := map[string]string{}
	for name, content := range files {
		hashes[name] = fmt.Sprintf("%x", sha256.Sum256(content))
	}
	list, _ := json.Marshal(hashes) // a map of strings always encodes
	definition := fmt.Appendf(nil, "const release = {version: %q, files: %s};\n", version, list)
	files["service-worker.js"] = slices.Concat(definition, read("service-worker.js"))
	return files
}

func TestAVisitorOfTheFirstReleaseMovesOn(t *testing.T) {
	host, address := newWebHost(t, map[string]site.Bundle{"/": firstRelease(t)})
	p := browser.NewProfile(t)
	p.Open(address)
	p.WaitStored()
	host.publish(rewritten(markedSite(t, "newer")))
	p.Reload()
	p.WaitFor(`document.title === "a new release is on offer"`)
	p.Reload()
	wantRelease(p, "newer")
	p.WaitFor(`(await caches.keys()).length === 1`)
	wantWorksOffline(p, host, "newer")
}

func TestThePagesOwnFilesRunOnTheirOwn(t *testing.T) {
	whole := browser.WholeSite(t)
	host, address := newWebHost(t, map[string]site.Bundle{"/": whole})
	p := browser.NewProfile(t)
	withoutServiceWorker(p)
	p.Open(address)
	p.Settle()
	sizes := browser.Eval[map[string]int](p,
		`mtensor.siteFiles().then(files => Object.fromEntries(files.map(file => [file.name, file.bytes.length])))`)
	packaged := site.Bundle{}
	for name, size := range sizes {
		if path.Ext(name) == ".wasm" || size != len(whole[name]) {
			t.Errorf("the package has %s, of %d bytes", name, size)
		}
		packaged[name] = whole[name]
	}
	nameOf(t, packaged, "portable.*.wasm.gz")

	p.ExpectedErrors = []string{"404"}
	host.publish(markedSite(t, "newer"))
	browser.Eval[chromedp.Void](p, `void mtensor.siteFiles().catch(error => window.refusal = error.message)`)
	p.WaitFor(`refusal.includes("Reload the page")`)

	// The host of the package knows nothing of compression, and lacks the other files.
	host.publish(packaged)
	p.Open(address + browser.EquationsLink("x^2 = 49"))
	p.WaitSolution("max", 7)
}
