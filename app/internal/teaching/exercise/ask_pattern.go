package exercise

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/solver"
)

var errNegativeB = errors.New("this question needs a right side with no negative entry")

// forcedPositive follows positivity from b to the least closed set,
// and returns that set with the reason for each member.
func (s *subject) forcedPositive() (positive []bool, steps []string) {
	positive = each(len(s.rows), func(i int) bool { return s.rows[i].B > 0 })
	if direct := s.where(len(positive), func(i int) bool { return positive[i] }); direct != nil {
		steps = append(steps, "A positive right side makes "+list(direct)+" positive in every solution.")
	}
	forces := func(t notation.Term) bool {
		return !slices.ContainsFunc(t.Factors, func(j int) bool { return !positive[j] })
	}
	for range s.rows { // each pass but the last adds an unknown
		for i := range s.rows {
			terms := s.offDiagonal(i)
			if k := slices.IndexFunc(terms, forces); k >= 0 && !positive[i] {
				positive[i] = true
				steps = append(steps, fmt.Sprintf("Row %d has the term %s, which is then not 0, so %s is positive too.",
					i+1, s.monomial(terms[k]), s.unknown(i)))
			}
		}
	}
	if rest := s.where(len(positive), func(i int) bool { return !positive[i] }); rest != nil {
		steps = append(steps, "Nothing forces "+list(rest)+" away from 0.")
	}
	return positive, steps
}

const forcedHint = "An unknown must be positive if its right side is, " +
	"or if its row has a term made only of unknowns that must be positive."

func askZeros(s *subject) (Question, error) {
	least, greatest, err := s.extremes()
	if err != nil {
		return Question{}, err
	}
	n := len(least)
	part := Part{Rule: Pick, Labels: s.unknowns(), Key: slices.Repeat([]string{"sometimes"}, n)}
	part.Choices = []Choice{
		{"never", "positive in every solution"},
		{"sometimes", "0 in some solutions only"},
		{"always", "0 in every solution"},
	}
	_, steps := s.forcedPositive()
	for i := range n {
		if least[i] > 0 {
			part.Key[i] = "never"
		} else if greatest[i] == 0 {
			part.Key[i] = "always"
		}
	}
	if some := s.where(n, func(i int) bool { return part.Key[i] == "sometimes" }); some != nil {
		steps = append(steps, "In the maximal solution "+list(some)+" can be positive: "+
			"a chain of terms leads from each to a positive right side, "+
			"and no term of the chain has a factor that must be 0.")
	}
	if always := s.where(n, func(i int) bool { return part.Key[i] == "always" }); always != nil {
		steps = append(steps, "No chain of nonzero terms leads from "+list(always)+" to a positive right side. "+
			"Rows cut off like this have only the solution 0, since 𝒜 is a nonsingular M-tensor.")
	}
	part.addWrongChoice("always", "A right side of 0 does not make an unknown 0. Look at the other terms of its row.")
	part.addWrongChoice("never",
		"A term forces an unknown to be positive only if all its factors are already known to be positive.")
	part.addWrongChoice("sometimes", "For each of these, ask both whether it can be 0 and whether it can be positive.")
	return Question{
		Prompt: "𝒜 is a nonsingular M-tensor. " +
			"Without solving, say of each unknown whether it is 0 in the nonnegative solutions.",
		Parts: []Part{part},
		Hints: []string{forcedHint + " The rest are 0 in the minimal solution.",
			"An unknown can be positive only if a chain of terms, none with a factor that must be 0, " +
				"leads from its row to a positive right side."},
		Solution: append(steps,
			"Indeed the minimal solution is "+vector(least)+" and the maximal one is "+vector(greatest)+"."),
	}, nil
}

