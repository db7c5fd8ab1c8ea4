// Package analysis shows what the paper's theorems say about the equation and the chosen splitting.
package analysis

import (
	"fmt"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/solver"
)

// Feature adds the tab Analysis.
func Feature() shell.Feature {
	return shell.Feature{Jobs: []job.Handler{reportJob}, Mount: func(a *shell.App) {
		a.Add(shell.ResultTabs, shell.Part{ID: "analysis", Title: "Analysis", Iterates: true, View: func() g.Node {
			return shell.Await(a, "analysis", reportJob.Ask(a.Jobs, a.Doc.Source, a.Doc.Iteration), (*report).view)
		}})
	}}
}

func (r *report) view() g.Node {
	if r.Class == solver.NotZTensor {
		return ui.NotApplicable("no-analysis", "There is nothing to analyse: the paper’s theorems are about Z-tensors.")
	}
	return g.Group{
		ask.Refusal("analysis-refusal", r.Refused),
		ui.Card("analysis-equation", "The equation",
			h.Ul(h.Class("claims"), g.Iff(r.Radius != nil, r.radius), r.Positive.view(""), r.Sparsest.view("")),
			ui.Hint(fmt.Sprintf("That problem is x ≥ 0, 𝒜x%[1]s ≥ b, xᵀ(𝒜x%[1]s − b) = 0.", r.Power())),
			h.P(ui.Text("The set of rows with b = 0 is I₀ = "+r.members(r.ZeroRows)+".")),
			g.If(r.Hidden(), ui.Hint(r.HiddenNote()))),
		h.Div(h.Class("panels"),
			r.sequenceCard("rising", "▲ The rising sequence", r.Rising),
			r.sequenceCard("falling", "▼ The falling sequence", r.Falling)),
		g.If(r.Rising.Absent == "" || r.Falling.Absent == "", g.Group{
			g.If(r.Method != r.Chosen, ui.Hint(fmt.Sprintf("Newton’s method has no splitting, so this is for %s, "+
				"the paper’s choice at order %d.", r.methodTitle(), r.Order))),
			ui.Hint("In the conditions, M = P − Q is the splitting, L holds Q and the mixed terms, " +
				"B is 𝒜 off its diagonal with the sign changed, " +
				"and e is all ones. A bar averages a tensor over the orders of its last indices."),
		}),
	}
}

func (r *report) methodTitle() string { return ask.Method(string(r.Method)).Title }

// view is an item of a list of claims. One with a label does not say in words whether it holds, so that is spoken.
func (c claim) view(label string) g.Node {
	var spoken string
	switch {
	case c.Holds == nil:
		spoken = "Not known: "
	case *c.Holds:
		spoken = "Holds: "
	default:
		spoken = "Fails: "
	}
	return ui.Claim(c.Holds,
		g.If(label != "", h.Span(h.Class("visually-hidden"), g.Text(spoken))), ui.Text(label+c.Text))
}

// radius states the bracket of ρ(B) beside the shift.
// The class is the solver's verdict, which may rest on exact arithmetic.
func (r *report) radius() g.Node {
	const digits = 7
	bracket := notation.Below(r.Radius.Lower, digits) + " ≤ ρ(ℬ) ≤ " + notation.Above(r.Radius.Upper, digits)
	if r.Radius.Upper == 0 {
		bracket = "ρ(ℬ) = 0"
	}
	shift := notation.Number(r.Radius.Shift, digits+2)
	text := fmt.Sprintf("𝒜 = sℐ − ℬ with s = %s and ℬ ≥ 0. The spectral radius has %s. ", shift, bracket)
	switch r.Class {
	case solver.MTensor:
		return claim{new(true), text + "It is less than s, so 𝒜 is a nonsingular M-tensor."}.view("")
	case solver.ZTensor:
		return claim{new(false), text + "It is not less than s, so 𝒜 is not a nonsingular M-tensor."}.view("")
	default:
		return claim{nil, text + "Whether it is less than s could not be decided."}.view("")
	}
}

// members writes {1, 3}, with the unknowns' names if they are not simply numbered.
func (r *report) members(s set) string {
	var members []string
	for _, i := range s.First {
		if r.Names == nil && i < r.Unknowns {
			members = append(members, strconv.Itoa(i+1))
		} else {
			members = append(members, r.Name(i))
		}
	}
	switch {
	case s.Len == 0:
		return "∅"
	case s.Len > len(members):
		return fmt.Sprintf("{%s, …}, %s in all", strings.Join(members, ", "), notation.Whole(s.Len))
	}
	return "{" + strings.Join(members, ", ") + "}"
}
