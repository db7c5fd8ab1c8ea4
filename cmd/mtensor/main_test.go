package main

import (
	"strings"
	"testing"
)

// execute runs the command with the given standard input.
func execute(t *testing.T, input string, args ...string) (code int, stdout, stderr string) {
	t.Helper()
	var out, err strings.Builder
	code = run(t.Context(), streams{strings.NewReader(input), &out, &err}, args)
	return code, out.String(), err.String()
}

func TestHelpAndVersion(t *testing.T) {
	wanted := map[string]string{"--help": "Exit status", "help": "serve", "--version": "mtensor "}
	for _, c := range commands() {
		wanted[c.name+" --help"] = "Usage: mtensor " + c.name
		wanted["help "+c.name] = "Flags:"
	}
	for line, want := range wanted {
		code, stdout, stderr := execute(t, "", strings.Fields(line)...)
		if code != exitAnswered || !strings.Contains(stdout, want) || stderr != "" {
			t.Errorf("mtensor %s: exit %d, output %q, errors %q", line, code, stdout, stderr)
		}
	}
}

func TestMisuseIsRefused(t *testing.T) {
	for line, want := range map[string]string{
		"":                     "Usage:",
		"slove":                `no command "slove"`,
		"help help":            `no command "help"`,
		"serve --port 80":      "unknown flag: --port; see mtensor serve --help",
		"serve 8080":           `"8080"`,
		"serve":                "go run ./cmd/build -o DIR",
		"serve --site nowhere": "cannot serve nowhere: it has no index.html",
	} {
		code, stdout, stderr := execute(t, "", strings.Fields(line)...)
		if code != exitRefused || !strings.Contains(stderr, want) || stdout != "" {
			t.Errorf("mtensor %s: exit %d, output %q, errors %q", line, code, stdout, stderr)
		}
	}
}
