package server

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"testing/fstest"

	"example.com/mtensor/internal/manual"
)

func testSite() fstest.MapFS {
	return fstest.MapFS{
		"index.html":  {Data: []byte("<!doctype html>")},
		"app.css":     {Data: []byte("body{}")},
		"boot.js":     {Data: []byte("boot()")},
		"app.wasm":    {Data: []byte("plain")},
		"app.wasm.br": {Data: []byte("brotli")},
		"app.wasm.gz": {Data: []byte("gzipped")},
	}
}

func mustHandler(t *testing.T, site fstest.MapFS) http.Handler {
	t.Helper()
	h, err := Handler(site)
	if err != nil {
		t.Fatal(err)
	}
	return h
}

func request(h http.Handler, method, target string, headers ...string) *httptest.ResponseRecorder {
	r := httptest.NewRequest(method, target, nil)
	for i := 0; i < len(headers); i += 2 {
		r.Header.Set(headers[i], headers[i+1])
	}
	w := httptest.NewRecorder()
	h.ServeHTTP(w, r)
	return w
}

func TestTypesAndPolicy(t *testing.T) {
	h := mustHandler(t, testSite())
	for target, want := range map[string]string{
		"/": "text/html", "/?from=mail": "text/html", "/index.html": "text/html",
		"/app.css": "text/css", "/boot.js": "text/javascript", "/app.wasm": "application/wasm",
	} {
		w := request(h, http.MethodGet, target)
		if got := w.Header().Get("Content-Type"); w.Code != http.StatusOK || !strings.HasPrefix(got, want) {
			t.Errorf("%s: status %d, type %q, want %s", target, w.Code, got, want)
		}
		policy := w.Header().Get("Content-Security-Policy")
		if !strings.HasPrefix(policy, "default-src 'none'") || strings.Contains(policy, "'unsafe-") {
			t.Errorf("%s: the policy %q is not strict", target, policy)
		}
		if strings.Contains(policy, "frame-ancestors") || w.Header().Get("X-Frame-Options") != "" {
			t.Errorf("%s cannot be embedded", target)
		}
	}
}

func TestContentCoding(t *testing.T) {
	h := mustHandler(t, testSite())
	for _, c := range []struct{ accept, coding, body string }{
		{"", "", "plain"},
		{"gzip, deflate, br, zstd", "br", "brotli"},
		{"gzip, deflate", "gzip", "gzipped"},
		{"BR;q=0, gzip; q=0.5", "gzip", "gzipped"},
		{"br;q=0.0, gzip;q=0", "", "plain"},
		{"zebra", "", "plain"},
	} {
		w := request(h, http.MethodGet, "/app.wasm", "Accept-Encoding", c.accept)
		if coding := w.Header().Get("Content-Encoding"); coding != c.coding || w.Body.String() != c.body {
			t.Errorf("accepting %q gave %q coded as %q", c.accept, w.Body, coding)
		}
		if got := w.Header().Get("Content-Length"); got != fmt.Sprint(len(c.body)) {
			t.Errorf("accepting %q gave the length %q", c.accept, got)
		}
	}
}

func TestOneRangeAtMost(t *testing.T) {
	h := mustHandler(t, testSite())
	for ranges, want := range map[string]string{"bytes=1-2": "ro", "bytes=0-0,2-2": "brotli"} {
		w := request(h, http.MethodGet, "/app.wasm", "Range", ranges, "Accept-Encoding", "br")
		if w.Body.String() != want || w.Result().ContentLength != int64(len(want)) {
			t.Errorf("%s gives %q, of length %d", ranges, w.Body, w.Result().ContentLength)
		}
	}
}

func TestCacheValidation(t *testing.T) {
	site := testSite()
	h := mustHandler(t, site)
	etag := request(h, http.MethodGet, "/app.wasm").Header().Get("ETag")
	if w := request(h, http.MethodGet, "/app.wasm", "If-None-Match", etag); w.Code != http.StatusNotModified {
		t.Errorf("an unchanged file gave %d", w.Code)
	}
	if w := request(h, http.MethodGet, "/app.wasm", "If-None-Match", etag, "Accept-Encoding", "br"); w.Code != http.StatusOK {
		t.Errorf("another coding of the file gave %d", w.Code)
	}
	site["app.wasm"].Data = []byte("newer")
	if w := request(mustHandler(t, site), http.MethodGet, "/app.wasm", "If-None-Match", etag); w.Code != http.StatusOK {
		t.Errorf("a changed file gave %d", w.Code)
	}
}

