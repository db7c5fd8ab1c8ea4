// Package finding holds what the solver has to say, as data, and is the one place where it is put into words.
//
// A [Finding] has a kind, by which a program tells it from the others, and a sentence made of spans. A span that
// stands for an unknown, an entry or a number keeps it as data. So the same finding is written for a terminal or for
// JSON by [Finding.Text], and for the page by [Finding.Typeset], with the user's names for the unknowns in both.
//
// Each kind has a constructor, whose parameters are its facts. To add one, write a function in any file:
//
//	// NegativeB says why there may be no minimal solution.
//	func NegativeB(row int, b float64) Finding {
//		return sentence("negative-b", entryOfB(row), prose(" = "), number(b), prose(" is negative."))
//	}
//
// phrase.go lists the pieces. Give the kind a named constant only if some program must recognise it.
// All indices in this package count from 0, and are shown counting from 1.
package finding

import (
	"errors"
	"slices"
)

// Kind names what a finding says, whatever its numbers.
type Kind string

// Finding is one statement. The zero value says nothing. A Finding survives a round trip through JSON.
type Finding struct {
	Kind Kind `json:",omitempty"`
	// Premise opens the sentence, if several findings begin alike. A view that has stated it already leaves it out.
	Premise []Span `json:",omitempty"`
	Spans   []Span `json:",omitempty"`
}

// Role says what a span stands for.
type Role uint8

// The roles, and the fields of a [Span] that each one uses.
const (
	Prose   Role = iota // Text is words
	Formula             // Text is mathematics that needs no name and no number: "𝒜x³ > 0"
	Number              // Text is a decimal or a fraction, as a program writes it: "-1e-09"
	Unknown             // Index has the unknown
	Entry               // Text names a vector, a matrix or the tensor, and Index has the place in it
)

// Span is a piece of a sentence.
type Span struct {
	Role  Role   `json:",omitempty"`
	Text  string `json:",omitempty"`
	Index []int  `json:",omitempty"`
}

// sentence makes a finding of the phrases, one after another.
func sentence(kind Kind, phrases ...phrase) Finding {
	return Finding{Kind: kind, Spans: join(phrases...)}
}

// IsZero reports whether the finding says nothing.
func (f Finding) IsZero() bool { return f.Kind == "" }

// WithoutPremise returns the rest of the sentence, which begins in lower case.
func (f Finding) WithoutPremise() Finding {
	f.Premise = nil
	return f
}

// Unknowns returns the unknowns that the finding names, in order.
func (f Finding) Unknowns() []int {
	var named []int
	for _, span := range f.all() {
		if span.Role == Unknown {
			named = append(named, span.Index[0])
		}
	}
	return named
}

func (f Finding) all() phrase { return slices.Concat(f.Premise, f.Spans) }

// Carrier is an error whose message is a finding. [Of] finds one in a chain of errors.
type Carrier interface {
	error
	Finding() Finding
}

// Err returns an error with the finding as its message.
func (f Finding) Err() error { return f.Wrap(nil) }

// Wrap is Err for a finding that restates another error, which errors.As can still find.
func (f Finding) Wrap(cause error) error { return &findingError{f, cause} }

type findingError struct {
	finding Finding
	cause   error
}

func (e *findingError) Error() string { return e.finding.String() }

func (e *findingError) Finding() Finding { return e.finding }

func (e *findingError) Unwrap() error { return e.cause }

// Of returns the finding that an error carries. The message of any other error becomes prose.
func Of(err error) Finding {
	if carrier, ok := errors.AsType[Carrier](err); ok {
		return carrier.Finding()
	}
	return sentence("error", prose(err.Error()))
}
