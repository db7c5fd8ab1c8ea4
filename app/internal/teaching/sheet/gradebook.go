package sheet

import (
	"bytes"
	"cmp"
	"context"
	"encoding/csv"
	"fmt"
	"math"
	"slices"
	"strconv"
	"time"

	"example.com/mtensor/app/internal/teaching/exercise"
	"example.com/mtensor/internal/export"
)

// Status says whether a row of the gradebook counts.
type Status string

// The statuses. Of a student's submissions, the latest is Counted and the others are Duplicate.
const (
	Counted    Status = "counted"
	Duplicate  Status = "duplicate"
	OtherSheet Status = "other sheet"
	Damaged    Status = "damaged"
)

// Row is the result of one thing received.
type Row struct {
	// Index is its place among the hand-ins.
	Index           int
	Student, Source string
	Time            int64
	Status          Status
	Note            string
	// Points has an entry for each question, or none if the row could not be marked.
	Points       []float64
	Total        float64
	Tries, Hints int
}

// Gradebook is the hand-ins, marked against one sheet.
type Gradebook struct {
	// Rows has the counted ones first, in the order of their names.
	Rows    []Row
	Counted int
	// Means holds the mean points of each question, over the counted rows.
	Means []float64
	// Others has the IDs of the other sheets that were answered.
	Others []string
}

// Grade marks every submission afresh, on its student's variants. It reports how many it has done as it goes.
func (s Sheet) Grade(ctx context.Context, received []Received, progress func(done int)) (*Gradebook, error) {
	book := &Gradebook{Rows: make([]Row, len(received)), Means: make([]float64, len(s.Items))}
	id, posed := s.ID(), map[exercise.Task]*exercise.Question{}
	for i, r := range received {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		progress(i)
		row := Row{
			Index:   i,
			Student: visible(r.Submission.Student),
			Source:  visible(r.Source),
			Time:    r.Submission.Time,
			Status:  Counted,
		}
		switch {
		case r.Damage != "":
			row.Status, row.Note = Damaged, r.Damage
		case r.Submission.Sheet != id:
			row.Status, row.Note = OtherSheet, "it answers another sheet, or this one before its questions were changed"
			if !slices.Contains(book.Others, r.Submission.Sheet) {
				book.Others = append(book.Others, r.Submission.Sheet)
			}
		case len(r.Submission.Work) != len(s.Items):
			row.Status, row.Note = Damaged, "it does not have one answer for each question"
		default:
			if err := s.mark(ctx, r.Submission, posed, &row); err != nil {
				return nil, err
			}
		}
		book.Rows[i] = row
	}
	flagDuplicates(book.Rows, received)
	book.summarize()
	return book, nil
}

func (s Sheet) mark(ctx context.Context, sub Submission, posed map[exercise.Task]*exercise.Question, row *Row) error {
	for i, task := range s.Tasks(sub.Student) {
		if posed[task] == nil {
			q, err := task.Pose(ctx)
			if err != nil {
				return fmt.Errorf("question %d cannot be marked: %w", i+1, err)
			}
			posed[task] = q
		}
		work := sub.Work[i]
		points := s.Items[i].Earned(posed[task].Mark(work.Answer).Score)
		row.Points = append(row.Points, points)
		row.Total += points
		row.Tries += work.Tries
		row.Hints += work.Hints
	}
	return nil
}

// Earned turns a share of the credit into points, in hundredths, so that the figures shown add up.
func (it Item) Earned(score float64) float64 { return math.Round(score*float64(100*it.Points)) / 100 }

// FormatPoints writes points with at most two decimals.
func FormatPoints(points float64) string {
	return strconv.FormatFloat(math.Round(points*100)/100, 'f', -1, 64)
}

// flagDuplicates leaves one counted row for each student: the latest, and of equals the first received.
func flagDuplicates(rows []Row, received []Received) {
	latest := map[string]int{}
	for i, row := range rows {
		key := StudentKey(received[i].Submission.Student)
		best, seen := latest[key]
		if row.Status == Counted && (!seen || row.Time > rows[best].Time) {
			latest[key] = i
		}
	}
	for i, row := range rows {
		best := latest[StudentKey(received[i].Submission.Student)]
		if row.Status != Counted || best == i {
			continue
		}
		rows[i].Status, rows[i].Note = Duplicate, "the same answers are counted already"
		sameAnswer := func(a, b Work) bool { return slices.Equal(a.Answer, b.Answer) }
		if !slices.EqualFunc(received[i].Submission.Work, received[best].Submission.Work, sameAnswer) {
			rows[i].Note = "other answers under this name are counted, as the latest"
			rows[best].Note = "other answers came under this name too"
		}
	}
}

func (b *Gradebook) summarize() {
	order := []Status{Counted, Duplicate, OtherSheet, Damaged}
	slices.SortStableFunc(b.Rows, func(x, y Row) int {
		return cmp.Or(
			cmp.Compare(slices.Index(order, x.Status), slices.Index(order, y.Status)),
			cmp.Compare(StudentKey(x.Student), StudentKey(y.Student)))
	})
	for b.Counted < len(b.Rows) && b.Rows[b.Counted].Status == Counted {
		b.Counted++
	}
	for _, row := range b.Rows[:b.Counted] {
		for i, points := range row.Points {
			b.Means[i] += points / float64(b.Counted)
		}
	}
}

// When writes the time of a row's submission in UTC, or "" if it has none.
func (r Row) When() string {
	if r.Time == 0 {
		return ""
	}
	return time.Unix(r.Time, 0).UTC().Format(time.DateTime)
}

// CSV writes the gradebook of a sheet for a spreadsheet.
// Only the counted rows have points, so that a column can be summed.
func (b *Gradebook) CSV(s Sheet) ([]byte, error) {
	head := []string{"Student", "Status", fmt.Sprintf("Total (of %d)", s.Points())}
	for i, it := range s.Items {
		head = append(head, fmt.Sprintf("Q%d %s (of %d)", i+1, it.Title(), it.Points))
	}
	records := [][]string{append(head, "Tries", "Hints", "Handed in (UTC)", "Source", "Note")}
	for _, row := range b.Rows {
		figures := make([]string, len(s.Items)+3)
		if row.Status == Counted {
			counts := []float64{float64(row.Tries), float64(row.Hints)}
			for i, v := range slices.Concat([]float64{row.Total}, row.Points, counts) {
				figures[i] = FormatPoints(v)
			}
		}
		who := []string{export.TextCell(row.Student), string(row.Status)}
		origin := []string{row.When(), export.TextCell(row.Source), export.TextCell(row.Note)}
		records = append(records, slices.Concat(who, figures, origin))
	}
	out := bytes.NewBufferString("\ufeff") // without the mark, Excel does not read UTF-8
	w := csv.NewWriter(out)
	w.UseCRLF = true
	err := w.WriteAll(records)
	return out.Bytes(), err
}