func TestAFailedPreconditionDeclaresNoBody(t *testing.T) {
	addr, stop := start(t, mustHandler(t, testSite()))
	for _, coding := range []string{"br", "gzip", "identity"} {
		r, err := http.NewRequestWithContext(t.Context(), http.MethodGet, "http://"+addr+"/app.wasm", nil)
		if err != nil {
			t.Fatal(err)
		}
		r.Header.Set("Accept-Encoding", coding)
		r.Header.Set("If-Match", `"another"`)
		response, err := http.DefaultClient.Do(r)
		if err != nil {
			t.Fatal(err)
		}
		body, err := io.ReadAll(response.Body)
		if err := errors.Join(err, response.Body.Close()); err != nil || len(body) > 0 {
			t.Errorf("%s: the body is %q, with the error %v", coding, body, err)
		}
		if response.StatusCode != http.StatusPreconditionFailed || response.Header.Get("Content-Encoding") != "" {
			t.Errorf("%s: status %d, headers %v", coding, response.StatusCode, response.Header)
		}
	}
	if err := stop(); err != nil {
		t.Error(err)
	}
}

func TestAFileWithAHashKeepsItsPlainRoute(t *testing.T) {
	h := mustHandler(t, fstest.MapFS{
		"index.html":                   {},
		"app.0123456789abcdef.wasm":    {Data: []byte("plain")},
		"app.0123456789abcdef.wasm.gz": {Data: []byte("gzipped")},
	})
	for _, c := range []struct{ target, coding, caching string }{
		{"/app.wasm", "gzip", "no-cache"},
		{"/app.0123456789abcdef.wasm", "gzip", "immutable"},
		{"/app.0123456789abcdef.wasm.gz", "", "immutable"},
	} {
		w := request(h, http.MethodGet, c.target, "Accept-Encoding", "gzip")
		coding, caching := w.Header().Get("Content-Encoding"), w.Header().Get("Cache-Control")
		if w.Body.String() != "gzipped" || coding != c.coding || !strings.Contains(caching, c.caching) {
			t.Errorf("%s gave %q coded as %q, with the caching %q", c.target, w.Body, coding, caching)
		}
	}
	if w := request(h, http.MethodGet, "/app.fedcba9876543210.wasm"); w.Code != http.StatusNotFound {
		t.Errorf("the program of another release gave %d", w.Code)
	}
}

func TestOnlySafari15MayEval(t *testing.T) {
	const mac, webKit = "Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) ", "AppleWebKit/605.1.15 (KHTML, like Gecko) "
	const phone = "Mozilla/5.0 (iPhone; CPU iPhone OS %s like Mac OS X) " + webKit
	h := mustHandler(t, testSite())
	for agent, want := range map[string]bool{
		mac + webKit + "Version/15.6.1 Safari/605.1.15":                               true,
		fmt.Sprintf(phone, "15_8") + "CriOS/125.0.6422.80 Mobile/15E148 Safari/604.1": true,
		fmt.Sprintf(phone, "16_0") + "Version/16.0 Mobile/15E148 Safari/604.1":        false,
		mac + webKit + "Version/17.4 Safari/605.1.15":                                 false,
		mac + "AppleWebKit/537.36 (KHTML, like Gecko) Chrome/150.0.0.0 Safari/537.36": false,
	} {
		policy := request(h, http.MethodGet, "/", "User-Agent", agent).Header().Get("Content-Security-Policy")
		if strings.Contains(policy, "'unsafe-eval'") != want {
			t.Errorf("%s gets the policy %s", agent, policy)
		}
	}
}

