package doc

import (
	"strings"
	"testing"
)

func TestVersion1KeepsOpening(t *testing.T) {
	const golden = `{"version":1,"source":{"kind":"equations","text":"x = 1"},` +
		`"iteration":{"method":"custom","p":"2","start":"3","tol":"1e-6","max_iter":"10"},` +
		`"view":{"page":"solve","editor":"slices","tab":"solutions","unknown":-1,"step":4,"at_step":true},"extra":{"a.b":"c"}}`
	want := Document{
		Source{Equations, "x = 1"}, Iteration{"custom", "2", "3", "1e-6", "10"},
		View{"solve", "slices", "solutions", AllUnknowns, 4, true}, map[string]string{"a.b": "c"},
	}
	if got, err := Decode([]byte(golden)); err != nil || !got.Equal(want) {
		t.Errorf("got %+v, %v", got, err)
	}
	if got := string(want.Encode()); got != golden {
		t.Errorf("got %s", got)
	}
}

func TestDecodeRefuses(t *testing.T) {
	for text, want := range map[string]string{`{"version":1,"sou`: "damaged", `{"version":1}`: "damaged", `{"version":2}`: "version 2"} {
		if _, err := Decode([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", text, err)
		}
	}
}

func TestSetLeavesCopiesAlone(t *testing.T) {
	d := Default()
	d.Set("a", "1")
	before := d
	d.Set("a", "")
	if before.Extra["a"] != "1" || !d.Equal(Default()) {
		t.Errorf("the copy has %v and the original %v", before.Extra, d.Extra)
	}
}
