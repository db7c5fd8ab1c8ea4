package ui

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"
)

// Slider chooses one of the stops 0 to last. A screen reader says spoken for the one it is at. It needs a label.
func Slider(id string, at, last int, spoken string, set func(stop int), more ...g.Node) g.Node {
	return h.Input(h.ID(id), h.Type("range"), h.AutoComplete("off"), h.Min("0"), h.Max(strconv.Itoa(last)), h.Value(strconv.Itoa(at)),
		h.Aria("valuetext", spoken), g.Group(more),
		OnInput(func(value string) {
			if stop, err := strconv.Atoi(value); err == nil {
				set(max(0, min(stop, last)))
			}
		}))
}
