package main

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

func readPages(t *testing.T, paths ...string) string {
	t.Helper()
	var all []byte
	for _, path := range paths {
		text, err := os.ReadFile("../../" + path)
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, text...)
	}
	return strings.ReplaceAll(string(all), "\r\n", "\n")
}

// In a transcript, … stands for output that was left out.
func TestTranscriptsOfTheManual(t *testing.T) {
	pages := readPages(t, "README.md", "docs/command.md")
	transcripts := regexp.MustCompile("(?s)```console\n\\$ echo '(.*?)' \\| mtensor (.*?)\n(.*?)```").FindAllStringSubmatch(pages, -1)
	if len(transcripts) == 0 || len(transcripts) != strings.Count(pages, "```console") {
		t.Fatalf("only %d transcripts have the form that this test reads", len(transcripts))
	}
	for _, parts := range transcripts {
		_, got, _ := execute(t, parts[1], strings.Fields(parts[2])...)
		if want := strings.ReplaceAll(regexp.QuoteMeta(parts[3]), "…", ".*"); !regexp.MustCompile("^" + want + "$").MatchString(got) {
			t.Errorf("%s prints\n%s\nbut the manual has\n%s", parts[1], got, parts[3])
		}
	}
}

func TestLibraryCodeOfTheManualIsFromARunnableExample(t *testing.T) {
	code := regexp.MustCompile("(?s)```go\n(.*?)```").FindStringSubmatch(readPages(t, "docs/command.md"))[1]
	if examples := strings.ReplaceAll(readPages(t, "solver/example_test.go"), "\n\t", "\n"); !strings.Contains(examples, code) {
		t.Errorf("no example has\n%s", code)
	}
}
