package examples

import (
	"strings"
	"testing"

	"example.com/mtensor/app/internal/feature/editor"
	"example.com/mtensor/internal/host"
)

func TestTheCurveFollowsTheTable(t *testing.T) {
	p := open(t, "power")
	p.Shows("collapse", "The voltage collapses between")
	p.Type("example-lines", "plant <mill> 0.5 384") // 48²/(4·0.5) is three times that
	p.Shows("collapse", "between 3 and 3.00001 times")
	p.Shows("voltage", "volts at bus <mill>")
	p.Type("example-load", "3")
	p.Shows("cards", "(48, 24)")
	p.Type("example-load", "3.00001")
	p.Shows("headline", "no nonnegative solution")

	p.Type("example-lines", "plant mill 0 384")
	p.Shows(editor.MessageID, "Line 1:", "must be positive")
	if p.Attr("example-lines", "aria-invalid") != "true" || strings.Contains(p.Text("voltage-panel"), "positive") {
		t.Errorf("the fault is not shown once, at the table: %s", p.Text("voltage-panel"))
	}
}

func TestATableIsOpenedFromAFile(t *testing.T) {
	p := open(t, "power")
	give := func(data string) {
		p.Send("example-lines-file", "change", host.Event{Files: []host.File{p.KeepText("lines.csv", data)}})
	}
	p.Type("example-lines", "a b 1 1")
	give("PK\x03\x04")
	p.Shows("notice", "save it as CSV")
	give("From;To;R;Load (kW)\r\nWerk;M\xfchle;0,5;0,384\r\n")
	p.Shows("voltage", "bus Mühle", "between 3 and 3.00001 times")
	p.Click("undo")
	p.Shows("example-lines", "a b 1 1")
}
