package ui

import (
	"html"
	"strings"
	"testing"
)

func TestWhatStaysOnOneLine(t *testing.T) {
	unmark, mark := strings.NewReplacer("[", "", "]", ""), strings.NewReplacer(`<span class="unbroken">`, "[", "</span>", "]")
	for _, want := range []string{
		"", " ", "Plain  words, well-kept. ",
		"not a [Z-tensor,] nor an [M-matrix]",
		"[x = (3, 1)] gives [𝒜x³ = (9, 1) > 0,] so",
		"the zeros [I = {1, 2}] and (for now) the rest",
		"[(0.123456789, 0.123456789,] 0.123456789)",
		"[<b> = &]",
	} {
		got := Render(Text(unmark.Replace(want)), nil).String()
		if strings.Contains(got, "<b>") || html.UnescapeString(mark.Replace(got)) != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
