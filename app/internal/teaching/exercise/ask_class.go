package exercise

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/solver"
)

const zTensorStep = "No coefficient off the diagonal is positive, so 𝒜 is a Z-tensor."

func (s *subject) witnessSteps(x []float64) []string {
	return slices.Concat([]string{"Take x = " + vector(x) + "."}, s.workedRows(x),
		[]string{"Both x and " + leftSide(s.degree) + " are positive, so x is a witness: 𝒜 is a nonsingular M-tensor."})
}

func (s *subject) disproofSteps(x []float64) []string {
	return slices.Concat([]string{"Take x = " + vector(x) + "."}, s.workedRows(x), []string{
		"No row is positive. If w were a witness, its least multiple that is at least x would equal x in some entry, " +
			"and that row would be no greater there than at x. " +
			"So there is no witness, and 𝒜 is not a nonsingular M-tensor."})
}

func isPositive(t notation.Term) bool { return t.Value > 0 }

// classSteps argue for the class that the solver found.
func (s *subject) classSteps(r *solver.Result) []string {
	for i := range s.rows {
		terms := s.offDiagonal(i)
		k := slices.IndexFunc(terms, isPositive)
		if r.Class == solver.NotZTensor && k >= 0 {
			const layout = "%s has the term %s. It is off the diagonal and positive, so 𝒜 is not a Z-tensor."
			return []string{fmt.Sprintf(layout, rowName(i), s.polynomial(terms[k:k+1]))}
		}
	}
	rule, steps := Witness, s.witnessSteps
	if r.Class == solver.ZTensor {
		rule, steps = Disproof, s.disproofSteps
	}
	if x := rule.example(s.rows, r.Evidence.Vector); x != nil {
		return append([]string{zTensorStep}, steps(x)...)
	}
	return []string{r.Evidence.Reason}
}

func askClass(s *subject) (Question, error) {
	r, err := s.solve()
	if err != nil {
		return Question{}, err
	}
	if r.Class == solver.Undecided {
		return Question{}, errors.New("the tensor is too near to singular for its class to be decided")
	}
	part := pick("The tensor is", string(r.Class),
		Choice{string(solver.NotZTensor), "not a Z-tensor"},
		Choice{string(solver.ZTensor), "a Z-tensor, but not a nonsingular M-tensor"},
		Choice{string(solver.MTensor), "a nonsingular M-tensor"})
	part.addWrongChoice(string(solver.NotZTensor),
		"Negative coefficients are allowed. Which positive one is off the diagonal?")
	if r.Class == solver.NotZTensor {
		for _, class := range []solver.Class{solver.ZTensor, solver.MTensor} {
			part.addWrongChoice(string(class), "Check the signs first: "+
				"in row i, only the power of the i-th unknown alone may have a positive coefficient.")
		}
	}
	part.addWrongChoice(string(solver.ZTensor),
		"One vector that fails as a witness proves nothing. Try other ratios of the unknowns.")
	part.addWrongChoice(string(solver.MTensor),
		"The signs show only that it is a Z-tensor. Is there an x > 0 that makes every row positive at once?")
	return Question{
		Prompt: "Classify the tensor 𝒜.",
		Parts:  []Part{part},
		Hints: []string{
			"In a Z-tensor, no coefficient of row i is positive, except that of the i-th unknown’s own power.",
			"A Z-tensor is a nonsingular M-tensor if some x > 0 makes every row positive. " +
				"It is not if some x ≥ 0, other than 0, makes no row positive.",
		},
		Solution: s.classSteps(r),
	}, nil
}

const ratioHint = "All terms have the same degree, so only the ratios of the unknowns decide the signs. " +
	"Set one unknown to 1, and see what each row asks of the rest."

var errNoExample = errors.New("the tensor is so near to singular that no vector of 12 digits shows its class")

// witness returns a simple witness.
func (s *subject) witness() ([]float64, error) {
	r, err := s.solveM()
	if err != nil {
		return nil, err
	}
	return s.example(Witness, r.Evidence.Vector)
}

func (s *subject) condition(rule Rule, x []float64) []Part {
	return []Part{{Rule: rule, Labels: s.unknowns(), Key: typed(x)}}
}

