package hosting

import (
	"fmt"
	"strings"
	"testing"

	"example.com/mtensor/e2e/internal/browser"
	"example.com/mtensor/internal/hosting/site"
)

func TestSiteShipsTheLicencesOfWhatItLinks(t *testing.T) {
	text := string(browser.SiteBundle(t)["licences.txt"])
	for _, want := range []string{"The mtensor authors", "The Go Authors", "maragu.dev/gomponents v", "github.com/spf13/pflag v"} {
		if !strings.Contains(text, want) {
			t.Errorf("licences.txt lacks %q", want)
		}
	}
	if strings.Contains(text, "chromedp") {
		t.Error("licences.txt lists a module that only tests use")
	}
}

// complaints collects the errors that would fail a test.
type complaints struct {
	testing.TB
	lines []string
}

func (c *complaints) Errorf(format string, args ...any) {
	c.lines = append(c.lines, fmt.Sprintf(format, args...))
}

func TestPolicyViolationsAndExceptionsFailATest(t *testing.T) {
	browser.NeedBrowser(t) // a skip in the subtest would not end this one
	url := browser.Serve(t, browser.BundleHandler(t, site.Bundle{
		"index.html": []byte(`<!doctype html><script>document.title = "inline"</script><script src="a.js"></script>`),
		"a.js":       []byte(`throw new Error("on purpose")`),
	}))
	var got complaints
	t.Run("page", func(t *testing.T) {
		got.TB = t
		p := browser.NewProfile(&got)
		p.Open(url)
		if title := browser.Eval[string](p, "document.title"); title != "" {
			t.Errorf("an inline script set the title %q", title)
		}
	})
	for _, want := range []string{"Content Security Policy", "on purpose"} {
		if !strings.Contains(strings.Join(got.lines, "\n"), want) {
			t.Errorf("no complaint of %q among %q", want, got.lines)
		}
	}
}
