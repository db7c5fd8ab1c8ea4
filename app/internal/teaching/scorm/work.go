package scorm

import (
	"slices"

	"example.com/mtensor/app/internal/teaching/exercise"
	"example.com/mtensor/app/internal/teaching/sheet"
)

// fullScore is the score for all the points of a sheet. Moodle takes a score as it is, out of 100.
const fullScore = 100

// Work is a student's work on a sheet in a course system.
type Work struct {
	Sheet   sheet.Sheet
	Student string
	// Questions and Attempts have an entry for each of the sheet's items.
	Questions []*exercise.Question
	Attempts  []sheet.Attempt
	Finished  bool
	// EarlierScore is a score that the course system had for work that it could not give back. No lower one is sent.
	EarlierScore float64
}

// NewWork returns work with nothing answered.
func NewWork(s sheet.Sheet, student string, questions []*exercise.Question) *Work {
	w := &Work{Sheet: s, Student: student, Questions: questions, Attempts: make([]sheet.Attempt, len(questions))}
	for i, q := range questions {
		w.Attempts[i] = sheet.Attempt{}.Fitted(q)
	}
	return w
}

// Set replaces an attempt. Opening the solution freezes the answer as it stands, so that is the one that counts.
func (w *Work) Set(i int, a sheet.Attempt) {
	w.Attempts[i] = a
	if a.Revealed {
		w.settle(i)
	}
}

// Finish ends the attempt. As in a hand-in, what stands in the fields counts, checked or not.
func (w *Work) Finish() {
	w.Finished = true
	for i := range w.Attempts {
		w.settle(i)
	}
}

// settle has an answer marked as it stands, at the cost of no try.
func (w *Work) settle(i int) {
	a := &w.Attempts[i]
	if a.Changed() || a.Checked == nil && !a.IsBlank() {
		a.Checked = slices.Clone(a.Answer)
		a.Abridged = false
	}
}

// Report returns what to tell the course system, and the indices of the questions for whose text the state had no room.
func (w *Work) Report() (r Report, dropped []int) {
	r = Report{Scored: w.Finished, Finished: w.Finished}
	markings := make([]exercise.Marking, len(w.Attempts))
	var earned float64
	allClosed := true
	for i, a := range w.Attempts {
		q := w.Questions[i]
		markings[i] = a.Marking(q)
		earned += w.Sheet.Items[i].Earned(markings[i].Score)
		r.Scored = r.Scored || a.Checked != nil
		allClosed = allClosed && w.Sheet.Rules(q).Closed(a, markings[i].Score)
	}
	r.Score = max(fullScore*earned/float64(w.Sheet.Points()), w.EarlierScore)
	r.Completed = w.Finished || allClosed
	r.State, dropped = w.state(w.marks(markings))
	return r, dropped
}
