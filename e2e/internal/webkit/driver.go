// Package webkit drives WebKitGTK, the engine of Safari, through WebDriver on a display of its own.
// Debian has the two programs in the packages webkit2gtk-driver and xvfb.
package webkit

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"net"
	"net/http"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"
	"time"
)

// patience bounds every wait. Only a failing test uses it up, so it allows for a very busy machine.
const patience = 90 * time.Second

// Start opens a browser with no stored data, until the test ends. Without one the test is skipped, except under CI.
func Start(t testing.TB) *Window {
	t.Helper()
	for _, program := range []string{"Xvfb", "WebKitWebDriver"} {
		if _, err := exec.LookPath(program); err != nil && os.Getenv("CI") != "true" {
			t.Skipf("%s not found: on Debian, apt-get install webkit2gtk-driver xvfb", program)
		}
	}
	w := &Window{t: t}
	port := w.freePort()
	driver := exec.Command("WebKitWebDriver", "--host=127.0.0.1", "--port="+port)
	driver.Env = append(os.Environ(), "DISPLAY="+w.startDisplay(), "HOME="+t.TempDir(),
		"WEBKIT_DISABLE_COMPOSITING_MODE=1", "NO_AT_BRIDGE=1", "GSETTINGS_BACKEND=memory")
	w.run(driver)

	w.session = "http://127.0.0.1:" + port
	w.Until("the driver", func() bool { return w.try(http.MethodGet, "/status", nil, nil) == nil })
	var session struct{ SessionID string }
	w.post("/session", object{"capabilities": object{}}, &session)
	w.session += "/session/" + session.SessionID
	t.Cleanup(func() { _ = w.try(http.MethodDelete, "", nil, nil) }) // which closes the browser
	w.Resize(wide)
	return w
}

// run starts a program, and ends it with the test.
func (w *Window) run(program *exec.Cmd) {
	w.must(program.Start())
	w.t.Cleanup(func() {
		_ = program.Process.Signal(os.Interrupt)
		_ = program.Wait()
	})
}

// startDisplay returns the name of a new display.
func (w *Window) startDisplay() string {
	server := exec.Command("Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1400x1000x24")
	out, err := server.StdoutPipe()
	w.must(err)
	w.run(server)
	number, err := bufio.NewReader(out).ReadString('\n')
	w.must(err)
	return ":" + strings.TrimSpace(number)
}

func (w *Window) freePort() string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	w.must(err)
	port := listener.Addr().(*net.TCPAddr).Port
	w.must(listener.Close())
	return strconv.Itoa(port)
}

type object = map[string]any

// try sends a command of WebDriver, and decodes its value into result unless that is nil.
func (w *Window) try(method, path string, parameters object, result any) error {
	var body bytes.Buffer
	if parameters != nil {
		w.must(json.NewEncoder(&body).Encode(parameters))
	}
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	request, err := http.NewRequestWithContext(ctx, method, w.session+path, &body)
	w.must(err)
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	var reply struct{ Value json.RawMessage }
	err = json.NewDecoder(response.Body).Decode(&reply)
	switch {
	case err != nil:
		return err
	case response.StatusCode != http.StatusOK:
		return fmt.Errorf("%s: %s", path, reply.Value)
	case result == nil:
		return nil
	}
	return json.Unmarshal(reply.Value, result)
}

func (w *Window) post(path string, parameters object, result any) {
	w.t.Helper()
	w.must(w.try(http.MethodPost, path, parameters, result))
}

func (w *Window) must(err error) {
	w.t.Helper()
	if err != nil {
		w.t.Fatal(err)
	}
}
