package extremes

import (
	"cmp"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/app/internal/view/ui"
	"example.com/mtensor/solver"
)

// claim is one step of the argument, and whether it goes the way that the theory needs, if that is known.
type claim struct {
	holds *bool
	text  string
}

func met(text string) claim   { return claim{new(true), text} }
func unmet(text string) claim { return claim{new(false), text} }

func (s *summary) why() g.Node {
	state := ask.Solve(s.App)
	if state.Value == nil {
		return nil
	}
	title := "What the theory says"
	if state.Value.Min.Status == solver.Solved && state.Value.Max.Status == solver.Solved {
		title = "Why these are the extremes"
	}
	steps := append(byGuo(state.Value), beyondGuo(state.Value)...)
	claims := g.Map(steps, func(c claim) g.Node { return ui.Claim(c.holds, ui.Text(c.text)) })
	return ui.Card("why", title, ui.Stale(state.Stale), h.Ul(h.Class("claims"), claims))
}

// beyondGuo states the other arguments that gave an answer.
func beyondGuo(a *ask.Answer) (claims []claim) {
	used := func(argument solver.Argument) bool { return a.Min.Argument == argument || a.Max.Argument == argument }
	if used(solver.ByMonotonicity) {
		claims = append(claims, met("The system is monotone: each equation gives a power of one unknown as a sum "+
			"with no negative term. So the iterates from 0 rise to a minimal solution, if there is any solution."))
	}
	if used(solver.ByFullList) {
		claims = append(claims, met("The system is small enough for exact algebra, which misses no solution. "+
			"A solution is least, or greatest, if it is so in every entry."))
	}
	return claims
}

// byGuo goes through the hypotheses of Guo's theorems.
func byGuo(a *ask.Answer) []claim {
	e := a.Evidence
	switch {
	case e.Entry != nil:
		const rule = " On the left of an equation, only the highest power of its own unknown may have a plus sign."
		return []claim{unmet(positiveEntry(a) + rule), unmet("So 𝒜 is no M-tensor, and Guo’s theorems do not apply.")}
	case e.Why.Premise == nil: // not even the signs are known
		return []claim{{nil, a.Say(e.Why)}}
	}
	class := claim{new(a.Class == solver.MTensor), notation.Sentence(a.Say(e.Why.WithoutPremise()))}
	switch product := witness(a.Shape, e); {
	case a.Class == solver.Undecided:
		class.holds = nil
	case product != "" && a.Class == solver.MTensor:
		class.text = product + " > 0, so 𝒜 is a nonsingular M-tensor."
	case product != "":
		class.text = product + " ≤ 0, so 𝒜 is not a nonsingular M-tensor."
	}
	signs := cmp.Or(a.Say(e.Note), "No off-diagonal entry is positive, so 𝒜 is a Z-tensor.")
	return []claim{met(signs), class, aboutB(a)}
}

// positiveEntry names the entry that keeps 𝒜 from being a Z-tensor, also for a reader who typed equations.
func positiveEntry(a *ask.Answer) string {
	return a.Say(a.Evidence.Why) + " It is " + a.Meaning(a.Evidence.Entry) + "."
}

func aboutB(a *ask.Answer) claim {
	switch {
	case a.LeastB < 0:
		return unmet("b has a negative entry, so Guo’s theorems do not promise a solution, or a minimal one.")
	case a.Class == solver.MTensor && a.LeastB > 0:
		return met("b > 0, so there is exactly one nonnegative solution, and it is positive.")
	case a.Class == solver.MTensor:
		return met("b ≥ 0, so both extremes exist, and every nonnegative solution lies between them.")
	case a.Min.Status == solver.NoSolution && a.Min.Argument == solver.ByGuo:
		return unmet("The same is true of its part on the unknowns that b forces to be positive, " +
			"so there is no nonnegative solution.")
	}
	return met("b ≥ 0, so if there is a nonnegative solution, there is a minimal one.")
}

// witness writes "x = (3, 1) gives 𝒜x³ = (9, 1)", or "" if the evidence has no vector.
func witness(shape ask.Shape, e ask.Evidence) string {
	if len(e.Vector) == 0 || len(e.Image) == 0 {
		return ""
	}
	// The solver keeps a witness short if it can, so the digits of a long one matter.
	return "x" + rounded(e.Vector, shape.Dim, notation.MaxDigits) + " gives 𝒜x" + shape.Power() +
		rounded(e.Image, shape.Dim, 4)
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
