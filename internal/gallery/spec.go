package gallery

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/problem"
)

// Spec names one problem: an entry, and its parameters as they were typed.
type Spec struct {
	Entry
	typed map[string]string
}

// Default returns the entry with each parameter at its default.
func (e Entry) Default() Spec { return Spec{Entry: e} }

// Parse reads the stored form, such as "sparse?n=1000&seed=7". A parameter that is left out has its default.
// The values are not judged until the problem is generated.
func Parse(text string) (Spec, error) {
	id, query, _ := strings.Cut(text, "?")
	entry, ok := Lookup(id)
	if !ok {
		return Spec{}, fmt.Errorf("the gallery has no entry %s; it may come from a later version", fault.Quote(id))
	}
	given, err := url.ParseQuery(query)
	if err != nil {
		return Spec{}, errors.New("the parameters of the example are damaged")
	}
	s := entry.Default()
	for _, name := range slices.Sorted(maps.Keys(given)) {
		if _, ok := s.parameter(name); !ok {
			return Spec{}, fmt.Errorf("“%s” has no parameter %s; it may come from a later version", entry.Title, fault.Quote(name))
		}
		if len(given[name]) > 1 {
			return Spec{}, fmt.Errorf("the parameter %s is given twice", name)
		}
		s = s.With(name, given[name][0])
	}
	return s, nil
}

// String returns the stored form.
func (s Spec) String() string {
	changed := url.Values{}
	for _, p := range s.Parameters {
		if text := s.Value(p.Name); text != p.Default {
			changed.Set(p.Name, text)
		}
	}
	return strings.TrimSuffix(s.ID+"?"+changed.Encode(), "?")
}

// Value returns a parameter as it was typed.
func (s Spec) Value(name string) string {
	if text, ok := s.typed[name]; ok {
		return text
	}
	p, _ := s.parameter(name)
	return p.Default
}

// Number reads a numeric parameter.
func (s Spec) Number(name string) (float64, error) {
	p, _ := s.parameter(name)
	return p.Number(s.Value(name))
}

// With returns a copy with one parameter changed.
func (s Spec) With(name, text string) Spec {
	typed := map[string]string{}
	maps.Copy(typed, s.typed)
	typed[name] = text
	return Spec{s.Entry, typed}
}

func (s Spec) parameter(name string) (Parameter, bool) {
	if i := slices.IndexFunc(s.Parameters, func(p Parameter) bool { return p.Name == name }); i >= 0 {
		return s.Parameters[i], true
	}
	return Parameter{}, false
}

func (s Spec) read() (values, error) {
	v := values{map[string]float64{}, map[string]number.Value{}, map[string]string{}}
	for _, p := range s.Parameters {
		if p.Kind == Line || p.Kind == Lines {
			v.texts[p.Name] = s.Value(p.Name)
			continue
		}
		written, err := p.written(s.Value(p.Name))
		if err != nil {
			return v, err
		}
		v.numbers[p.Name], v.written[p.Name] = written.Float64(), written
	}
	return v, nil
}

// Start returns the start of the falling sequence that goes with the problem, or nil to leave it to the solver.
func (s Spec) Start() []float64 {
	v, err := s.read()
	if err != nil || s.start == nil {
		return nil
	}
	return s.start(v)
}

// Options adjust Generate. Either function may be nil.
type Options struct {
	// Admit is told the number of unknowns and a bound on the merged entries, before they are allocated.
	// Its error is that of Generate.
	Admit func(dim, entries int) error
	// Progress is told the part that is done.
	Progress func(share float64)
}

// Generate makes the problem. A parameter that is wrong, or a size past the limits, gives an [*Error] before
// anything large is allocated.
func (s Spec) Generate(ctx context.Context, opt Options) (*problem.Problem, error) {
	v, err := s.read()
	if err != nil {
		return nil, err
	}
	m := &maker{ctx: ctx, Options: opt, asWritten: s.asWritten}
	if err := s.generate(m, v); err != nil {
		return nil, err
	}
	return m.finish()
}
