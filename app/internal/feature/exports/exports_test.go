package exports

import (
	"bytes"
	"strings"
	"testing"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/pagetest"
	"example.com/mtensor/app/internal/feature/editor"
	"example.com/mtensor/internal/export"
	"example.com/mtensor/problem"
)

const equations = "x1^3 - 2 x1^2 x2 = 0\nx2^3 = 1"

func open(t *testing.T, text string) *pagetest.Page {
	p := pagetest.Open(t, "", ask.Feature(), editor.Feature(), Feature())
	p.Type("equations", text)
	return p
}

func choose(p *pagetest.Page, format string) {
	p.Click("export")
	p.Click("export-" + format)
}

func TestEveryFormatHasAFileOfItsOwn(t *testing.T) {
	p := open(t, equations)
	want, err := problem.ParseEquations(equations)
	if err != nil {
		t.Fatal(err)
	}
	for i, f := range export.Formats() {
		choose(p, f.Name)
		data := p.Downloads[f.Stem+f.Extension]
		if len(data) == 0 || len(p.Downloads) != i+1 {
			t.Fatalf("%s: %d bytes, and %d files so far. %s", f.Name, len(data), len(p.Downloads), p.Text("notice"))
		}
		if f.Needs != export.ProblemOnly {
			continue
		}
		got, err := problem.Read(t.Context(), bytes.NewReader(data), problem.Options{})
		if err != nil || got.Equations() != want.Equations() {
			t.Errorf("%s does not read back: %v", f.Name, err)
		}
	}
}

func TestStepsAreThoseOfTheChosenIteration(t *testing.T) {
	p := open(t, equations)
	p.App.Doc.Iteration.Method, p.App.Doc.Iteration.Start = "majorization", "5, 1"
	choose(p, "trace-json")
	for _, want := range []string{`"majorization"`, `[[5,1],`} {
		if got := string(p.Downloads["steps.json"]); !strings.Contains(got, want) {
			t.Errorf("the steps lack %s: %.300s", want, got)
		}
	}
}

func TestTheFigureHasTheChosenUnknown(t *testing.T) {
	p := open(t, equations)
	for unknown, curves := range map[int]int{0: 4, 2: 2, 3: 4} {
		p.App.Doc.View.Unknown = unknown
		choose(p, "pgfplots")
		if got := string(p.Downloads["steps.tex"]); strings.Count(got, `\addplot`) != curves || strings.Contains(got, "x_{1}") != (curves == 4) {
			t.Errorf("for unknown %d:\n%s", unknown, got)
		}
	}
}

func TestARefusalIsExplainedAndSavesNothing(t *testing.T) {
	for _, c := range []struct{ text, format, want string }{
		{"x1^2 = ", "json", "cannot be read"},
		{"x1^2 + x1 x2 = 1; x2^2 + x1 x2 = 1", "trace-csv", "no steps"},
	} {
		p := open(t, c.text)
		choose(p, c.format)
		p.Shows("notice", "Nothing was exported", c.want)
		if len(p.Downloads) > 0 {
			t.Errorf("%q: a file was saved", c.text)
		}
	}
}
