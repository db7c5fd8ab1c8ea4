package sheet

import (
	"errors"
	"fmt"
	"net/url"
	"reflect"
	"slices"
	"strings"
	"testing"

	"example.com/mtensor/app/internal/store/fragment"
	"example.com/mtensor/app/internal/teaching/exercise"
)

// These links were given out by the first release, and must open and be marked alike in every later one.
const (
	goldenSheet      = "sheet=14AEg4cz0VI9BS8NAEEb_yvCdt8VNBGGht6J49uDBWtmmI12b7oSdTbMh5L9L9FC9f2_emwlXThokwlmDHHLLcHhlPpOFQeaS4bDtmSTSYwpHP6538SlcmUbpEz1v1zBQ5iPcg0FOgRWuNojycQoxK1xOPRuEzBeFe5vAhVMTdPHkQVYqbZ-DRIVBJ7_I_Wz-7ZrWq4bP8Vb04kcaTqNZsjrfcVr_we2CyxDhJng9w-HLN3IIyyTJoeULHIrd17SiiordV1Qq2tDdLpZqX9Pm53e_eGpDFvPtdD2_z98BAAD__wx"
	goldenSubmission = "handin=1kAFdvJGHdM7BCoNADATQf5lzhI0eLPsr4kEwrUvbXUiiQsV_L0oPXppTYB7DbFhELZWMyASbRBwRTfvQlcu90YFbEMznUfKRWMUhMAie3oLIbfgdYS36ROw2DNlWUcQOAYQGBK7Ppye4JjFE3unqPpVLtqL_Bd-OGgoXUROmlN3O5SqLDC8ZEV1n2fv9GwAA__8x"
)

func week1() Sheet {
	return Sheet{Title: "Week 1", Text: "Due on Friday.\nGive your ID.", Seed: 7, Tries: 3, NoHints: true, Items: []Item{
		{Exercise: "two-solutions", Points: 4},
		{Exercise: "classify", Text: "Say why, on paper.", Points: 1},
		{Own: exercise.Task{Ask: "jacobi", Problem: "x1^3 - 2 x1^2 x2 = 0\nx2^3 = 1", At: "3, 1"}, Points: 3},
	}}
}

func TestGoldenLinks(t *testing.T) {
	s, err := Open("https://example.com/mtensor/#" + goldenSheet)
	if err != nil || !reflect.DeepEqual(s, week1()) {
		t.Fatalf("opened as %+v, error %v", s, err)
	}
	if got, want := s.Tasks("s-1001")[0].Problem, "3 x1^3 - 12 x1^2 x2 = 0; 2 x2^3 = 54"; got != want {
		t.Errorf("the variant is %q, want %q", got, want)
	}
	row := grade(t, s, Receive("mail", goldenSubmission)).Rows[0]
	want := Row{Student: "s-1001", Source: "mail", Time: 1_700_000_000, Status: Counted, Points: []float64{4, 1, 1.5}, Total: 6.5, Tries: 4, Hints: 1}
	if !reflect.DeepEqual(row, want) {
		t.Errorf("marked as %+v", row)
	}
}

func TestStudentKeys(t *testing.T) {
	for want, spellings := range map[string][]string{
		"zoe o hara": {"Zoë O'Hara", " zoe\u0308  o’hara\n", "ZOE\u00a0O-HARA", "Zo\u200bë O`Hara."},
		"s 1001":     {"S-1001", "ｓ－１００１", "s_1001"},
		"nguyen":     {"Nguyễn", "NGUYỄN"},
		"ismail":     {"İsmail", "ısmaıl"},
		"νικοσ":      {"Νίκος", "ΝΙΚΟΣ"},
		"王 芳":        {"王\u3000芳"},
		"":           {"", " - "},
	} {
		for _, name := range spellings {
			if got := StudentKey(name); got != want {
				t.Errorf("%q has the key %q, want %q", name, got, want)
			}
		}
	}
}

func TestWhatDecidesAVariant(t *testing.T) {
	s := week1()
	first := s.Tasks("s-1001")[0]
	if s.Tasks("S 1001")[0] != first || s.Tasks("s-1002")[0] == first {
		t.Error("the variant does not follow the student")
	}
	reworded := week1()
	reworded.Title, reworded.Tries, reworded.Items[0].Points, reworded.Items[1].Text = "Week one", 0, 9, ""
	if reworded.ID() != s.ID() || reworded.Tasks("s-1001")[0] != first {
		t.Error("rewording made another sheet")
	}
	longer := week1()
	longer.Items = slices.Concat([]Item{{Exercise: "rate"}}, s.Items, s.Items[:1])
	if tasks := longer.Tasks("s-1001"); longer.ID() == s.ID() || tasks[1] != first || tasks[4] == first {
		t.Errorf("with more questions: %+v", tasks)
	}
	reseeded := week1()
	reseeded.Seed++
	if reseeded.ID() == s.ID() || reseeded.Tasks("s-1001")[0] == first {
		t.Error("another seed made the same sheet")
	}
}

