package exercise

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"
)

const (
	example1 = "x1^3 - 2 x1^2 x2 = 0; x2^3 = 1"
	stepped  = "4 x1^2 - x2^2 = 11; 7 x2^2 - 2 x1^2 - 2 x1 x2 = 54"
	skewed   = "3 x1^2 - 5 x1 x2 = 30; 6 x2^2 - 2 x1 x2 = 28"
	entries  = `{"version":1,"order":3,"dim":2,"b":[0,0],"entries":[[1,1,1,6],[1,1,2,-2],[1,2,1,-1],[2,1,1,-1],[2,2,2,2]]}`
)

func TestMarksAndAdvice(t *testing.T) {
	for _, c := range []struct {
		task   Task
		answer string
		score  float64
		advice string
	}{
		{Task{Ask: "extremes", Problem: example1}, "0|1|2|1", 1, ""},
		{Task{Ask: "extremes", Problem: example1}, "2|1|0|1", 0.5, "other extreme"},
		{Task{Ask: "extremes", Problem: example1}, "0|1|8|1", 0.75, "root is missing"},
		{Task{Ask: "extremes", Problem: example1}, "0|1|2.05|1", 0.75, "close"},
		{Task{Ask: "extremes", Problem: example1}, "0|1|2.01|0.995", 1, ""},
		{Task{Ask: "extremes", Problem: example1}, "0.0001|1|2|1", 0.75, ""},
		{Task{Ask: "extremes", Problem: example1}, "0|-1|2|1", 0.75, "nonnegative"},
		{Task{Ask: "extremes", Problem: example1}, "0|1|2", 0.75, ""},
		{Task{Ask: "maximal", Problem: "x1^2 - 4 x1 x2 = -12; x2^2 = 4"}, "2|2", 0.5, "does fit the equations"},
		{Task{Ask: "minimal", Problem: "x^2 - x = 2"}, "2|1", 1, ""},
		{Task{Ask: "value", Problem: entries, At: "3, 4"}, "18|23", 1, ""},
		{Task{Ask: "value", Problem: entries, At: "3, 4"}, "18.05|23", 0.5, ""},
		{Task{Ask: "value", Problem: entries, At: "3, 4"}, "30|23", 0.5, "entry is missing"},
		{Task{Ask: "value", Problem: entries, At: "3, 4"}, "54|92", 0, "factor too many"},
		{Task{Ask: "value", Problem: entries, At: "3, 4"}, "−18|23", 0.5, "sign"},
		{Task{Ask: "value", Problem: "0.3 x1 - 0.1 x2 = 1; x2 = 1", At: "1, 3"}, "0|3", 1, ""},
		{Task{Ask: "majorization", Problem: entries}, "6|-1|0|2", 0.5, "swapped"},
		{Task{Ask: "majorization", Problem: entries}, "6|-3|-1|2", 0.75, "mixed term"},
		{Task{Ask: "gauss-seidel", Problem: stepped, At: "4, 5"}, "3|4", 1, ""},
		{Task{Ask: "gauss-seidel", Problem: stepped, At: "4, 5"}, "9|16", 0, "root is missing"},
		{Task{Ask: "gauss-seidel", Problem: stepped, At: "4, 5"}, "3|sqrt(18)", 0.5, "Jacobi’s step"},
		{Task{Ask: "gauss-seidel", Problem: stepped, At: "4, 5"}, "3|sqrt(102/7)", 0.5, "mixed term"},
		{Task{Ask: "jacobi", Problem: stepped, At: "4, 5"}, "3|4", 0.5, "as Gauss–Seidel does"},
		{Task{Ask: "jacobi", Problem: stepped, At: "4, 5"}, "6|sqrt(126)", 0, "Divide"},
		{Task{Ask: "jacobi", Problem: stepped, At: "4, 5"}, "2,5|sqrt(72/7)", 0, "left out"},
		{Task{Ask: "jacobi", Problem: example1, At: "3, 1"}, "18^(1/3)|1", 1, ""},
		{Task{Ask: "jacobi", Problem: "x1^2 - 0.1 x2^2 = -0.9; x2^2 = 1", At: "1, 3"}, "0|1", 1, ""},
		{Task{Ask: "gauss-seidel", Problem: "x1 = 3; x2 - 0.3 x1 = -0.9", At: "1, 1"}, "3|0", 1, ""},
		{Task{Ask: "newton", Problem: "x1^2 = 4", At: "4"}, "2.5", 0, "in x itself"},
		{Task{Ask: "witness", Problem: skewed}, "2.9|1", 1, ""},
		{Task{Ask: "witness", Problem: skewed}, "2e200|1e200", 1, ""},
		{Task{Ask: "witness", Problem: skewed}, "2e-200|1e-200", 1, ""},
		{Task{Ask: "witness", Problem: skewed}, "5/3|1", 0.5, "Row 1 gives 0, which is not positive"},
		{Task{Ask: "witness", Problem: skewed}, "-2|-1", 0, "must be positive"},
		{Task{Ask: "start", Problem: skewed}, "2 sqrt(15)|sqrt(15)", 1, ""},
		{Task{Ask: "start", Problem: skewed}, "7.74|3.87", 0.5, "multiple of it"},
		{Task{Ask: "start", Problem: example1}, "2|1", 0.5, "not positive"},
		{Task{Ask: "disproof", Problem: "x1 - x2 = 1; x2 - x1 = 1"}, "1/3|1/3", 1, ""},
		{Task{Ask: "disproof", Problem: "x1 - x2 = 1; x2 - x1 = 1"}, "0|0", 0, "zero vector"},
		{Task{Ask: "class", Problem: skewed}, "z-tensor", 0, "proves nothing"},
		{Task{Ask: "class", Problem: "x1 + x2 = 1; x2 = 1"}, "m-tensor", 0, "signs first"},
		{Task{Ask: "zeros", Problem: example1}, "always|never", 0.5, "does not make an unknown 0"},
		{Task{Ask: "count", Problem: "x1^2 - x1 x2 = 0; x2^2 - x2 x3 = 0; x3^2 = 1"}, "4", 0, "not all free"},
		{Task{Ask: "count", Problem: "x1^2 - x1 x2 = 0; x2^2 - x2 x3 = 0; x3^2 = 1"}, "3", 1, ""},
		{Task{Ask: "exists", Problem: "x1 - x2 = 1; x2 - x1 = 1"}, "no", 1, ""},
		{Task{Ask: "rate", Problem: example1}, "0.667", 1, ""},
		{Task{Ask: "rate", Problem: example1}, "0.66", 0, "close"},
		{Task{Ask: "rate", Problem: example1}, "2", 0, "factor 1/3"},
		{Task{Ask: "faster", Problem: "2 x1^2 - x2^2 = 1; 2 x2^2 - x1 x2 = 1"}, "upper", 1, ""},
		{Task{Ask: "faster", Problem: "2 x1 - x2 = 1; 2 x2 - x1 = 1"}, "same", 1, ""},
	} {
		m := mustPose(t, c.task).Mark(strings.Split(c.answer, "|"))
		if m.Score != c.score || !strings.Contains(strings.Join(m.Advice, " "), c.advice) {
			t.Errorf("%s of %s, answered %s: %+v; want %v and %q", c.task.Ask, c.task.Problem, c.answer, m, c.score, c.advice)
		}
	}
}

