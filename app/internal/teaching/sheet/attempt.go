package sheet

import (
	"slices"

	"example.com/mtensor/app/internal/teaching/exercise"
)

// Attempt is a student's work on one question, with what the page needs to give feedback on it. It is a stored format.
type Attempt struct {
	Work
	// Checked is the answer as it stood at the last try.
	Checked []string `json:"checked,omitempty"`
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
	return q.Mark(a.Checked)
}

// Changed reports whether the answer has changed since the last try.
func (a Attempt) Changed() bool { return a.Checked != nil && !slices.Equal(a.Checked, a.Answer) }

// Rules say what a student may do at a question. The zero value allows everything, as in practice.
type Rules struct {
	// Marked is set on a sheet, where the solution is offered only after a try.
	Marked bool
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
	return score == 1 || a.Revealed || outOfTries
}
