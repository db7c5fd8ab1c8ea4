package install

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"example.com/mtensor/e2e/internal/browser"
	"example.com/mtensor/internal/manual"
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

func readFile(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func writeFiles(t *testing.T, files fstest.MapFS) (dir string) {
	t.Helper()
	dir = t.TempDir()
	if err := os.CopyFS(dir, files); err != nil {
		t.Fatal(err)
	}
	return dir
}

// runAlone runs a program with no environment, and so no Go, in an empty folder.
func runAlone(t *testing.T, program, input string, args ...string) (output string, exit int) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), program, args...)
	cmd.Dir, cmd.Env, cmd.Stdin = t.TempDir(), []string{}, strings.NewReader(input)
	out, err := cmd.CombinedOutput()
	if cmd.ProcessState == nil {
		t.Fatal(err)
	}
	return string(out), cmd.ProcessState.ExitCode()
}

func wantSolver(t *testing.T, program string) {
	t.Helper()
	out, exit := runAlone(t, program, browser.Example1, "solve", "-")
	if exit != 0 || !strings.Contains(out, "Maximal solution: (2, 1)") {
		t.Errorf("solve: exit %d\n%s", exit, out)
	}
}

// install runs go install, and checks that the command solves and says how to get the page. It returns its version.
func install(t *testing.T, dir string, env []string, args ...string) string {
	t.Helper()
	bin := t.TempDir()
	goCommand(t, dir, append(env, "GOBIN="+bin), args...)
	program := filepath.Join(bin, "mtensor")
	wantSolver(t, program)
	out, exit := runAlone(t, program, "", "serve")
	if exit != 2 || !strings.Contains(out, "go run ./cmd/build -o DIR") {
		t.Errorf("serve: exit %d\n%s", exit, out)
	}
	version, _ := runAlone(t, program, "", "--version")
	return version
}

func TestInstallFromACheckout(t *testing.T) {
	line, _, _ := strings.Cut(manual.Page(t, "README.md").Code("go install")[0], "#")
	install(t, "../..", nil, strings.Fields(line)[1:]...)
}

// The proxy is a folder with this checkout in it, and then the modules that Go has downloaded already.
func TestReleaseInstallsAsAModule(t *testing.T) {
	releaseDir(t) // it compiles everything afresh, so it goes with the other slow tests
	const version = "v0.0.1"
	var archive bytes.Buffer
	out := zip.NewWriter(&archive)
	err := fs.WalkDir(os.DirFS("../.."), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err == nil && entry.IsDir() && (name == ".git" || name == "dist"):
			return fs.SkipDir
		case err != nil, !entry.Type().IsRegular(), name == ".git":
			return err
		}
		file, err := out.Create("example.com/mtensor@" + version + "/" + name)
		if err == nil {
			_, err = file.Write(readFile(t, "../../"+name))
		}
		return err
	})
	if err != nil || out.Close() != nil {
		t.Fatal("packing the module: ", err)
	}
	const at = "example.com/mtensor/@v/"
	proxy := writeFiles(t, fstest.MapFS{
		at + "list": {Data: []byte(version)}, at + version + ".info": {Data: []byte(`{"Version": "` + version + `"}`)},
		at + version + ".mod": {Data: readFile(t, "../../go.mod")}, at + version + ".zip": {Data: archive.Bytes()},
	})
	downloaded := filepath.Join(goCommand(t, "../..", nil, "env", "GOMODCACHE"), "cache", "download")
	env := []string{
		"GOPROXY=file://" + proxy + ",file://" + downloaded,
		"GONOSUMDB=*", "GOFLAGS=-modcacherw", "GOMODCACHE=" + t.TempDir(),
	}
	got := install(t, t.TempDir(), env, "install", "example.com/mtensor/cmd/mtensor@latest")
	if !strings.HasPrefix(got, "mtensor "+version+", go") {
		t.Errorf("the version is %s", got)
	}
}

func TestAnotherModuleImportsTheSolver(t *testing.T) {
	dir := writeFiles(t, fstest.MapFS{
		"go.sum":          {Data: readFile(t, "../../go.sum")},
		"example_test.go": {Data: readFile(t, "../../solver/example_test.go")},
	})
	goCommand(t, dir, nil, "mod", "init", "elsewhere/solver")
	words := strings.Fields(manual.Page(t, "docs/command.md").Code("go mod edit")[0])
	words[len(words)-1] = strings.Replace(words[len(words)-1], "PATH", manual.Root(t), 1)
	goCommand(t, dir, nil, words[1:]...)
	out := goCommand(t, dir, nil, "test", "-mod=mod", "-vet=off", "-v")
	if !strings.Contains(out, "--- PASS: ExampleSolve") {
		t.Errorf("the examples did not run:\n%s", out)
	}
}
