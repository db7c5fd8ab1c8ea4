package static

import (
	"io/fs"
	"regexp"
	"strings"
	"testing"
)

var (
	commentsAndStrings = regexp.MustCompile(`(?s)/\*.*?\*/|"[^"]*"|'[^']*'`)
	blockEdges         = regexp.MustCompile(`[^{};]*[{}]`)
)

// nestedRule returns the first rule that stands inside a style rule, or "" if there is none.
// A rule may stand inside an at-rule, such as @media.
func nestedRule(css string) string {
	inStyleRule := false
	for _, edge := range blockEdges.FindAllString(commentsAndStrings.ReplaceAllString(css, ""), -1) {
		prelude, opens := strings.CutSuffix(strings.TrimSpace(edge), "{")
		if opens && inStyleRule {
			return strings.TrimSpace(prelude)
		}
		inStyleRule = opens && !strings.HasPrefix(prelude, "@")
	}
	return ""
}

func TestNestedRulesAreFound(t *testing.T) {
	for css, want := range map[string]string{
		`a { color: red; b { color: blue } }`:                     "b",
		`a { &:hover { color: red } }`:                            "&:hover",
		`@media print { a { @media (width: 0) { top: 0 } } }`:     "@media (width: 0)",
		`@media print { a { top: 0 } b { top: 0 } } i { top: 0 }`: "",
		`a { content: "{"; /* b { */ } b { top: 0 }`:              "",
	} {
		if got := nestedRule(css); got != want {
			t.Errorf("in %s the nested rule is %q, want %q", css, got, want)
		}
	}
}

// Safari before 17.2 and Chrome before 120 drop a nested rule without a word.
func TestStylesAreNotNested(t *testing.T) {
	names, err := fs.Glob(Files, "css/*.css")
	if err != nil || len(names) == 0 {
		t.Fatalf("found the stylesheets %v: %v", names, err)
	}
	for _, name := range names {
		css, err := fs.ReadFile(Files, name)
		if err != nil {
			t.Fatal(err)
		}
		if rule := nestedRule(string(css)); rule != "" {
			t.Errorf("%s: %q is nested in another rule; write its whole selector", name, rule)
		}
	}
}
