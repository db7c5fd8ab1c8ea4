package hosting

import (
	"maps"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"example.com/mtensor/e2e/internal/browser"
	"example.com/mtensor/internal/hosting/site"
)

const (
	withoutSIMD      = `WebAssembly.validate = () => false;`
	withoutUnpacking = `delete globalThis.DecompressionStream;`
)

func TestEachHostAndBrowserGetsOneSmallProgram(t *testing.T) {
	whole := browser.WholeSite(t)
	vector, portable := nameOf(t, whole, "app.*.wasm"), nameOf(t, whole, "portable.*.wasm")
	plain, compressing := http.FileServerFS(whole.FS()), browser.BundleHandler(t, whole)
	withHeader := func(suffix, key, value string) http.HandlerFunc {
		return func(w http.ResponseWriter, r *http.Request) {
			if strings.HasSuffix(r.URL.Path, suffix) {
				w.Header().Set(key, value)
			}
			plain.ServeHTTP(w, r)
		}
	}
	for _, c := range []struct {
		name    string
		host    http.Handler
		browser string
		want    string
	}{
		{"a host that compresses", compressing, "", vector},
		{"a host that does not", plain, "", vector + ".gz"},
		{"a host that sends .gz as a coding", withHeader(".gz", "Content-Encoding", "gzip"), "", vector + ".gz"},
		{"no SIMD", compressing, withoutSIMD, portable},
		{"Safari 15 and a plain host", plain, withoutSIMD + withoutUnpacking, portable + ".gz"},
	} {
		t.Run(c.name, func(t *testing.T) {
			var mu sync.Mutex
			var sent []string
			p := browser.NewProfile(t)
			p.RunFirst(c.browser)
			p.Open(browser.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
				if r.Method == http.MethodGet && strings.Contains(r.URL.Path, ".wasm") {
					mu.Lock()
					sent = append(sent, r.URL.Path[1:])
					mu.Unlock()
				}
				c.host.ServeHTTP(w, r)
			})) + browser.EquationsLink(browser.Example1))
			p.WaitSolution("max", 2, 1)
			p.WaitStored()
			mu.Lock()
			defer mu.Unlock()
			if !slices.Equal(sent, []string{c.want}) {
				t.Errorf("the host sent %v, want %s", sent, c.want)
			}
		})
	}
}

func TestAProgramThatDoesNotCompileGivesWayToThePortableOne(t *testing.T) {
	files := maps.Clone(browser.WholeSite(t))
	files[nameOf(t, files, "app.*.wasm.gz")] = []byte("\x00asm\x01\x00\x00\x00\x7f\x00") // an unknown section
	_, address := newWebHost(t, map[string]site.Bundle{"/": files})
	p := browser.NewProfile(t)
	withoutServiceWorker(p)
	p.Open(address + browser.EquationsLink(browser.Example1))
	p.WaitSolution("max", 2, 1)
}

// stallingHost sends two fifths of the program, and the rest when resume is called.
func stallingHost(t *testing.T) (address string, resume func()) {
	files := browser.SiteBundle(t)
	name := nameOf(t, files, "app.*.wasm")
	others, resumed := browser.BundleHandler(t, files), make(chan struct{})
	address = browser.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path != "/"+name {
			others.ServeHTTP(w, r)
			return
		}
		program := files[name]
		cut := 2*len(program)/5 + 1
		w.Header().Set("Content-Length", strconv.Itoa(len(program)))
		_, _ = w.Write(program[:cut]) // the page shows whether it arrived
		_ = http.NewResponseController(w).Flush()
		<-resumed
		_, _ = w.Write(program[cut:])
	}))
	resume = sync.OnceFunc(func() { close(resumed) })
	t.Cleanup(resume)
	return address, resume
}

func TestProgressIsShownInThePagesOwnLayout(t *testing.T) {
	address, resume := stallingHost(t)
	p := browser.NewProfile(t)
	p.Open(address)
	p.WaitText("#toasts", "40%")
	p.WaitVisible("#cards")
	p.Review("loading-example")

	for _, c := range []struct{ name, fragment, equations string }{
		{"loading-link", "#sheet=1abc", ""},
		{"loading-equations", "#eq=x%5E2=49;y%5E2=4", "x^2=49\ny^2=4"},
	} {
		p.Open(address + c.fragment)
		p.WaitText("#results", "40%")
		p.WaitVisible("#masthead nav")
		p.Review(c.name)
		if text := p.Text("body"); strings.Contains(text, "2 nonnegative solutions") {
			t.Errorf("%s shows the prerendered answer:\n%s", c.name, text)
		}
		shown := browser.Eval[string](p, `(e => e.checkVisibility({visibilityProperty: true}) ? e.value : "")(equations)`)
		if shown != c.equations {
			t.Errorf("%s shows the equations %q", c.name, shown)
		}
	}

	p.Fill("#equations", "x^2=81\ny^2=4")
	resume()
	p.WaitSolution("max", 9, 2)
	if p.Count("#loading") > 0 {
		t.Error("the progress bar stays")
	}
}

func TestABrowserThatCannotRunThePageIsToldWhy(t *testing.T) {
	host, address := newWebHost(t, map[string]site.Bundle{"/": browser.SiteBundle(t)})
	for missing, want := range map[string]string{"HTMLDialogElement": "Safari 15.4", "WebAssembly": "turned off"} {
		p := browser.NewProfile(t)
		p.RunFirst("delete window." + missing)
		p.Open(address + browser.EquationsLink(browser.Example1))
		p.WaitText("[role=alert]", want)
		p.Review("without-" + missing)
		if text := p.Text("body"); strings.Contains(text, "Reload") || strings.Contains(text, "Loading") {
			t.Errorf("without %s the page says:\n%s", missing, text)
		}
	}
	if sent := host.programsSent(); len(sent) > 0 {
		t.Errorf("the browsers fetched %v", sent)
	}
}
