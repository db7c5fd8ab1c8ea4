// Package course is the whole page inside a SCORM package: one sheet, for the student whom the course system names.
//
// The work is kept by the course system alone. Students share browsers, so nothing is stored in this one, and the
// address belongs to the system.
package course

import (
	"time"

	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/feature/classroom/question"
	"example.com/mtensor/app/internal/feature/classroom/student"
	"example.com/mtensor/app/internal/teaching/exercise"
	"example.com/mtensor/app/internal/teaching/scorm"
	"example.com/mtensor/app/internal/teaching/sheet"
)

const (
	// typingPause is how long an unchecked answer rests before it is sent. A check is sent at once.
	typingPause = 2 * time.Second
	// retryDelay is the wait after the course system has failed to take the work.
	retryDelay = 15 * time.Second
)

// Feature replaces the layout. The worker must have the jobs of package question.
func Feature() shell.Feature {
	return shell.Feature{Mount: func(a *shell.App) {
		p := &page{app: a, stopTimer: func() {}}
		a.Layout = p.view
		a.OnStart(p.start)
		a.Add(shell.Toasts, shell.Part{View: p.failureView})
	}}
}

type page struct {
	app *shell.App
	// refusal says why the package's sheet cannot be read.
	sheet   sheet.Sheet
	refusal error
	// session is nil if the course system could not be reached, and absence then says why.
	session *scorm.Session
	absence error
	// work is nil until the questions are posed. Lost is set if the system had work that could not be resumed.
	work *scorm.Work
	lost bool

	// unsent is set from a change until the course system has stored it, and failure is why it last did not.
	unsent  bool
	failure error
	// sent is the last report that it stored, and dropped lists the questions whose text that left out.
	sent      scorm.Report
	dropped   []int
	stopTimer func()

	// shown is the work as last drawn.
	shown student.Work
	forms question.Memory
}

func (p *page) start() {
	course := p.app.Host.Course()
	p.sheet, p.refusal = sheet.Open(course.Sheet())
	if p.refusal != nil {
		return
	}
	p.connect()
	p.app.Host.OnLeave(p.sendChanges)
	course.OnClose(func() {
		p.sendChanges()
		if p.session != nil {
			p.session.Close()
		}
	})
}

// connect begins the visit, and tells the system at once that it is one to resume.
func (p *page) connect() {
	p.work = nil
	p.session, p.absence = scorm.Open(p.app.Host.Course(), p.app.Host.Now())
	if p.mode() == scorm.Normal {
		p.failure = p.session.Commit(scorm.Report{}, p.app.Host.Now())
	}
}

func (p *page) mode() scorm.Mode {
	if p.session == nil {
		return scorm.Preview
	}
	return p.session.Mode
}

// student returns the name that picks the variant. A preview must not give away the student's own.
func (p *page) student() string {
	if p.mode() == scorm.Preview {
		return ""
	}
	return p.session.StudentID
}

// resume takes up the work that the course system has, once the questions are known.
func (p *page) resume(questions []*exercise.Question) {
	p.work = scorm.NewWork(p.sheet, p.student(), questions)
	if p.mode() == scorm.Preview {
		return
	}
	if err := p.work.Resume(p.session.State); err != nil {
		p.work.EarlierScore = p.session.Score
		p.lost = p.session.State != "" || p.session.Score > 0
	}
	// The last visit may have ended with the state stored and the score or the status not.
	isResumed := p.session.State != "" && !p.lost
	if isResumed || p.failure != nil {
		p.unsent = p.mode() == scorm.Normal
		p.sendAfter(0)
	}
}

// record is the attempt at one question.
type record struct {
	page  *page
	index int
}

func (r record) Load() sheet.Attempt { return r.page.work.Attempts[r.index] }

func (r record) Save(a sheet.Attempt) {
	p := r.page
	before := r.Load()
	p.work.Set(r.index, a)
	if p.mode() != scorm.Normal || p.work.Finished {
		return
	}
	p.unsent = true
	isTyping := a.Tries == before.Tries && a.Hints == before.Hints && a.Revealed == before.Revealed
	if isTyping {
		p.sendAfter(typingPause)
	} else {
		p.sendChanges()
	}
}

func (p *page) finish() {
	p.work.Finish()
	p.unsent = true
	p.sendChanges()
	p.app.Focus("course-status")
}

func (p *page) sendAfter(d time.Duration) {
	p.stopTimer()
	p.stopTimer = p.app.After(d, func() {
		p.stopTimer = func() {}
		p.sendChanges()
	})
}

// sendChanges has the course system store the work, and keeps trying until it does.
func (p *page) sendChanges() {
	if !p.unsent {
		return
	}
	report, dropped := p.work.Report()
	p.failure = p.session.Commit(report, p.app.Host.Now())
	if p.failure != nil {
		p.sendAfter(retryDelay)
		return
	}
	p.unsent, p.sent, p.dropped = false, report, dropped
	if report.Finished {
		p.session.Close()
	}
}
