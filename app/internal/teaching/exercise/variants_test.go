package exercise

import (
	"fmt"
	"hash/crc32"
	"math"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/solver"
)

const variantsTried = 200

func mustPose(t *testing.T, task Task) *Question {
	t.Helper()
	q, err := task.Pose(t.Context())
	if err != nil {
		t.Fatalf("%+v: %v", task, err)
	}
	return q
}

// The first numbers of SplitMix64 from the seed 0 are well known.
func TestDice(t *testing.T) {
	d := dice{}
	if a, b := d.next(), d.next(); a != 0xe220a8397b1dcdaf || b != 0x6e789e6aa1b965f4 {
		t.Errorf("got %x, %x", a, b)
	}
}

// frozen describes an exercise by its first variant, and by a checksum of many variants and their right answers.
func frozen(t *testing.T, e Exercise) string {
	t.Helper()
	sum := crc32.NewIEEE()
	for seed := range uint64(variantsTried) {
		task := e.Variant(seed * 0x0123456789abcdef)
		fmt.Fprintln(sum, task.Ask, task.Problem, task.At)
		for _, p := range mustPose(t, task).Parts {
			fmt.Fprintln(sum, p.Rule, len(p.Key))
			for _, key := range p.Key {
				if v, err := strconv.ParseFloat(key, 64); err == nil {
					key = fmt.Sprintf("%.7g", v)
				}
				if !p.Rule.Open() {
					fmt.Fprintln(sum, key)
				}
			}
		}
	}
	first := e.Variant(0)
	return strings.TrimSpace(fmt.Sprintf("%s %08x %s | %s", e.ID, sum.Sum32(), first.Problem, first.At))
}

// Sheets that are already out depend on every line of the file. A line may be added, but never changed or removed.
func TestVariantsAreFrozen(t *testing.T) {
	golden, err := os.ReadFile("testdata/variants.txt")
	if err != nil {
		t.Fatal(err)
	}
	lines := strings.Split(strings.TrimSpace(strings.ReplaceAll(string(golden), "\r", "")), "\n")
	for _, e := range All() {
		if line := frozen(t, e); !slices.Contains(lines, line) {
			t.Errorf("not in testdata/variants.txt:\n%s", line)
		}
	}
	if len(lines) != len(All()) {
		t.Errorf("%d exercises are frozen, and %d exist", len(lines), len(All()))
	}
}

// spoiled returns the key with its k-th field made wrong.
func spoiled(q *Question, k int) []string {
	answer, field := q.Key(), k
	for _, p := range q.Parts {
		if field >= len(p.Key) {
			field -= len(p.Key)
			continue
		}
		v, _ := p.Read(p.Key[field])
		switch {
		case p.Rule == Pick:
			answer[k] = p.Choices[(int(v)+1)%len(p.Choices)].ID
		case p.Rule.Open():
			answer[k] = fmt.Sprint(1000 * v)
		default:
			answer[k] = fmt.Sprint(1.006*v + math.Copysign(1e-9, v))
		}
		break
	}
	return answer
}

var unfinished = regexp.MustCompile(`%!|NaN|Inf|= –|\(\)|  |\.\.`)

func checkVariant(t *testing.T, task Task, q *Question) {
	t.Helper()
	if m := q.Mark(q.Key()); m.Score != 1 || m.Advice != nil || m.Unread != nil {
		t.Errorf("%+v: its own key gets %+v", task, m)
	}
	var byHand []string
	for _, p := range q.Parts {
		for _, key := range p.Key {
			if v, _ := p.Read(key); p.Rule == Near {
				key = strings.ReplaceAll(fmt.Sprintf("%.3g", v), ".", ",")
			}
			byHand = append(byHand, key)
		}
	}
	if m := q.Mark(byHand); m.Score != 1 {
		t.Errorf("%+v: the key to three digits, %q, gets %+v", task, byHand, m)
	}
	n := len(q.Key())
	for k := range n {
		m := q.Mark(spoiled(q, k))
		if want := float64(n-1) / float64(n); m.Unread != nil || m.Score > want || m.Score < want && !q.Parts[0].Rule.Open() {
			t.Errorf("%+v: the wrong answer %q gets %+v", task, spoiled(q, k), m)
		}
	}
	for _, row := range q.Equations {
		for _, term := range row.Terms {
			if term.Value != math.Round(term.Value) || math.Abs(term.Value) > 15 || math.Abs(row.B) > 150 {
				t.Errorf("%+v is not fit for hand calculation", task)
			}
		}
	}
	text := strings.Join(slices.Concat([]string{q.Prompt}, q.Hints, q.Solution), "\n")
	if len(q.Hints) < 2 || len(q.Solution) == 0 || unfinished.MatchString(text) {
		t.Errorf("%+v has unfinished text:\n%s", task, text)
	}
}

