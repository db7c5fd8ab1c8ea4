package examples

import (
	"context"
	"strings"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/feature/pictures"
	"example.com/mtensor/internal/gallery"
)

// Advise says how an application is best drawn.
func Advise(_ context.Context, source doc.Source) pictures.Advice {
	if source.Kind != kind {
		return pictures.Advice{}
	}
	switch id, _, _ := strings.Cut(source.Text, "?"); id {
	case gallery.PowerID:
		return pictures.Advice{Prefer: pictures.Network, Title: "The network, by voltage", Quantity: "voltage"}
	case gallery.PorousID:
		return pictures.Advice{Prefer: pictures.Grid, Title: "The density of the gas", Quantity: "density"}
	}
	return pictures.Advice{}
}
