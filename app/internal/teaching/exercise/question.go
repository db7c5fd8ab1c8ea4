// Package exercise poses questions about a tensor equation and marks the answers.
//
// A Task is a problem and the name of something to ask about it. A ready Exercise makes a Task from a seed, and a
// teacher may write one. Pose has the solver work out a Task, and gives a Question: plain data, which marks
// answers with no more solving.
package exercise

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/mtensor/app/internal/view/notation"
)

// Task is stored in sheets.
type Task struct {
	// Ask is the ID of a Topic.
	Ask string `json:"ask"`
	// Problem holds equations, or a problem document in JSON.
	Problem string `json:"problem"`
	// At is the vector that the topic works from, if it needs one.
	At string `json:"at,omitempty"`
	// AsTyped keeps the problem's own names and exact numbers, and asks nothing about a padding unknown.
	// Without it, the unknowns are x₁, x₂, …, and a padding one has a field and a share of the marks.
	AsTyped bool `json:"as_typed,omitempty"`
}

// Question is a task made ready to show and to mark.
type Question struct {
	Prompt string
	// Legend says what a reader needs to know about the unknowns, if anything.
	Legend    string
	Equations []notation.Equation
	Names     notation.Names
	// Padded means that the last equation is that of a padding unknown, for which there is no field.
	Padded bool
	// Entries, if set, are shown in place of the equations.
	Entries []string
	Parts   []Part
	Hints   []string
	// Solution is the worked solution, a step to a line.
	Solution []string
}

// Key returns an answer that earns full marks.
func (q *Question) Key() []string {
	var key []string
	for _, p := range q.Parts {
		key = append(key, p.Key...)
	}
	return key
}

// Topic is something that can be asked about a problem.
type Topic struct {
	ID, Title string
	// At names the vector that the topic needs, or is empty.
	At   string
	pose func(*subject) (Question, error)
}

// Topics lists what can be asked. The IDs, and the fields of each topic's answer, are part of the stored formats.
func Topics() []Topic {
	return []Topic{
		{"extremes", "Find both extremal solutions", "", askExtremes},
		{"minimal", "Find the minimal solution", "", askMinimal},
		{"maximal", "Find the maximal solution", "", askMaximal},
		{"value", "Evaluate the left side", "Vector x", askValue},
		{"majorization", "Write down the majorization matrix", "", askMajorization},
		{"class", "Classify the tensor", "", askClass},
		{"witness", "Give a witness", "", askWitness},
		{"disproof", "Show that it is no M-tensor", "", askDisproof},
		{"start", "Give a valid start", "", askStart},
		{"jacobi", "Take a Jacobi step", "Step from", askJacobi},
		{"gauss-seidel", "Take a Gauss–Seidel step", "Step from", askGaussSeidel},
		{"newton", "Take a Newton step", "Step from", askNewton},
		{"zeros", "Predict the zeros", "", askZeros},
		{"count", "Count the solutions", "", askCount},
		{"exists", "Decide whether there is a solution", "", askExists},
		{"rate", "Give the rate of Jacobi’s iteration", "", askRate},
		{"faster", "Pick the faster splitting", "", askFaster},
	}
}

// FindTopic returns the topic with an ID.
func FindTopic(id string) (Topic, bool) {
	topics := Topics()
	if i := slices.IndexFunc(topics, func(t Topic) bool { return t.ID == id }); i >= 0 {
		return topics[i], true
	}
	return Topic{}, false
}

// Pose works out a task. The error tells a teacher why the topic does not suit the problem.
func (t Task) Pose(ctx context.Context) (*Question, error) {
	topic, ok := FindTopic(t.Ask)
	if !ok {
		return nil, fmt.Errorf("this release cannot ask %q; reload the page to get the latest", t.Ask)
	}
	s, err := newSubject(ctx, t, topic)
	if err != nil {
		return nil, err
	}
	q, err := topic.pose(s)
	if err != nil {
		return nil, err
	}
	if q.Entries == nil && strings.Contains(q.Prompt, "𝒜") {
		q.Prompt = "The equations below are " + leftSide(s.degree) + " = b. " + q.Prompt
	}
	q.Equations, q.Names, q.Padded = s.rows, s.names, s.padded
	if s.padded {
		for i := range q.Parts {
			q.Parts[i].dropPadding(len(s.rows))
		}
	}
	q.Legend = s.legend(q.Parts[0])
	if q.Mark(q.Key()).Score != 1 {
		return nil, errors.New("the answer is too delicate, or too large, to be typed and marked fairly")
	}
	return &q, nil
}
