// Package guess records the choices that a reader makes where its input leaves something open,
// and asks for those that only the user can make.
package guess

import (
	"slices"

	"example.com/mtensor/internal/text/fault"
)

// Record holds the user's answers, and what a reader has guessed and noted so far.
type Record struct {
	Assume  map[string]string // the user's answers, by topic
	Guesses []fault.Guess
	Notes   []string
}

// Choose settles a topic: by the user's answer if there is one, and otherwise by the first of the values.
// It records the outcome with its alternatives.
func (r *Record) Choose(topic string, values ...string) string {
	chosen := values[0]
	if answer := r.Assume[topic]; answer != "" {
		chosen = answer
	}
	r.keep(Among(topic, chosen, values))
	return chosen
}

// keep records a guess, in the place of any earlier one on its topic.
func (r *Record) keep(g fault.Guess) {
	r.Guesses = slices.DeleteFunc(r.Guesses, func(old fault.Guess) bool { return old.Topic == g.Topic })
	r.Guesses = append(r.Guesses, g)
}

// Settle is Choose for a topic with no likelier value: unless the user has answered, it returns the question.
func (r *Record) Settle(line int, cause, topic string, values ...string) (string, error) {
	if r.Assume[topic] == "" {
		return "", Ask(line, cause, topic, values...)
	}
	return r.Choose(topic, values...), nil
}

// Note records something that the user should know, once.
func (r *Record) Note(text string) {
	if !slices.Contains(r.Notes, text) {
		r.Notes = append(r.Notes, text)
	}
}

// Ask returns the error for a topic that only the user can settle.
func Ask(line int, cause, topic string, values ...string) error {
	g := Among(topic, "", values)
	return &fault.Error{Line: line, Cause: cause, Ask: &g}
}

// Among returns the guess that takes one of the values, or none if chosen is empty.
func Among(topic, chosen string, values []string) fault.Guess {
	g := fault.Guess{Topic: topic, Value: chosen}
	if chosen != "" {
		g.Text = Describe(topic, chosen)
	}
	for i, v := range values {
		if v != chosen && !slices.Contains(values[:i], v) {
			g.Alternatives = append(g.Alternatives, fault.Choice{Value: v, Text: Describe(topic, v)})
		}
	}
	return g
}