func askCount(s *subject) (Question, error) {
	const mostListed = 16
	least, greatest, err := s.extremes()
	if err != nil {
		return Question{}, err
	}
	all, err := s.equation.Solutions(s.ctx)
	if err != nil {
		return Question{}, err
	}
	if !all.Exact {
		return Question{}, fmt.Errorf("the solutions cannot be counted. %s", all.Reason)
	}
	listed, err := all.List(s.ctx, 0, mostListed)
	if err != nil {
		return Question{}, err
	}
	n, count := len(least), int(all.Count.Int64())
	part := arithmetic("", []string{"Number of solutions"}, []float64{float64(count)})
	free := s.where(n, func(i int) bool { return least[i] == 0 && greatest[i] > 0 })
	part.addMistake([]float64{float64(intPower(2, len(free)))},
		"The unknowns that can be 0 are not all free to choose: some can be positive only if others are, or must be.")
	part.addMistake([]float64{1}, "There is only one solution when b > 0, but here b has zeros.")
	part.addMistake([]float64{2}, "There can be more solutions between the minimal and the maximal one.")
	part.addMistake([]float64{float64(count - 1)}, "One is missing. Have you counted the minimal solution?")
	_, steps := s.forcedPositive()
	supports := each(len(listed), func(k int) string {
		return "{" + strings.Join(s.where(n, func(i int) bool { return listed[k][i] > 0 }), ", ") + "}"
	})
	if count > len(listed) {
		supports = append(supports, fmt.Sprint(count-len(listed), " more"))
	}
	return Question{
		Prompt: "𝒜 is a nonsingular M-tensor. How many nonnegative solutions are there?",
		Parts:  []Part{part},
		Hints: []string{"No two solutions have the same set of positive unknowns, so count those sets.",
			"Go through the rows, each after those it depends on. " +
				"A row has two roots when its own unknown divides every term and some other term is not 0."},
		Solution: append(steps,
			"A set of positive unknowns belongs to exactly one solution if it holds all that it forces, "+
				"and a chain of terms within it leads from each member to a positive right side.",
			"These sets are "+list(supports)+".", fmt.Sprintf("So the count is %d.", count)),
	}, nil
}

func askExists(s *subject) (Question, error) {
	if slices.Min(s.problem.B) < 0 {
		return Question{}, errNegativeB
	}
	r, err := s.solve()
	if err != nil {
		return Question{}, err
	}
	_, steps := s.forcedPositive()
	key := "yes"
	switch r.Min.Status {
	case solver.Solved:
		steps = append(steps, "On the unknowns that must be positive the tensor is a nonsingular M-tensor, "+
			"so there is a solution. The minimal one is "+vector(r.Min.X)+".")
	case solver.NoSolution:
		key = "no"
		steps = append(steps, s.noSolutionStep(r.Min))
	default:
		return Question{}, fmt.Errorf("the solver cannot decide this. %s", r.Min.Reason)
	}
	part := pick("A nonnegative solution", key, Choice{"yes", "exists"}, Choice{"no", "does not exist"})
	part.addWrongChoice("no",
		"The whole tensor need not be an M-tensor. Only the unknowns that must be positive matter.")
	part.addWrongChoice("yes", "Follow the iteration from 0. Does it stay bounded?")
	return Question{
		Prompt: "𝒜 is a Z-tensor. Does the equation have a nonnegative solution?",
		Parts:  []Part{part},
		Hints: []string{forcedHint,
			"Set the other unknowns to 0. There is a solution exactly when what is left is a nonsingular M-tensor."},
		Solution: steps,
	}, nil
}

func (s *subject) noSolutionStep(e solver.Extreme) string {
	if e.Evidence == nil || len(e.Evidence.Vector) != len(s.rows) {
		return e.Reason
	}
	positive, _ := s.forcedPositive()
	x := Disproof.example(s.rows, e.Evidence.Vector)
	isUnforced := func(i int) bool { return x[i] > 0 && !positive[i] }
	if x == nil || s.where(len(x), isUnforced) != nil {
		return e.Reason
	}
	return "The vector " + vector(x) + " uses only unknowns that must be positive, " +
		"and its left sides are " + vector(imageOf(s.rows, x)) +
		". None is positive, so on those unknowns the tensor is not a nonsingular M-tensor. " +
		"The iteration from 0 grows without bound, and there is no solution."
}
