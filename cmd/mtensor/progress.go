package main

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"golang.org/x/term"

	"example.com/mtensor/solver"
)

// progress keeps one line on a terminal up to date during long work. A nil progress shows nothing.
type progress struct {
	out   io.Writer
	began time.Time
	timer *time.Timer

	mu            sync.Mutex
	describe      func() string
	shown, closed bool
}

const progressInterval = 300 * time.Millisecond

func startProgress(w io.Writer) *progress {
	if file, ok := w.(*os.File); !ok || !term.IsTerminal(int(file.Fd())) {
		return nil
	}
	p := &progress{out: w, began: time.Now()}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.timer = time.AfterFunc(progressInterval, p.draw)
	return p
}

func (p *progress) draw() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.closed {
		return
	}
	if p.describe != nil { // until then, a person may be typing the input
		fmt.Fprintf(p.out, "\r%s (%.0f s)\x1b[K", p.describe(), time.Since(p.began).Seconds())
		p.shown = true
	}
	p.timer.Reset(progressInterval)
}

func (p *progress) set(describe func() string) {
	if p != nil {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.describe = describe
	}
}

// above clears the line, so that write can print on it.
func (p *progress) above(write func()) {
	if p != nil {
		p.mu.Lock()
		defer p.mu.Unlock()
		if p.shown {
			fmt.Fprint(p.out, "\r\x1b[K")
			p.shown = false
		}
	}
	write()
}

func (p *progress) stop() {
	if p != nil {
		p.above(func() { p.closed = true })
	}
}

func (p *progress) reading(share float64) {
	p.set(func() string {
		if share == 1 {
			return "Merging the entries"
		}
		return fmt.Sprintf("Reading: %.0f%%", 100*share)
	})
}

func (p *progress) point(k, count int) {
	p.set(func() string { return fmt.Sprintf("Solving point %d of %d", k+1, count) })
}

func (p *progress) observer() func(solver.Step) {
	if p == nil {
		return nil
	}
	return func(s solver.Step) { p.set(func() string { return describeStep(s) }) }
}

func describeStep(s solver.Step) string {
	doing := map[solver.Stage]string{
		solver.StageClass:  "Deciding the class",
		solver.StageMin:    "Finding the minimal solution",
		solver.StageMax:    "Finding the maximal solution",
		solver.StageBounds: "Proving bounds",
	}[s.Stage]
	if s.K == 0 || s.Error == 0 {
		return doing
	}
	return fmt.Sprintf("%s: step %d, error %.1e", doing, s.K, s.Error)
}