func askWitness(s *subject) (Question, error) {
	x, err := s.witness()
	if err != nil {
		return Question{}, err
	}
	left := leftSide(s.degree)
	return Question{
		Prompt:   "Show that 𝒜 is a nonsingular M-tensor: give a witness, a vector x > 0 with " + left + " > 0.",
		Parts:    s.condition(Witness, x),
		Hints:    []string{"The right sides play no part. Every left side must be positive.", ratioHint},
		Solution: append([]string{zTensorStep}, s.witnessSteps(x)...),
	}, nil
}

func askDisproof(s *subject) (Question, error) {
	r, err := s.solve()
	if err != nil {
		return Question{}, err
	}
	if r.Class != solver.ZTensor {
		return Question{}, fmt.Errorf("this question needs a Z-tensor that is not a nonsingular M-tensor. %s",
			r.Evidence.Reason)
	}
	x := Disproof.example(s.rows, r.Evidence.Vector)
	if x == nil {
		return Question{}, errNoExample
	}
	return Question{
		Prompt: "Show that the Z-tensor 𝒜 is not a nonsingular M-tensor: give a vector x ≥ 0, other than 0, with " +
			leftSide(s.degree) + " ≤ 0.",
		Parts:    s.condition(Disproof, x),
		Hints:    []string{"The right sides play no part. No left side may be positive.", ratioHint},
		Solution: s.disproofSteps(x),
	}, nil
}

func askStart(s *subject) (Question, error) {
	if s.padded {
		return askPaddedStart(s)
	}
	w, err := s.witness()
	if err != nil {
		return Question{}, err
	}
	image, left := imageOf(s.rows, w), leftSide(s.degree)
	scale := 1.0 // the least whole t with t^(m-1) A w^(m-1) ≥ b
	for i, row := range s.rows {
		needed := math.Pow(max(row.B, 0)/image[i], 1/float64(s.degree))
		scale = max(scale, math.Ceil(rounded(needed, keyDigits)))
	}
	x := each(len(w), func(i int) float64 { return scale * w[i] })
	if math.IsNaN(scale) || math.IsInf(slices.Max(x), 0) {
		return Question{}, errors.New("a valid start would be too large to type")
	}
	return Question{
		Prompt: s.startPrompt(),
		Parts:  s.condition(Start, x),
		Hints: []string{
			"First find a witness: any x > 0 that makes every left side positive.",
			"Multiplying x by t multiplies every left side by " + raised("t", s.degree) + ".",
		},
		Solution: []string{
			"The vector " + vector(w) + " is a witness: its left sides are " + vector(image) + ".",
			"Multiplying it by t multiplies them by " + raised("t", s.degree) + ". " +
				"To reach b = " + vector(s.problem.B) + ", t = " + num(scale) + " is enough.",
			"So x = " + vector(x) + " is a valid start, with " + left + " = " + vector(imageOf(s.rows, x)) + ".",
		},
	}, nil
}

func (s *subject) startPrompt() string {
	left := leftSide(s.degree)
	return "Give a start for the falling sequence: a vector x > 0 with " + left + " > 0 and " + left + " ≥ b."
}

// askPaddedStart cannot scale a witness, since the padding unknown stays 1.
// It takes the solution for a greater, positive right side, which is a start.
func askPaddedStart(s *subject) (Question, error) {
	if _, err := s.solveM(); err != nil {
		return Question{}, err
	}
	greater := slices.Clone(s.problem.B)
	for i := range s.problem.Unknowns() {
		greater[i] = 2*max(greater[i], 0) + 1
	}
	r, err := solver.Solve(s.ctx, s.problem.Tensor, greater, solver.Options{})
	if err != nil {
		return Question{}, err
	}
	x, err := s.example(Start, r.Max.X)
	if err != nil {
		return Question{}, err
	}
	return Question{
		Prompt: s.startPrompt(),
		Parts:  s.condition(Start, x),
		Hints: []string{
			"Raising an unknown raises its own row, once it is large enough, and lowers the other rows that it is in.",
			"Any solution for a greater, positive right side is a valid start.",
		},
		Solution: slices.Concat([]string{"Take x = " + vector(x) + "."}, s.workedRows(x),
			[]string{"Each row is positive, and at least its entry of b = " + vector(s.problem.B) + "."}),
	}, nil
}
