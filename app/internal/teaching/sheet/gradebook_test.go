package sheet

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.com/mtensor/app/internal/teaching/exercise"
)

func grade(t testing.TB, s Sheet, received []Received) *Gradebook {
	t.Helper()
	book, err := s.Grade(t.Context(), received, func(int) {})
	if err != nil {
		t.Fatal(err)
	}
	return book
}

// perfect is a submission with every answer right.
func perfect(t testing.TB, s Sheet, student string, time int64) Received {
	t.Helper()
	sub := Submission{Sheet: s.ID(), Student: student, Time: time}
	for _, task := range s.Tasks(student) {
		q, err := task.Pose(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		sub.Work = append(sub.Work, Work{Answer: q.Key(), Tries: 1})
	}
	return Received{Source: "mail", Submission: sub}
}

func TestGradebookAndCSV(t *testing.T) {
	s, other := week1(), week1()
	other.Seed++
	early, late, short := perfect(t, s, "s-2", 60), perfect(t, s, "S 2", 120), perfect(t, s, "s-4", 60)
	late.Submission.Work[0].Answer = nil
	short.Submission.Work = short.Submission.Work[:1]
	book := grade(t, s, []Received{
		{Source: "=1+1.txt", Damage: "cut"}, late, early, perfect(t, s, "s-1", 60), perfect(t, s, "s-1", 60),
		perfect(t, other, "s-3", 60), short, perfect(t, s, "=SUM(1,\"2\");@x\n\u202eé", 60),
	})
	if want := []float64{8.0 / 3, 1, 3}; book.Counted != 3 || !slices.Equal(book.Means, want) {
		t.Errorf("%d counted, with means %v", book.Counted, book.Means)
	}
	got, err := book.CSV(s)
	want := "\ufeff" + strings.ReplaceAll(`Student,Status,Total (of 8),Q1 Two solutions (of 4),Q2 Classify a tensor (of 1),Q3 Take a Jacobi step (of 3),Tries,Hints,Handed in (UTC),Source,Note
s-1,counted,8,4,1,3,3,0,1970-01-01 00:01:00,mail,
S 2,counted,4,0,1,3,3,0,1970-01-01 00:02:00,mail,other answers came under this name too
"'=SUM(1,""2"");'@x é",counted,8,4,1,3,3,0,1970-01-01 00:01:00,mail,
s-1,duplicate,,,,,,,1970-01-01 00:01:00,mail,the same answers are counted already
s-2,duplicate,,,,,,,1970-01-01 00:01:00,mail,"other answers under this name are counted, as the latest"
s-3,other sheet,,,,,,,1970-01-01 00:01:00,mail,"it answers another sheet, or this one before its questions were changed"
,damaged,,,,,,,,'=1+1.txt,cut
s-4,damaged,,,,,,,1970-01-01 00:01:00,mail,it does not have one answer for each question
`, "\n", "\r\n")
	if err != nil || string(got) != want {
		t.Errorf("error %v, CSV:\n%s", err, got)
	}
}

func everyExercise() Sheet {
	var s Sheet
	for _, e := range exercise.All() {
		s.Items = append(s.Items, Item{Exercise: e.ID, Points: 1})
	}
	return s
}

func TestCopiedAnswersAreMarkedOnOnesOwnVariant(t *testing.T) {
	s := everyExercise()
	honest := perfect(t, s, "s-1", 0)
	copied := honest
	copied.Submission.Student = "s-2"
	if rows := grade(t, s, []Received{honest, copied}).Rows; rows[0].Total != float64(s.Points()) || rows[1].Total > rows[0].Total/2 {
		t.Errorf("totals %v and %v", rows[0].Total, rows[1].Total)
	}
}

func TestGradingStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	received := slices.Repeat([]Received{perfect(t, week1(), "s-1", 0)}, 3)
	if _, err := week1().Grade(ctx, received, func(int) { cancel() }); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkGrade300(b *testing.B) {
	s := everyExercise()
	var received []Received
	for i := range 300 {
		received = append(received, perfect(b, s, fmt.Sprint("s-", i), 0))
	}
	for b.Loop() {
		grade(b, s, received)
	}
}
