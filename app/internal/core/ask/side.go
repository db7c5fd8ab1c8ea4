package ask

import (
	g "maragu.dev/gomponents"

	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/solver"
)

// sideKey holds "min" in the document when views of one sequence are to show that toward the minimal solution.
const sideKey = "side"

// Toward returns the extreme whose sequence is shown where there is room for one.
func Toward(d doc.Document) solver.Stage {
	if d.Extra[sideKey] == string(solver.StageMin) {
		return solver.StageMin
	}
	return solver.StageMax
}

// SidePicker chooses that extreme. Unless the sequence for the minimal solution rises, it names the limits.
func SidePicker(d *doc.Document, shown solver.Stage, rises bool) g.Node {
	choices := []ui.Choice{{ID: string(solver.StageMin), Title: "▲ Rising"},
		{ID: string(solver.StageMax), Title: "▼ Falling"}}
	if !rises {
		choices[0].Title, choices[1].Title = "▲ Minimal", "▼ Maximal"
	}
	return ui.Toggles("side", "Sequence to show", string(shown), choices, func(id string) {
		if id == string(solver.StageMax) {
			id = ""
		}
		d.Set(sideKey, id)
	})
}

// ToneClass is the class that colours text for an extreme.
func ToneClass(toward solver.Stage) string {
	if toward == solver.StageMin {
		return "tone-rising"
	}
	return "tone-falling"
}
