package sheet

import (
	"slices"
	"strings"

	"example.com/mtensor/app/internal/teaching/exercise"
)

// Attempt is a student's work on one question, with what the page needs to give feedback on it. It is a stored format.
type Attempt struct {
	Work
	// Checked is the answer as it stood at the last try.
	Checked []string `json:"checked,omitempty"`
	// Others are attempts at the same question that came from a backup, for the student to choose from.
	Others []Attempt `json:"others,omitempty"`
	// Abridged is set if a course system had no room for the texts as they were typed. The last try then earns Shares,
	// out of one for each field, whatever Checked holds.
	Abridged bool `json:"-"`
	Shares   int  `json:"-"`
}

// IsBlank reports whether nothing stands in the fields.
func (w Work) IsBlank() bool { return strings.Join(w.Answer, "") == "" }

// Merged returns the attempt together with another copy of it, and loses no answer of either. The present one stays
// in use, unless it is blank or untried and the other has got further.
func (a Attempt) Merged(other Attempt) Attempt {
	candidates := slices.Concat([]Attempt{a}, a.Others, []Attempt{other}, other.Others)
	var distinct []Attempt
	for _, c := range candidates {
		c.Others = nil
		i := slices.IndexFunc(distinct, func(d Attempt) bool { return slices.Equal(d.Answer, c.Answer) })
		switch {
		case i < 0:
			distinct = append(distinct, c)
		case c.progress() > distinct[i].progress():
			distinct[i] = c
		}
	}
	inUse := 0
	for i, d := range distinct {
		best := distinct[inUse]
		isUntried := best.Tries == 0 && !best.Revealed
		isFurther := d.Tries > 0 || best.IsBlank() && (!d.IsBlank() || d.progress() > best.progress())
		if isUntried && isFurther {
			inUse = i
		}
	}
	merged := distinct[inUse]
	for i, d := range distinct {
		if i != inUse && !d.IsBlank() {
			merged.Others = append(merged.Others, d)
		}
	}
	return merged
}

// progress counts the steps that a student has taken at a question.
func (a Attempt) progress() int {
	if a.Revealed {
		return a.Tries + a.Hints + 1
	}
	return a.Tries + a.Hints
}

// Swapped returns the attempt with Others[i] in use, and the present one among the others.
func (a Attempt) Swapped(i int) Attempt {
	chosen := a.Others[i]
	chosen.Others = slices.Clone(a.Others)
	a.Others = nil
	chosen.Others[i] = a
	return chosen
}

// Fitted returns a copy of the attempt that has one text for each field of the question.
func (a Attempt) Fitted(q *exercise.Question) Attempt {
	answer := make([]string, len(q.Key()))
	copy(answer, a.Answer)
	a.Answer = answer
	if len(a.Checked) != len(answer) {
		a.Checked = nil
	}
	return a
}

// Marking judges the last try. Before the first, it is the zero Marking.
func (a Attempt) Marking(q *exercise.Question) exercise.Marking {
	if a.Checked == nil {
		return exercise.Marking{}
	}
	m := q.Mark(a.Checked)
	if a.Abridged {
		m.Score = float64(a.Shares) / float64(len(m.Verdicts))
		m.Advice, m.Unread = nil, nil
		for i, verdict := range m.Verdicts {
			if verdict == exercise.Unreadable {
				m.Verdicts[i] = exercise.Unjudged
			}
		}
	}
	return m
}

// Changed reports whether the answer has changed since the last try.
func (a Attempt) Changed() bool { return a.Checked != nil && !slices.Equal(a.Checked, a.Answer) }

// Rules say what a student may do at a question. The zero value allows everything, as in practice.
type Rules struct {
	// Marked is set on a sheet, where the solution is offered only after a try.
	Marked bool
	// Frozen is set when no answer may change any more.
	Frozen bool
	// Tries is the number of checks allowed, or 0 for any number.
	Tries                int
	NoHints, NoSolutions bool
}

// Rules returns the sheet's rules for one of its questions. A limit never lets a student try every choice.
func (s Sheet) Rules(q *exercise.Question) Rules {
	rules := Rules{Marked: true, Tries: s.Tries, NoHints: s.NoHints, NoSolutions: s.NoSolutions}
	if choices := q.Parts[0].Choices; choices != nil {
		rules.Tries = min(s.Tries, len(choices)-1)
	}
	return rules
}

// Closed reports whether an answer can no longer change, given the share of the credit that its last try earned.
func (r Rules) Closed(a Attempt, score float64) bool {
	outOfTries := r.Tries > 0 && a.Tries >= r.Tries
	return r.Frozen || score == 1 || a.Revealed || outOfTries
}
