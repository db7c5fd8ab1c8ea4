package linkbox

import (
	"fmt"
	"image/color"
	"strings"

	"github.com/boombuler/barcode/qr"
	g "maragu.dev/gomponents"
)

const (
	// maxQR is the number of bytes that the largest QR code holds.
	maxQR = 2953
	// sparseQR is the longest text whose code is still read from across a room. Longer ones give up some error
	// correction for larger squares.
	sparseQR = 500
	// quietZone is the white margin that the standard asks for, in modules.
	quietZone = 4
)

// code is a QR code as an SVG path, in a square of side modules.
type code struct {
	text, path string
	side       int
}

// newCode draws text. The path is empty if the text does not fit.
func newCode(text string) code {
	if len(text) > maxQR {
		return code{text: text}
	}
	level := qr.M
	if len(text) > sparseQR {
		level = qr.L
	}
	symbol, err := qr.Encode(text, level, qr.Unicode)
	if err != nil {
		return code{text: text}
	}
	n := symbol.Bounds().Dx()
	var path strings.Builder
	for y := range n {
		for x := 0; x < n; x++ {
			start := x
			for x < n && symbol.At(x, y) == color.Black {
				x++
			}
			if run := x - start; run > 0 {
				fmt.Fprintf(&path, "M%d %dh%dv1h-%dz", start+quietZone, y+quietZone, run, run)
			}
		}
	}
	return code{text, path.String(), n + 2*quietZone}
}

// svg is black on white in either colour scheme, since many cameras read nothing else.
func (c code) svg() g.Node {
	const pixelsPerModule = 6
	size := fmt.Sprint(c.side * pixelsPerModule)
	return g.El("svg", g.Attr("xmlns", "http://www.w3.org/2000/svg"),
		g.Attr("viewBox", fmt.Sprintf("0 0 %d %d", c.side, c.side)),
		g.Attr("width", size), g.Attr("height", size), g.Attr("shape-rendering", "crispEdges"),
		g.Attr("role", "img"), g.Attr("aria-label", "QR code of the link"),
		g.El("rect", g.Attr("width", "100%"), g.Attr("height", "100%"), g.Attr("fill", "#fff")),
		g.El("path", g.Attr("fill", "#000"), g.Attr("d", c.path)))
}