func TestEveryVariantIsWellPosed(t *testing.T) {
	for _, e := range All() {
		t.Run(e.ID, func(t *testing.T) {
			tasks, keys := map[Task]bool{}, map[string]bool{}
			for seed := range uint64(variantsTried) {
				task := e.Variant(seed)
				q := mustPose(t, task)
				checkVariant(t, task, q)
				tasks[task], keys[fmt.Sprint(q.Key())] = true, true
			}
			if len(tasks) < 50 || len(keys) < max(2, len(mustPose(t, e.Variant(0)).Parts[0].Choices)) {
				t.Errorf("only %d different variants, with %d different answers", len(tasks), len(keys))
			}
		})
	}
}

func keyVector(q *Question) []float64 {
	return each(len(q.Key()), func(i int) float64 { v, _ := q.Parts[0].Read(q.Key()[i]); return v })
}

// eachVariant calls f on the variants of an exercise.
func eachVariant(t *testing.T, id string, f func(s *subject, key []float64)) {
	t.Helper()
	e, _ := Find(id)
	topic, _ := FindTopic(e.ask)
	for seed := range uint64(variantsTried) {
		s, err := newSubject(t.Context(), e.Variant(seed), topic)
		if err != nil {
			t.Fatal(err)
		}
		f(s, keyVector(mustPose(t, e.Variant(seed))))
	}
}

func near(x, y []float64, tol float64) bool {
	return slices.EqualFunc(x, y, func(a, b float64) bool { return math.Abs(a-b) <= tol*math.Abs(b) })
}

func TestStepsByHandAreTheSolvers(t *testing.T) {
	eachVariant(t, "falling-step", func(s *subject, key []float64) {
		jacobi, _ := s.step(stepRule{})
		for method, want := range map[solver.Method][]float64{solver.GaussSeidel: key, solver.Jacobi: jacobi} {
			r, err := s.equation.Solve(t.Context(), solver.Options{Method: method, Start: s.at, MaxIter: 1, Trace: true})
			if err != nil || !near(r.Max.Trace[1], want, 1e-11) {
				t.Fatalf("%s on %s: the solver gives %+v, error %v; by hand %v", method, s.problem.Equations(), r, err, want)
			}
		}
	})
	eachVariant(t, "rising-step", func(s *subject, key []float64) {
		if _, err := s.solveM(); err != nil || key[0] <= s.at[0] || key[1] <= s.at[1] {
			t.Errorf("%s does not rise from %v: %v, error %v", s.problem.Equations(), s.at, key, err)
		}
	})
}

// For a u² − c u v and e v² − f u² at u = v, the Jacobian in the squares has the rows (a − c/2, −c/2) and (−f, e).
func TestNewtonStepByCramersRule(t *testing.T) {
	eachVariant(t, "newton-step", func(s *subject, key []float64) {
		a, c, e, f := s.rows[0].Terms[0].Value, -s.rows[0].Terms[1].Value, s.rows[1].Terms[0].Value, -s.rows[1].Terms[1].Value
		b, det := s.problem.B, (a-c/2)*e-c/2*f
		if want := []float64{(b[0]*e + c/2*b[1]) / det, ((a-c/2)*b[1] + f*b[0]) / det}; !near(s.powers(key), want, 1e-10) {
			t.Errorf("%s: the squares are %v, want %v", s.problem.Equations(), s.powers(key), want)
		}
	})
}

func TestRateIsWhatTheErrorsShow(t *testing.T) {
	eachVariant(t, "rate", func(s *subject, key []float64) {
		x, err := s.limit()
		if err != nil {
			t.Fatal(err)
		}
		const offset = 1e-6
		i := slices.IndexFunc(s.rows, func(row notation.Equation) bool { return len(row.Terms) > 1 })
		s.at = slices.Clone(x)
		s.at[i] += offset
		if next, _ := s.step(stepRule{}); !near([]float64{(next[i] - x[i]) / offset}, key, 1e-5) {
			t.Errorf("%s: a step shrinks the error by %v, and the key is %v", s.problem.Equations(), (next[i]-x[i])/offset, key)
		}
	})
}

func TestApplicationsHaveTheirClosedForms(t *testing.T) {
	eachVariant(t, "operating-point", func(s *subject, key []float64) {
		e := math.Sqrt(s.problem.B[0])
		want := []float64{e}
		for i := 1; i <= 2; i++ {
			want = append(want, e/2+math.Sqrt(e*e/4+s.problem.B[i]/s.problem.Tensor.At(i, i, i)))
		}
		if !near(key, want, 1e-12) {
			t.Errorf("%s: the voltages are %v, want %v", s.problem.Equations(), key, want)
		}
	})
	// The only other solution is (1, 1).
	eachVariant(t, "extinction", func(s *subject, key []float64) {
		if image := s.problem.Tensor.Apply(append(key, 1)); !near(image, s.problem.B, 1e-10) || slices.Max(key) >= 1 {
			t.Errorf("%s: the chances are %v", s.problem.Equations(), key)
		}
	})
}

func TestManualListsEveryExercise(t *testing.T) {
	manual, err := os.ReadFile("../../../../docs/teaching.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, e := range All() {
		if row := "| `" + e.ID + "` | " + strings.ToLower(string(e.Level)) + " |"; !strings.Contains(string(manual), row) {
			t.Errorf("docs/teaching.md lacks the row %s", row)
		}
	}
}
