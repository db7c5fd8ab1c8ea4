package ask

import (
	"strconv"

	g "maragu.dev/gomponents"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/view/ui"
)

// Selection says which unknowns an answer holds: those from First on, at most Block of them.
type Selection struct {
	Shape
	First int
	// Featured is the unknown that shows the most.
	Featured int
}

// FirstWanted returns the first unknown of the block that a view asks for, or −1 if it leaves the choice to the job.
func FirstWanted(view doc.View) int {
	if view.Unknown == 0 {
		return -1
	}
	return max(view.Unknown-1, 0) / Block * Block
}

// Select returns the block that starts at first or, if that is out of range, the one that holds featured.
func Select(shape Shape, first, featured int) Selection {
	if first < 0 || first >= shape.Unknowns {
		first = featured / Block * Block
	}
	return Selection{shape, first, featured}
}

// End is the unknown after the last that is held.
func (s Selection) End() int { return min(s.First+Block, s.Unknowns) }

// Drawn returns the unknowns that a view asks for, as far as they are held.
func (s Selection) Drawn(view doc.View) []int {
	switch i := view.Unknown - 1; {
	case view.Unknown == doc.AllUnknowns && s.Unknowns <= Block:
		all := make([]int, s.Unknowns)
		for i := range all {
			all[i] = i
		}
		return all
	case s.First <= i && i < s.End():
		return []int{i}
	case s.First <= s.Featured && s.Featured < s.End():
		return []int{s.Featured}
	}
	return []int{s.First}
}

// Picker chooses the unknown that is drawn.
func (s Selection) Picker(view *doc.View) g.Node {
	unknowns := s.Drawn(*view)
	current := unknowns[0] + 1
	switch {
	case s.Unknowns == 1:
		return nil
	case s.Unknowns > Block:
		if 1 <= view.Unknown && view.Unknown <= s.Unknowns {
			current = view.Unknown
		}
		return ui.Labelled("unknown", "for unknown",
			ui.Whole("unknown", current, 1, s.Unknowns, func(i int) { view.Unknown = i }))
	case len(unknowns) > 1:
		current = doc.AllUnknowns
	}
	var choices []ui.Choice
	for i := range s.Unknowns {
		choices = append(choices, ui.Choice{ID: strconv.Itoa(i + 1), Title: s.Name(i)})
	}
	choices = append(choices, ui.Choice{ID: strconv.Itoa(doc.AllUnknowns), Title: "all"})
	return ui.Toggles("unknown", "Unknown to draw", strconv.Itoa(current), choices, func(id string) {
		view.Unknown, _ = strconv.Atoi(id) // the ids are numbers
	})
}
