package manual

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// sources returns the text of the module's programs and scripts by path, less those of this package.
func sources(t *testing.T) map[string]string {
	t.Helper()
	root, all := os.DirFS(Root(t)), map[string]string{}
	err := fs.WalkDir(root, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && slices.Contains([]string{".git", "dist", "internal/manual"}, name):
			return fs.SkipDir
		case slices.Contains([]string{".go", ".js", ".css"}, path.Ext(name)), name == ".ci/run":
			data, err := fs.ReadFile(root, name)
			all[name] = strings.ReplaceAll(string(data), "\r\n", "\n")
			return err
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return all
}

// anywhere reports whether a source whose path matches one pattern has text that matches another.
func anywhere(all map[string]string, paths, text string) bool {
	inPath, inText := regexp.MustCompile(paths), regexp.MustCompile(text)
	for name, source := range all {
		if inPath.MatchString(name) && inText.MatchString(source) {
			return true
		}
	}
	return false
}

func TestEveryKindOfBlockIsRun(t *testing.T) {
	all := sources(t)
	for _, page := range Pages(t) {
		for _, block := range regexp.MustCompile(Fence).FindAllStringSubmatch(page.Markdown, -1) {
			if kind := block[1]; kind != "go" && !anywhere(all, `_test\.go$`, `Blocks\("`+kind+`"\)`) {
				t.Errorf("%s: no test runs a block of the kind %q:\n%s", page.Path, kind, block[2])
			}
		}
	}
}

func TestGoCodeIsFromATest(t *testing.T) {
	all := sources(t)
	for _, code := range Whole(t).Blocks("go") {
		if !anywhere(all, `_test\.go$`, strings.ReplaceAll(regexp.QuoteMeta(code), "\n", `\n\t*`)) {
			t.Errorf("no test has\n%s", code)
		}
	}
}

func TestLinksLeadSomewhere(t *testing.T) {
	for _, page := range Pages(t) {
		for _, link := range regexp.MustCompile(`\]\(([\w./-]*)(?:#([\w-]+))?\)`).FindAllStringSubmatch(page.Markdown, -1) {
			target := page
			if link[1] != "" {
				target = Page(t, path.Join(path.Dir(page.Path), link[1]))
			}
			heading := `(?mi)^#+ ` + strings.ReplaceAll(link[2], "-", `\W+`) + `\W*$`
			headings := strings.ReplaceAll(target.Markdown, "'", "") // an anchor leaves apostrophes out
			if link[2] != "" && !regexp.MustCompile(heading).MatchString(headings) {
				t.Errorf("%s: %s has no heading for #%s", page.Path, target.Path, link[2])
			}
		}
		if page.Path != "README.md" && !strings.Contains(Page(t, "README.md").Markdown, "("+page.Path+")") {
			t.Errorf("the README does not lead to %s", page.Path)
		}
	}
}

// The names of files, Go identifiers, attributes and variables of the environment.
func TestNamesExist(t *testing.T) {
	all := sources(t)
	var (
		file       = regexp.MustCompile(`^[\w/-]+\.(go|css)$|^(static/|boot|service-)[\w/-]*\.js$`)
		folder     = regexp.MustCompile(`^(app|cmd|internal|problem|solver|docs)/[\w/.-]+$`)
		identifier = regexp.MustCompile(`^(?:\w+\.)+([A-Z]\w*)$|^([A-Z][a-z]+(?:[A-Z][a-z]+)+)$`)
		setting    = regexp.MustCompile(`MTENSOR_[A-Z_]+|data-[a-z-]+`)
	)
	for _, span := range Whole(t).Code("") {
		exists := true
		switch name := identifier.FindStringSubmatch(span); {
		case strings.Contains(span, "NAME"), span == "s.A":
		case file.MatchString(span):
			exists = anywhere(all, `(^|/)`+regexp.QuoteMeta(span)+`$`, "")
		case folder.MatchString(span):
			_, err := os.Stat(filepath.Join(Root(t), span))
			exists = err == nil
		case name != nil:
			exists = anywhere(all, `\.go$`, `(?m)^(func (\(.*?\) )?|type |const |var |\t+(\w+, )*)`+name[1]+name[2]+`\b`)
		}
		for _, word := range setting.FindAllString(span, -1) {
			exists = exists && anywhere(all, "", word+`\b`)
		}
		if !exists {
			t.Errorf("the manual names %s, which the code does not have", span)
		}
	}
}

func TestGoTestLinesSelectSomething(t *testing.T) {
	all := sources(t)
	for _, m := range regexp.MustCompile(`-(run|bench) '?([\w|]+)`).FindAllStringSubmatch(Whole(t).Markdown, -1) {
		for name := range strings.SplitSeq(m[2], "|") {
			if !anywhere(all, `_test\.go$`, `func `+map[string]string{"run": "Test", "bench": "Benchmark"}[m[1]]+`\w*`+name) {
				t.Errorf("-%s %s selects nothing", m[1], name)
			}
		}
	}
}

func TestPackagesOfTheArchitecture(t *testing.T) {
	page := Page(t, "docs/architecture.md")
	parents := map[string]string{"Folder": "."}
	for _, parent := range []string{"internal", "solver/internal", "problem/internal", "app/internal"} {
		parents["Package in `"+parent+"`"] = parent
	}
	for header, parent := range parents {
		for _, row := range page.Table(header) {
			for _, name := range row[0].Code("") {
				if _, err := os.Stat(filepath.Join(Root(t), parent, name)); err != nil {
					t.Error(err)
				}
			}
		}
	}
}

func TestVersionsOfGo(t *testing.T) {
	required := Page(t, "go.mod").Match(`\ngo (\d+\.\d+)`)[0]
	vector := Page(t, "internal/hosting/site/toolchain.go").Match(`vectorGo = "go(.*)"`)[0]
	for _, m := range regexp.MustCompile(`Go(?:\]\(.*?\))? (\d+\.\d+(?:\.\d+)?)`).FindAllStringSubmatch(Whole(t).Markdown, -1) {
		if m[1] != required && m[1] != vector {
			t.Errorf("the manual has Go %s, but the module needs %s and the build takes %s", m[1], required, vector)
		}
	}
}