func mustEncode(t *testing.T, kind, data string) string {
	t.Helper()
	link, err := fragment.Encode(kind, []byte(data))
	if err != nil {
		t.Fatal(err)
	}
	return link
}

func TestUnsoundSheetsAreRefused(t *testing.T) {
	const item = `{"exercise":"rate","points":1}`
	for data, want := range map[string]string{
		`{"version":3,"items":7}`:  "newer",
		`{"items":[` + item + `]}`: "changed",
		`{"version":1,"items":7}`:  "changed",
		`{"version":1}`:            "has 0",
		`{"version":1,"items":[` + strings.Repeat(item+",", 40) + item + `]}`:             "has 41",
		`{"version":1,"tries":-1,"items":[` + item + `]}`:                                 "tries",
		`{"version":1,"items":[{"exercise":"future","points":1}]}`:                        "question 1: this release does not know",
		`{"version":1,"items":[{"exercise":"rate","points":-1}]}`:                         "points",
		`{"version":1,"title":"` + strings.Repeat("a", 201) + `","items":[` + item + `]}`: "200 characters",
	} {
		if _, err := Open(mustEncode(t, SheetKind, data)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.60s: error %v, want %q", data, err, want)
		}
	}
	if _, err := Open(goldenSheet[:len(goldenSheet)/2]); !errors.Is(err, fragment.ErrCutOff) {
		t.Errorf("a cut link gave %v", err)
	}
}

func TestReceiveFindsLinksAsTheyArrive(t *testing.T) {
	link := "https://example.com/mtensor/#" + goldenSubmission
	file, err := Receive("", link)[0].Submission.File("Week 1", "https://example.com/")
	if err != nil {
		t.Fatal(err)
	}
	for name, text := range map[string]string{
		"file":             string(file),
		"mail":             "Dear teacher,\n\nhere (" + link + ").\n\n> The sheet: https://example.com/#" + goldenSheet,
		"wrapped":          "> " + link[:70] + "\r\n> " + link[70:140] + "\r\n> " + link[140:],
		"quoted-printable": strings.Replace(link[:70], "=", "=3D", 1) + "=\r\n" + link[70:],
		"link checker":     "https://example.org/?url=" + url.QueryEscape(link) + "&data=05%7C",
		"spreadsheet":      `"s-1001";"` + link + `";"on time"`,
		"utf-16":           "\xff\xfe" + strings.Join(strings.Split(link, ""), "\x00"),
	} {
		if received := Receive(name, text); len(received) != 1 || received[0].Submission.Student != "s-1001" {
			t.Errorf("%s gave %+v", name, received)
		}
	}
	received := Receive("heap", link+"\n"+link[:120]+"\n"+link[:120]+"\n"+link)
	if got := fmt.Sprint(len(received), received[0].Damage == "", received[1].Damage == "", received[2].Damage == "", received[3].Damage == ""); got != "4 true false false true" {
		t.Errorf("a heap with two cut links gave %+v", received)
	}
	for text, want := range map[string]string{
		"":                "no hand-in link",
		"#" + goldenSheet: "the sheet itself",
		mustEncode(t, SubmissionKind, `{"version":1,"student":" "}`):                                                      "name",
		mustEncode(t, SubmissionKind, `{"version":1,"student":"a","time":9000000000000000000}`):                           "more than the page",
		mustEncode(t, SubmissionKind, `{"version":1,"student":"a","work":[{"answer":["`+strings.Repeat("1", 101)+`"]}]}`): "more than the page",
	} {
		if received := Receive("file", text); len(received) != 1 || !strings.Contains(received[0].Damage, want) {
			t.Errorf("%.40q gave %+v, want %q", text, received, want)
		}
	}
}

// Whatever a link holds, a sheet that opens keeps its ID when it is shared again, and any hand-in gets a row within its points.
func FuzzLinks(f *testing.F) {
	sheetData, errSheet := fragment.Decode(SheetKind, goldenSheet)
	workData, errWork := fragment.Decode(SubmissionKind, goldenSubmission)
	if err := errors.Join(errSheet, errWork); err != nil {
		f.Fatal(err)
	}
	f.Add(sheetData, workData)
	f.Fuzz(func(t *testing.T, sheetData, workData []byte) {
		sheetLink, _ := fragment.Encode(SheetKind, sheetData) // too large a one is empty, and refused below
		workLink, _ := fragment.Encode(SubmissionKind, workData)
		if s, err := Open(sheetLink); err == nil {
			link, errLink := s.Link()
			if again, err := Open(link); errLink != nil || err != nil || again.ID() != s.ID() || len(s.Tasks("s-1")) != len(s.Items) {
				t.Errorf("%+v came back as %+v, errors %v and %v", s, again, errLink, err)
			}
		}
		s := week1()
		book := grade(t, s, Receive("mail", workLink+" "+string(workData)))
		if _, err := book.CSV(s); err != nil || len(book.Rows) == 0 {
			t.Fatalf("%d rows, error %v", len(book.Rows), err)
		}
		if total := book.Rows[0].Total; !(0 <= total && total <= float64(s.Points())) {
			t.Errorf("%s earns %v", workData, total)
		}
	})
}