func TestReadingAField(t *testing.T) {
	for text, want := range map[string]float64{
		".5": 0.5, "0,5": 0.5, ",5": 0.5, " 1/2 ": 0.5, "½": 0.5, "−2": -2, "√4": 2, "sqrt(1/4)": 0.5, "4^(1/2)": 2,
		"x1 = 3": 3, "1,414": 1.414, "5e-1": 0.5, "x ≈ 1.41…": 1.41, "~0,33...": 0.33, "(0,5)^(2)": 0.25,
	} {
		if got, err := (Part{Rule: Near}).Read(text); got != want || err != nil {
			t.Errorf("%q read as %v, error %v", text, got, err)
		}
	}
	for text, want := range map[string]string{"0,5": "read as 0.5", "1,414": "read as 1.414", "2/3": "read as 0.66667", "0.5": "", "two": ""} {
		if got := (Part{Rule: Near}).Echo(text); got != want {
			t.Errorf("%q echoed as %q", text, got)
		}
	}
	if _, err := (Part{Rule: Exact}).Read("1,024"); err == nil || !strings.Contains(err.Error(), "1.024 or 1024") {
		t.Errorf("1,024 gave %v", err)
	}
}

func TestUnreadableIsNotWrong(t *testing.T) {
	q := mustPose(t, Task{Ask: "maximal", Problem: example1})
	for _, text := range []string{"", " ", "two", "1/0", "NaN", "inf", "sqrt(-1)", "1e999", "2 1", "1,2,3", "2,000", "(2,1)", "(2, 1)", "...", "<b>"} {
		m := q.Mark([]string{text, "1"})
		if !slices.Equal(m.Verdicts, []Verdict{Unreadable, Right}) || len(m.Unread) != 1 || m.Advice != nil {
			t.Errorf("%q gave %+v", text, m)
		}
	}
}

