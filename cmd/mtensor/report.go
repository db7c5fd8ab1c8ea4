package main

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"example.com/mtensor/internal/rename"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

// report is the output for a person. Long vectors and tables are cut; --json has them whole.
type report struct {
	*bufio.Writer
	problem *problem.Problem
}

const shownEntries, shownRows, roughDigits = 12, 40, 6

func printReport(w io.Writer, p *problem.Problem, outputs []*output) error {
	r := report{bufio.NewWriter(w), p}
	var names []string
	for i := range min(p.Unknowns(), shownEntries+1) {
		names = append(names, p.Name(i))
	}
	if len(names) > shownEntries {
		names = []string{p.Name(0), "…", p.Name(p.Unknowns() - 1)}
	}
	r.line("Order %d, %s (%s), %s.", p.Tensor.Order(), plural(p.Unknowns(), "unknown", "unknowns"), strings.Join(names, ", "), plural(p.Tensor.Len(), "entry", "entries"))
	r.evidence("", &outputs[0].Evidence)
	for k, o := range outputs {
		if len(outputs) > 1 {
			r.line("\nRight side %d: b = %s", k+1, vector(p.Visible(p.RightSides()[k]), -1))
		}
		r.answer(o)
		r.inquiries(o)
	}
	if t := outputs[0].Timings; t != nil {
		r.line("\nRead in %.3g s, solved in %.3g s.", t.Read, t.Solve)
	}
	return r.Flush()
}

func (r report) line(format string, args ...any) { fmt.Fprintf(r, format+"\n", args...) }

func (r report) named(message string) string {
	return rename.Unknowns(message, r.problem.Tensor.Dim(), r.problem.Name)
}

// table prints rows of tab-separated cells, leaving out the middle of a long one.
func (r report) table(head string, count int, row func(k int) string) {
	w := tabwriter.NewWriter(r, 0, 0, 2, ' ', 0)
	fmt.Fprintln(w, "  "+head)
	for k := 0; k < count; k++ {
		if count > shownRows && k == shownRows-3 {
			fmt.Fprintln(w, "  …"+strings.Repeat("\t", strings.Count(head, "\t")))
			k = count - 2
		}
		fmt.Fprintln(w, "  "+row(k))
	}
	_ = w.Flush() // the report's own Flush returns the error
}

func (r report) evidence(indent string, e *solver.Evidence) {
	r.line("%s%s", indent, r.named(e.Reason))
	if e.Vector != nil && e.Image != nil && len(e.Vector) <= shownEntries {
		r.line("%s  x = %s gives %s.", indent, vector(e.Vector, -1), vector(e.Image, 4))
	}
	if e.Note != "" {
		r.line("%s%s", indent, e.Note)
	}
}

func (r report) answer(o *output) {
	if o.Min.Status == solver.NoSolution {
		r.line("\nNo solution. %s", r.named(o.Min.Reason))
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
	if e.Status != solver.Solved {
		r.line("\n%s solution: %s. %s", name, strings.ReplaceAll(string(e.Status), "-", " "), r.named(e.Reason))
		if e.X != nil {
			r.line("  Last iterate, rounded (%s bound): %s", e.Bound, vector(e.X, roughDigits))
		}
	} else {
		r.line("\n%s solution: %s", name, vector(e.X, max(1, e.Digits)))
		switch {
		case !e.Certified:
			r.line("  Not certified; about %s. %s", plural(e.Digits, "digit is right", "digits are right"), e.Uncertified)
		case slices.Equal(e.Lower, e.Upper):
			r.line("  Certified exact.")
		case slices.Contains(e.X, 0):
			r.line("  Certified to %s; its zeros are exact.", plural(e.Digits, "digit", "digits"))
		default:
			r.line("  Certified to %s.", plural(e.Digits, "digit", "digits"))
		}
	}
	if e.Work > 0 {
		rate := ""
		if e.Rate != nil {
			rate = ", rate " + optional(e.Rate)
		}
		r.line("  %s of %s%s.", plural(e.Iterations, "step", "steps"), e.Method, rate)
	}
	r.trace(e)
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
		return fmt.Sprintf("%d\t%s\t%s", e.TraceSteps[k], distance, vector(e.Trace[k], 10))
	})
}

// vector writes x to so many significant digits, or with −1 to as many as it has.
func vector(x []float64, digits int) string {
	if x == nil {
		return "-"
	}
	return list("(", x, ")", func(v float64) string { return strconv.FormatFloat(v, 'g', digits, 64) })
}

func indexSet(indices []int) string { return list("{", indices, "}", strconv.Itoa) }

func list[T any](open string, items []T, end string, format func(T) string) string {
	var parts []string
	for k := 0; k < len(items); k++ {
		if len(items) > shownEntries && k == shownEntries/2 {
			parts, k = append(parts, fmt.Sprintf("… %d more …", len(items)-k-2)), len(items)-2
		}
		parts = append(parts, format(items[k]))
	}
	return open + strings.Join(parts, ", ") + end
}

func optional(v *float64) string {
	if v == nil {
		return "-"
	}
	// A rate of 0.999999 must not read as 1.
	digits := 4
	for digits < 12 && *v < 1 && strconv.FormatFloat(*v, 'g', digits-1, 64) == "1" {
		digits++
	}
	return strconv.FormatFloat(*v, 'g', digits, 64)
}

func plural(count int, one, many string) string {
	if count == 1 {
		return "1 " + one
	}
	return strconv.Itoa(count) + " " + many
}
