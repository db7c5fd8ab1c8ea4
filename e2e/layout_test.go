package e2e

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func goCommand(t *testing.T, dir string, env []string, args ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "go", args...)
	cmd.Dir, cmd.Env, cmd.Stderr = dir, append(os.Environ(), env...), os.Stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("go %s: %v", strings.Join(args, " "), err)
	}
	return strings.TrimSpace(string(out))
}

func TestImportsRunOneWay(t *testing.T) {
	const module = "example.com/mtensor/"
	forbidden := map[string][]string{
		"tensor":  {module + "solver", module + "problem", module + "app", "syscall/js"},
		"solver":  {module + "problem", module + "app", "syscall/js"},
		"problem": {module + "solver", module + "app", "syscall/js"},
		"app":     {module + "internal/server", module + "internal/site", "syscall/js"},
		"web":     {"net/http"},
	}
	for name, others := range forbidden {
		var env []string
		if name == "web" {
			env = []string{"GOOS=js", "GOARCH=wasm"}
		}
		for dependency := range strings.FieldsSeq(goCommand(t, "..", env, "list", "-deps", "./"+name)) {
			if slices.ContainsFunc(others, func(other string) bool { return strings.HasPrefix(dependency, other) }) {
				t.Errorf("%s depends on %s", name, dependency)
			}
		}
	}
}

func TestAnotherModuleImportsTheSolver(t *testing.T) {
	root, err := filepath.Abs("..")
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	for name, source := range map[string]string{"example_test.go": "solver/example_test.go", "go.sum": "go.sum"} {
		text, err := os.ReadFile(filepath.Join(root, source))
		if err == nil {
			err = os.WriteFile(filepath.Join(dir, name), text, 0o644)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	goCommand(t, dir, nil, "mod", "init", "elsewhere/solver")
	goCommand(t, dir, nil, "mod", "edit", "-require", "example.com/mtensor@v0.0.0", "-replace", "example.com/mtensor="+root)
	if out := goCommand(t, dir, nil, "test", "-mod=mod", "-vet=off", "-v"); !strings.Contains(out, "--- PASS: ExampleSolve") {
		t.Errorf("the examples did not run:\n%s", out)
	}
}

func TestLinksOfTheManual(t *testing.T) {
	pages, _ := filepath.Glob("../docs/*.md")
	for _, page := range append(pages, "../README.md") {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		for _, link := range regexp.MustCompile(`\]\(([\w./-]+)(#[\w-]+)?\)`).FindAllSubmatch(text, -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), string(link[1]))); err != nil {
				t.Errorf("%s: %v", page, err)
			}
		}
	}
}
