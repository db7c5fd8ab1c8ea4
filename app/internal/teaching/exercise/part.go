package exercise

import (
	"math"
	"slices"
)

// Part is a group of fields that are judged by one rule. An answer has a text for each field of each part in turn.
type Part struct {
	Title string
	Rule  Rule
	// Labels name the fields, and Key holds a right answer to each.
	Labels, Key []string
	// Columns is set when the fields form a matrix.
	Columns int
	// Choices are what a field may hold under the rule Pick.
	Choices  []Choice
	Mistakes []Mistake
	// Extreme is "minimal" or "maximal" if the key is that solution.
	Extreme string
}

// Choice is one of the answers on offer. Its ID is stored in submissions.
type Choice struct{ ID, Title string }

// Mistake is where a usual slip leads, field by field, and what to say of it.
type Mistake struct {
	Answers []string
	Advice  string
}

// numbers is a part whose answer is x.
func numbers(title string, labels []string, x []float64) Part {
	return Part{Title: title, Rule: Near, Labels: labels, Key: typed(x)}
}

// arithmetic is a part that takes only sums and products, so that whole numbers must come out exactly.
func arithmetic(title string, labels []string, x []float64) Part {
	p := numbers(title, labels, x)
	if !slices.ContainsFunc(x, func(v float64) bool { return v != math.Round(v) || math.Abs(v) > 1e9 }) {
		p.Rule = Exact
	}
	return p
}

func pick(label, key string, choices ...Choice) Part {
	return Part{Rule: Pick, Labels: []string{label}, Key: []string{key}, Choices: choices}
}

// addMistake adds a usual mistake that leads to x.
func (p *Part) addMistake(x []float64, advice string) {
	p.Mistakes = append(p.Mistakes, Mistake{typed(x), advice})
}

// addWrongChoice adds advice on wrongly making one choice.
func (p *Part) addWrongChoice(choice, advice string) {
	p.Mistakes = append(p.Mistakes, Mistake{slices.Repeat([]string{choice}, len(p.Key)), advice})
}
