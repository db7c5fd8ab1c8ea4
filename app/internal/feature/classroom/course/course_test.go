package course

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"testing"
	"time"

	"example.com/mtensor/app/internal/core/pagetest"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/feature/classroom/question"
	"example.com/mtensor/app/internal/teaching/exercise"
	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/internal/host"
)

// system is a strict course system. It keeps only what is committed, and forgets the state of a visit that was not
// suspended. Like Moodle, it sends a value to its server only once, whether or not that succeeds.
type system struct {
	t                   *testing.T
	link                string
	stored, visit, sent map[string]string
	offline, absent     bool
	lastError           string
	closing             func()
	finishes            int
}

func (s *system) Sheet() string    { return s.link }
func (s *system) OnClose(f func()) { s.closing = f }

func (s *system) Call(function string, args ...string) (string, error) {
	switch {
	case s.absent:
		return "", errors.New("no course system was found")
	case function == "LMSGetLastError":
		return s.lastError, nil
	case function == "LMSGetErrorString":
		return "General exception", nil
	}
	s.lastError = "0"
	if (function == "LMSInitialize") != (s.visit == nil) {
		s.t.Errorf("%s%q is out of turn", function, args)
	}
	switch function {
	case "LMSInitialize":
		s.visit, s.sent = maps.Clone(s.stored), maps.Clone(s.stored)
		if s.stored["cmi.core.exit"] == "" && s.stored["cmi.core.lesson_status"] == "incomplete" {
			delete(s.visit, "cmi.suspend_data")
		}
	case "LMSGetValue":
		return s.visit[args[0]], nil
	case "LMSSetValue":
		s.visit[args[0]] = args[1]
	case "LMSCommit":
		for element, value := range s.visit {
			if value != s.sent[element] && !s.offline {
				s.stored[element] = value
			}
		}
		s.sent = maps.Clone(s.visit)
		if s.offline {
			s.lastError = "101"
			return "false", nil
		}
	case "LMSFinish":
		s.visit = nil
		s.finishes++
	}
	return "true", nil
}

func (s *system) want(status, exit, score string) {
	s.t.Helper()
	got := []string{s.stored["cmi.core.lesson_status"], s.stored["cmi.core.exit"], s.stored["cmi.core.score.raw"]}
	if want := []string{status, exit, score}; !slices.Equal(got, want) {
		s.t.Errorf("the status, exit and score are %q, want %q", got, want)
	}
}

// open opens the package on another device. The earlier visit ends without a word.
func (s *system) open() *pagetest.Page {
	s.visit = nil
	p := pagetest.Open(s.t, "", shell.Feature{Jobs: question.Jobs(), Mount: func(a *shell.App) {
		if a.Host.Course() != nil {
			Feature().Mount(a)
		}
	}})
	p.CourseSystem = s
	p.Reload()
	p.Advance(0)
	return p
}

// newSystem has a sheet of two questions, each with the answer (2, 1), and then any others.
func newSystem(t *testing.T, more ...sheet.Item) *system {
	own := sheet.Item{Own: exercise.Task{Ask: "maximal", Problem: "x1^3 - 2 x1^2 x2 = 0\nx2^3 = 1"}, Points: 3}
	link, err := sheet.Sheet{Title: "Week 1", Tries: 2, Items: append([]sheet.Item{own, own}, more...)}.Link()
	if err != nil {
		t.Fatal(err)
	}
	return &system{t: t, link: link, stored: map[string]string{
		"cmi.core.student_id": "s-1", "cmi.core.student_name": "O’Hara, Zoë", "cmi.core.lesson_status": "not attempted",
	}}
}

func answer(p *pagetest.Page, id string, fields ...string) {
	for i, text := range fields {
		p.Type(fmt.Sprintf("%s-field-%d", id, i+1), text)
	}
	p.Send(id+"-form", "submit", host.Event{})
}

func finish(p *pagetest.Page) {
	p.Click("course-finish")
	p.Click("confirm-yes")
}

func TestEachCheckIsCommittedWithTheTotal(t *testing.T) {
	s := newSystem(t)
	p := s.open()
	p.Shows("sheet", "Working as O’Hara, Zoë")
	s.want("incomplete", "suspend", "")
	answer(p, "q1", "2", "7")
	s.want("incomplete", "suspend", "25")
	p.Shows("course-status", "with a mark of 25%")
	p.Click("q1-hint")

	p = s.open()
	p.Shows("q1", "50%", "1 try left", "Hint 1.")
	answer(p, "q1", "2", "1")
	answer(p, "q2", "2", "1")
	s.want("completed", "suspend", "100")
	if s.stored["cmi.core.score.min"] != "0" || s.stored["cmi.core.score.max"] != "100" {
		t.Errorf("the system has %q", s.stored)
	}
	if len(p.LocalStorage)+len(p.SessionStorage)+len(p.DatabaseStorage) > 0 || !slices.Equal(p.History, []string{""}) {
		t.Error("the page used the browser's storage or its address")
	}
}

