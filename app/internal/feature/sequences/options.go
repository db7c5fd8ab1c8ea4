package sequences

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/solver"
)

const optionsMessage = "iteration-message"

func (s *sequences) options() g.Node {
	it := &s.Doc.Iteration
	refused, start, limit := s.hints()
	if s.Dragging { // on a phone a new message would push the plane from under the finger
		refused = s.refused
	}
	s.refused = refused
	field := func(id, label string, text *string, placeholder string) g.Node {
		return ui.Labelled(id, label, ui.Input(id, *text, func(typed string) { *text = typed },
			h.Placeholder(placeholder), ui.Invalid(refused != nil && refused.Field == id, optionsMessage)))
	}
	methods := ask.Methods()
	if it.P == "" && it.Method != string(solver.Custom) {
		methods = methods[:len(methods)-1]
	}
	return ui.Card("iteration", "Iteration",
		h.Div(h.Class("row"),
			ui.Labelled("method", "Method",
				ui.Select("method", ask.Method(it.Method).ID, methods, func(id string) { it.Method = id })),
			field(ask.FieldStart, "Start", &it.Start, start)),
		ask.Refusal(optionsMessage, refused),
		s.Slot(shell.Options),
		ui.Fold("limits", "Tolerance and step limit", &s.showLimits, func() g.Node {
			return h.Div(h.Class("row"),
				field(ask.FieldTol, "Tolerance", &it.Tol, "1e-12"),
				field(ask.FieldMaxIter, "Step limit", &it.MaxIter, limit))
		}))
}

// hints returns what was wrong with the fields, and the defaults that the empty ones stand for. It only looks at
// the run, so that none is started for the sake of this card.
func (s *sequences) hints() (refused *job.Error, start, limit string) {
	start = "automatic"
	if reading := ask.Read(s.App).Value; reading != nil {
		limit = strconv.Itoa(ask.StepLimit(reading.Shape))
	}
	state := ask.RunJob.Peek(s.Jobs)
	r := state.Value
	if r == nil || state.Err != nil {
		return nil, start, limit
	}
	if s.Doc.Iteration.Start == "" && r.HasStart() && r.Unknowns <= 3 {
		tuple := notation.Vector(r.Max.X[0], 3)
		start = tuple[1 : len(tuple)-1]
	}
	return r.Refused, start, limit
}
