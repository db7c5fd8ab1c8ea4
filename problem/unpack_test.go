package problem_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"
	"testing/iotest"

	"example.com/mtensor/problem"
)

// The files in testdata/packed were written by XlsxWriter, openpyxl, SciPy, and Python's tarfile and zipfile.
func packed(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile("testdata/packed/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestWorkbooksAndArchives(t *testing.T) {
	const matrix = "n=2 11:4 12:-1 22:5 21:-2 b=1,2"
	const path = "n=3 11:1.5 12:-1 22:2.5 21:-1 23:-1 33:1.5 32:-1 b=1,1,0"
	for _, c := range []struct{ file, topic, answer, want string }{
		{"sheets.xlsx", "sheet", "", "n=2 11:4 12:-0.1 22:5 21:-2 b=1,2"},
		{"sheets.xlsx", "sheet", "Entries", "n=2 111:2 112:-0.3333333333333333 222:1"},
		{"sheets.xlsx", "sheet", "Equations", "n=2 111:1 112:-1 222:1 b=0,4"},
		{"sheets.xlsx", "sheet", "Dates", `line 2: in the sheet "Dates", "date or time in B2" is not a number`},
		{"sheets.xlsx", "sheet", "Gaps", `line 2: in the sheet "Gaps", a number is missing; if empty cells mean 0`},
		{"sheets.xlsx", "sheet", "Errors", `line 2: in the sheet "Errors", "#DIV/0!" is not a number`},
		{"sheets.xlsx", "sheet", "Sheet9", `there is no sheet "Sheet9"`},
		{"b-sheet.xlsx", "sheet", "", matrix},
		{"b-sheet.xlsx", "sheet", "Formulas", `line 2: in the sheet "Formulas", "uncalculated formula in B2"`},
		{"suitesparse.tar.gz", "member", "", matrix},
		{"suitesparse.tar.gz", "member", "two/two_coord.mtx", "n=2 11:1 22:1"},
		{"gnu.tar.gz", "member", "", matrix},
		{"tables.zip", "member", "", matrix},
		{"pair.tar.gz", "edge-size", "2", path},
		{"pair.tar.gz", "edge-size", "", `in the file "mail-simplices.txt", the edges differ in size`},
		{"document.docx", "member", "", "this is a Word or PowerPoint file"},
	} {
		data := packed(t, c.file)
		for _, in := range []io.Reader{bytes.NewReader(data), iotest.HalfReader(bytes.NewReader(data))} {
			p, err := problem.Read(t.Context(), in, problem.Options{Assume: map[string]string{c.topic: c.answer}})
			if err != nil && !strings.HasPrefix(err.Error(), c.want) {
				t.Errorf("%s, %s: %v, want %s", c.file, c.answer, err, c.want)
			} else if err == nil && summary(p) != c.want {
				t.Errorf("%s, %s: got %s, want %s", c.file, c.answer, summary(p), c.want)
			}
		}
	}
}

func TestASheetIsKeptAsTyped(t *testing.T) {
	p, err := problem.Read(t.Context(), bytes.NewReader(packed(t, "sheets.xlsx")), problem.Options{})
	if err != nil || writtenSummary(t, p) != "11:4 12:-0.1 21:-2 22:5 b:1 b:2" {
		t.Fatalf("got %+v, %v", p, err)
	}
	if g := p.Guesses[0]; g.Value != "Farms & mills" || g.Alternatives[len(g.Alternatives)-1].Value != "Old" {
		t.Errorf("the choice of sheet is %+v; want the first with a table, and the hidden one last", g)
	}
}

func TestASheetThatIsRefusedOffersTheOthers(t *testing.T) {
	opt := problem.Options{Assume: map[string]string{problem.TopicSheet: "Dates"}}
	_, err := problem.Read(t.Context(), bytes.NewReader(packed(t, "sheets.xlsx")), opt)
	if e, ok := errors.AsType[*problem.Error](err); !ok || e.Within == nil || len(e.Within.Alternatives) != 8 {
		t.Errorf("got %#v", err)
	}
}

func TestBIsFoundInAWorkbookOrAnArchive(t *testing.T) {
	for _, name := range []string{"b-sheet.xlsx", "suitesparse.tar.gz", "tables.zip"} {
		sides, err := problem.ReadB(t.Context(), bytes.NewReader(packed(t, name)), problem.Options{})
		if err != nil || sidesText(sides.B) != " b=1,2" {
			t.Errorf("%s: got %v, %v", name, sides.B, err)
		}
	}
}

func TestArchivesThatAreCutShortAreRefused(t *testing.T) {
	for _, name := range []string{"b-sheet.xlsx", "suitesparse.tar.gz", "tables.zip"} {
		data := packed(t, name)
		for n := 0; n < len(data); n += 7 {
			if p, err := problem.Read(t.Context(), bytes.NewReader(data[:n]), problem.Options{}); err == nil {
				t.Errorf("%d bytes of %s are read as %s", n, name, summary(p))
			}
		}
	}
}

func TestAWorkbookKeepsWithinTheLimit(t *testing.T) {
	_, err := problem.Read(t.Context(), bytes.NewReader(packed(t, "sheets.xlsx")), problem.Options{MaxBytes: 2000})
	if e, ok := errors.AsType[*problem.Error](err); !ok || !e.TooLarge {
		t.Errorf("got %v", err)
	}
}

func TestAPairOfFilesInEitherOrder(t *testing.T) {
	const nverts, simplices = "3\r\n2\r\n3\r\n", "1\n2\n3\n1\n4\n2\n3\n4\n"
	for _, texts := range [][2]string{{nverts, simplices}, {simplices, nverts}} {
		opt := problem.Options{Assume: map[string]string{problem.TopicEdgeSize: "3"}}
		opt.SecondFile = gzipped([]byte(texts[1]))
		p, err := problem.Read(t.Context(), strings.NewReader(texts[0]), opt)
		if err != nil || p.Edges() != "# vertex vertex vertex\n1 2 3\n2 3 4" {
			t.Errorf("got %+v, %v", p, err)
		}
	}
	opt := problem.Options{SecondFile: strings.NewReader("1 2 3 4")}
	_, err := problem.Read(t.Context(), strings.NewReader(nverts), opt)
	if err == nil || !strings.Contains(err.Error(), "add up to 8, but the simplices list 4") {
		t.Errorf("got %v", err)
	}
}

// Only the first lines tell the format, and the sizes of a long file count more edges than those.
func TestLongListsOfEdgesAreRecognised(t *testing.T) {
	const edges = 500
	for start, line := range map[string]string{"500 502\n": "%d %d %d\n", "": "a%d,b%d,c%d\n"} {
		text := start
		for i := 1; i <= edges; i++ {
			text += fmt.Sprintf(line, i, i+1, i+2)
		}
		if p, err := readText(t, text); err != nil || strings.Count(p.Edges(), "\n") != edges {
			t.Errorf("%.30q: %v", text, err)
		}
	}
}

func TestBinaryBytesAreNotEchoed(t *testing.T) {
	for data, want := range map[string]string{
		"\x80\x04\x95 data": "pickle", "\x89PNG\r\n": "picture", "X\n\x00\x00\x00\x03": "R's", "BZh91AY": "bzip2",
		"1 2 3\n\x07\x0f\xfe\x90": "binary file", strings.Repeat("1 1 1\n", 20_000) + "\x00\x01\x02 1 1": "binary",
	} {
		for _, format := range []string{"", "table", "hypergraph"} {
			opt := problem.Options{Assume: map[string]string{problem.TopicFormat: format}}
			_, err := problem.Read(t.Context(), strings.NewReader(data), opt)
			if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), `\x`) {
				t.Errorf("%.20q as %q: got %v, want %q", data, format, err, want)
			}
		}
	}
}
