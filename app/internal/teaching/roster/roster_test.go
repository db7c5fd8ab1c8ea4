package roster

import (
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"example.com/mtensor/app/internal/teaching/sheet"
)

// The files in testdata were written for these tests, in the layouts that the two systems export.
func sample(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile("testdata/" + name + ".csv")
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func read(t *testing.T, text string) *List {
	t.Helper()
	l, err := Read([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func week1() sheet.Sheet { return sheet.Sheet{Title: "Week 1", Items: []sheet.Item{{Points: 8}}} }

// signed is a gradebook in which hand-in k came at time k, and has k + 0.5 points.
func signed(names ...string) *sheet.Gradebook {
	book := &sheet.Gradebook{Counted: len(names)}
	for k, name := range names {
		book.Rows = append(book.Rows, sheet.Row{Student: name, Time: int64(k), Total: float64(k) + 0.5})
	}
	return book
}

func TestAHandInFindsItsOneStudent(t *testing.T) {
	const nobody = -1
	for _, system := range []string{"canvas", "moodle"} {
		l := read(t, sample(t, system))
		for name, want := range map[string]int{
			"emmy noether": 0, "Noether, Emmy": 0, "0041": 0, "41": 0, "EN1": 0, "en1@example.edu": 0,
			"Kurt Godel": 1, "Johann Bernoulli (0044)": 3, "jb-3": 2,
			"Johann Bernoulli": nobody, "Emmy": nobody, "Emmy Noether 0042": nobody, "Maths": nobody, "9.50": nobody,
			"0": nobody, "Points Possible": nobody, "Test Student": nobody,
		} {
			m := l.Match(signed(name), nil)
			got := slices.IndexFunc(m.HandIns, func(rows []sheet.Row) bool { return rows != nil })
			if got != want || (len(m.Unmatched) == 1) != (want == nobody) {
				t.Errorf("%s: %q goes to student %d, want %d", system, name, got, want)
			}
		}
	}
}

func TestWhoIsMissing(t *testing.T) {
	l := read(t, sample(t, "canvas"))
	book := signed("41", "Emmy Noether", "Johann Bernoulli", "kurt")
	m := l.Match(book, nil)
	if len(m.HandIns[0]) != 2 || m.HandIns[0][0].Student != "Emmy Noether" {
		t.Errorf("the first student has %+v, want the later hand-in first", m.HandIns[0])
	}
	isAmbiguous := len(m.Unmatched) == 2 && slices.Equal(m.Unmatched[0].Fits, []int{2, 3})
	if !slices.Equal(m.Missing(), []int{1, 2, 3}) || !isAmbiguous {
		t.Errorf("missing %v, unmatched %+v", m.Missing(), m.Unmatched)
	}
	if m := l.Match(book, map[string]int{"kurt": 1, "Johann Bernoulli": 3}); !slices.Equal(m.Missing(), []int{2}) {
		t.Errorf("after the teacher's choices, missing %v", m.Missing())
	}
}

func filled(t *testing.T, text string, s sheet.Sheet) string {
	t.Helper()
	l := read(t, text)
	data, err := l.Fill(s, l.Match(signed("jb4", "41"), nil), l.AssignmentFor(s))
	if err != nil {
		t.Fatal(err)
	}
	return strings.NewReplacer("\ufeff", "", "\r", "").Replace(string(data))
}

func TestFillChangesOneColumn(t *testing.T) {
	// 1.5 and 0.5 of 8 points, in a column that is out of 100.
	changes := strings.NewReplacer("9.50,,", "9.50,18.75,", "EX,,", "EX,6.25,", "    Points", "Points")
	want := changes.Replace(sample(t, "canvas"))
	if got := filled(t, sample(t, "canvas"), week1()); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}

	const german = "Vorname;Nachname;ID-Nummer;E-Mail-Adresse;Test\n=1+1;N;41;e@example.de;9,50\n"
	other := week1()
	other.Title = "=Week 2"
	for text, wanted := range map[string][]string{
		sample(t, "canvas"): {"Section,'=Week 2,Quiz 1", "Possible,,,,,8,10.00", "1,1.5,9.50", "1,,7.00", "1,0.5,EX"},
		sample(t, "moodle"): {"this course,'=Week 2\n", "9.50,1700000000,1.5\n", "kg2@example.edu,-,1700000000,\n"},
		german:              {"\n'=1+1;N;41;e@example.de;9,50;1,5\n"},
	} {
		got := filled(t, text, other)
		for _, want := range wanted {
			if !strings.Contains(got, want) {
				t.Errorf("%q is not in\n%s", want, got)
			}
		}
	}
}

func TestAListSavedAgainReadsAlike(t *testing.T) {
	text := sample(t, "moodle")
	withTabs := strings.ReplaceAll(text, ",", "\t")
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(withTabs)
	legacy, _ := charmap.Windows1252.NewEncoder().String(text)
	want := filled(t, text, week1())
	for name, saved := range map[string]string{
		"a byte-order mark": "\ufeff" + text,
		"UTF-16 with tabs":  utf16,
		"Windows-1252":      legacy,
		"old Mac lines":     strings.ReplaceAll(text, "\n", "\r"),
		"a title":           "sep=,\nName,Analysis I\n\n" + text,
		"a padded title":    "Analysis I,,,,,,,\n,,,,,,,\n" + text,
		"empty cells":       strings.ReplaceAll(text, "\n", ",,\n,,,\n"),
	} {
		if got := filled(t, saved, week1()); got != want {
			t.Errorf("with %s, got\n%s", name, got)
		}
	}
}

func TestAStrayByteOrARowOfSumsChangesNoStudent(t *testing.T) {
	l := read(t, strings.Replace(sample(t, "moodle"), "Maths", "Maths\xa0", 1)+"Total,,,,,,9.50,\n")
	if len(l.Students) != 4 || l.Students[1].Name != "Kurt Gödel" {
		t.Errorf("the students are %v", l.Students)
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"":                          "no column of this file names the students",
		"1,2\n3,4\n":                "no column of this file names the students",
		"PK\x03\x04":                "Save it as CSV",
		"Student,ID\n":              "no students",
		"Student,ID\nA,1\nB, b,2\n": "line 3 has 3 cells",
		"Student,ID\n\"A,1\nB,2\n":  "line 2 has a quotation mark",
		"ID\n" + strings.Repeat("1\n", MaxStudents+1): "may have 10000",
	} {
		if _, err := Read([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30q: error %v, want %q", text, err, want)
		}
	}
}
