// Package doc defines the document: all that a link or saved work must hold to restore the page.
package doc

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
)

// Version is the version of the stored form.
const Version = 1

// The kinds of source that links treat apart.
const (
	Equations = "equations" // a system of equations
	File      = "file"      // a reference to files on the user's device, which no link can hold
)

// Document holds each field as it was typed, readable or not.
type Document struct {
	Source    Source    `json:"source"`
	Iteration Iteration `json:"iteration,omitzero"`
	View      View      `json:"view,omitzero"`
	// Extra holds what features want kept and shared, under keys of the form "feature.name". Write it with Set.
	Extra map[string]string `json:"extra,omitempty"`
}

// Source tells the worker how to get a problem. It is small even when the problem is large.
type Source struct {
	// Kind names the loader that understands Text.
	Kind string `json:"kind"`
	Text string `json:"text"`
}

// Iteration chooses the sequences that are drawn. Empty fields mean the defaults.
type Iteration struct {
	Method string `json:"method,omitempty"`
	// P is the matrix of the custom method, a row on each line.
	P       string `json:"p,omitempty"`
	Start   string `json:"start,omitempty"`
	Tol     string `json:"tol,omitempty"`
	MaxIter string `json:"max_iter,omitempty"`
}

// View says what is on show. Empty or unknown ids mean the first page or tab.
type View struct {
	Page   string `json:"page,omitempty"`
	Editor string `json:"editor,omitempty"`
	Tab    string `json:"tab,omitempty"`
	// Unknown is the unknown whose sequences are drawn, counted from 1, or AllUnknowns. With 0 the page chooses.
	Unknown int `json:"unknown,omitempty"`
	// Step is the current step k, which all charts follow, if AtStep is set.
	Step   int  `json:"step,omitempty"`
	AtStep bool `json:"at_step,omitempty"`
}

// AllUnknowns as View.Unknown draws every unknown.
const AllUnknowns = -1

// Default returns the document that the page opens on: both sequences move, their limits differ, and each of
// the four splittings has a rate of its own.
func Default() Document {
	return Document{
		Source: Source{Equations, "2x1^2 - x1 x2 - x1 x3 = 0\n4x2^2 - x1^2 - 2x3^2 = 1\n3x3^2 - 2x2^2 = 1"},
	}
}

// Set stores an extra value, or removes it if it is empty. Copies of the document do not see the change.
func (d *Document) Set(key, value string) {
	extra := map[string]string{}
	maps.Copy(extra, d.Extra)
	extra[key] = value
	if value == "" {
		delete(extra, key)
	}
	d.Extra = extra
}

// Equal reports whether two documents hold the same.
func (d Document) Equal(e Document) bool {
	return d.Source == e.Source && d.Iteration == e.Iteration && d.View == e.View && maps.Equal(d.Extra, e.Extra)
}

type stored struct {
	Version int `json:"version"`
	Document
}

// Encode returns the stored form, which is JSON.
func (d Document) Encode() []byte {
	data, _ := json.Marshal(stored{Version, d}) // strings, integers and booleans always encode
	return data
}

// Decode reads the stored form.
func Decode(data []byte) (Document, error) {
	var s stored
	if err := json.Unmarshal(data, &s); err != nil {
		return Document{}, fmt.Errorf("the saved problem is damaged: %w", err)
	}
	if s.Version > Version {
		return Document{},
			fmt.Errorf("the saved problem has version %d, and this page reads up to version %d", s.Version, Version)
	}
	if s.Version < 1 || s.Source.Kind == "" {
		return Document{}, errors.New("the saved problem is damaged: it has no version or no equations")
	}
	return s.Document, nil
}
