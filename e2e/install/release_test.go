package install

import (
	"bufio"
	"debug/buildinfo"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"

	"example.com/mtensor/e2e/internal/browser"
)

// releaseDir is the output of go run ./cmd/build -o DIR, which is too slow to make in every run.
func releaseDir(t *testing.T) string {
	t.Helper()
	dir := os.Getenv("MTENSOR_RELEASE")
	if dir == "" {
		t.Skip("set MTENSOR_RELEASE to the DIR of go run ./cmd/build -o DIR")
	}
	return dir
}

// solvesLink checks the whole stack at an address: the script, the wasm, the worker and the service worker.
func solvesLink(t *testing.T, url string) {
	t.Helper()
	p := browser.NewProfile(t)
	p.Open(url + "#eq=x1%5E2%3D49")
	p.WaitFor("Math.abs(JSON.parse(" + browser.Query(`[data-result="max"]`) + ".dataset.x)[0] - 7) < 1e-9")
	p.WaitStored()
}

func TestReleaseBinaryServesOnItsOwn(t *testing.T) {
	program := readFile(t, filepath.Join(releaseDir(t), "mtensor"))
	elsewhere := writeFiles(t, fstest.MapFS{"mtensor": {Data: program, Mode: 0o700}})
	wantSolver(t, filepath.Join(elsewhere, "mtensor"))
	cmd := exec.CommandContext(t.Context(), filepath.Join(elsewhere, "mtensor"), "serve", "--addr", "127.0.0.1:0")
	cmd.Dir, cmd.Env, cmd.Stderr = elsewhere, []string{}, os.Stderr
	out, err := cmd.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	line, err := bufio.NewReader(out).ReadString('\n')
	if err != nil {
		t.Fatal(err)
	}
	solvesLink(t, regexp.MustCompile(`http://\S+`).FindString(line))
	if err := cmd.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	if err := cmd.Wait(); err != nil {
		t.Errorf("after Ctrl-C: %v", err)
	}
}

func TestReleaseSiteRunsFromASubPath(t *testing.T) {
	files := http.FileServer(http.Dir(filepath.Join(releaseDir(t), "site")))
	solvesLink(t, browser.Serve(t, http.StripPrefix("/courses/numerics", files))+"courses/numerics/")
}

// Each command, for whatever platform, records the modules that were linked into it.
func TestReleaseHasTheLicenceOfEveryModuleInIt(t *testing.T) {
	licences := string(readFile(t, filepath.Join(releaseDir(t), "site", "licences.txt")))
	programs, _ := filepath.Glob(filepath.Join(releaseDir(t), "mtensor*"))
	for _, program := range programs {
		info, err := buildinfo.ReadFile(program)
		if err != nil || len(info.Deps) == 0 {
			t.Fatal(program, err)
		}
		for _, module := range info.Deps {
			if !strings.Contains(licences, "\n"+module.Path+" "+module.Version+"\n") {
				t.Errorf("%s holds %s, whose licence is missing", program, module.Path)
			}
		}
	}
}
