package exercise

import (
	"fmt"
	"math"
	"slices"
)

// Rule says how the fields of a part are judged.
type Rule string

// The rules. Under the last three, any vector that meets a condition is right.
const (
	Near     Rule = "near"
	Exact    Rule = "exact"
	Pick     Rule = "pick"
	Witness  Rule = "witness"
	Start    Rule = "start"
	Disproof Rule = "disproof"
)

// tolerance is the relative error allowed under Near. Rounding to three significant digits stays within it.
const tolerance = 0.005

// closeness is the relative error within which a wrong answer is called close.
const closeness = 10 * tolerance

// MaxAnswer is the most characters in one field.
const MaxAnswer = 100

// Open reports whether the rule has many right answers.
func (r Rule) Open() bool { return r == Witness || r == Start || r == Disproof }

// Statement tells the student the rule.
func (r Rule) Statement() string {
	switch r {
	case Near:
		return "Right within 0.5%, so three significant digits are enough: for 2/3, 0.667 passes and 0.66 does not. " +
			"A zero must be 0."
	case Exact:
		return "Give exact whole numbers."
	case Witness, Start, Disproof:
		return "Any valid vector is right, and each row that holds earns its share. " +
			"Sides that agree to 12 digits count as equal."
	}
	return ""
}

// Verdict is the judgement of one field.
type Verdict int

// The verdicts. A field that is Unjudged was read, but is right or wrong only with the rest of its vector.
const (
	Unjudged Verdict = iota
	Unreadable
	Wrong
	Right
)

// Marking is the judgement of an answer.
type Marking struct {
	// Score is the share of the credit earned, from 0 to 1.
	Score    float64
	Verdicts []Verdict
	// Unread says which fields are empty or unreadable. They earn nothing, and the answer should cost no try.
	Unread []string
	Advice []string
}

// Mark judges an answer. Missing fields are empty, and every field carries the same share.
func (q *Question) Mark(answer []string) Marking {
	var m Marking
	answer = append(slices.Clone(answer), make([]string, len(q.Key()))...)
	var earned int
	for _, p := range q.Parts {
		earned += q.markPart(p, answer[len(m.Verdicts):][:len(p.Key)], &m)
	}
	m.Score = float64(earned) / float64(len(m.Verdicts))
	return m
}

// markPart adds a part's verdicts and advice to m, and returns the shares earned.
func (q *Question) markPart(p Part, texts []string, m *Marking) int {
	x, verdicts := make([]float64, len(texts)), make([]Verdict, len(texts))
	for i, text := range texts {
		var err error
		x[i], err = p.Read(text)
		if err != nil {
			verdicts[i] = Unreadable
			m.Unread = append(m.Unread, fmt.Sprintf("%s: %v.", p.FieldName(i), err))
		}
	}
	var earned int
	var advice []string
	switch {
	case !p.Rule.Open():
		earned = p.compare(x, verdicts)
		advice = q.diagnose(p, x, verdicts)
	case !slices.Contains(verdicts, Unreadable):
		rows, whole := q.Equations, x
		if q.Padded {
			rows, whole = rows[:len(x)], append(slices.Clone(x), p.Rule.padding())
		}
		earned, advice = p.Rule.test(rows, whole)
		if earned == len(x) {
			verdicts = slices.Repeat([]Verdict{Right}, len(x))
		}
	}
	m.Verdicts, m.Advice = append(m.Verdicts, verdicts...), append(m.Advice, advice...)
	return earned
}

// FieldName names a field among all those of the question.
func (p Part) FieldName(i int) string {
	if p.Title == "" {
		return p.Labels[i]
	}
	return p.Title + ", " + p.Labels[i]
}

func (p Part) compare(x []float64, verdicts []Verdict) (earned int) {
	for i, v := range x {
		switch {
		case verdicts[i] == Unreadable:
		case p.matches(v, p.Key[i]):
			verdicts[i] = Right
			earned++
		default:
			verdicts[i] = Wrong
		}
	}
	return earned
}

func (p Part) matches(v float64, key string) bool {
	want, err := p.Read(key)
	allowed := equalWithin
	if p.Rule == Near {
		const slack = 1e-9 // so that rounding does not fail an answer that is exactly at the tolerance
		allowed = tolerance * (1 + slack)
	}
	return err == nil && math.Abs(v-want) <= allowed*math.Abs(want)
}

// diagnose names the first usual mistake that accounts for every wrong field.
func (q *Question) diagnose(p Part, x []float64, verdicts []Verdict) []string {
	if !slices.Contains(verdicts, Wrong) {
		return nil
	}
	accounts := func(slip func(i int) bool) bool {
		for i, verdict := range verdicts {
			if verdict == Wrong && !slip(i) {
				return false
			}
		}
		return true
	}
	for _, mistake := range p.Mistakes {
		if accounts(func(i int) bool { return p.matches(x[i], mistake.Answers[i]) }) {
			return []string{mistake.Advice}
		}
	}
	isClose := func(i int) bool {
		want, _ := p.Read(p.Key[i])
		return math.Abs(x[i]-want) <= closeness*math.Abs(want)
	}
	switch {
	case p.Rule == Pick:
		return nil
	case p.Extreme != "" && slices.Min(x) < 0:
		return []string{"Only nonnegative solutions count, so no entry can be negative."}
	case p.Extreme != "" && !slices.Contains(verdicts, Unreadable) && nearlySolves(q.Equations, x):
		return []string{"This vector does fit the equations, but it is not the " + p.Extreme + " solution."}
	case accounts(func(i int) bool { return p.matches(-x[i], p.Key[i]) }):
		return []string{"The size is right. Check the sign."}
	case p.Rule == Near && accounts(isClose):
		return []string{"This is close, but not within 0.5%. Carry more digits, or type the fraction or root itself."}
	}
	return nil
}

// Tolerance returns how far a number may be from the right one, under the rule Near or Exact.
func (r Rule) Tolerance(right float64) float64 {
	if r == Near {
		return tolerance * math.Abs(right)
	}
	return 0
}
