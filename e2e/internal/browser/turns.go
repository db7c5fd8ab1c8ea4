package browser

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"time"

	"github.com/gofrs/flock"
)

// coresPerBrowser is what one test keeps busy: the page, its worker and the compiler of WebAssembly.
const coresPerBrowser = 2

// turn is held until the process ends, when the system releases it.
var turn *flock.Flock

// waitForTurn waits until there are cores for one more browser.
// go test runs a package on each core, and so many browsers at once would only slow one another.
func waitForTurn() error {
	dir, err := keptDir()
	if err != nil {
		return err
	}
	turns := max(1, runtime.GOMAXPROCS(0)/coresPerBrowser)
	for {
		for k := range turns {
			turn = flock.New(filepath.Join(dir, fmt.Sprintf("turn-%d.lock", k)))
			if taken, err := turn.TryLock(); taken || err != nil {
				return err
			}
		}
		time.Sleep(100 * time.Millisecond)
	}
}

// keptDir is the folder that the packages of tests in this checkout share, from run to run.
func keptDir() (string, error) {
	here, err := os.Getwd() // e2e/NAME
	if err != nil {
		return "", err
	}
	cache, err := os.UserCacheDir()
	if err != nil {
		cache = os.TempDir()
	}
	checkout := sha256.Sum256([]byte(filepath.Dir(here)))
	dir := filepath.Join(cache, "mtensor-e2e", fmt.Sprintf("%x", checkout[:8]))
	return dir, os.MkdirAll(dir, 0o700)
}
