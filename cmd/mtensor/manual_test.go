package main

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.com/mtensor/internal/export"
	"example.com/mtensor/internal/manual"
)

// TestMain makes the test binary the command, when a transcript calls it by that name.
func TestMain(m *testing.M) {
	if filepath.Base(os.Args[0]) == "mtensor" {
		main()
	}
	m.Run()
}

// shell returns a function that runs a line in a new folder, with mtensor on the path, and gives all that it prints.
func shell(t *testing.T) func(line string) (string, error) {
	t.Helper()
	dir := t.TempDir()
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	if _, err := exec.LookPath("sh"); err != nil || os.Symlink(self, filepath.Join(dir, "mtensor")) != nil {
		t.Skip("needs sh and symbolic links")
	}
	return func(line string) (string, error) {
		cmd := exec.CommandContext(t.Context(), "sh", "-c", line)
		cmd.Dir, cmd.Env = dir, append(os.Environ(), "PATH="+dir+":"+os.Getenv("PATH"))
		out, err := cmd.CombinedOutput()
		return string(out), err
	}
}

// In a transcript, … stands for output that was left out.
func TestTranscriptsOfTheManual(t *testing.T) {
	for _, transcript := range manual.Whole(t).Blocks("console") {
		run := shell(t)
		for _, step := range regexp.MustCompile(`(?m)^\$ `).Split(transcript, -1)[1:] {
			line, want, _ := strings.Cut(step, "\n")
			got, _ := run(line)
			if !regexp.MustCompile(`(?s)^` + strings.ReplaceAll(regexp.QuoteMeta(want), "…", ".*") + `$`).MatchString(got) {
				t.Errorf("%s prints\n%s\nbut the manual has\n%s", line, got, want)
			}
		}
	}
}

func TestExamplesOfTheHelp(t *testing.T) {
	run := shell(t)
	if out, err := run("echo 'x = 1; y = 1; z = 1' | mtensor convert - --to npz -o A.npy"); err != nil {
		t.Fatal(out)
	}
	for _, name := range []string{"", "solve", "convert"} {
		_, help, _ := execute(t, "", strings.Fields(name+" --help")...)
		examples := regexp.MustCompile(`(?m)^  (echo|mtensor) .*`).FindAllString(help, -1)
		for _, line := range examples {
			if out, err := run(line); err != nil {
				t.Errorf("%s: %v\n%s", line, err, out)
			}
		}
		if examples == nil {
			t.Errorf("%s --help has no example", name)
		}
	}
}

var flagName = regexp.MustCompile(`(?:^|[ \[])(--[a-z][\w-]*)`)

func flagsIn(text string) (flags []string) {
	for _, m := range flagName.FindAllStringSubmatch(text, -1) {
		flags = append(flags, m[1])
	}
	return flags
}

func TestTheManualHasEveryFlagAndNoOther(t *testing.T) {
	offered := map[string][]string{"": {"--help", "--version"}}
	for _, c := range commands() {
		_, help, _ := execute(t, "", c.name, "--help")
		_, listing, _ := strings.Cut(help, "\nFlags:")
		offered[c.name] = flagsIn(listing)
		offered[""] = append(offered[""], offered[c.name]...)
	}
	whole := manual.Whole(t)
	var described []string
	for _, span := range slices.Concat(whole.Code("--"), whole.Code("mtensor "), whole.Code("DIR/mtensor ")) {
		command := ""
		if words := strings.Fields(span); words[0][0] != '-' && offered[words[1]] != nil {
			command = words[1]
		}
		for _, flag := range flagsIn(span) {
			if described = append(described, flag); !slices.Contains(offered[command], flag) && flag != "--js-flags" { // Chromium's
				t.Errorf("%s: there is no such flag as %s", span, flag)
			}
		}
	}
	for _, flag := range offered[""] {
		if !slices.Contains(described, flag) {
			t.Errorf("the manual lacks %s", flag)
		}
	}
}

func TestFlagValuesOfTheManual(t *testing.T) {
	page, formats := manual.Page(t, "docs/command.md"), manual.Page(t, "docs/formats.md")
	var lines []string
	for _, method := range page.Table("Flag")[1][1].Code("") {
		lines = append(lines, "--method "+method)
	}
	lines = append(lines, "--p "+page.Row("`--p").Code("'")[0], "--vary "+page.Row("`--vary").Code("a")[0], "--vary "+page.Row("`--vary").Code("b")[0],
		"--b "+formats.Section("The right side").Code(`"`)[0])
	run := shell(t)
	for _, flags := range lines {
		if out, err := run("echo 'x^2 - y^2 = 1; y^2 = 1' | mtensor solve - " + flags); err != nil {
			t.Errorf("%s: %v\n%s", flags, err, out)
		}
	}
	var described, known []string
	for _, row := range formats.Table("`--to`") {
		described = append(described, row[0].Code("")...)
	}
	for _, f := range export.Formats() {
		known = append(known, f.Name)
	}
	if !slices.Equal(slices.Sorted(slices.Values(described)), slices.Sorted(slices.Values(known))) {
		t.Errorf("the manual has the exports %v, and the command %v", described, known)
	}
}

func TestJSONFieldsOfTheManual(t *testing.T) {
	printed := ""
	for input, flags := range map[string]string{
		exampleOne:                    "--all --timings --trace --method jacobi --analyze --compare --step 1 --vary b2 --epsilon --b 0,1 --b 0,2",
		"x^2 - 2 x y = -0.5; y^2 = 1": "--method jacobi --max-iter 1",
		"x = 0.25 + 0.75x^2":          "--general --digits 20",
	} {
		_, out, _ := execute(t, input, strings.Fields("solve - --json "+flags)...)
		printed += out
	}
	page := manual.Page(t, "docs/command.md")
	for _, row := range page.Table("Field") {
		for _, field := range row[0].Code("") {
			if !strings.Contains(printed, `"`+field+`":`) {
				t.Errorf("no result has the field %s", field)
			}
		}
	}
	var first, extreme map[string]json.RawMessage
	if err := json.NewDecoder(strings.NewReader(printed)).Decode(&first); err != nil || json.Unmarshal(first["max"], &extreme) != nil {
		t.Fatal(printed)
	}
	for _, object := range []map[string]json.RawMessage{first, extreme} {
		for field := range object {
			if !slices.Contains(page.Code(""), field) {
				t.Errorf("the manual lacks the field %s", field)
			}
		}
	}
}
