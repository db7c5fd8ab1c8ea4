package files

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/internal/host"
	"example.com/mtensor/internal/text/number"
)

const chainLength = 3000

// chain is 2 x_i² − x_i x_{i+1} = b_i, closed into a ring, so that b = c² gives x = c.
func chain() string {
	var text strings.Builder
	for i := 1; i <= chainLength; i++ {
		fmt.Fprintf(&text, "%d %d %d 2\n%d %d %d -1\n", i, i, i, i, i, i%chainLength+1)
	}
	return text.String()
}

func constant(c float64) []float64 { return slices.Repeat([]float64{c}, chainLength) }

func TestALargeFileIsReadOnceForAnyB(t *testing.T) {
	p := start(t)
	f := p.KeepText("chain.tns", chain())
	p.give("open-file", f)
	for _, b := range []string{"1", "oops", "1/i", "4"} {
		p.Type(bID, b)
	}
	p.submit()
	p.wantMaximal(constant(2)...)
	if size := len(p.App.Doc.Encode()); p.App.Doc.Source.Kind != doc.File || size > 300 {
		t.Errorf("the document has the kind %s and %d bytes", p.App.Doc.Source.Kind, size)
	}
	if p.Attr("timings", "data-read-s") == "" || p.Attr("timings", "data-solve-s") == "" {
		t.Errorf("the timings are %s", p.Markup("timings"))
	}

	p.Click("review-file")
	p.Type(bID, "9")
	p.submit()
	p.wantMaximal(constant(3)...)
	p.Click("undo")
	p.wantMaximal(constant(2)...)
	if p.Opened[f.Handle] != 1 {
		t.Errorf("the file was opened %d times", p.Opened[f.Handle])
	}
}

func TestAFileForBIsReadOnce(t *testing.T) {
	p := start(t)
	b := p.KeepText("b.txt", strings.Repeat("4\n", chainLength))
	p.give("open-file", p.KeepText("chain.tns", chain()), b)
	opened := p.Opened[b.Handle]
	p.submit()
	p.wantMaximal(constant(2)...)
	if p.Opened[b.Handle] != opened {
		t.Errorf("after its review, b was opened %d more times", p.Opened[b.Handle]-opened)
	}
}

func TestALargeFileOutlivesItsWorker(t *testing.T) {
	p := start(t)
	p.give("open-file", p.KeepText("chain.tns", chain()))
	p.Type(bID, "4")
	p.submit()
	p.App.Jobs.Use(p.Page.Page)
	p.App.Jobs.Forget()
	p.App.Draw()
	p.Settle()
	p.wantMaximal(constant(2)...)
}

func TestAfterAReloadTheFilesAreAskedFor(t *testing.T) {
	const stored = `{"version":1,"source":{"kind":"file","text":"{\"tensor\":{\"name\":\"chain.tns\",\"size\":%d,\"handle\":\"old-1\",` +
		`\"assume\":{\"index-base\":\"1\"}},\"b_file\":{\"name\":\"b.txt\",\"size\":6000,\"handle\":\"old-2\"}}"},` +
		`"iteration":{"method":"newton"},"view":{"editor":"file"}}`
	saved, err := doc.Decode(fmt.Appendf(nil, stored, len(chain())))
	if err != nil {
		t.Fatal(err)
	}
	for _, together := range []bool{true, false} {
		p := start(t)
		p.App.Restore(saved)
		p.App.Draw()
		p.Settle()
		p.Shows("editor-message", "Open chain.tns (", "again")
		p.Shows("file-lost", "Open chain.tns and b.txt again")

		a, b := p.KeepText("chain.tns", chain()), p.KeepText("b.txt", strings.Repeat("9\n", chainLength))
		if together {
			p.give("reopen-file", b, a)
		} else {
			p.give("reopen-file", a)
			p.Shows("import-b-message", "Open b.txt (6.0 kB) again")
			p.give("import-b-file", b)
			p.submit()
		}
		p.wantMaximal(constant(3)...)
		if p.App.Doc.Iteration.Method != "newton" {
			t.Error("the iteration was not kept")
		}
	}
}

func TestAProblemTooLargeForTheDeviceNamesTheCommand(t *testing.T) {
	for name, text := range map[string]string{
		"entries":  strings.Repeat(chain(), 3),
		"unknowns": "1 1 1 1\n900000 900000 900000 1\n",
		"dense":    "order = 3\ndim = 100\nother = -1\n",
	} {
		t.Run(name, func(t *testing.T) {
			p := start(t)
			p.DeviceMemory = 1 << 20
			p.Send("app", "drop", host.Event{Files: []host.File{p.KeepText("it's big.tns", text), p.KeepText("b.txt", "1\n1\n")}})
			p.Shows("import-message", "too large for this device", "over the limit", `mtensor solve 'it'\''s big.tns' --b b.txt`)
			p.Click("import-cancel")
			p.wantUntouched()
		})
	}
}

func TestTypedB(t *testing.T) {
	for text, want := range map[string][]float64{
		"0,1,2": {0, 1, 2}, "b = [0; 1/2; 2];": {0, 0.5, 2}, "0,5; 1; 2": {0.5, 1, 2},
		"1": {1, 1, 1}, "1/2": {0.5, 0.5, 0.5}, "All ones": {1, 1, 1}, "ones(n, 1)": {1, 1, 1}, "np.zeros(3)": {0, 0, 0},
		"i/n": {1. / 3, 2. / 3, 1}, "1 if i == 2 else 0": {0, 1, 0}, "b = i == 3": {0, 0, 1},
	} {
		if got, err := typedB(context.Background(), text, 3); err != nil || !slices.Equal(number.Floats(got), want) {
			t.Errorf("%q gives %v, %v; want %v", text, got, err, want)
		}
	}
	for _, text := range []string{"0,5", "[1]", "[]", "1 2", "ones(4,1)", "1/(i-1)", "i +", "i; order = 9", "one", "NaN", "1 inf 2"} {
		if got, err := typedB(context.Background(), text, 3); err == nil && (got == nil || len(got) == 3) {
			t.Errorf("%q is taken as %v", text, got)
		}
	}
}

func TestOpeningAFileGoesAheadOfSlowWork(t *testing.T) {
	p := start(t)
	p.Fire("equations", "input", host.Event{Value: "x^2 = 9"})
	p.Advance(time.Second) // with no word from the worker
	p.give("open-file", p.caseFile("frostt.tns"))
	p.Shows("answer-error", "Stopped")
	p.Click("import-cancel")
	p.wantMaximal(3)
}
