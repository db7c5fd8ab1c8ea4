package pictures

import (
	"context"

	"example.com/mtensor/app/internal/core/doc"
)

// Kind is a way to draw a problem. Links store it, so the values never change.
type Kind string

// The kinds.
const (
	Grid    Kind = "grid"    // a heat map, for unknowns that are numbered row by row on a grid
	Network Kind = "network" // which unknown feeds which, for up to MaxNodes unknowns
	Profile Kind = "profile" // the entries against their index
)

// MaxNodes is the most unknowns that are drawn as a network.
const MaxNodes = 400

// Advice is what the source of a problem knows about drawing it. What is left out is found from the problem's pattern.
type Advice struct {
	// Prefer is the picture to open on, if it applies. It then comes before the other charts, however small the problem.
	Prefer Kind
	// Positions place the unknowns of a network, one (x, y) for each, in any unit and with y upward.
	Positions [][2]float64
	// Title heads the preferred picture. Quantity names what the unknowns measure, such as "voltage".
	Title, Quantity string
}

// Adviser gives the advice for a source, or the zero Advice if the source is not its own. It runs in the worker,
// once for each problem that has been read.
type Adviser func(ctx context.Context, source doc.Source) Advice