func TestTheIDPicksTheVariantThatTheGradebookWould(t *testing.T) {
	s := newSystem(t, sheet.Item{Exercise: "powers", Points: 2})
	homework, _ := sheet.Open(s.link)
	q, err := homework.Tasks("s-1")[2].Pose(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	answer(s.open(), "q3", q.Key()...)
	s.want("incomplete", "suspend", "25")
}

func TestTypingIsSentAfterAPauseOrOnLeaving(t *testing.T) {
	s := newSystem(t)
	p := s.open()
	p.Type("q1-field-1", "4/")
	p.Shows("course-status", "Saving")
	p.Advance(typingPause)
	p.Shows("course-status", "Saved")
	s.want("incomplete", "suspend", "")
	p.Type("q2-field-1", "5")
	s.closing()
	p = s.open()
	if got := p.Attr("q1-field-1", "value") + p.Attr("q2-field-1", "value"); got != "4/5" || s.finishes != 1 {
		t.Errorf("the fields hold %q, after %d calls of LMSFinish", got, s.finishes)
	}
}

func TestFinishCountsWhatStandsAndEndsTheAttempt(t *testing.T) {
	s := newSystem(t)
	p := s.open()
	answer(p, "q1", "2", "7")
	p.Type("q1-field-2", "1")
	p.Type("q2-field-1", "2")
	p.Click("course-finish")
	p.Shows("confirm", "earn nothing: see question 2", "other points: see question 1")
	p.Click("confirm-yes")
	p.Shows("course-status", "Finished", "75%")
	s.closing()
	s.want("completed", "", "75")
	if s.finishes != 1 {
		t.Errorf("LMSFinish was called %d times", s.finishes)
	}

	p = s.open()
	answer(p, "q2", "2", "1")
	p.Click("q1-reveal")
	p.Shows("sheet", "This attempt is finished", "4.5 of 6")
	s.want("completed", "", "75")
	if p.Has("course-finish") || p.Has("q1-explore") {
		t.Error(p.Text("sheet"))
	}

	blank := newSystem(t)
	finish(blank.open())
	blank.want("completed", "", "0")
}

func TestAFailedCommitIsShownAndTriedAgain(t *testing.T) {
	s := newSystem(t)
	p := s.open()
	s.offline = true
	answer(p, "q1", "2", "1")
	p.Shows("course-failure", "has not saved", "101 General exception")
	p.Shows("course-status", "not saved")
	s.offline = false
	p.Advance(retryDelay)
	s.want("incomplete", "suspend", "50")
	if failure := p.Text("course-failure"); failure != "" {
		t.Error(failure)
	}

	s.offline = true
	finish(p)
	p.Shows("course-status", "not saved")
	p.Click("hand-in")
	received := sheet.Receive("", p.Text("hand-in-link"))[0].Submission
	if received.Student != "s-1" || received.Work[0].Answer[0] != "2" || s.finishes != 0 {
		t.Errorf("the hand-in is %+v, after %d calls of LMSFinish", received, s.finishes)
	}
	s.offline = false
	p.Click("course-retry")
	s.want("completed", "", "50")
	s.open().Shows("sheet", "This attempt is finished", "3 of 6")
}

func TestResumingWithoutItsStateNeverLowersTheMark(t *testing.T) {
	for _, state := range []string{"", "undefined", "marks=1abc"} {
		s := newSystem(t)
		maps.Copy(s.stored, map[string]string{
			"cmi.core.entry": "resume", "cmi.core.lesson_status": "completed",
			"cmi.core.score.raw": "60", "cmi.suspend_data": state,
		})
		p := s.open()
		p.Shows("course-about", "did not give back", "60% stands")
		answer(p, "q1", "2", "1")
		s.want("completed", "suspend", "60")
		p = s.open()
		answer(p, "q2", "2", "7")
		s.want("completed", "suspend", "75")
	}
}

func TestOtherModesRecordNothing(t *testing.T) {
	for _, c := range []struct{ element, value, about, total string }{
		{"cmi.core.lesson_mode", "review", "review", "3 of 6"},
		{"cmi.core.lesson_mode", "browse", "preview", "1.5 of 6"},
		{"cmi.core.credit", "no-credit", "preview", "1.5 of 6"},
	} {
		s := newSystem(t)
		answer(s.open(), "q1", "2", "1")
		s.stored[c.element] = c.value
		p := s.open()
		answer(p, "q2", "2", "7")
		p.Advance(time.Minute)
		p.Shows("sheet", c.about, c.total, "Nothing is being recorded")
		if !maps.Equal(s.visit, s.stored) || p.Has("course-finish") {
			t.Errorf("%s: the system was told %q", c.value, s.visit)
		}
		s.want("incomplete", "suspend", "50")
	}
}

func TestWithNoCourseSystemThePageSaysSo(t *testing.T) {
	s := newSystem(t)
	s.absent = true
	p := s.open()
	p.Shows("course-absent", "Nothing that you do here is recorded")
	answer(p, "q1", "2", "1")
	s.absent = false
	p.Click("course-connect")
	p.Shows("sheet", "Working as", "0 of 6")
	s.want("incomplete", "suspend", "")
}
