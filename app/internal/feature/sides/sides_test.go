package sides

import (
	"context"
	"strings"
	"testing"

	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/core/pagetest"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/problem"
)

const example1 = "x1^3 - 2x1^2 x2 = 0; x2^3 = 1"

// withMore is a kind of source that brings two right sides, as a file may.
func withMore() shell.Feature {
	return shell.Feature{Sources: []job.Source{{Kind: "more", Load: func(_ context.Context, _ *job.Env, text string) (*problem.Problem, error) {
		p, err := problem.ParseEquations(text)
		if err != nil {
			return nil, err
		}
		return p.WithB([]float64{0, 1}, []float64{0, 125})
	}}}}
}

func open(t *testing.T, kind, equations, typed string) *pagetest.Page {
	p := pagetest.Open(t, "", ask.Feature(), withMore(), Feature())
	p.App.Doc.Source = doc.Source{Kind: kind, Text: equations}
	p.Type(fieldID, typed)
	return p
}

func TestGivenAndTypedRightSides(t *testing.T) {
	p := open(t, "more", example1, "8b\n\n[0, 27]\n0\n−b")
	p.Shows("batch-table", "for 6 right sides", "2 (0, 125) (0, 5) (10, 5)", "3 (0, 8) (0, 2) (4, 2)", "4 (0, 27) (0, 3) (6, 3)",
		"5 (0, 0) (0, 0) (0, 0)", "6 (0, −1) none none", "The first 2 came with the problem", "the factorization of P")
	p.Click("batch-csv")
	if got := string(p.Downloads["right-sides.csv"]); !strings.Contains(got, "\n2,1,0,0,solved,10,solved\n") || !strings.HasSuffix(got, "\n6,2,-1,,no-solution,,no-solution\n") {
		t.Errorf("the file is\n%s", got)
	}
}

func TestTheHiddenUnknownKeepsItsEquation(t *testing.T) {
	open(t, doc.Equations, "u^2 - u = 2", "3b\n12").Shows("batch-table", "2 (6) (3) (3)", "3 (12) (4) (4)")
}

func TestAStartMustServeEveryRightSide(t *testing.T) {
	p := open(t, doc.Equations, example1, "")
	p.App.Doc.Iteration.Start = "5 2"
	p.Type(fieldID, "8b")
	p.Shows("batch-table", "the start (5, 2)")
	p.Type(fieldID, "27b")
	p.Shows("batch", "For right side 2", "own start is used", "(6, 3)")
}

func TestLinesThatCannotBeRead(t *testing.T) {
	for typed, want := range map[string]string{"1\n1 2 3": "Line 2: it has 3 numbers", "\nzb": "Line 2", "1e308b": "outside the range"} {
		p := open(t, doc.Equations, "x = 2; y = 1", typed)
		if p.Shows(messageID, want); p.App.Doc.Extra[Key] != typed {
			t.Errorf("%q was not kept", typed)
		}
	}
}

func TestTooManyRightSides(t *testing.T) {
	open(t, doc.Equations, "x = 1", strings.Repeat("2\n", mostSides+4)).Shows("batch-table", "for 200 right sides", "5 more did not fit")
}
