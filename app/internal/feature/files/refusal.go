package files

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"example.com/mtensor/app/internal/core/capacity"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/problem"
)

// refusal is why a file, or a typed b, was not taken.
type refusal struct {
	OfB     bool
	Message string
	// Line is the text of the line at fault, if there is one to show.
	Line string
	// OfEdges is set if the file is a hypergraph, whose edges differ in size.
	OfEdges bool
	// Command solves a problem that is too large for the device.
	Command string

	file file
	at   int
	// questions are those whose answers might make the file readable.
	questions []problem.Guess
}

// refusal puts the reading's error in words, or returns nil if there was none.
func (r reading) refusal() *refusal {
	err, out := r.tensorErr, &refusal{file: r.Tensor}
	if err == nil {
		err, out = r.bErr, &refusal{OfB: true, file: r.BFile}
	}
	cause, located := errors.AsType[*problem.Error](err)
	switch {
	case err == nil:
		return nil
	case errors.Is(err, errGone):
		out.Message = "Open " + out.file.String() + " again: " + err.Error() + "."
	case capacity.Exceeded(err):
		out.Message, out.Command = out.file.String()+" is too large for this device: "+cause.Cause+".", r.command()
	case !located || !out.file.given():
		out.Message = notation.Sentence(err.Error())
	default:
		separator := ": "
		if cause.Line > 0 {
			separator = ", "
		}
		out.Message = notation.Sentence("In " + out.file.Name + separator + cause.Error())
		out.at = cause.Line
		for _, question := range []*problem.Guess{cause.Within, cause.Ask} {
			if question != nil {
				out.questions = append(out.questions, *question)
			}
		}
		out.OfEdges = cause.Ask != nil && cause.Ask.Topic == problem.TopicEdgeSize
	}
	return out
}

// command is the one that solves the problem natively.
func (r reference) command() string {
	words := []string{"mtensor", "solve", pathWord(r.Tensor.Name)}
	if r.Second.given() {
		words = append(words, pathWord(r.Second.Name))
	}
	if r.BFile.given() {
		words = append(words, "--b", pathWord(r.BFile.Name))
	}
	for _, topic := range slices.Sorted(maps.Keys(r.Tensor.Assume)) {
		if value := r.Tensor.Assume[topic]; value != "" {
			words = append(words, "--"+topic, fault.ShellWord(value))
		}
	}
	return strings.Join(words, " ")
}

func pathWord(name string) string {
	if strings.HasPrefix(name, "-") {
		name = "./" + name
	}
	return fault.ShellWord(name)
}
