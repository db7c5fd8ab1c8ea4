package main

import (
	"io"
	"slices"
	"strings"
	"testing"

	"example.com/mtensor/internal/manual"
)

func TestLinesOfTheManualAreTaken(t *testing.T) {
	for _, line := range manual.Whole(t).Code("go run ./cmd/build") {
		command, _, _ := strings.Cut(line, "#")
		opt, err := parse(strings.Fields(command)[3:], io.Discard)
		if err == nil {
			_, err = binaries(opt.cross)
		}
		if err != nil {
			t.Errorf("%s: %v", line, err)
		}
	}
}

func TestMisuseIsRefused(t *testing.T) {
	for line, want := range map[string]string{
		"":                          "either -serve or -o",
		"-serve -o dist":            "either -serve or -o",
		"dist":                      `"dist"`,
		"-serve -cross linux/arm64": "-cross goes with",
		"-out x":                    "-out",
	} {
		var said strings.Builder
		if _, err := parse(strings.Fields(line), &said); err == nil || !strings.Contains(said.String(), want) {
			t.Errorf("%q gives %v, and says %s", line, err, &said)
		}
	}
}

func TestBinariesAreNamedByPlatform(t *testing.T) {
	list, err := binaries("darwin/arm64, windows/amd64")
	var names []string
	for _, b := range list[1:] {
		names = append(names, b.name)
	}
	if err != nil || !slices.Equal(names, []string{"mtensor-darwin-arm64", "mtensor-windows-amd64.exe"}) {
		t.Errorf("got %v, %v", names, err)
	}
	if _, err := binaries("windows"); err == nil {
		t.Error("a platform with no architecture is taken")
	}
}
