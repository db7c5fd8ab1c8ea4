// Package files opens problems from files and pasted text. The worker reads them. A small one is then copied into
// the document; of a large one the document holds only a reference.
package files

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"maps"
	"slices"
	"strings"

	"example.com/mtensor/app/internal/core/capacity"
	"example.com/mtensor/app/internal/core/doc"
	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/internal/host"
	"example.com/mtensor/problem"
)

// reference says which files hold a problem, and how to read them. It is a stored format.
type reference struct {
	Tensor file `json:"tensor"`
	// Second is the other file of a hypergraph that is published as two.
	Second file `json:"second,omitzero"`
	// BFile, or else the typed B, replaces any b that comes with the tensor.
	BFile file   `json:"b_file,omitzero"`
	B     string `json:"b,omitempty"`
	// Side picks one of several right sides, counted from 0.
	Side int `json:"side,omitempty"`
}

// file is a file of the user's, with their corrections to the reader's guesses.
type file struct {
	Name   string            `json:"name"`
	Size   int64             `json:"size"`
	Handle string            `json:"handle"`
	Assume map[string]string `json:"assume,omitempty"`
}

func fileOf(f host.File) file { return file{Name: f.Name, Size: f.Size, Handle: f.Handle} }

func (f file) given() bool { return f.Handle != "" }

// sameAs reports whether two files look alike. Choosing a file again gives it a new handle.
func (f file) sameAs(other file) bool { return f.Name == other.Name && f.Size == other.Size }

func (f file) String() string {
	return f.Name + " (" + strings.ReplaceAll(capacity.Bytes(f.Size), " ", "\u00a0") + ")"
}

// assume records an answer. Copies of the file do not see it.
func (f *file) assume(topic, value string) {
	answers := map[string]string{}
	maps.Copy(answers, f.Assume)
	// Another file, sheet or format raises other questions.
	broadFirst := []string{problem.TopicEncoding, problem.TopicMember, problem.TopicSheet, problem.TopicFormat}
	if at := slices.Index(broadFirst, topic); at > 0 {
		maps.DeleteFunc(answers, func(old, _ string) bool { return !slices.Contains(broadFirst[:at], old) })
	}
	answers[topic] = value
	f.Assume = answers
}

func encode[T file | reference](value T) string {
	data, _ := json.Marshal(value) // strings and integers always encode
	return string(data)
}

// withoutB returns the part of the reference that gives the tensor.
func (r reference) withoutB() reference { return reference{Tensor: r.Tensor, Second: r.Second} }

func (r reference) source() doc.Source { return doc.Source{Kind: doc.File, Text: encode(r)} }

// referenceIn returns the reference that a source holds, if it holds one.
func referenceIn(source doc.Source) (r reference, ok bool) {
	ok = source.Kind == doc.File && json.Unmarshal([]byte(source.Text), &r) == nil && r.Tensor.given()
	return r, ok
}

func load(ctx context.Context, env *job.Env, text string) (*problem.Problem, error) {
	ref, ok := referenceIn(doc.Source{Kind: doc.File, Text: text})
	if !ok {
		return nil, errors.New("the reference to the file is damaged; open the file again")
	}
	r := read(ctx, env, ref)
	if err := cmp.Or(r.tensorErr, r.bErr); err != nil {
		return nil, &job.Error{Message: r.refusal().Message}
	}
	if r.problem.B == nil {
		return nil, errors.New(ref.Tensor.Name + " holds no b")
	}
	return r.problem, nil
}
