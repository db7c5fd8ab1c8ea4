package main

import (
	"strings"
	"testing"
)

func TestEndlessWorkIsRefused(t *testing.T) {
	for _, c := range []struct{ input, flag, want string }{
		{"x - y = 1; y - x = 1", "--step=1000000000000", "raise --max-iter"},
		{"order = 2; dim = 60; diagonal = 1; b = 1", "--step=900000", "up to 50 unknowns"},
		{"order = 31; dim = 2; diagonal = 2^31; other = -1; b = 1", "--json", "list the nonzero entries"},
	} {
		code, _, stderr := execute(t, c.input, "solve", "-", c.flag)
		if code != exitRefused || !strings.Contains(stderr, c.want) {
			t.Errorf("%s %s: exit %d, %s", c.input, c.flag, code, stderr)
		}
	}
}
