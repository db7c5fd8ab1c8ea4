// Package formulas has the Formula tab, for a tensor that is too large to type.
package formulas

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"example.com/mtensor/app/internal/core/capacity"
	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/internal/text/formula"
	"example.com/mtensor/problem"
)

const (
	// Kind is the kind of source whose text is a formula.
	Kind = "formula"
	// Tab is the id of the editor tab.
	Tab = "formula"
)

// Source returns the source for the fields of a formula.
func Source(spec formula.Spec) doc.Source { return doc.Source{Kind: Kind, Text: spec.String()} }

// fields undoes Source to the last space, so that a field does not change under the user's hands.
// A formula that was written otherwise is sorted into fields.
func fields(text string) formula.Spec {
	if lines := strings.SplitN(text, "\n", 6); len(lines) == 6 {
		value := func(line int) string {
			_, after, _ := strings.Cut(lines[line], " = ")
			return after
		}
		spec := formula.Spec{Order: value(0), Dim: value(1), Diagonal: value(2), Other: value(3), B: value(4),
			More: lines[5]}
		if spec.String() == text {
			return spec
		}
	}
	return formula.Split(text)
}

func load(ctx context.Context, env *job.Env, text string) (*problem.Problem, error) {
	spec := fields(text)
	if err := unsized(spec); err != nil {
		return nil, err
	}
	opt := capacity.Options(env, "Evaluating the formula")
	opt.Assume = map[string]string{problem.TopicFormat: "formula", problem.TopicEncoding: "utf-8"}
	p, err := problem.Read(ctx, strings.NewReader(spec.String()), opt)
	if err == nil {
		err = capacity.Check(env, p)
	}
	if refusal, ok := errors.AsType[*problem.Error](err); ok {
		return nil, inField(refusal)
	}
	if err != nil {
		return nil, err
	}
	if p.B == nil {
		return nil, &job.Error{Field: fieldID(formula.B),
			Message: "The right side is missing: give b, such as 1 for all ones."}
	}
	p.Guesses = nil // nothing was left open
	return p, nil
}

// unsized refuses a blank order or dimension, unless the further lines may give it.
func unsized(spec formula.Spec) error {
	further, blank := formula.Split(strings.ReplaceAll(spec.More, ";", "\n")), formula.Order
	switch {
	case strings.TrimSpace(spec.Order+further.Order) == "":
	case strings.TrimSpace(spec.Dim+further.Dim) == "":
		blank = formula.Dim
	default:
		return nil
	}
	return &job.Error{Field: fieldID(blank), Message: label(blank) + ": give a whole number."}
}

// tooLarge is the field of an error that no one field causes, and that the command would not give.
const tooLarge = "formula-too-large"

// inField moves a refusal from its place in the text to its place in the form.
func inField(refusal *problem.Error) *job.Error {
	if refusal.TooLarge {
		return &job.Error{Field: tooLarge, Message: "This is too large for this device: " + refusal.Cause + "."}
	}
	field, line, column := formula.Locate(refusal.Line, refusal.Column)
	if field == "" {
		return &job.Error{Message: refusal.Cause}
	}
	where := label(field)
	if field == formula.More {
		where += fmt.Sprintf(", line %d", line)
	}
	return &job.Error{Field: fieldID(field), Line: line, Column: column,
		Message: notation.Sentence(where + ": " + refusal.Cause)}
}

func fieldID(field formula.Field) string { return "formula-" + string(field) }

func label(field formula.Field) string {
	return map[formula.Field]string{
		formula.Order: "Order m", formula.Dim: "Unknowns n", formula.Diagonal: "Diagonal",
		formula.Other: "Other entries", formula.B: "Right side b", formula.More: "Rules and constants",
	}[field]
}
