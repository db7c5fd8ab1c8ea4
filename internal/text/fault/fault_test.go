package fault_test

import (
	"testing"

	"example.com/mtensor/internal/text/fault"
)

func TestShellWord(t *testing.T) {
	for word, want := range map[string]string{
		"s.A": "s.A", "s(2).A": "'s(2).A'", "$HOME": "'$HOME'", "it's": `'it'\''s'`, "a\x1bb": "'a?b'", "": "''",
	} {
		if got := fault.ShellWord(word); got != want {
			t.Errorf("%q is written %s, want %s", word, got, want)
		}
	}
}
