package linkbox

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/draw"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	g "maragu.dev/gomponents"

	"example.com/mtensor/app/internal/core/headless"
	"example.com/mtensor/app/internal/core/pagetest"
	"example.com/mtensor/app/internal/core/shell"
)

func open(t *testing.T, fragment string) *pagetest.Page {
	return pagetest.Open(t, "", shell.Feature{Mount: func(a *shell.App) {
		var box Box
		a.Add(shell.Summary, shell.Part{View: func() g.Node { return box.View(a, "link", fragment) }})
	}})
}

func TestCopyEnlargeAndSave(t *testing.T) {
	p := open(t, "p=1abc")
	p.Click("link-copy")
	p.Shows("link-status", "Copied")
	if want := "https://example.com/mtensor/#p=1abc"; p.Clipboard != want {
		t.Errorf("copied %q, want %q", p.Clipboard, want)
	}
	p.Click("link-png")
	if !bytes.HasPrefix(p.Downloads["qr-code.png"], []byte("<svg xmlns")) {
		t.Errorf("the picture is made from %q", p.Downloads)
	}
	p.Click("link-enlarge")
	p.Shows("link-enlarge", "Shrink")
	p.Press("link-qr", "Escape")
	p.Shows("link-enlarge", "Enlarge")
}

type noClipboard struct{ *headless.Page }

func (p noClipboard) Copy(_ string, done func(error)) {
	p.After(0, func() { done(errors.New("not allowed")) })
}

func TestARefusedCopySelectsTheLink(t *testing.T) {
	p := open(t, "p=1abc")
	p.App.Host = noClipboard{p.Page}
	p.Click("link-copy")
	p.Advance(0)
	p.Shows("link-status", "by hand")
	if p.Focused != "link" || p.Selection != [2]int{0, len(p.Text("link"))} {
		t.Errorf("the selection is %v in #%s", p.Selection, p.Focused)
	}
}

func TestALongLinkHasNoCode(t *testing.T) {
	p := open(t, strings.Repeat("a", maxQR))
	p.Shows("link-box", "too long for a QR code")
	if p.Has("link-qr") {
		t.Error("there is a code")
	}
}

func TestALoopbackAddressIsPointedOut(t *testing.T) {
	for link, want := range map[string]bool{
		"http://127.0.0.1:8080/#p": true, "http://localhost/a/#%": true, "http://[::1]:80/": true,
		"http://192.168.1.4:8080/": false, "https://example.com/localhost/": false,
	} {
		if got := len(cautions(link)) > 0; got != want {
			t.Errorf("%s: caution = %v", link, got)
		}
	}
}

// paint fills the rectangles of a code's path.
func paint(t *testing.T, c code) image.Image {
	const scale = 4
	picture := image.NewGray(image.Rect(0, 0, c.side*scale, c.side*scale))
	draw.Draw(picture, picture.Rect, image.White, image.Point{}, draw.Src)
	for run := range strings.SplitSeq(strings.TrimSuffix(c.path, "z"), "z") {
		var x, y, width int
		if _, err := fmt.Sscanf(run, "M%d %dh%dv1", &x, &y, &width); err != nil {
			t.Fatal(err)
		}
		draw.Draw(picture, image.Rect(x*scale, y*scale, (x+width)*scale, (y+1)*scale), image.Black, image.Point{}, draw.Src)
	}
	return picture
}

func TestAnotherProgramReadsTheCode(t *testing.T) {
	if _, err := exec.LookPath("zbarimg"); err != nil {
		t.Skip("install zbarimg (on Debian, apt-get install zbar-tools)")
	}
	for _, length := range []int{30, 300, sparseQR + 1, maxQR} {
		link := ("https://example.com/#p=1" + strings.Repeat("aZ09-_q", maxQR))[:length]
		var data bytes.Buffer
		file := filepath.Join(t.TempDir(), "code.png")
		if err := errors.Join(png.Encode(&data, paint(t, newCode(link))), os.WriteFile(file, data.Bytes(), 0o600)); err != nil {
			t.Fatal(err)
		}
		out, err := exec.CommandContext(t.Context(), "zbarimg", "--quiet", "--raw", "--nodbus", "-Sdisable", "-Sqrcode.enable", file).Output()
		if got := strings.TrimSpace(string(out)); err != nil || got != link {
			t.Errorf("a link of %d characters was read as %q, error %v", length, got, err)
		}
	}
}
