package chart

import (
	"math"

	g "maragu.dev/gomponents"
)

// HeatMap draws its layers side by side, each as a grid of shaded cells. Values run row by row from the top left.
type HeatMap struct {
	Rows, Columns int
	// Aspect is the width of a map over its height.
	Aspect  float64
	Layers  []Layer
	Shading Shading

	// pointed is the cell that is picked out, counted from 1.
	pointed int
}

const faintestCell = 0.08

// Len implements Spots.
func (m HeatMap) Len() int { return m.Rows * m.Columns }

// RowLength implements Spots.
func (m HeatMap) RowLength() int { return m.Columns }

// Pointing implements Spots.
func (m HeatMap) Pointing(spot int) Mark {
	m.pointed = spot + 1
	return m
}

// Nearest implements Spots.
func (m HeatMap) Nearest(p Plot, pixel Point) int {
	frames := m.frames(p)
	frame := frames[0]
	for _, other := range frames {
		if math.Abs(other.centre().X-pixel.X) < math.Abs(frame.centre().X-pixel.X) {
			frame = other
		}
	}
	column := int((pixel.X - frame.left) / frame.width() * float64(m.Columns))
	row := int((pixel.Y - frame.top) / frame.height() * float64(m.Rows))
	return max(0, min(row, m.Rows-1))*m.Columns + max(0, min(column, m.Columns-1))
}

func (HeatMap) extent() []Point { return nil }

func (m HeatMap) key() []keyEntry { return []keyEntry{m.Shading.key(m.Layers, faintestCell)} }

// frames returns the outline of each layer's map. The maps are as large as will fit, under their labels.
func (m HeatMap) frames(p Plot) (frames []box) {
	room := p.above(m.key())
	room.top += lineHeight
	count := float64(len(m.Layers))
	gap := max(margin, room.width()/24)
	width := min((room.width()-(count-1)*gap)/count, room.height()*m.Aspect)
	height := width / m.Aspect
	left := room.centre().X - (count*width+(count-1)*gap)/2
	top := room.centre().Y - height/2
	for range m.Layers {
		frames = append(frames, box{left, top, left + width, top + height})
		left += width + gap
	}
	return frames
}

// cells returns the outline of the cells of a row from column first to just before end.
func (m HeatMap) cells(frame box, row, first, end int) box {
	x := func(column int) float64 { return frame.left + frame.width()*float64(column)/float64(m.Columns) }
	y := func(row int) float64 { return frame.top + frame.height()*float64(row)/float64(m.Rows) }
	return box{x(first), y(row), x(end), y(row + 1)}
}

func (m HeatMap) draw(c *canvas) g.Node {
	var nodes g.Group
	var outlines, cursor path
	for k, frame := range m.frames(c.Plot) {
		layer := m.Layers[k]
		label := text(Point{frame.centre().X, frame.top - 7}, "middle", g.Text(layer.Label))
		nodes = append(nodes, g.El("g", layer.Tone.attributes(), series(layer.Series), label,
			g.El("g", crisp(), m.shaded(frame, layer.Values).fill(faintestCell))))
		outlines.rectangle(frame)
		if m.pointed > 0 {
			row, column := (m.pointed-1)/m.Columns, (m.pointed-1)%m.Columns
			cursor.rectangle(m.cells(frame, row, column, column+1))
		}
	}
	return g.Group{nodes, g.El("g", grid.attributes(), outlines.stroke(1, false)), c.drawKey(m.key()),
		g.El("g", paper.attributes(), cursor.stroke(4, false)),
		g.El("g", Ink.attributes(), series("cursor"), cursor.stroke(2, false))}
}

// shaded joins the neighbours in a row that have the same shade.
func (m HeatMap) shaded(frame box, values []float64) *shadedPaths {
	const blank = -1
	shadeAt := func(row, column int) int {
		if v := values[row*m.Columns+column]; v > 0 {
			return m.Shading.shade(v)
		}
		return blank
	}
	var paths shadedPaths
	for row := range m.Rows {
		for first := 0; first < m.Columns; {
			shade, end := shadeAt(row, first), first+1
			for end < m.Columns && shadeAt(row, end) == shade {
				end++
			}
			if shade != blank {
				paths[shade].rectangle(m.cells(frame, row, first, end))
			}
			first = end
		}
	}
	return &paths
}
