// Package gallery generates example problems from a few parameters.
//
// Links hold a [Spec] in place of its problem. So ids, parameter names, defaults and generators are a stored format:
// a spec gives the same bits on every platform and in every release. A generator therefore uses no math.Sin or
// math.Pow, and adds no product of floats, which some processors would fuse. To change one, add a new id.
package gallery

import "slices"

// Group is a heading of the gallery.
type Group string

// The groups.
const (
	Paper    Group = "From Guo’s paper"
	Families Group = "Test families"
	Models   Group = "Applications"
	NoAnswer Group = "When an answer is missing"
)

// Groups lists the groups in the order of their entries.
func Groups() []Group { return []Group{Paper, Models, Families, NoAnswer} }

// Entry is a family of problems.
type Entry struct {
	ID, Title string
	Group     Group
	// Why is one line for the menu, if the title alone does not say why the entry is of interest.
	Why string
	// About defines the problem and says what to look for. Formulas stand between dollar signs.
	About      string
	Parameters []Parameter

	generate func(*maker, values) error
	// asWritten marks equations that a person could type. While they are few, their numbers are kept exactly.
	asWritten bool
	// start, if set, gives the start of the falling sequence that About speaks of.
	start func(values) []float64
}

// Entries lists the gallery.
func Entries() []Entry {
	return []Entry{
		example1(), example2(), example3(),
		powerNetwork(), branching(), pageRank(), porousMedium(), gravity(), poisson(), hypergraphEntry(),
		sine(), dense(), sparse(), triangular(),
		notZ(), tooMuchPull(), negativeB(), remark2(), undecided(), outOfRange(),
	}
}

// Lookup finds an entry by its id.
func Lookup(id string) (Entry, bool) {
	entries := Entries()
	if i := slices.IndexFunc(entries, func(e Entry) bool { return e.ID == id }); i >= 0 {
		return entries[i], true
	}
	return Entry{}, false
}
