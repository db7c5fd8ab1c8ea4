package link

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/store/fragment"
)

func full() doc.Document {
	return doc.Document{
		Source:    doc.Source{Kind: "table", Text: "α < \"β\"\n\t− 1"},
		Iteration: doc.Iteration{Method: "custom", P: "4 0\n0 4", Start: "3, 1", Tol: "1e-6", MaxIter: "50"},
		View:      doc.View{Page: "learn", Editor: "slices", Tab: "solutions", Unknown: -1, Step: 4, AtStep: true},
		Extra:     map[string]string{"plane.zoom": "2", "t": "not the text"},
	}
}

// fullV1 is frozen: every release must read it.
const fullV1 = `{"a":true,"b":"solutions","e":"slices","extra.plane.zoom":"2","extra.t":"not the text","g":"learn","i":4,"k":"table",` +
	`"m":"custom","n":"50","o":"1e-6","p":"4 0\n0 4","s":"3, 1","t":"α \u003c \"β\"\n\t− 1","u":-1,"v":1}`

func TestGoldenForm(t *testing.T) {
	if d, err := Unmarshal([]byte(fullV1)); err != nil || !d.Equal(full()) {
		t.Errorf("read %+v, error %v", d, err)
	}
	if got := string(Marshal(full())); got != fullV1 {
		t.Errorf("wrote %s", got)
	}
}

func encode(t testing.TB, kind string, d doc.Document) string {
	t.Helper()
	text, err := Encode(kind, d)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func TestAClassProblemHasAShortLink(t *testing.T) {
	d := doc.Default()
	d.Iteration = doc.Iteration{Method: "gauss-seidel-upper", Start: "3, 2.5, 2", Tol: "1e-8"}
	d.View = doc.View{Editor: "entries", Tab: "solutions", Unknown: 2, Step: 12, AtStep: true}
	if link := "https://mathematics.example.edu/courses/numerical-analysis/mtensor/#" + encode(t, Page, d); len(link) >= 300 {
		t.Errorf("the link has %d characters", len(link))
	}
}

func TestNoCutOrChangedLinkOpensAsAnotherProblem(t *testing.T) {
	for _, kind := range []string{Page, Embedded} {
		text := encode(t, kind, full())
		for end := len(kind); end < len(text)-1; end++ { // the last character is padding
			if _, err := Decode(text[:end]); !errors.Is(err, fragment.ErrCutOff) {
				t.Errorf("cut at %d of %d: %v", end, len(text), err)
			}
		}
		for i := range text {
			for _, changed := range []string{text[:i] + text[i+1:], text[:i] + "Q" + text[i+1:]} {
				if d, err := Decode(changed); err == nil && !d.Equal(full()) {
					t.Errorf("%s opens as %+v", changed, d)
				}
			}
		}
	}
}

func TestWhatMailAddsIsIgnored(t *testing.T) {
	text := encode(t, Page, full())
	for _, mailed := range []string{text + ").", text[:40] + "%0A%3E%20" + text[40:], "p%3D" + text[2:]} {
		if d, err := Decode(mailed); err != nil || !d.Equal(full()) {
			t.Errorf("%s: %v", mailed, err)
		}
	}
}

func TestFieldsOfALaterReleaseAreKept(t *testing.T) {
	const later = `{"v":1,"t":"x=1","z":[1,{"a":2}],"view.zoom":1.5,"iteration.omega":"1.2","source.units":"m","notes.first":"hello"}`
	d, err := Unmarshal([]byte(later))
	if err != nil || !HasNewer(d) {
		t.Fatalf("read %+v, error %v", d, err)
	}
	d.Source.Text = "x=2"
	var got, want map[string]any
	err = errors.Join(json.Unmarshal(Marshal(d), &got), json.Unmarshal([]byte(strings.Replace(later, "x=1", "x=2", 1)), &want))
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("wrote %v, error %v", got, err)
	}
	if d, err := Unmarshal([]byte(`{"v":1,"t":"","i":0,"a":false,"m":""}`)); err != nil || HasNewer(d) {
		t.Errorf("zero values gave %+v, error %v", d, err)
	}
}

func TestRefusals(t *testing.T) {
	for data, want := range map[string]string{
		`{"v":2,"problem":{}}`: "newer", ``: "form", `null`: "form", `[]`: "form", `{"t":"x=1"}`: "form", `{"v":1}`: "form",
		`{"v":0,"t":"x=1"}`: "form", `{"v":1,"t":7}`: "form", `{"v":1,"t":"x=1","k":""}`: "form", `{"v":1,"t":"x=1","u":1e99}`: "form",
		`{"v":1,"t":"x=1","source.text":"x=2"}`: "form", `{"v":1,"t":"x=1","source":{}}`: "form",
		`{"v":1,"t":"x=1","extra.newer:t":"\"x=2\""}`: "form",
	} {
		if _, err := Unmarshal([]byte(data)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", data, err)
		}
	}
}

func TestSomeProblemsHaveNoLink(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var text strings.Builder
	for i := range 8000 {
		fmt.Fprintf(&text, "x%d = %v\n", i+1, random.Float64())
	}
	for source, want := range map[doc.Source]error{{Kind: doc.Equations, Text: text.String()}: ErrTooLong, {Kind: doc.File, Text: "{}"}: ErrFile} {
		if _, err := Encode(Page, doc.Document{Source: source}); !errors.Is(err, want) {
			t.Errorf("%s: %v", source.Kind, err)
		}
	}
}

func FuzzUnmarshal(f *testing.F) {
	f.Add([]byte(fullV1))
	f.Add([]byte(`{"v":1,"t":"x=1","z":[1, 2],"view.zoom":"<"}`))
	f.Fuzz(func(t *testing.T, data []byte) {
		d, err := Unmarshal(data)
		if err != nil {
			return
		}
		again, err := Unmarshal(Marshal(d))
		if err != nil || again.Source != d.Source || again.Iteration != d.Iteration || again.View != d.View {
			t.Errorf("%+v came back as %+v, error %v", d, again, err)
		}
	})
}
