package ask

import (
	"context"
	"slices"

	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/internal/numeric/exact"
	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/problem"
)

// So much of a problem is echoed. Of one with many entries a glimpse is enough, and more would push the answer
// off a phone's screen.
const (
	echoRows, echoTerms       = 6, 8
	glimpseRows, glimpseTerms = 2, 3
	manyEntries               = echoRows * echoTerms
)

// Reading is what was understood.
type Reading struct {
	Shape
	// Rows are the first equations, without the hidden unknown.
	Rows []notation.Equation
	// Notes are the guesses made, and anything else that the user should know.
	Notes      []string
	Suggestion *problem.Suggestion
}

// ReadJob reads a problem.
var ReadJob = job.Kind[None, Reading]{Name: "read", Doing: "Reading the problem", Run: read}

// Read asks how the document's problem was read.
func Read(a *shell.App) job.State[Reading] { return ReadJob.Ask(a.Jobs, a.Doc.Source, None{}) }

func read(ctx context.Context, env *job.Env, _ None) (Reading, error) {
	p, err := env.Problem(ctx)
	if err != nil {
		return Reading{}, err
	}
	r := Reading{Shape: ShapeOf(p), Notes: slices.Clone(p.Notes), Suggestion: p.Suggestion}
	for _, guess := range p.Guesses {
		r.Notes = append(r.Notes, "Assumed: "+guess.Text+".")
	}
	rows, terms := echoRows, echoTerms
	if r.Entries > manyEntries {
		rows, terms = glimpseRows, glimpseTerms
	}
	for i := range min(p.Unknowns(), rows) {
		r.Rows = append(r.Rows, Echo(p, i, terms))
	}
	return r, nil
}

// Echo returns an equation of a problem, cut to so many terms, with any hidden unknown set to 1.
func Echo(p *problem.Problem, row, terms int) notation.Equation {
	e := notation.Equation{B: p.B[row]}
	var written []exact.Term
	if s := p.Written(); s != nil {
		written, e.WrittenB = s.Rows[row], unlessDouble(s.B[row])
	}
	for index, value := range p.Tensor.Row(row) {
		if len(e.Terms) == terms {
			e.More = true
			break
		}
		factors := slices.DeleteFunc(slices.Clone(index[1:]), func(j int) bool { return j >= p.Unknowns() })
		term := notation.Term{Value: value, Factors: factors}
		isSame := func(t exact.Term) bool { return slices.Equal(t.AppendIndex(nil), index[1:]) }
		if k := slices.IndexFunc(written, isSame); k >= 0 {
			term.Written = unlessDouble(written[k].Coef)
		}
		e.Terms = append(e.Terms, term)
	}
	return e
}

// unlessDouble writes |x|, or nothing if that is the shortest decimal of its double.
func unlessDouble(x exact.Number) string {
	if x.Float64() < 0 {
		x = x.Neg()
	}
	shortest, err := exact.ParseDecimal(number.Format(x.Float64()))
	if err == nil && shortest.Equal(x) {
		return ""
	}
	return x.String()
}