func TestOnlyTheBundle(t *testing.T) {
	dir := t.TempDir()
	files := testSite()
	files[".git/config"] = &fstest.MapFile{Data: []byte("private")}
	files[".env"] = &fstest.MapFile{Data: []byte("private")}
	if err := errors.Join(
		os.CopyFS(filepath.Join(dir, "site"), files),
		os.WriteFile(filepath.Join(dir, "grades.csv"), []byte("private"), 0o600),
	); err != nil {
		t.Fatal(err)
	}
	if err := os.Symlink("../grades.csv", filepath.Join(dir, "site", "link.csv")); err != nil {
		t.Log("no symbolic link to try:", err)
	}
	h, err := Handler(os.DirFS(filepath.Join(dir, "site")))
	if err != nil {
		t.Fatal(err)
	}
	for _, target := range []string{
		"/../grades.csv", "/%2e%2e/grades.csv", "/..%5cgrades.csv", "/link.csv",
		"/.env", "/.git/config", "/app.wasm.br", "/app.css/", "//", "/missing",
	} {
		if w := request(h, http.MethodGet, target); w.Code != http.StatusNotFound {
			t.Errorf("%s gave %d: %s", target, w.Code, w.Body)
		}
	}
	if w := request(h, http.MethodPost, "/"); w.Code != http.StatusMethodNotAllowed {
		t.Errorf("POST gave %d", w.Code)
	}
}

func TestFolderWithoutSite(t *testing.T) {
	if _, err := Handler(fstest.MapFS{"notes.txt": {}}); !errors.Is(err, ErrNoSite) {
		t.Errorf("got %v", err)
	}
}

// start serves h on a free loopback port. Calling stop returns the server's own error.
func start(t *testing.T, h http.Handler) (addr string, stop func() error) {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	listener, err := Listen(ctx, "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	done := make(chan error, 1)
	go func() { done <- Serve(ctx, listener, h, io.Discard) }()
	return listener.Addr().String(), func() error { cancel(); return <-done }
}

func download(client *http.Client, url string) (int64, error) {
	r, err := http.NewRequest(http.MethodGet, url, nil)
	if err != nil {
		return 0, err
	}
	r.Header.Set("Accept-Encoding", "br")
	response, err := client.Do(r)
	if err != nil {
		return 0, err
	}
	defer response.Body.Close()
	return io.Copy(io.Discard, response.Body)
}

func TestThreeHundredFirstVisits(t *testing.T) {
	site := testSite()
	site["app.wasm.br"].Data = bytes.Repeat([]byte{1}, 2_000_000)
	addr, stop := start(t, mustHandler(t, site))
	bell := make(chan struct{})
	var visitors sync.WaitGroup
	for range 300 {
		visitors.Go(func() {
			client := &http.Client{Transport: &http.Transport{}}
			defer client.CloseIdleConnections()
			<-bell
			for _, name := range []string{"index.html", "app.css", "boot.js", "app.wasm.br"} {
				n, err := download(client, "http://"+addr+"/"+strings.TrimSuffix(name, ".br"))
				if err != nil || n != int64(len(site[name].Data)) {
					t.Errorf("%s: %d bytes, error %v", name, n, err)
				}
			}
		})
	}
	close(bell)
	visitors.Wait()
	if err := stop(); err != nil {
		t.Error(err)
	}
}

func TestShutdownFinishesDownloads(t *testing.T) {
	const size = 32 << 20 // more than the socket buffers hold
	site := testSite()
	site["app.wasm"].Data = make([]byte, size)
	addr, stop := start(t, mustHandler(t, site))
	client := &http.Client{Transport: &http.Transport{DisableCompression: true}}
	response, err := client.Get("http://" + addr + "/app.wasm")
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	stopped := make(chan error)
	go func() { stopped <- stop() }()
	if n, err := io.Copy(io.Discard, response.Body); n != size || err != nil {
		t.Errorf("got %d bytes, error %v", n, err)
	}
	if err := <-stopped; err != nil {
		t.Error(err)
	}
}

func TestBusyAddressSaysWhatToDo(t *testing.T) {
	first, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer first.Close()
	if _, err := Listen(t.Context(), first.Addr().String()); err == nil || !strings.Contains(err.Error(), "--addr") {
		t.Errorf("got %v", err)
	}
}

func TestManualQuotesThePolicy(t *testing.T) {
	quoted := manual.Page(t, "docs/hosting.md").Blocks("http")[0]
	if strings.Join(strings.Fields(quoted), " ") != "Content-Security-Policy: "+Policy {
		t.Errorf("docs/hosting.md does not give the policy %q", Policy)
	}
}
