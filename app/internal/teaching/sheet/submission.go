package sheet

import (
	"errors"
	"fmt"
	"slices"

	"example.com/mtensor/app/internal/teaching/exercise"
	"example.com/mtensor/app/internal/teaching/mail"
)

// Submission is what a student hands in. It holds answers and no marks, which are worked out afresh.
type Submission struct {
	// Sheet is the ID of the sheet.
	Sheet   string `json:"sheet"`
	Student string `json:"student"`
	// Time is in seconds since 1970, by the student's clock.
	Time int64  `json:"time"`
	Work []Work `json:"work"`
}

// Work is a student's progress on one question.
type Work struct {
	// Answer has the text of each field, as typed.
	Answer []string `json:"answer,omitempty"`
	Tries  int      `json:"tries,omitempty"`
	Hints  int      `json:"hints,omitempty"`
	// Revealed means that the student opened the worked solution, which froze the answer.
	Revealed bool `json:"revealed,omitempty"`
}

// Link returns the fragment that carries the submission.
func (s Submission) Link() (string, error) {
	if err := s.check(); err != nil {
		return "", err
	}
	return pack(SubmissionKind, struct {
		header
		Submission
	}{header{firstVersion}, s})
}

// File returns the text of a file to hand in: a link, under a heading for whoever opens it.
func (s Submission) File(title, address string) ([]byte, error) {
	link, err := s.Link()
	const layout = "Answers of %s to “%s”.\r\nDrop this file on the gradebook, or open the link.\r\n\r\n%s#%s\r\n"
	return fmt.Appendf(nil, layout, visible(s.Student), visible(title), address, link), err
}

func (s Submission) check() error {
	const (
		mostFields = exercise.MaxUnknowns * exercise.MaxUnknowns
		lastTime   = 1 << 37 // a year that still has four digits
	)
	isLong := func(text string) bool { return longer(text, exercise.MaxAnswer) }
	isOversized := func(w Work) bool { return len(w.Answer) > mostFields || slices.ContainsFunc(w.Answer, isLong) }
	tooMuch := len(s.Work) > MaxItems || slices.ContainsFunc(s.Work, isOversized) || longer(s.Sheet, MaxName)
	if tooMuch || s.Time < 0 || s.Time > lastTime {
		return errors.New("it holds more than the page would have written")
	}
	return CheckName(s.Student)
}

// Received is one thing that a teacher was given: a submission, or the reason that it is none.
type Received struct {
	// Source says where it was found, such as the name of a file.
	Source     string     `json:"source"`
	Submission Submission `json:"submission,omitzero"`
	Damage     string     `json:"damage,omitempty"`
}

// Receive finds every submission in a text, such as a file, a column of links or many mails.
// A text with none gives one Received that says so.
func Receive(source, text string) []Received {
	links := mail.Links(text, SubmissionKind)
	if len(links) == 0 {
		damage := "it holds no hand-in link, which has #handin= in it"
		if len(mail.Links(text, SheetKind)) > 0 {
			damage = "it holds the link of the sheet itself, and no answers; ask for the link under “Hand in”"
		}
		return []Received{{Source: source, Damage: damage}}
	}
	received := make([]Received, len(links))
	for i, link := range links {
		received[i].Source = source
		if len(links) > 1 {
			received[i].Source = fmt.Sprintf("%s, link %d", source, i+1)
		}
		s, err := unpack[Submission](SubmissionKind, link)
		if err == nil {
			err = s.check()
		}
		if err != nil {
			received[i].Damage = err.Error()
			continue
		}
		received[i].Submission = s
	}
	return received
}
