package scorm

import (
	"cmp"
	"slices"
	"sort"
	"strconv"

	"example.com/mtensor/app/internal/teaching/exercise"
)

// state writes the work in at most MaxState characters. It gives up no more of the texts than it must, in this order:
//
//  1. the way in which long numbers were typed, and what cannot be read as a number;
//  2. the text of a last try that is no longer in the fields;
//  3. all the text of the longest answers, whose indices it returns.
//
// None of these changes a mark.
func (w *Work) state(m marks) (state string, dropped []int) {
	kept := make([]texts, len(w.Attempts))
	steps := []func(i int){
		func(i int) { kept[i] = textsOf(w.Attempts[i]) },
		func(i int) {
			kept[i].Answer = rounded(w.Questions[i], kept[i].Answer)
			kept[i].Checked = rounded(w.Questions[i], kept[i].Checked)
		},
		func(i int) {
			if kept[i].Answer != nil {
				kept[i].Checked = nil
			}
		},
	}
	for _, step := range steps {
		for i := range kept {
			step(i)
		}
		state = w.encode(m, kept)
		if state != "" {
			return state, nil
		}
	}
	return w.dropLongest(m, kept)
}

// dropLongest finds by bisection how many answers must go. With all of them gone, the state always fits.
func (w *Work) dropLongest(m marks, kept []texts) (state string, dropped []int) {
	longestFirst := make([]int, len(kept))
	for i := range longestFirst {
		longestFirst[i] = i
	}
	slices.SortStableFunc(longestFirst, func(i, j int) int { return cmp.Compare(kept[j].size(), kept[i].size()) })
	without := func(count int) string {
		rest := slices.Clone(kept)
		for _, i := range longestFirst[:count] {
			rest[i] = texts{}
		}
		return w.encode(m, rest)
	}
	count := sort.Search(len(kept), func(count int) bool { return without(count) != "" })
	return without(count), slices.Sorted(slices.Values(longestFirst[:count]))
}

// rounded returns an answer whose numbers are as short as they can be with the same marking.
func rounded(q *exercise.Question, answer []string) []string {
	if answer == nil {
		return nil
	}
	// Six digits are far more than the tolerance asks for, and seventeen tell any two doubles apart.
	for _, digits := range []int{6, 12, 17} {
		short := roundedTo(q, answer, digits)
		if slices.Equal(short, answer) {
			break
		}
		got, want := q.Mark(short), q.Mark(answer)
		if got.Score == want.Score && slices.Equal(got.Verdicts, want.Verdicts) {
			return short
		}
	}
	return answer
}

func roundedTo(q *exercise.Question, answer []string, digits int) []string {
	var short []string
	for _, part := range q.Parts {
		for range part.Key {
			text := answer[len(short)]
			value, err := part.Read(text)
			number := strconv.FormatFloat(value, 'g', digits, 64)
			switch {
			case err != nil:
				text = ""
			case part.Rule != exercise.Pick && len(number) < len(text):
				text = number
			}
			short = append(short, text)
		}
	}
	return short
}
