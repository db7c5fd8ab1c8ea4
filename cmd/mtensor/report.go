package main

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"example.com/mtensor/internal/present"
	"example.com/mtensor/internal/text/finding"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

// report is the output for a person. Long vectors and tables are cut; --json has them whole.
type report struct {
	*bufio.Writer
	problem *problem.Problem
	general bool // whether --general was given
}

const (
	// A vector is cut to shownEntries, and a table to shownRows.
	shownEntries, shownRows = 12, 40
	// What is not a certified solution is written to so many digits.
	imageDigits, roughDigits, tableDigits = 4, 6, 10
)

func printReport(w io.Writer, p *problem.Problem, outputs []*output, general bool) error {
	r := report{bufio.NewWriter(w), p, general}
	r.size()
	r.evidence("", &outputs[0].Evidence)
	if slices.ContainsFunc(outputs, func(o *output) bool { return o.ProvedFor == solver.Doubles }) {
		r.line("%s", r.say(finding.ForDoubles()))
	}
	for k, o := range outputs {
		if len(outputs) > 1 {
			r.line("\nRight side %d: b = %s", k+1, vector(p.Visible(p.RightSides()[k]), everyDigit))
		}
		r.answer(o)
		r.inquiries(o)
	}
	if t := outputs[0].Timings; t != nil {
		r.line("\nRead in %.3g s, solved in %.3g s.", t.Read, t.Solve)
	}
	if !general && slices.ContainsFunc(outputs, isOutsideTheory) {
		r.line("\nTo go past the paper's theory, to monotone systems and any small one, add --general.")
	}
	return r.Flush()
}

func isOutsideTheory(o *output) bool {
	return o.Min.Status == solver.NotGuaranteed || o.Max.Status == solver.NotGuaranteed
}

func (r report) size() {
	p := r.problem
	names := []string{p.Name(0), "…", p.Name(p.Unknowns() - 1)}
	if p.Unknowns() <= shownEntries {
		names = make([]string, p.Unknowns())
		for i := range names {
			names[i] = p.Name(i)
		}
	}
	r.line("Order %d, %s (%s), %s.", p.Tensor.Order(), finding.Count(p.Unknowns(), "unknown", "unknowns"),
		strings.Join(names, ", "), finding.Count(p.Tensor.Len(), "entry", "entries"))
}

func (r report) line(format string, args ...any) { fmt.Fprintf(r, format+"\n", args...) }

func (r report) say(f finding.Finding) string { return f.Text(r.problem.Name) }

// table prints rows of tab-separated cells, leaving out the middle of a long one.
func (r report) table(head string, count int, row func(k int) string) {
	const lastRows = 2
	w := tabwriter.NewWriter(r, 0, 0, 2, ' ', 0)
	rows := func(first, end int) {
		for k := first; k < end; k++ {
			fmt.Fprintln(w, "  "+row(k))
		}
	}
	fmt.Fprintln(w, "  "+head)
	if count <= shownRows {
		rows(0, count)
	} else {
		rows(0, shownRows-1-lastRows)
		fmt.Fprintln(w, "  …"+strings.Repeat("\t", strings.Count(head, "\t")))
		rows(count-lastRows, count)
	}
	_ = w.Flush() // the report's own Flush returns the error
}

func (r report) evidence(indent string, e *solver.Evidence) {
	r.line("%s%s", indent, r.say(e.Why))
	if e.Vector != nil && e.Image != nil && len(e.Vector) <= shownEntries {
		r.line("%s  x = %s gives %s.", indent, vector(e.Vector, everyDigit), vector(e.Image, imageDigits))
	}
	if e.Note != "" {
		r.line("%s%s", indent, e.Note)
	}
}

func (r report) answer(o *output) {
	if o.Min.Status == solver.NoSolution {
		r.line("\nNo solution%s. %s", r.argument(&o.Min), r.say(o.Min.Why))
		if e := o.Min.Evidence; e != nil && !slices.Equal(e.Vector, o.Evidence.Vector) {
			r.evidence("  ", e)
		}
		r.trace(&o.Min)
		r.trace(&o.Max)
		return
	}
	r.extreme("Minimal", &o.Min)
	r.extreme("Maximal", &o.Max)
}

func (r report) extreme(name string, e *solver.Extreme) {
	title := name + " solution" + r.argument(e)
	switch e.Status {
	case solver.Solved:
		r.line("\n%s: %s", title, solution(e, present.AllDigits))
		r.certificate(e)
	case solver.NoExtreme:
		r.line("\n%s: none. %s", title, r.say(e.Why))
	default:
		r.line("\n%s: %s. %s", title, strings.ReplaceAll(string(e.Status), "-", " "), r.say(e.Why))
		if e.X != nil {
			r.line("  Last iterate, rounded (%s bound): %s", e.Bound, vector(e.X, roughDigits))
		}
	}
	if e.Work > 0 {
		speed := ""
		if e.Rate != nil {
			speed = ", rate " + rate(e.Rate)
		}
		r.line("  %s of %s%s.", finding.Count(e.Iterations, "step", "steps"), e.Method, speed)
	}
	r.trace(e)
	if e.Above != nil {
		r.line("  A sequence that falls to it, with other solutions outside the two:")
		r.trace(e.Above)
	}
}

// argument names the proof behind an answer, after a comma. Without --general it is always Guo's, and goes unsaid.
func (r report) argument(e *solver.Extreme) string {
	if !r.general || e.Argument == "" {
		return ""
	}
	return ", " + r.say(present.Argument(e))
}

func (r report) certificate(e *solver.Extreme) {
	text := r.say(present.Certificate(r.problem, e))
	if present.IsQuotient(solution(e, present.AllDigits)) {
		text += " It is about " + vector(e.X, roughDigits) + "."
	}
	r.line("  %s", text)
	if e.Shortfall != "" {
		r.line("  %s", r.say(e.WhyShortfall))
	}
}

func (r report) trace(e *solver.Extreme) {
	if e.Trace == nil {
		return
	}
	r.table("k\terror\tx", len(e.Trace), func(k int) string {
		distance := "-"
		if e.TraceErrors != nil {
			distance = fmt.Sprintf("%.1e", e.TraceErrors[k])
		}
		return fmt.Sprintf("%d\t%s\t%s", e.TraceSteps[k], distance, vector(e.Trace[k], tableDigits))
	})
}
