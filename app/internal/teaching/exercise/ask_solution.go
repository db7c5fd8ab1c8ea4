package exercise

import (
	"fmt"
	"slices"

	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/solver"
)

// end is one of the two extremes, in the words of a worked solution.
type end struct {
	name, title string
	// root says which root of a row it takes, and sequence how the iteration reaches it.
	root, sequence string
	// zeros is the sentence, with a place for their names, that says why some unknowns are 0.
	zeros string
}

func minimal() end {
	return end{
		name: "minimal", title: "Minimal solution", root: "least", sequence: "rises from 0",
		zeros: "Rising from 0, nothing ever makes %s positive.",
	}
}

func maximal() end {
	return end{
		name: "maximal", title: "Maximal solution", root: "greatest", sequence: "falls from a valid start",
		zeros: "No solution has %s positive.",
	}
}

func askExtremes(s *subject) (Question, error) {
	return s.askSolutions("Find the minimal and the maximal nonnegative solution.", minimal(), maximal())
}

func askMinimal(s *subject) (Question, error) {
	return s.askSolutions("Find the minimal nonnegative solution.", minimal())
}

func askMaximal(s *subject) (Question, error) {
	return s.askSolutions("Find the maximal nonnegative solution.", maximal())
}

func (s *subject) askSolutions(prompt string, ends ...end) (Question, error) {
	r, err := s.solve()
	if err != nil {
		return Question{}, err
	}
	if len(ends) == 1 && ends[0] == minimal() && r.Min.Status == solver.NotGuaranteed {
		if r, err = s.solveMonotone(r); err != nil {
			return Question{}, err
		}
	}
	// Solving needs no tensor, so the equations can stand as they were typed.
	if s.padded {
		s.removePadding()
		r.Min.X, r.Max.X = s.problem.Visible(r.Min.X), s.problem.Visible(r.Max.X)
	}
	q := Question{Prompt: prompt, Hints: s.solutionHints(r.Min.Argument)}
	for _, e := range ends {
		this, other, otherName := r.Min, r.Max, "maximal"
		if e == maximal() {
			this, other, otherName = r.Max, r.Min, "minimal"
		}
		x, err := solved(e.name, this)
		if err != nil {
			return Question{}, err
		}
		part := numbers(e.title, s.unknowns(), x)
		part.Extreme = e.name
		if other.Status == solver.Solved {
			const advice = "What you have for the %s solution belongs to the other extreme, the %s one."
			part.addMistake(other.X, fmt.Sprintf(advice, e.name, otherName))
		}
		s.forgottenRoot(&part, x)
		q.Parts = append(q.Parts, part)
		steps := s.solutionSteps(e, x)
		if len(ends) > 1 {
			steps[0] = e.title + ". " + steps[0]
		}
		q.Solution = append(q.Solution, steps...)
	}
	return q, nil
}

// solveMonotone returns the answer for a monotone system outside the paper's theory, and otherwise the plain one.
// A worked solution rises from 0, which is no argument for an extreme that only exact algebra finds.
func (s *subject) solveMonotone(plain *solver.Result) (*solver.Result, error) {
	r, err := s.equation.Solve(s.ctx, solver.Options{General: true})
	if err != nil || r.Min.Argument == solver.ByMonotonicity {
		return r, err
	}
	return plain, nil
}

// linear reports whether the equation is M x^[m-1] = b.
func (s *subject) linear() bool {
	isOther := func(t notation.Term) bool { return len(t.Factors) < s.degree || !pure(t) }
	hasOther := func(row notation.Equation) bool { return slices.ContainsFunc(row.Terms, isOther) }
	return !slices.ContainsFunc(s.rows, hasOther)
}

