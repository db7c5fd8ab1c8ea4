package problem

import (
	"cmp"
	"slices"
	"strings"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/guess"
	"example.com/mtensor/problem/internal/source"
)

// pickTensor finds A among a file's variables: by name, else by shape, else by asking.
func pickTensor(r *source.Reading, arrays []*source.Array) (*source.Array, error) {
	if len(arrays) == 0 {
		return nil, fault.New("the file holds no array of numbers")
	}
	if answer := r.Assume[TopicTensorName]; len(arrays) == 1 && answer == "" {
		return arrays[0], nil
	}
	fitting := filter(arrays, mayBeTensor)
	notVectors := filter(arrays, func(a *source.Array) bool { return !isVector(a) || a.Name == "A" })
	likely := named(notVectors, "A", "a", "tensor")
	if likely == nil {
		likely = narrow(fitting, func(a *source.Array) bool { return a.Shape[0] == r.Dim })
		likely = narrow(likely, func(a *source.Array) bool { return len(a.Shape) > 2 })
		likely = narrow(likely, func(a *source.Array) bool { return fieldName(a) == "A" })
	}
	if likely == nil {
		likely = []*source.Array{nearestToTensor(arrays)}
	}
	return choose(r, TopicTensorName, "the tensor A", arrays, likely, fitting)
}

func mayBeTensor(a *source.Array) bool {
	return square(a) && a.Shape[0] > 1 && (a.Name != "b" || len(a.Shape) > 2)
}

// nearestToTensor picks, among arrays that do not fit, the one whose refusal is the most likely to help.
func nearestToTensor(arrays []*source.Array) *source.Array {
	likely := narrow(arrays, func(a *source.Array) bool { return !isVector(a) })
	likely = narrow(likely, func(a *source.Array) bool { return len(a.Shape) >= 2 }) // rather than text or a function
	likely = narrow(likely, func(a *source.Array) bool {
		return len(a.Shape) > 2 || len(a.Shape) == 2 && source.UnfoldedOrder(a.Shape[0], a.Shape[1]) > 0
	})
	return slices.MaxFunc(likely, func(a, b *source.Array) int {
		return cmp.Compare(source.Count(a.Shape), source.Count(b.Shape))
	})
}

// joinCoordinates makes one tensor A of the variables subs, vals and size, if the file has no other.
func joinCoordinates(r *source.Reading, arrays []*source.Array) ([]*source.Array, error) {
	subs, vals, size := named(arrays, "subs"), named(arrays, "vals"), named(arrays, "size", "siz", "sz", "shape")
	switch {
	case subs == nil, vals == nil, cmp.Or(r.Assume[TopicTensorName], "A") != "A", named(arrays, "A") != nil,
		slices.ContainsFunc(arrays, func(a *source.Array) bool { return len(a.Shape) > 2 }):
		return arrays, nil
	case size == nil:
		return nil, fault.New("the file has the subs and vals of a sparse tensor, but not its size; " +
			"save also a vector such as sz = [n n n]")
	}
	r.Note("A is the sparse tensor with the entries in subs and vals.")
	others := filter(arrays, func(a *source.Array) bool { return a != subs[0] && a != vals[0] && a != size[0] })
	return append(others, source.Coordinates(r, "A", subs[0], vals[0], size[0], 1)), nil
}

// pickB finds the right side for a tensor, or for any tensor if that is nil. It returns nil if there is none.
func pickB(r *source.Reading, arrays []*source.Array, A *source.Array) (*source.Array, error) {
	others := filter(arrays, func(a *source.Array) bool { return a != A })
	fitting := filter(others, func(a *source.Array) bool { return mayBeB(a, A) })
	parent := ""
	if A != nil {
		parent = strings.TrimSuffix(A.Name, fieldName(A))
	}
	likely := named(others, parent+"b", "b", parent+"rhs", "rhs")
	if likely == nil {
		likely = named(fitting, "B")
	}
	if likely == nil {
		// A saved solution or start has the shape of b.
		likely = filter(fitting, func(a *source.Array) bool { return !strings.HasPrefix(fieldName(a), "x") })
	}
	if likely == nil {
		// B comes last, since it is also the usual name for the tensor in A = sI − B.
		likely = named(filter(others, func(a *source.Array) bool { return len(a.Shape) <= 2 }), "B")
	}
	if likely == nil && r.Assume[TopicBName] == "" {
		return nil, nil
	}
	return choose(r, TopicBName, "b", others, likely, fitting)
}

// mayBeB reports whether an array is a vector of a length that suits the tensor A, which may be nil.
func mayBeB(a, A *source.Array) bool {
	length := source.Count(a.Shape)
	if !isVector(a) || A == nil {
		return isVector(a) && length > 1
	}
	dim := int64(A.Shape[0])
	return length == dim || A.Open && length > dim
}

// choose takes the user's answer, or the one likely variable. It records a guess unless the name leaves no doubt.
func choose(r *source.Reading, topic, role string, all, likely, fitting []*source.Array) (*source.Array, error) {
	if answer := r.Assume[topic]; answer != "" {
		likely = named(all, answer)
		if likely == nil {
			cause := "no variable " + fault.Quote(answer) + " can be " + role + "; the file has " + listed(all)
			return nil, guess.Ask(0, cause, topic, names(fitting)...)
		}
	}
	if len(likely) > 1 {
		return nil, guess.Ask(0, "which variable is "+role+"? It could be "+listed(likely), topic, names(fitting)...)
	}
	a := likely[0]
	if len(fitting) > 1 || a.Name != "A" && a.Name != "b" {
		r.Choose(topic, append(names(likely), names(fitting)...)...)
	}
	return a, nil
}

// fieldName returns the name of an array without that of the struct that holds it.
func fieldName(a *source.Array) string { return a.Name[strings.LastIndexByte(a.Name, '.')+1:] }

func isVector(a *source.Array) bool {
	return a.Err == nil && (len(a.Shape) == 0 || source.Count(a.Shape) == int64(slices.Max(a.Shape)))
}

// filter returns the arrays that pass a test, or nil.
func filter(arrays []*source.Array, test func(*source.Array) bool) []*source.Array {
	var kept []*source.Array
	for _, a := range arrays {
		if test(a) {
			kept = append(kept, a)
		}
	}
	return kept
}

// narrow is filter, unless that would leave nothing.
func narrow(arrays []*source.Array, test func(*source.Array) bool) []*source.Array {
	if kept := filter(arrays, test); kept != nil {
		return kept
	}
	return arrays
}

// named returns the array with the first of the names that occurs, the last one if it occurs twice, or nil.
func named(arrays []*source.Array, names ...string) []*source.Array {
	for _, name := range names {
		if found := filter(arrays, func(a *source.Array) bool { return a.Name == name }); found != nil {
			return found[len(found)-1:]
		}
	}
	return nil
}

// maxListed bounds the variables that a message or a guess names.
const maxListed = 32

func names(arrays []*source.Array) []string {
	var out []string
	for _, a := range arrays[:min(len(arrays), maxListed)] {
		out = append(out, a.Name)
	}
	return out
}

func listed(arrays []*source.Array) string {
	var out []string
	for _, a := range arrays[:min(len(arrays), maxListed)] {
		out = append(out, fault.Quote(a.Name)+" ("+source.ShapeText(a.Shape)+")")
	}
	return cmp.Or(strings.Join(out, ", "), "no other")
}
