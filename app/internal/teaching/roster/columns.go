package roster

import (
	"slices"
	"strings"

	"example.com/mtensor/app/internal/teaching/sheet"
)

// role is what a column holds.
type role int

const (
	other      role = iota // a grade, perhaps
	fullName               // Canvas writes "Last, First"
	namePart               // a first or a last name
	identifier             // a number, a login or an e-mail address
	detail                 // something else about the student, such as a section
)

// roleOf knows the headings of Canvas, and those of Moodle in English.
func roleOf(heading string) role {
	switch sheet.StudentKey(heading) {
	case "student", "name", "full name", "student name":
		return fullName
	case "first name", "firstname", "given name", "last name", "lastname", "surname", "family name":
		return namePart
	case "id", "sis user id", "sis login id", "integration id", "login id", "sis id", "student id",
		"id number", "idnumber", "username", "user name", "login", "email", "e mail", "email address", "e mail address":
		return identifier
	case "section", "root account", "notes", "institution", "department", "group", "groups", "suspended",
		"last downloaded from this course":
		return detail
	}
	return other
}

// columns has the role of each column.
type columns []role

func findColumns(header []string, rows [][]string) columns {
	roles := make(columns, len(header))
	for i, heading := range header {
		roles[i] = roleOf(heading)
	}
	if slices.ContainsFunc(header, isAddress) {
		return roles // this is no header, but a student's row
	}
	// In any language, Moodle begins with the first and the last name, and ends a student's details with the address.
	address := firstAddressColumn(rows)
	hasNames := slices.Contains(roles, fullName) || slices.Contains(roles, namePart)
	if hasNames || address < 2 || address >= len(roles) || slices.Contains(header[:address+1], "") {
		return roles
	}
	roles[0], roles[1] = namePart, namePart
	for i := 2; i <= address; i++ {
		roles[i] = identifier
		if hasRepeats(rows, i) {
			roles[i] = detail
		}
	}
	return roles
}

// score counts the columns that tell who a student is.
func (c columns) score() int {
	score := 0
	for _, r := range c {
		if r == fullName || r == namePart || r == identifier {
			score++
		}
	}
	return score
}

// cells returns a row's cells that have one of the roles, and are not empty.
func (c columns) cells(row []string, roles ...role) []string {
	var cells []string
	for i, r := range c {
		if cell := strings.TrimSpace(row[i]); cell != "" && slices.Contains(roles, r) {
			cells = append(cells, cell)
		}
	}
	return cells
}

func isAddress(cell string) bool {
	user, domain, _ := strings.Cut(strings.TrimSpace(cell), "@")
	return user != "" && strings.Contains(domain, ".") && !strings.ContainsAny(user+domain, " ,;\t")
}

// firstAddressColumn returns the first column with an e-mail address in the first row that has one, or −1.
func firstAddressColumn(rows [][]string) int {
	for _, row := range rows {
		if i := slices.IndexFunc(row, isAddress); i >= 0 {
			return i
		}
	}
	return -1
}

func hasRepeats(rows [][]string, column int) bool {
	seen := map[string]bool{}
	for _, row := range rows {
		if column >= len(row) || row[column] == "" {
			continue
		}
		if seen[row[column]] {
			return true
		}
		seen[row[column]] = true
	}
	return false
}
