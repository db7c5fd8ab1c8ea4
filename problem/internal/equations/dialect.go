package equations

import (
	"errors"
	"slices"
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/problem/internal/source"
)

// dialect is one way to read a text. The zero value is how people write: equations, in which xy is a product.
type dialect struct {
	// lists admits what programs write: lists, Eq(a, b), solve(…), named equations, and expressions that are to be 0.
	lists bool
	// words makes a run of letters one name.
	words bool
	// labels makes f = x^2 - 1 the expression x^2 - 1 under the name f, and not an equation for an unknown f.
	labels bool
}

// errWrongDialect ends a reading in a dialect that the text gives no reason for.
var errWrongDialect = errors.New("the text is not in this dialect")

// Parse reads a system of equations. It tries the dialects from the plainest on, and takes the first that gives one
// equation for each unknown. If none does, the error is that of the reading that got furthest.
func Parse(r *source.Reading, text string) (*System, error) {
	f, err := unframed(number.Normalize(text))
	if err != nil {
		return nil, err
	}
	if !f.isProgram {
		f.text = withoutLabels(r, f.text)
	}
	var best *parser
	for _, d := range f.dialects() {
		trial := *r
		trial.Guesses, trial.Notes = slices.Clone(r.Guesses), slices.Clone(r.Notes)
		p := newParser(&trial, f, d)
		s := p.system()
		switch {
		case p.err == nil:
			r.Record = trial.Record
			return s, nil
		case p.final:
			return nil, p.err
		case errors.Is(p.err, errWrongDialect):
		case best == nil, p.reached > best.reached, p.reached == best.reached && p.explainsMore(best):
			best = p
		}
	}
	if best == nil {
		return nil, fault.At(1, 1, noEquation)
	}
	return nil, best.err
}

const noEquation = "there is no equation; write one such as x^2 = 4"

func (f frame) dialects() []dialect {
	if f.isProgram {
		return []dialect{{lists: true, words: true, labels: true}}
	}
	return []dialect{
		{},
		{lists: true},
		{lists: true, words: true},
		{lists: true, labels: true},
		{lists: true, words: true, labels: true},
	}
}

// explainsMore reports whether p made sense of something that an earlier reading did not, before both failed
// at one place.
func (p *parser) explainsMore(earlier *parser) bool {
	return len(p.definitions) > len(earlier.definitions) || len(p.longNames()) > len(earlier.longNames())
}

// suitsDialect reports whether what has been read gives a reason for the dialect. Without one,
// a slip in plain equations, such as a missing line, could pass for another system.
func (p *parser) suitsDialect() bool {
	if p.frame.isProgram || p.solved != nil {
		return true
	}
	return (!p.words || p.hasTrueWords()) && (!p.labels || p.hasTrueLabels())
}

// hasTrueWords reports whether single letters cannot be meant: some name is no likely product,
// and none is a product of the others.
func (p *parser) hasTrueWords() bool {
	isProduct := func(n name) bool {
		factors := letterNames(n.String())
		isUnknown := func(f name) bool { _, ok := p.numbers[f]; return ok }
		return factors != nil && !slices.ContainsFunc(factors, func(f name) bool { return !isUnknown(f) })
	}
	long := p.longNames()
	isWord := func(n name) bool { return !n.looksLikeProduct() }
	return slices.ContainsFunc(long, isWord) && !slices.ContainsFunc(long, isProduct)
}

// hasTrueLabels reports whether every statement is a definition, under a name that is not like those of the unknowns.
func (p *parser) hasTrueLabels() bool {
	if len(p.definitions) == 0 || p.plainEquations > 0 {
		return false
	}
	stems := map[string]bool{}
	allCustomary := true
	for _, n := range p.names {
		stems[n.stem] = true
		allCustomary = allCustomary && isCustomaryUnknown(n.stem)
	}
	for label := range p.definitions {
		if stems[label.stem] || !allCustomary && !isCustomaryLabel(label.stem) {
			return false
		}
	}
	return true
}

// customaryUnknowns are the letters that are seldom anything else.
const customaryUnknowns = "xyzwuvt"

func isCustomaryUnknown(stem string) bool {
	return len(stem) == 1 && strings.Contains(customaryUnknowns, stem)
}

func isCustomaryLabel(stem string) bool {
	labels := strings.Fields("e f g h eq eqs eqn eqns equation equations expr poly polys sys system")
	return slices.Contains(labels, strings.ToLower(stem))
}
