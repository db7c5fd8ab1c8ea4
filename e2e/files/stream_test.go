package files

import (
	"slices"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"example.com/mtensor/e2e/internal/browser"
)

// openWithStreams opens the page with a worker whose file streams bring their own buffers, as Safari's do,
// and lack the last bytes of the file.
func openWithStreams(t *testing.T, missing string) *browser.Tab {
	p := browser.OpenWorkspace(t, "")
	p.RunFirst(`{
		const patch = ` + browser.Quote(`Blob.prototype.stream = function () {
			let rest = this.slice(0, this.size - `+missing+`);
			return new ReadableStream({ async pull(stream) {
				if (rest.size === 0) return stream.close();
				stream.enqueue(new Uint8Array(await rest.slice(0, 10007).arrayBuffer()));
				rest = rest.slice(10007);
			} });
		};`) + `;
		Blob = class extends Blob {
			constructor(parts, options) { super(options?.type === "text/javascript" ? [patch, ...parts] : parts, options) }
		};
	}`)
	p.Reload()
	p.Settle()
	return p
}

func TestAFileIsReadFromAPlainStream(t *testing.T) {
	const n = 40
	p := openWithStreams(t, "0")
	p.Upload("#open-file", p.TempFile("dense.npy", browser.DenseFile(n)))
	p.Fill("#import-b", "4")
	p.Press(kb.Enter)
	p.WaitSolution("max", slices.Repeat([]float64{2}, n)...)
}

// A file that is rewritten while it is read ends early, and what was read of a list of entries is a tensor too.
func TestAFileThatEndsEarlyIsRefused(t *testing.T) {
	p := openWithStreams(t, "9")
	p.Upload("#open-file", p.TempFile("cut.tns", []byte("1 1 1 2\n2 2 2 2\n1 2 2 -1\n")))
	p.WaitText("#import-message", "changed or moved since it was chosen")
}
