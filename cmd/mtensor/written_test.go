package main

import (
	"strings"
	"testing"
)

func TestRightSidesAreKeptAsWritten(t *testing.T) {
	for _, c := range [][2]string{
		{"x = 0; y = 0", "-"},
		{"1 1 1\n2 2 1\n2 1 0\n1 2 0", "-"},
		{"", "--example=example-2"},
	} {
		_, got, stderr := execute(t, c[0], "convert", c[1], "--b", "1/3, 0.99999999999999999", "--to", "equations")
		if !strings.Contains(got, "= 1/3\n") || !strings.Contains(got, "= 0.99999999999999999\n") {
			t.Errorf("%q gives %s%s", c, got, stderr)
		}
	}
}
