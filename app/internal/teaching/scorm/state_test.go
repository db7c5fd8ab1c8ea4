package scorm

import (
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode"

	"example.com/mtensor/app/internal/teaching/exercise"
	"example.com/mtensor/app/internal/teaching/sheet"
)

func newWork(t *testing.T, items ...sheet.Item) *Work {
	t.Helper()
	s := sheet.Sheet{Seed: 7, Items: items}
	var questions []*exercise.Question
	posed := map[exercise.Task]*exercise.Question{}
	for _, task := range s.Tasks("s-1") {
		if posed[task] == nil {
			q, err := task.Pose(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			posed[task] = q
		}
		questions = append(questions, posed[task])
	}
	return NewWork(s, "s-1", questions)
}

// readySheet has 40 questions, from each of the exercises in turn.
func readySheet(t *testing.T) *Work {
	all := exercise.All()
	var items []sheet.Item
	for i := range sheet.MaxItems {
		items = append(items, sheet.Item{Exercise: all[i%len(all)].ID, Points: 1 + i%5})
	}
	return newWork(t, items...)
}

// largestSheet has 40 questions on a problem with the most unknowns allowed.
func largestSheet(t *testing.T, topic string) *Work {
	var rows []string
	for i := 1; i <= exercise.MaxUnknowns; i++ {
		rows = append(rows, fmt.Sprintf("%d x%d^2 - x%d^2 = 1", i+1, i, i%exercise.MaxUnknowns+1))
	}
	item := sheet.Item{Own: exercise.Task{Ask: topic, Problem: strings.Join(rows, "\n")}, Points: 3}
	return newWork(t, slices.Repeat([]sheet.Item{item}, sheet.MaxItems)...)
}

// A typist writes a field of a part, given its key.
type typist func(random *rand.Rand, p exercise.Part, key string) string

// usual is right two times in three, in a few characters.
func usual(random *rand.Rand, p exercise.Part, key string) string {
	switch {
	case random.IntN(3) > 0:
		return key
	case p.Rule == exercise.Pick:
		return p.Choices[random.IntN(len(p.Choices))].ID
	}
	return fmt.Sprintf("%d/%d", random.IntN(20), 1+random.IntN(9))
}

// longWinded fills the field with digits, and is often at the very edge of the tolerance.
func longWinded(random *rand.Rand, p exercise.Part, key string) string {
	if p.Rule == exercise.Pick {
		return usual(random, p, key)
	}
	value, _ := p.Read(key)
	factors := []float64{1, 1, 1.005, 1.00500001, 1 + 2e-12, 3 * random.Float64()}
	text := strconv.FormatFloat(value*factors[random.IntN(len(factors))], 'f', 20, 64)
	for len(text) < exercise.MaxAnswer && value != 0 {
		text += strconv.Itoa(random.IntN(10))
	}
	return text
}

// garbled fills the field with characters from all over Unicode.
func garbled(random *rand.Rand, _ exercise.Part, _ string) string {
	var text []rune
	for range exercise.MaxAnswer {
		text = append(text, 0x10000+random.Int32N(0x10000))
	}
	return string(text)
}

// fill checks an answer to most questions, and then types over some.
func fill(w *Work, random *rand.Rand, checked, unchecked typist) {
	for i, q := range w.Questions {
		answer := func(write typist) (fields []string) {
			for _, p := range q.Parts {
				for _, key := range p.Key {
					fields = append(fields, write(random, p, key))
				}
			}
			return fields
		}
		a := &w.Attempts[i]
		if random.IntN(8) > 0 {
			a.Checked = answer(checked)
			a.Answer = a.Checked
			a.Tries, a.Hints, a.Revealed = 1+random.IntN(9), random.IntN(3), random.IntN(5) == 0
		}
		if random.IntN(3) == 0 {
			a.Answer = answer(unchecked)
		}
	}
}

// resumed takes up a state, and checks that every question stands as it did.
func resumed(t *testing.T, w *Work, state string) *Work {
	t.Helper()
	after := NewWork(w.Sheet, "S 1", w.Questions)
	if err := after.Resume(state); err != nil {
		t.Fatal(err)
	}
	for i, q := range w.Questions {
		a, b := w.Attempts[i], after.Attempts[i]
		if a.Tries != b.Tries || a.Hints != b.Hints || a.Revealed != b.Revealed || (a.Checked == nil) != (b.Checked == nil) {
			t.Fatalf("question %d was %+v, and is %+v", i+1, a, b)
		}
		was, is := a.Marking(q), b.Marking(q)
		isRight := func(x, y exercise.Verdict) bool { return (x == exercise.Right) == (y == exercise.Right) }
		if was.Score != is.Score || !slices.EqualFunc(was.Verdicts, is.Verdicts, isRight) {
			t.Fatalf("question %d was marked %+v, and is marked %+v", i+1, was, is)
		}
	}
	return after
}

func TestUsualAnswersResumeAsTyped(t *testing.T) {
	for seed := range uint64(10) {
		w := readySheet(t)
		fill(w, rand.New(rand.NewPCG(seed, 0)), usual, usual)
		report, _ := w.Report()
		for i, b := range resumed(t, w, report.nearby().State).Attempts {
			if a := w.Attempts[i]; b.Abridged || !textsOf(a).equal(textsOf(b)) {
				t.Fatalf("question %d was %+v, and is %+v", i+1, a, b)
			}
		}
	}
}

func TestAnyAnswersFitAndKeepTheirMarks(t *testing.T) {
	sheets := map[string]*Work{"ready": readySheet(t)}
	for _, topic := range []string{"majorization", "extremes", "start"} {
		sheets[topic] = largestSheet(t, topic)
	}
	for name, blank := range sheets {
		for k, unchecked := range []typist{longWinded, garbled} {
			w := NewWork(blank.Sheet, blank.Student, blank.Questions)
			fill(w, rand.New(rand.NewPCG(uint64(k), 1)), longWinded, unchecked)
			report, dropped := w.Report()
			notASCII := strings.ContainsFunc(report.State, func(r rune) bool { return r > unicode.MaxASCII })
			if len(report.State) > MaxState || notASCII {
				t.Fatalf("%s: the state has %d bytes: %.50s", name, len(report.State), report.State)
			}
			after := resumed(t, w, report.State)
			for i, q := range w.Questions {
				a, b := w.Attempts[i], after.Attempts[i]
				if !slices.Contains(dropped, i) && q.Mark(a.Answer).Score != q.Mark(b.Answer).Score {
					t.Errorf("%s: what stands in question %d would earn other points", name, i+1)
				}
				if !b.Abridged && !slices.Equal(a.Answer, b.Answer) {
					t.Errorf("%s: question %d has changed without a word", name, i+1)
				}
			}
			again, _ := after.Report()
			resumed(t, w, again.State)
			if name == "ready" && dropped != nil {
				t.Errorf("rounding should be enough for the ready exercises, but %v were dropped", dropped)
			}
		}
	}
}

// This is the bound that makes the last resort fit, whatever the compressor does.
func TestTheMarksAloneFitUncompressed(t *testing.T) {
	const fields = exercise.MaxUnknowns * exercise.MaxUnknowns
	m := marks{Version: stateVersion, Owner: math.MaxUint32, Finished: true, EarlierScore: 100.0 / 3e9}
	m.Counts = slices.Repeat([][4]int{{mostTries, 99, fields, 7}}, sheet.MaxItems)
	m.Right = make([]byte, sheet.MaxItems*fields/8)
	data, err := json.Marshal(m)
	if n := base64.RawURLEncoding.EncodedLen(len(data)); err != nil || n > 2450 {
		t.Errorf("they take %d characters; error %v", n, err)
	}
}

func TestAStateThatWasCutNeverChangesAMark(t *testing.T) {
	w := readySheet(t)
	fill(w, rand.New(rand.NewPCG(3, 0)), usual, usual)
	report, _ := w.Report()
	marksEnd := strings.Index(report.State, "x.")
	for length := 0; length < len(report.State); length += 13 {
		cut := report.State[:length]
		if length >= marksEnd {
			resumed(t, w, cut)
		} else if NewWork(w.Sheet, w.Student, w.Questions).Resume(cut) == nil {
			t.Errorf("the first %d characters were taken for a state", length)
		}
	}
}

func TestAStateIsForOneSheetAndStudent(t *testing.T) {
	w := readySheet(t)
	report, _ := w.Report()
	resit := w.Sheet
	resit.Seed++
	for _, other := range []*Work{NewWork(w.Sheet, "s-2", w.Questions), NewWork(resit, w.Student, w.Questions)} {
		if err := other.Resume(report.State); !errors.Is(err, ErrState) {
			t.Errorf("got %v", err)
		}
	}
}

// A teacher may upload a corrected package, made by a later release, in the middle of an attempt.
func TestGoldenState(t *testing.T) {
	const state = "marks=1VFLstTuqVipLLSrOzM9TsjLUUcovz0stUrIyMzMwNzAyMzfQUUrOL80rKVayio421DHSMdQxjNWJNtABw9hYHaWizPSMEiUrJcdAW1ulWkAAAAD__wx" +
		".texts=1McRQ5s6KrlZKVLKKVnrUMctESUfJUClWRykZScBcKbZWB6rGUF9JR0kptjYWEAAA__8x"
	item := sheet.Item{Own: exercise.Task{Ask: "maximal", Problem: "x1^3 - 2 x1^2 x2 = 0\nx2^3 = 1"}, Points: 2}
	w := newWork(t, item, item)
	w.Attempts[0] = sheet.Attempt{Work: sheet.Work{Answer: []string{"√4", "1"}, Tries: 1, Hints: 2}, Checked: []string{"√4", "7"}}
	w.Attempts[1].Answer = []string{"1/", ""}
	after := resumed(t, w, state)
	report, _ := after.Report()
	if report.Score != 25 || after.Attempts[0].Answer[0] != "√4" || after.Attempts[1].Answer[0] != "1/" {
		t.Errorf("resumed %+v", after.Attempts)
	}
}
