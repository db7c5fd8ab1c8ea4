package problem_test

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/mtensor/internal/manual"
	"example.com/mtensor/internal/text/guess"
	"example.com/mtensor/problem"
	"example.com/mtensor/tensor"
)

func readText(t *testing.T, text string) (*problem.Problem, error) {
	return problem.Read(t.Context(), strings.NewReader(text), problem.Options{})
}

// A whole example is fenced with the name of its format. All but the formulas are one equation.
func TestExamplesOfTheManual(t *testing.T) {
	whole := manual.Whole(t)
	for format, examples := range map[string][]string{
		"equations": whole.Blocks("equations"), "formula": whole.Blocks("formula"), "json": whole.Blocks("json"), "table": whole.Blocks("table"),
		"matlab-text": whole.Blocks("matlab"), "numpy-text": whole.Blocks("python"),
	} {
		for _, text := range examples {
			p, err := readText(t, text)
			if err != nil || p.Format != format || p.B == nil {
				t.Errorf("%s: got %+v, %v", text, p, err)
			} else if got := summary(p); format != "formula" && got != "n=2 1111:1 1112:-2 2222:1 b=0,1" {
				t.Errorf("%s is read as %s", text, got)
			}
		}
	}
}

// Each form in a row of the manual's tables is put in the place of @.
func TestFormsOfTheManual(t *testing.T) {
	page := manual.Page(t, "docs/formats.md")
	equations, formulas := page.Section("Equations"), page.Section("Formulas")
	const sizes = "order = 4; dim = 2; c = 1; x = 2; y = 3; seed = 1; "
	for _, c := range []struct {
		forms      []string
		text, want string
	}{
		{equations.Row("Between").Code("")[:3], "x = 1 @ y = 2", "n=2 11:1 22:1 b=1,2"},
		{equations.Row("Unknowns").Code("")[:6], "@ + x1 = 1", "n=1 11:2 b=1"},
		{equations.Row("Powers").Code("")[:2], "x@2 = 1", "n=1 111:1 b=1"},
		{equations.Row("Powers").Code("")[3:], "x@x = 1", "n=1 111:1 b=1"},
		{equations.Row("Numbers").Code("")[:6], "x = @", "n=1 11:1 b=0.5"},
		{equations.Row("Numbers").Code(""), "x + @ = 0", ""},
		{equations.Row("Comments").Code(""), "x = 1  @ or 2", "n=1 11:1 b=1"},
		{formulas.Row("Indices").Code(""), sizes + "other = @", ""},
		{formulas.Row("Constants").Code(""), sizes + "diagonal = @", ""},
		{formulas.Row("Conditions").Code(""), sizes + "diagonal = @", "n=2 1111:2 2222:2"},
		{strings.Fields(formulas.Row("Operators").Code("+")[0] + " " + formulas.Row("Operators").Code("==")[0]), sizes + "diagonal = i @ 2", ""},
		{strings.Fields(formulas.Row("Functions of one").Code("")[0]), sizes + "diagonal = @(i)", ""},
		{strings.Fields(formulas.Row("Functions of two").Code("")[0]), sizes + "diagonal = @(i, 2)", ""},
		{page.Row("MATLAB or Octave statements").Code("A("), "A = zeros(2,2,2);\n@", ""},
		{page.Row("Entries as in a paper").Code("a_{1"), "@", "n=2 112:-4"},
		{page.Row("Entries as in a paper").Code("b ="), "a_{222} = 1, @", "n=2 222:1 b=0,1"},
		{page.Row("NumPy text").Code("A["), "A = np.zeros((2, 2, 2))\n@", "n=2 112:-2"},
		{page.Row("Mathematica").Code("{"), "@", "n=2 11:2 12:-1 22:3"},
		{page.Code("value,"), "@\n-2,1,1,2", "n=2 112:-2"},
	} {
		for _, form := range c.forms {
			text := strings.Replace(c.text, "@", form, 1)
			if p, err := readText(t, text); err != nil {
				t.Errorf("%s: %v", text, err)
			} else if got := summary(p); c.want != "" && got != c.want {
				t.Errorf("%s is read as %s, not %s", text, got, c.want)
			}
		}
	}
}

func TestGuessesOfTheManual(t *testing.T) {
	page := manual.Page(t, "docs/formats.md")
	described := map[string][]string{}
	for _, row := range page.Table("Flag") {
		if topic := strings.TrimPrefix(row[0].Code("--")[0], "--"); guess.Values(topic) != nil {
			described[topic] = row[1].Code("")
		}
	}
	described[problem.TopicFormat] = []string{"equations", "formula"}
	for _, row := range page.Table("Format") {
		described[problem.TopicFormat] = append(described[problem.TopicFormat], row[1].Code("")...)
	}
	for topic, values := range described {
		if want := slices.Sorted(slices.Values(guess.Values(topic))); !slices.Equal(slices.Compact(slices.Sorted(slices.Values(values))), want) {
			t.Errorf("the manual gives --%s the values %v, but it takes %v", topic, values, want)
		}
	}
}

// Input just past a limit is refused with the figure that the manual has.
func TestLimitsOfTheManual(t *testing.T) {
	limits := manual.Page(t, "docs/formats.md").Section("Limits")
	for row, text := range map[string]string{
		"Order":              fmt.Sprintf("x^%d = 1", tensor.MaxOrder),
		"Unknowns":           fmt.Sprintf("1 1 %d 1", tensor.MaxDim+1),
		"Entries of a dense": "order = 3; dim = 1291; other = 1",
		"Nesting":            strings.Repeat("(", 65) + "x",
		"Entries set by":     "A = ones(1025)",
	} {
		figure := limits.Row(row).Match(`(2\^)?(\d+)( million)?`)
		limit, _ := strconv.ParseInt(figure[1], 10, 64)
		if figure[0] != "" {
			limit = 1 << limit
		} else if figure[2] != "" {
			limit *= 1e6
		}
		_, err := readText(t, text)
		if refusal, ok := errors.AsType[*problem.Error](err); !ok || !strings.Contains(refusal.Cause, fmt.Sprint(" ", limit)) {
			t.Errorf("%s: the manual has %d, but the refusal is %v", row, limit, err)
		}
	}
}
