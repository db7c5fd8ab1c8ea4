package exercise

import (
	"slices"
	"strings"
	"testing"
)

// The solutions of padded are (0, 2) and (2, 2).
const padded = "u^2 - u v = 0; v^2 - v = 2"

func poseAsTyped(t *testing.T, ask, problem string) *Question {
	t.Helper()
	q, err := Task{Ask: ask, Problem: problem, At: "4; 3", AsTyped: true}.Pose(t.Context())
	if err != nil {
		t.Fatalf("%s: %v", ask, err)
	}
	return q
}

func TestThePaddingUnknownEarnsNoMark(t *testing.T) {
	for _, c := range []struct {
		ask, problem string
		answer       []string
		score        float64
	}{
		{"extremes", padded, []string{"0", "2", "2", "2"}, 1},
		{"maximal", padded, []string{"1", "1"}, 0},
		{"value", padded, []string{"4", "6"}, 1},
		{"majorization", padded, []string{"1", "0", "0", "1"}, 1},
		{"jacobi", padded, []string{"sqrt(12)", "sqrt(5)"}, 1},
		{"zeros", padded, []string{"sometimes", "never"}, 1},
		{"zeros", padded, []string{"always", "always"}, 0},
		{"count", padded, []string{"2"}, 1},
		{"witness", padded, []string{"2", "1.5"}, 1},
		{"witness", padded, []string{"1", "1"}, 0},
		{"start", padded, []string{"3", "2"}, 1},
		{"start", padded, []string{"2", "1.5"}, 0.5},
		{"start", "u^2 - 300u = 7; v^2 - 40 u v = -1", []string{"301", "12041"}, 1},
		{"disproof", "u^2 - 2v^2 - u = 1; v^2 - u^2 = 1", []string{"1", "1"}, 1},
		{"disproof", "u^2 - 2v^2 - u = 1; v^2 - u^2 = 1", []string{"1.5", "1"}, 0.5},
	} {
		q := poseAsTyped(t, c.ask, c.problem)
		if m := q.Mark(c.answer); len(q.Key()) != len(c.answer) || m.Score != c.score {
			t.Errorf("%s: %v scores %v, want %v; the key is %v", c.ask, c.answer, m.Score, c.score, q.Key())
		}
	}
}

func TestEveryTopicKeepsTheNames(t *testing.T) {
	for _, topic := range Topics() {
		problem := "u^2 - u v = 1; v^2 - v - 0.1u^2 = 2"
		if topic.ID == "disproof" {
			problem = "u^2 - 2v^2 - u = 1; v^2 - u^2 = 1"
		}
		q := poseAsTyped(t, topic.ID, problem)
		texts := slices.Concat([]string{q.Prompt, q.Legend}, q.Hints, q.Solution, q.Parts[0].Labels)
		if text := strings.Join(texts, "\n"); strings.Contains(text, "x₁") || strings.Contains(text, "x₂") {
			t.Errorf("%s numbers the unknowns:\n%s", topic.ID, text)
		}
		if slices.Contains(q.Parts[0].Labels, "t") {
			t.Errorf("%s has a field for the padding unknown", topic.ID)
		}
	}
}

func TestASolutionIsWorkedWithoutPadding(t *testing.T) {
	q := poseAsTyped(t, "maximal", padded)
	want := []string{
		"Row 2 reads v² − v = 2. Its greatest nonnegative root is v = 2.",
		"With v = 2, row 1 reads u² − 2u = 0. Its greatest nonnegative root is u = 2.",
		"The maximal solution is (2, 2).",
	}
	if !slices.Equal(q.Solution, want) || len(q.Equations) != 2 {
		t.Errorf("%d equations, worked as %q", len(q.Equations), q.Solution)
	}
}
