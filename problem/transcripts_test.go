package problem_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/problem"
)

// A transcript in testdata/*.txt is a run of cases:
//
//	=== title | topic=value | b=1,2
//	the input
//	--> the entries and b as in summary, or a part of the refusal after "error: "
//
// A title that starts with "b:" is read by ReadB.
type transcript struct {
	title, input, want string
	opt                problem.Options
}

func transcripts(t testing.TB, pattern string) []transcript {
	t.Helper()
	paths, _ := filepath.Glob(filepath.Join("testdata", pattern+".txt"))
	var all []transcript
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, text := range strings.Split("\n"+string(data), "\n=== ")[1:] {
			head, body, _ := strings.Cut(text, "\n")
			input, want, _ := strings.Cut(body, "\n--> ")
			settings := strings.Split(head, " | ")
			c := transcript{settings[0], input, strings.TrimSpace(want), problem.Options{Assume: map[string]string{}}}
			for _, setting := range settings[1:] {
				if topic, value, _ := strings.Cut(setting, "="); topic != "b" {
					c.opt.Assume[topic] = value
				} else if b, err := number.ParseList(value, 0); err == nil {
					c.opt.B = append(c.opt.B, b)
				}
			}
			all = append(all, c)
		}
	}
	return all
}

// summary gives n, the merged entries with their indices run together, and each b.
func summary(p *problem.Problem) string {
	out := fmt.Sprintf("n=%d", p.Tensor.Dim())
	for index, v := range p.Tensor.Entries() {
		out += " "
		for _, i := range index {
			out += fmt.Sprint(i + 1)
		}
		out += ":" + number.Format(v)
	}
	return out + sidesText(p.RightSides())
}

func sidesText(sides [][]float64) string {
	out := ""
	for _, b := range sides {
		out += " b=" + number.Join(b, ",")
	}
	return out
}

func (c transcript) run(t *testing.T) (string, error) {
	if strings.HasPrefix(c.title, "b:") {
		sides, err := problem.ReadB(t.Context(), strings.NewReader(c.input), c.opt)
		return strings.TrimSpace(sidesText(sides.B)), err
	}
	p, err := problem.Read(t.Context(), strings.NewReader(c.input), c.opt)
	if err != nil {
		return "", err
	}
	return summary(p), nil
}

func TestTranscripts(t *testing.T) {
	all := transcripts(t, "*")
	if len(all) == 0 {
		t.Fatal("no transcripts")
	}
	for _, c := range all {
		got, err := c.run(t)
		refusal, refused := strings.CutPrefix(c.want, "error: ")
		if refused && (err == nil || !strings.Contains(err.Error(), refusal)) || !refused && got != c.want {
			t.Errorf("%s:\n got %s %v\nwant %s", c.title, got, err, c.want)
		}
	}
}

// Each alternative of a guess or a question can be taken, and is then reported as the choice.
func TestAlternativesCanBeTaken(t *testing.T) {
	taken := 0
	for _, c := range transcripts(t, "*") {
		var guesses []problem.Guess
		p, err := problem.Read(t.Context(), strings.NewReader(c.input), c.opt)
		if e, ok := errors.AsType[*problem.Error](err); ok && e.Ask != nil {
			guesses = append(guesses, *e.Ask)
		} else if err == nil {
			guesses = p.Guesses
		}
		for _, g := range guesses {
			for _, choice := range g.Alternatives {
				opt := problem.Options{B: c.opt.B, Assume: map[string]string{g.Topic: choice.Value}}
				q, err := problem.Read(t.Context(), strings.NewReader(c.input), opt)
				if err != nil {
					continue
				}
				for _, h := range q.Guesses {
					if taken++; h.Topic == g.Topic && (h.Value != choice.Value || h.Text != choice.Text) {
						t.Errorf("%s: chose %+v, but got %+v", c.title, choice, h)
					}
				}
			}
		}
	}
	if taken < 20 {
		t.Errorf("only %d guesses were tried", taken)
	}
}

func TestDoubtsAreNoted(t *testing.T) {
	for text, want := range map[string]string{
		"[[0.33333333 0.]\n [0. 1.]]":                  "rounded",
		"tensor([[0.3333, 0.0000], [0.0000, 1.0000]])": "rounded",
		"array([[0.3333, 0.], [0., 1.]])":              "",
		"A = np.array([[0.33333333, 0], [0, 1]])":      "",
		"  V1 V2\n1 0.3333333 0\n2 0 1":                "rounded",
		"Prob x y z\n4 1 1 1":                          `headed "prob"`,
		"# value i j k\n2 1 1 1\n1 2 2 2":              "comment on line 1",
		"# i j k value\n1 1 1 2\n2 2 2 1":              "",
	} {
		p, err := readText(t, text)
		if err != nil {
			t.Fatal(text, err)
		}
		if notes := strings.Join(p.Notes, " "); !strings.Contains(notes, want) || (want == "") != (notes == "") {
			t.Errorf("%q has the notes %q, want %q", text, notes, want)
		}
	}
}
