// Package roster puts a sheet's marks into a class list that Canvas or Moodle exported.
//
// A course system imports marks only under its own identifiers, so the file that goes back is its own,
// with one column filled in. [Read] reads it, [List.Match] finds each hand-in's student, and [List.Fill] writes it.
package roster

import (
	"slices"
	"strings"

	"example.com/mtensor/app/internal/teaching/sheet"
)

// List is a class list.
type List struct {
	Students []Student

	header    []string
	rows      [][]string // all that stand below the header, such as Canvas's Points Possible
	columns   columns
	separator rune
}

// Student is one member of the class.
type Student struct {
	Name string
	// IDs are the student's numbers, logins and addresses.
	IDs []string
	row int
}

// String tells a student from others of the same name.
func (s Student) String() string {
	switch {
	case len(s.IDs) == 0:
		return s.Name
	case s.Name == "":
		return s.IDs[len(s.IDs)-1]
	}
	return s.Name + " (" + s.IDs[len(s.IDs)-1] + ")"
}

const pointsPossible = "points possible"

func (l *List) listStudents() {
	for i, row := range l.rows {
		name := strings.Join(l.columns.cells(row, fullName, namePart), " ")
		ids := l.columns.cells(row, identifier)
		// Canvas has a row for the greatest mark of each assignment, and one for the teacher's view as a student.
		key := sheet.StudentKey(name)
		isCanvasOwn := key == pointsPossible || l.isCanvas() && (key == "student test" || key == "test student")
		// A spreadsheet may have added a row of sums.
		isNobody := ids == nil && slices.Contains([]string{"", "total", "sum", "average", "mean"}, key)
		if !isCanvasOwn && !isNobody {
			l.Students = append(l.Students, Student{Name: name, IDs: ids, row: i})
		}
	}
}

func (l *List) isCanvas() bool {
	hasHeading := func(key string) bool {
		return slices.ContainsFunc(l.header, func(heading string) bool { return sheet.StudentKey(heading) == key })
	}
	return hasHeading("id") && hasHeading("section")
}

// pointsRow returns the number of Canvas's row Points Possible, or −1.
func (l *List) pointsRow() int {
	return slices.IndexFunc(l.rows, func(row []string) bool {
		return slices.ContainsFunc(l.columns.cells(row, fullName, namePart), func(cell string) bool {
			return sheet.StudentKey(cell) == pointsPossible
		})
	})
}