func (s *subject) solutionHints(argument solver.Argument) []string {
	switch {
	case s.linear():
		return []string{
			"No term mixes two unknowns. Take the powers " + raised("x", s.degree) + " as new unknowns.",
			"The system is linear in those powers. Solve it, and then take roots.",
		}
	case s.nextRow(make([]bool, len(s.rows))) >= 0:
		return []string{
			"Begin with a row that has only one unknown, and put its value into the other rows.",
			"A row may have more than one nonnegative root, and 0 may be one of them: " +
				"factor it, and do not divide by an unknown. " +
				"The minimal solution takes the least root each time, and the maximal solution the greatest.",
		}
	case argument == solver.ByMonotonicity:
		return []string{
			"Write each row as a power of one unknown, equal to terms with no negative coefficient.",
			"Iterate those rows from 0 until three digits stand still. The sequence rises to the minimal solution.",
		}
	}
	return []string{
		"Jacobi’s iteration rises from 0 to the minimal solution, and falls from a valid start to the maximal one.",
		"Decide first which entries are 0. Then iterate on the others until three digits stand still.",
	}
}

// nextRow returns a row whose own unknown is the only one not yet known, or −1.
func (s *subject) nextRow(known []bool) int {
	for i, row := range s.rows {
		open := func(t notation.Term) bool {
			return slices.ContainsFunc(t.Factors, func(j int) bool { return j != i && !known[j] })
		}
		if !known[i] && !slices.ContainsFunc(row.Terms, open) {
			return i
		}
	}
	return -1
}

// solutionSteps reach x by substitution as far as that goes. Each row is monotone in the other unknowns,
// so an extremal solution takes the extreme root of each row in turn.
func (s *subject) solutionSteps(e end, x []float64) []string {
	conclusion := "The " + e.name + " solution is " + vector(x) + "."
	if s.linear() && slices.Min(x) > 0 {
		return []string{
			"In the powers y = " + raised("x", s.degree) + " the system is linear: M y = b, " +
				"where M has the rows " + byRows(s.majorization()) + ".",
			"Elimination gives y = " + vector(s.powers(x)) + ", and x holds its roots. " + conclusion,
		}
	}
	var steps []string
	known := make([]bool, len(x))
	for slices.Contains(known, false) {
		if i := s.nextRow(known); i >= 0 {
			steps = append(steps, s.rootStep(e, i, x))
			known[i] = true
			continue
		}
		zeros := s.where(len(x), func(i int) bool { return !known[i] && x[i] == 0 })
		if zeros == nil {
			coupled := s.where(len(x), func(i int) bool { return !known[i] })
			steps = append(steps, "The rows of "+list(coupled)+" depend on each other. "+
				"The iteration "+e.sequence+", and at its limit each row meets its right side.")
			steps = append(steps, s.workedRows(x)...)
			break
		}
		steps = append(steps, fmt.Sprintf(e.zeros, list(zeros)))
		for i, v := range x {
			known[i] = known[i] || v == 0
		}
	}
	return append(steps, conclusion)
}

// rootStep writes row i as a polynomial in its own unknown.
func (s *subject) rootStep(e end, i int, x []float64) string {
	coefficients, used := make([]float64, s.degree+1), make([]bool, len(x))
	others := slices.Clone(x)
	others[i] = 1
	for _, t := range s.rows[i].Terms {
		coefficients[occurrences(t.Factors, i)] += valueAt(t, others)
		for _, j := range t.Factors {
			used[j] = j != i
		}
	}
	var terms []notation.Term
	for power, c := range slices.Backward(coefficients) {
		if c != 0 {
			terms = append(terms, notation.Term{Value: c, Factors: slices.Repeat([]int{i}, power)})
		}
	}
	var given []string
	for j := range x {
		if used[j] {
			given = append(given, s.unknown(j)+" = "+num(x[j]))
		}
	}
	subject := rowName(i)
	if given != nil {
		subject = fmt.Sprintf("With %s, row %d", list(given), i+1)
	}
	return fmt.Sprintf("%s reads %s = %s. Its %s nonnegative root is %s = %s.",
		subject, s.polynomial(terms), num(s.rows[i].B), e.root, s.unknown(i), num(x[i]))
}
