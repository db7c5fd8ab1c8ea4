// Package archive lists the files in a tar or zip archive, and finds those that hold a problem.
package archive

import (
	"archive/zip"
	"io"
	"path"
	"slices"
	"sort"
	"strings"

	"example.com/mtensor/internal/text/fault"
)

// maxMembers is the most files that an archive may list.
const maxMembers = 10_000

// Member is one file of an archive, or one sheet of a workbook.
type Member struct {
	Name string
	Open func() (io.Reader, error)
}

func tooManyMembers() error {
	return fault.New("the archive has more than the limit of %d files; unpack it, and open one", maxMembers)
}

// Zip lists the files of a zip archive.
func Zip(zipped *zip.Reader) ([]Member, error) {
	if len(zipped.File) > maxMembers {
		return nil, tooManyMembers()
	}
	var members []Member
	for _, f := range zipped.File {
		if !strings.HasSuffix(f.Name, "/") {
			members = append(members, Member{f.Name, func() (io.Reader, error) { return f.Open() }})
		}
	}
	return members, nil
}

// Data returns the members that may hold numbers, with the likeliest to be the tensor first.
func Data(members []Member) []Member {
	data := slices.DeleteFunc(slices.Clone(members), func(m Member) bool {
		name := strings.ToLower(path.Base(m.Name))
		isHidden := strings.HasPrefix(name, ".") || strings.HasPrefix(m.Name, "__MACOSX/")
		return isHidden || strings.HasPrefix(name, "readme") || strings.HasPrefix(name, "licen")
	})
	sort.SliceStable(data, func(i, j int) bool { return rank(data[i]) < rank(data[j]) })
	return data
}

// rank orders members by their names. The SuiteSparse collection has NAME/NAME.mtx beside NAME_b.mtx and others.
func rank(m Member) int {
	name := stem(m.Name)
	switch {
	case strings.HasSuffix(name, "simplices"):
		return 0
	case name == "a", name == strings.ToLower(path.Base(path.Dir(m.Name))):
		return 1
	case IsRightSide(m.Name):
		return 4
	case strings.Contains(m.Name, ".mtx"), strings.Contains(m.Name, ".tns"), strings.Contains(m.Name, ".mat"):
		return 2
	}
	return 3
}

// stem returns the name of a file in lower case, without its folder and its extensions.
func stem(name string) string {
	name = strings.TrimSuffix(strings.ToLower(path.Base(name)), ".gz")
	return strings.TrimSuffix(name, path.Ext(name))
}

// IsRightSide reports whether a name says that its file or sheet holds b.
func IsRightSide(name string) bool {
	name = stem(name)
	return name == "b" || name == "rhs" || strings.HasSuffix(name, "_b") || strings.HasSuffix(name, "_rhs")
}

// RightSide finds the member that holds the b of another.
func RightSide(members []Member, of Member) (Member, bool) {
	name := stem(of.Name)
	for _, want := range []string{name + "_b", name + "_rhs", "b", "rhs"} {
		for _, m := range members {
			if stem(m.Name) == want && path.Dir(m.Name) == path.Dir(of.Name) && m.Name != of.Name {
				return m, true
			}
		}
	}
	return Member{}, false
}
