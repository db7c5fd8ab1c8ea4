package summary

import (
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/notation"
	"example.com/mtensor/app/internal/solve"
	"example.com/mtensor/app/internal/ui"
	"example.com/mtensor/solver"
)

// claim is one step of the argument, and whether it goes the way that the theory needs.
type claim struct {
	holds bool
	text  string
}

func (s *summary) why() g.Node {
	state := solve.Solve(s.App)
	if state.Value == nil {
		return nil
	}
	title := "What the theory says"
	if state.Value.Min.Status == solver.Solved && state.Value.Max.Status == solver.Solved {
		title = "Why these are the extremes"
	}
	return ui.Card("why", title, ui.Stale(state.Stale), h.Ul(h.Class("claims"), g.Map(argument(state.Value), func(c claim) g.Node {
		return h.Li(h.Data("holds", strconv.FormatBool(c.holds)), ui.Text(c.text))
	})))
}

func argument(a *solve.Answer) []claim {
	if a.Class == solver.NotZTensor {
		return []claim{{false, notation.Sentence(a.Evidence.Reason)}}
	}
	claims := []claim{{true, "No off-diagonal entry is positive."}}
	if a.Evidence.Note != "" {
		claims[0].text = notation.Sentence(a.Evidence.Note)
	}
	product := witness(a.Shape, a.Evidence)
	switch {
	case a.Class == solver.MTensor && product != "":
		claims = append(claims, claim{true, product + " > 0, so 𝒜 is a nonsingular M-tensor."})
	case a.Class == solver.ZTensor && product != "":
		claims = append(claims, claim{false, product + " ≤ 0, so 𝒜 is not a nonsingular M-tensor."})
	case a.Class == solver.MTensor && strings.HasPrefix(a.Evidence.Reason, strings.TrimSuffix(claims[0].text, ".")):
		claims[0].text = notation.Sentence(a.Evidence.Reason)
	default:
		claims = append(claims, claim{a.Class == solver.MTensor, notation.Sentence(a.Evidence.Reason)})
	}
	return append(claims, aboutB(a))
}

func aboutB(a *solve.Answer) claim {
	switch {
	case a.LeastB < 0:
		return claim{false, "b has a negative entry, so a solution need not exist, nor a minimal one."}
	case a.Class == solver.MTensor && a.LeastB > 0:
		return claim{true, "b > 0, so there is exactly one nonnegative solution, and it is positive."}
	case a.Class == solver.MTensor:
		return claim{true, "b ≥ 0, so both extremes exist, and every nonnegative solution lies between them."}
	case a.Min.Status == solver.NoSolution:
		return claim{false, "The same is true of its part on the unknowns that b forces to be positive, so there is no nonnegative solution."}
	}
	return claim{true, "b ≥ 0, so if there is a nonnegative solution, there is a minimal one."}
}

// witness writes "x = (3, 1) gives 𝒜x³ = (9, 1)", or "" if the evidence has no vector.
func witness(shape solve.Shape, e solver.Evidence) string {
	if len(e.Vector) == 0 || len(e.Image) == 0 {
		return ""
	}
	power := ""
	if shape.Order > 2 {
		power = notation.Superscript(shape.Order - 1)
	}
	// The solver keeps a witness short if it can, so the digits of a long one matter.
	return "x" + rounded(e.Vector, shape.Dim, notation.MaxDigits) + " gives 𝒜x" + power + rounded(e.Image, shape.Dim, 4)
}

// rounded writes the start of a vector after the right one of = and ≈.
func rounded(x []float64, n, digits int) string {
	const entries, longest = 5, 60
	x = x[:min(len(x), entries)]
	text := notation.Start(x, n, digits)
	for len(text) > longest && len(x) > 2 {
		x = x[:len(x)-1]
		text = notation.Start(x, n, digits)
	}
	if text != notation.Start(x, n, max(digits, 12)) {
		return " ≈ " + text
	}
	return " = " + text
}
