package site

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"math/cmplx"
)

// The icon is a falling and a rising sequence, in a square of this side.
const iconSide, iconStroke = 32, 3.5

// A stroke is a cubic Bézier curve, with points x + iy.
type stroke struct {
	points [4]complex128
	colour color.RGBA
}

func iconDesign() (ground color.RGBA, strokes []stroke) {
	return color.RGBA{0xfa, 0xfa, 0xf9, 0xff}, []stroke{
		{[4]complex128{5 + 5i, 9 + 12i, 15 + 13i, 27 + 13i}, color.RGBA{0xc2, 0x41, 0x0c, 0xff}},
		{[4]complex128{5 + 27i, 9 + 20i, 15 + 19i, 27 + 19i}, color.RGBA{0x1d, 0x4e, 0xd8, 0xff}},
	}
}

// icons returns the icon for a browser's tab, and the pictures that installing needs.
func icons() (Bundle, error) {
	files := Bundle{"icon.svg": iconSVG()}
	for _, size := range []int{192, 512} {
		var data bytes.Buffer
		if err := png.Encode(&data, iconPicture(size)); err != nil {
			return nil, err
		}
		files[fmt.Sprintf("icon-%d.png", size)] = data.Bytes()
	}
	return files, nil
}

func iconSVG() []byte {
	hex := func(c color.RGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }
	xy := func(p complex128) string { return fmt.Sprint(real(p), imag(p)) }
	ground, strokes := iconDesign()
	svg := fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %[1]d %[1]d"><rect width="%[1]d" height="%[1]d" rx="7" fill="%s"/>`, iconSide, hex(ground))
	for _, s := range strokes {
		svg = fmt.Appendf(svg, `<path d="M%sC%s %s %s" fill="none" stroke="%s" stroke-width="%g" stroke-linecap="round"/>`,
			xy(s.points[0]), xy(s.points[1]), xy(s.points[2]), xy(s.points[3]), hex(s.colour), iconStroke)
	}
	return append(svg, "</svg>"...)
}

// iconPicture leaves a margin, as a phone may crop the icon to a circle of four fifths its width.
func iconPicture(size int) image.Image {
	const margin = 7
	scale := float64(size) / (iconSide + 2*margin)
	ground, strokes := iconDesign()
	picture := image.NewRGBA(image.Rect(0, 0, size, size))
	for i := range size * size {
		picture.SetRGBA(i%size, i/size, ground)
	}
	radius := scale * iconStroke / 2
	for _, s := range strokes {
		// A stroke is the union of the discs along it. A pixel on its edge is covered in part.
		cover := map[image.Point]float64{}
		for k := range size + 1 {
			centre := (s.at(float64(k)/float64(size)) + complex(margin, margin)) * complex(scale, 0)
			for y := int(imag(centre) - radius - 1); float64(y) <= imag(centre)+radius+1; y++ {
				for x := int(real(centre) - radius - 1); float64(x) <= real(centre)+radius+1; x++ {
					p, inside := image.Pt(x, y), radius+0.5-cmplx.Abs(complex(float64(x)+0.5, float64(y)+0.5)-centre)
					cover[p] = max(cover[p], min(inside, 1))
				}
			}
		}
		for p, part := range cover {
			mix := func(a, b uint8) uint8 { return uint8(math.Round(float64(a)*(1-part) + float64(b)*part)) }
			picture.SetRGBA(p.X, p.Y, color.RGBA{mix(ground.R, s.colour.R), mix(ground.G, s.colour.G), mix(ground.B, s.colour.B), 0xff})
		}
	}
	return picture
}

func (s stroke) at(t float64) complex128 {
	u, v, p := complex(1-t, 0), complex(t, 0), s.points
	return u*u*u*p[0] + 3*u*u*v*p[1] + 3*u*v*v*p[2] + v*v*v*p[3]
}
