package clients

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"example.com/mtensor/internal/manual"
)

func run(t *testing.T, command ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), command[0], command[1:]...)
	cmd.Env = append(os.Environ(), "PYTHONPATH=", "PYTHONDONTWRITEBYTECODE=1")
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %v\n%s", command, err, out)
	}
	return string(out)
}

// install puts a wheel in a fresh virtual environment, with the system's NumPy, and returns the folder of its programs.
func install(t *testing.T, wheels string) string {
	t.Helper()
	for _, python := range []string{"python3", "/usr/bin/python3"} {
		if exec.CommandContext(t.Context(), python, "-c", "import ensurepip, scipy").Run() == nil {
			environment := t.TempDir()
			run(t, python, "-m", "venv", "--system-site-packages", environment)
			programs := filepath.Join(environment, "bin")
			run(t, filepath.Join(programs, "pip"), "install", "--no-index", "--find-links", wheels, "mtensor")
			return programs
		}
	}
	t.Skip("needs Python with venv and SciPy")
	return ""
}

// example saves the manual's examples as a file.
func example(t *testing.T, name string, blocks []string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := writeFile(path, []byte(strings.Join(blocks, "\n"))); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestClients(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("uses the layout of a virtual environment on Unix")
	}
	dir := filepath.Join(t.TempDir(), "a release")
	command := Command{Path: filepath.Join(dir, "mtensor"), OS: runtime.GOOS, Arch: runtime.GOARCH}
	run(t, "go", "build", "-o", command.Path, "../cmd/mtensor")
	if _, err := Write(dir, command); err != nil {
		t.Fatal(err)
	}
	t.Run("Python", func(t *testing.T) {
		programs := install(t, filepath.Join(dir, "python"))
		python := filepath.Join(programs, "python")
		run(t, python, "testdata/check_package.py")
		run(t, python, "-m", "doctest", example(t, "manual.txt", manual.Whole(t).Blocks("pycon")))
		if got := run(t, filepath.Join(programs, "mtensor"), "--version"); !strings.HasPrefix(got, "mtensor ") {
			t.Errorf("the installed command prints %q", got)
		}
	})
	t.Run("Octave", func(t *testing.T) {
		if _, err := exec.LookPath("octave"); err != nil {
			t.Skip("needs Octave")
		}
		inManual := example(t, "manual.m", manual.Whole(t).Blocks("octave"))
		run(t, "octave", "-qf", "--path", filepath.Join(dir, "matlab"), "--path", "testdata/toolbox",
			"--eval", "source('testdata/check_function.m'); source('"+inManual+"')")
	})
}

// Only the command of a release has the page in it.
func TestReleaseWheelServesItsLinks(t *testing.T) {
	dir := os.Getenv("MTENSOR_RELEASE")
	if dir == "" {
		t.Skip("set MTENSOR_RELEASE to the DIR of go run ./cmd/build -o DIR")
	}
	python := filepath.Join(install(t, filepath.Join(dir, "python")), "python")
	page := run(t, python, "-c", `import mtensor, urllib.request as r
print(r.build_opener(r.ProxyHandler({})).open(mtensor.solve("x = 1").link()).read())`)
	if !strings.Contains(page, "<title>") {
		t.Errorf("the link leads to %.200s", page)
	}
}

func TestPythonVersion(t *testing.T) {
	for module, want := range map[string]string{
		"v1.2.3":                               "1.2.3",
		"v1.2.3+dirty":                         "1.2.3",
		"v1.2.4-rc1":                           "1.2.4.dev0",
		"v1.2.4-0.20260102030405-abcdef123456": "1.2.4.dev20260102030405",
		"v0.0.0-20260102030405-abcdef123456":   "0.0.0.dev20260102030405",
		"(devel)":                              "0.0.0",
	} {
		if got := pythonVersion(module); got != want {
			t.Errorf("%s gives %s, want %s", module, got, want)
		}
	}
}
