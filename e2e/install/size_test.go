package install

import (
	"net/http"
	"os"
	"path/filepath"
	"sync/atomic"
	"testing"

	"example.com/mtensor/e2e/internal/browser"
	"example.com/mtensor/internal/hosting/server"
	"example.com/mtensor/internal/hosting/site"
)

// countingWriter adds up the bytes of the bodies that it sends.
type countingWriter struct {
	http.ResponseWriter
	total *atomic.Int64
}

func (w countingWriter) Write(body []byte) (int, error) {
	w.total.Add(int64(len(body)))
	return w.ResponseWriter.Write(body)
}

// A first visit ends when the site is stored for use offline.
func TestReleaseKeepsToItsBudgets(t *testing.T) {
	files := os.DirFS(filepath.Join(releaseDir(t), "site"))
	builtIn, err := server.Handler(files)
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		name   string
		host   http.Handler
		budget int64
	}{
		{"Brotli", builtIn, site.MaxBrotliVisit},
		{"no compression", http.FileServerFS(files), site.MaxPlainVisit},
	} {
		t.Run(c.name, func(t *testing.T) {
			var total atomic.Int64
			p := browser.Visit(t, browser.Serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
				c.host.ServeHTTP(countingWriter{w, &total}, r)
			})))
			p.WaitStored()
			t.Logf("a first visit is %d bytes", total.Load())
			if total.Load() > c.budget {
				t.Errorf("that is over the budget of %d", c.budget)
			}
		})
	}
}
