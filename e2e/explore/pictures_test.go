package explore

import (
	"os"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"example.com/mtensor/e2e/internal/browser"
)

func TestAHeatMapFollowsTheStep(t *testing.T) {
	p := browser.OpenWorkspace(t, "")
	p.LoadExample("poisson")
	p.WaitText("#picture", "On the 7 × 7 grid")
	p.Review("grid")

	p.Click("#picture-plot") // its middle
	p.WaitText("#picture-readout", "column 4")
	p.Press(kb.Home + kb.ArrowDown + kb.ArrowRight)
	p.WaitText("#picture-readout", "x₉ (row 2, column 2)")
	p.Press(kb.Escape)
	p.Click("#step-play")
	p.WaitText("#picture-readout", "k = 3")
	p.Click("#step-play")
	p.WaitVisible(`#picture [data-series="max"]`)
	p.Review("grid-step")

	svg, err := os.ReadFile(p.Download("#picture-svg"))
	p.Must(err)
	if !strings.Contains(string(svg), "▲ rising") {
		t.Errorf("the download is %s", svg)
	}

	p.LoadExample("poisson")
	p.Fill("#example-k", "100")
	p.WaitText("#picture", "50 rows and 50 columns are drawn")
	p.Settle()
	p.Review("grid-10000")
}

func TestPicturesOfEverySize(t *testing.T) {
	p := browser.OpenWorkspace(t, browser.EquationsLink(browser.Example1))
	p.Click("#show-network")
	p.WaitText("#picture", "0 in some solutions")
	p.Review("network-2")
	for _, c := range []struct{ id, field, value, want string }{
		{"hypergraph", "", "", "In a patch"},
		{"gravity", "", "", "Entry by entry"},
		{"sparse", "n", "10", "Which unknown feeds which"},
		{"sparse", "n", "300", "Only the largest terms"},
		{"example-1", "k", "150", "A dashed term"},
		{"example-1", "k", "5000", "Entry by entry"},
		{"ring", "c", "1.5", "Which unknown feeds which"},
	} {
		p.LoadExample(c.id)
		if c.field != "" {
			p.Fill("#example-"+c.field, c.value)
		}
		p.Settle()
		p.WaitText("#picture", c.want)
		p.Review("picture-" + c.id + c.value)
	}
}