func TestUnsuitableProblemsAreRefusedWithTheReason(t *testing.T) {
	const noSolution = "x1 - x2 = 1; x2 - x1 = 1"
	for task, want := range map[Task]string{
		{Ask: "extremes", Problem: "x1^2 = "}:                        "line 1",
		{Ask: "extremes", Problem: noSolution}:                       "no minimal solution",
		{Ask: "witness", Problem: noSolution}:                        "needs a nonsingular M-tensor",
		{Ask: "disproof", Problem: example1}:                         "not a nonsingular M-tensor",
		{Ask: "value", Problem: example1}:                            "Vector x: give 2 numbers",
		{Ask: "value", Problem: example1, At: "1 2 3"}:               "not 3",
		{Ask: "value", Problem: example1, At: "1e200 1"}:             "too large",
		{Ask: "jacobi", Problem: example1, At: "-1 1"}:               "no negative entry",
		{Ask: "jacobi", Problem: "x1^2 = -1", At: "1"}:               "root of a negative",
		{Ask: "jacobi", Problem: "x1 + x2 = 1; x2 = 1", At: "1 1"}:   "row 1",
		{Ask: "newton", Problem: skewed, At: "1 1"}:                  "row 1",
		{Ask: "rate", Problem: "x1^2 = 0; x2^2 = 1"}:                 "no zero entry",
		{Ask: "exists", Problem: "x1 = -1"}:                          "no negative entry",
		{Ask: "guess", Problem: example1}:                            "cannot ask",
		{Ask: "count", Problem: `{"order":2,"dim":13,"entries":[]}`}: "12 unknowns",
	} {
		if _, err := task.Pose(t.Context()); err == nil || !strings.Contains(strings.ToLower(err.Error()), strings.ToLower(want)) {
			t.Errorf("%+v: error %v, want %q", task, err, want)
		}
	}
}

// Every topic either poses a sound question on any problem, or refuses it.
func FuzzPose(f *testing.F) {
	for _, problem := range []string{
		example1, stepped, skewed, entries, "x1 = 0", "0 x1 = 0", "0 x1 = 1; x2 = 1", "-x1^2 = 0", "x^2 - y = 1; y^2 - x y = 0",
		"x1^200 - 2 x1^199 x2 = 0; x2^200 = 1", "1e-300 x1^2 = 1e300", "1e300 x1 - 1e-300 x2 = 1e-300; x2 = 1e300",
		"x1 - x2 = 1; x2 - 0.999999999999999 x1 = 1", "x1^2 - 2 x1 x2 = -1; x2^2 = 1",
		"2x1^2 - x1 x2 - x1 x3 = 0; 3x2^2 - x1 x2 - x2 x3 = 1; 3x3^2 - 2x2 x3 = 1",
	} {
		for _, at := range []string{"0", "9 4", "2 2 2"} {
			f.Add(problem, at)
		}
	}
	f.Fuzz(func(t *testing.T, problem, at string) {
		for _, topic := range Topics() {
			q, err := Task{Ask: topic.ID, Problem: problem, At: at}.Pose(t.Context())
			if err != nil {
				continue
			}
			if _, err := json.Marshal(q); err != nil || len(q.Solution) == 0 || q.Mark(nil).Score != 0 {
				t.Errorf("%s: error %v in %+v", topic.ID, err, q)
			}
			q.Mark(strings.Fields(at))
		}
	})
}
