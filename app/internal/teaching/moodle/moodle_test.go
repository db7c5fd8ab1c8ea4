package moodle

import (
	"encoding/xml"
	"html"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/mtensor/app/internal/teaching/exercise"
	"example.com/mtensor/app/internal/teaching/sheet"
)

type imported struct {
	Type     string   `xml:"type,attr"`
	Category string   `xml:"category>text"`
	Text     string   `xml:"questiontext>text"`
	Feedback string   `xml:"generalfeedback>text"`
	Hints    []string `xml:"hint>text"`
}

func export(t *testing.T, s sheet.Sheet, variants int) (*Bank, []imported) {
	t.Helper()
	bank, err := Export(t.Context(), s, variants, func(int) {})
	if err != nil {
		t.Fatal(err)
	}
	var quiz struct {
		Questions []imported `xml:"question"`
	}
	if err := xml.Unmarshal([]byte(bank.XML), &quiz); err != nil {
		t.Fatal(err)
	}
	return bank, quiz.Questions
}

var gapPattern = regexp.MustCompile(`\{\d+:(NUMERICAL|MULTICHOICE):(.*?[^\\])\}`)

// isRight marks a response as Moodle does: by the first of the gap's answers that it matches.
func isRight(t *testing.T, gap []string, response string) bool {
	t.Helper()
	for answer := range strings.SplitSeq(gap[2], "~") {
		answer, right := strings.CutPrefix(answer, "=")
		answer, _, _ = strings.Cut(strings.TrimPrefix(answer, "%0%"), "#")
		if gap[1] == "MULTICHOICE" {
			if html.UnescapeString(answer) == response {
				return right
			}
			continue
		}
		var numbers []float64
		for _, text := range append(strings.Split(answer, ":"), response) {
			v, err := strconv.ParseFloat(text, 64)
			if err != nil || math.IsNaN(v) || math.IsInf(v, 0) {
				t.Fatalf("%q is no number, in %s", text, gap[0])
			}
			numbers = append(numbers, v)
		}
		if math.Abs(numbers[2]-numbers[0]) <= numbers[1] {
			return right
		}
	}
	return false
}

// checkMarking tries answers on and around the key in each gap, and compares with the page's own verdict.
func checkMarking(t *testing.T, q *exercise.Question, text string) {
	t.Helper()
	gaps := gapPattern.FindAllStringSubmatch(text, -1)
	if len(gaps) != len(q.Key()) {
		t.Fatalf("%d gaps for %d fields in %s", len(gaps), len(q.Key()), text)
	}
	field := 0
	for _, p := range q.Parts {
		for _, key := range p.Key {
			responses := map[string]string{} // as the page takes it, and as Moodle does
			for _, c := range p.Choices {
				responses[c.ID] = c.Title
			}
			if right, _ := p.Read(key); p.Rule != exercise.Pick {
				for _, v := range []float64{right, 1.004 * right, 0.994 * right, right + 1, -right} {
					typed := strconv.FormatFloat(v, 'g', -1, 64)
					responses[typed] = typed
				}
			}
			for typed, response := range responses {
				answer := q.Key()
				answer[field] = typed
				if want := q.Mark(answer).Score == 1; isRight(t, gaps[field], response) != want {
					t.Errorf("%s marks %s otherwise than the page, where right is %v", gaps[field][0], response, want)
				}
			}
			field++
		}
	}
}

func TestEveryExerciseIsMarkedAsOnThePage(t *testing.T) {
	const variants = 6
	var s sheet.Sheet
	for _, e := range exercise.All() {
		s.Items = append(s.Items, sheet.Item{Exercise: e.ID, Points: 2})
	}
	bank, questions := export(t, s, variants)
	questions = questions[1:] // the sheet's category
	for i, tasks := range drawTasks(s, variants) {
		id := s.Items[i].Exercise
		if slices.Contains([]string{"witness", "start", "disproof"}, id) {
			if bank.Variants[i] != 0 {
				t.Errorf("%s was exported", id)
			}
			continue
		}
		if bank.Variants[i] != variants || !strings.Contains(questions[0].Category, s.Items[i].Title()) {
			t.Fatalf("%s has %d variants under %q", id, bank.Variants[i], questions[0].Category)
		}
		seen := map[string]bool{}
		for k, task := range tasks {
			q, err := task.Pose(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			checkMarking(t, q, questions[1+k].Text)
			seen[questions[1+k].Text] = true
		}
		if len(seen) != variants {
			t.Errorf("%s has only %d different variants", id, len(seen))
		}
		questions = questions[1+variants:]
	}
}

func TestATeachersTextStaysText(t *testing.T) {
	own := exercise.Task{Ask: "maximal", Problem: "u^2 - u v = 0; v^2 - v = 2", AsTyped: true}
	s := sheet.Sheet{Title: "A/B <i>\x01", Text: "Pay $5 ]]>", NoHints: true, NoSolutions: true,
		Items: []sheet.Item{{Own: own, Points: 1, Text: "{1:NUMERICAL:=3:0} <script>\n$x^{2}$"}}}
	bank, questions := export(t, s, UsualVariants)
	if len(questions) != 4 || bank.Variants[0] != 1 {
		t.Fatalf("%d variants, in %+v", bank.Variants[0], questions)
	}
	if got, want := questions[2].Category, "$course$/top/A∕B ‹i›/Q01 Find the maximal solution (1 point)"; got != want {
		t.Errorf("the category is %q, want %q", got, want)
	}
	if got, want := questions[1].Text, "<p>Pay $5 ]]&gt;</p>"; got != want {
		t.Errorf("the instructions are %q, want %q", got, want)
	}
	q := questions[3]
	for _, want := range []string{`&lt;script&gt;<br>\(x^&#123;2}\)`, "<li>u² − uv = 0</li>", "u {1:NUMERICAL:=2:0.01~"} {
		if !strings.Contains(q.Text, want) {
			t.Errorf("%q lacks %q", q.Text, want)
		}
	}
	if gaps := gapPattern.FindAllString(q.Text, -1); len(gaps) != 2 || q.Feedback != "" || q.Hints != nil {
		t.Errorf("the gaps are %q, the solution %q and the hints %q", gaps, q.Feedback, q.Hints)
	}
}

func TestRefusals(t *testing.T) {
	s := sheet.Sheet{Items: []sheet.Item{{Exercise: "witness", Points: 1}}}
	for variants, want := range map[int]string{0: "from 1 to 200", 201: "not 201", 5: "none of the questions"} {
		if _, err := Export(t.Context(), s, variants, func(int) {}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%d variants: error %v, want %q", variants, err, want)
		}
	}
}
