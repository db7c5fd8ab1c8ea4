package scorm

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/mtensor/app/internal/teaching/sheet"
	"example.com/mtensor/internal/host"
)

// Mode says what the course system will record of a visit.
type Mode int

// The modes.
const (
	Normal  Mode = iota // the work counts
	Review              // earlier work is shown, and cannot change
	Preview             // the sheet may be tried, and nothing is recorded
)

// The elements of SCORM 1.2's data model that are both read and written.
const (
	statusElement = "cmi.core.lesson_status"
	scoreElement  = "cmi.core.score.raw"
	stateElement  = "cmi.suspend_data"
)

// Session is one visit of a student, as the course system sees it.
type Session struct {
	Mode Mode
	// StudentID picks the variant, and StudentName is for display. Either may be empty.
	StudentID, StudentName string
	// State and Score are what the course system had when the visit began. Either may be zero.
	State string
	Score float64

	course host.Course
	began  time.Time
	// completed is set once the status is past "incomplete", to which it must never return.
	completed bool
	// inDoubt is set while the last commit has failed.
	inDoubt bool
	closed  bool
}

// Open begins a visit.
func Open(course host.Course, now time.Time) (*Session, error) {
	s := &Session{course: course, began: now}
	refusal := s.do("LMSInitialize", "")
	// A system refuses if the visit has begun already, as when only this frame was reloaded. It then still answers.
	id, err := s.get("cmi.core.student_id")
	if err != nil {
		return nil, cmp.Or(refusal, err)
	}
	optional := func(element string) string {
		value, _ := s.get(element)
		return value
	}
	s.State, err = s.get(stateElement)
	if err != nil && optional("cmi.core.entry") == "resume" {
		return nil, err // an attempt that could not be read must not be overwritten
	}
	s.StudentName = optional("cmi.core.student_name")
	s.StudentID = id
	if sheet.StudentKey(id) == "" {
		s.StudentID = s.StudentName
	}
	if score, err := strconv.ParseFloat(optional(scoreElement), 64); err == nil && score > 0 {
		s.Score = min(score, fullScore)
	}
	s.completed = slices.Contains([]string{"completed", "passed", "failed"}, optional(statusElement))
	switch mode := optional("cmi.core.lesson_mode"); {
	case mode == "review":
		s.Mode = Review
	case mode == "browse" || optional("cmi.core.credit") == "no-credit":
		s.Mode = Preview
	}
	return s, nil
}

// Report is what a course system is told.
type Report struct {
	// State is left as it is if empty.
	State string
	// Score is from 0 to 100. It is left as it is unless Scored is set, so that an untried sheet has no mark.
	Score  float64
	Scored bool
	// Completed means that no answer can change, and Finished that the student has ended the attempt.
	Completed, Finished bool
}

// Commit sends a report and has the system store it. It does so at once, since a closing page may send nothing.
func (s *Session) Commit(r Report, now time.Time) error {
	if s.Mode != Normal || s.closed {
		return errors.New("this visit is not being recorded")
	}
	if s.inDoubt {
		// Moodle sends only the values that have changed since the last commit, even if that one failed.
		// The same report again would succeed and store nothing, so one that differs a little goes first.
		_ = s.commit(r.nearby(), now)
	}
	err := s.commit(r, now)
	s.inDoubt = err != nil
	s.completed = s.completed || r.Completed && err == nil
	return err
}

// nearby returns a report that differs in its values, and would do no harm if it were the last to arrive.
func (r Report) nearby() Report {
	const leastStep = 0.01
	other := Report{Score: math.Abs(r.Score - leastStep), Scored: r.Scored}
	if r.State != "" {
		other.State = r.State + stateFiller
	}
	return other
}

// commit goes on past a value that is refused, so that it does not keep the others back.
func (s *Session) commit(r Report, now time.Time) error {
	var errs []error
	set := func(element, value string) { errs = append(errs, s.do("LMSSetValue", element, value)) }
	if r.State != "" {
		set(stateElement, r.State)
	}
	if r.Scored {
		set(scoreElement, sheet.FormatPoints(r.Score))
	}
	switch {
	case r.Completed:
		set(statusElement, "completed")
	case !s.completed:
		set(statusElement, "incomplete")
	}
	if r.Finished {
		set("cmi.core.exit", "")
	} else {
		set("cmi.core.exit", "suspend") // or the next visit would not resume
	}
	// A system need not support the range, and the time is of no consequence to the mark.
	_ = s.do("LMSSetValue", "cmi.core.score.min", "0")
	_ = s.do("LMSSetValue", "cmi.core.score.max", strconv.Itoa(fullScore))
	_ = s.do("LMSSetValue", "cmi.core.session_time", timespan(now.Sub(s.began)))
	errs = append(errs, s.do("LMSCommit", ""))
	return cmp.Or(errs...)
}

// Close ends the visit, if it has not ended. Whatever was committed is safe, whether or not the system hears this.
func (s *Session) Close() {
	if !s.closed {
		s.closed = true
		_ = s.do("LMSFinish", "")
	}
}

// timespan writes a duration as HHHH:MM:SS.
func timespan(d time.Duration) string {
	const longest = 9999 * time.Hour
	seconds := int(min(max(d, 0), longest).Seconds())
	return fmt.Sprintf("%04d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
}

// do calls a function that answers "true" or "false".
func (s *Session) do(function string, args ...string) error {
	result, err := s.course.Call(function, args...)
	if err != nil || result == "true" {
		return err
	}
	return cmp.Or(s.lastError(), errors.New("it gave no reason"))
}

func (s *Session) get(element string) (string, error) {
	value, err := s.course.Call("LMSGetValue", element)
	if err != nil || value != "" {
		return value, err
	}
	return "", s.lastError()
}

// lastError returns the system's own account of its last call, or nil if it reports no failure.
func (s *Session) lastError() error {
	code, err := s.course.Call("LMSGetLastError")
	if err != nil || code == "0" || code == "" {
		return nil
	}
	text, _ := s.course.Call("LMSGetErrorString", code)
	return errors.New(strings.TrimSpace("error " + code + " " + text))
}
