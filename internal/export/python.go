package export

import (
	_ "embed"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

var (
	//go:embed python/check.py
	pythonChecks string
	//go:embed python/irrational.py
	pythonEnclosures string
)

// pythonScript writes the checks, and then the equation and the certificates for them.
func pythonScript(w *writer, p *problem.Problem, r *solver.Result) error {
	if err := checkScriptSize(p); err != nil {
		return err
	}
	e := newRehearsal(p, r)
	w.printf("%s\n\n", pythonChecks)
	enclose := "rational"
	if e.longestIrrational > 0 {
		w.printf("%s\n\n", pythonEnclosures)
		enclose = "Enclosure(" + strconv.Itoa(e.digits()) + ")"
	}
	scriptHead(w, p, "#")
	w.printf("# The proof is for the %s.\n", provedFor(r))
	w.printf("m, n = %d, %d\nentries = [\n", p.Tensor.Order(), p.Tensor.Dim())
	for index, v := range e.entries {
		w.printf("    ((%s), %s),\n", joined(index, strconv.Itoa), pythonNumber(v))
	}
	w.printf("]\nb = [%s]\nequation = merge(entries, b, %s)\n\n", joined(e.b, pythonNumber), enclose)

	name, evidence := "disproof", "None"
	if r.Class == solver.MTensor {
		name = "witness"
	}
	if vector := r.Evidence.Certificate(); e.showsClass(r.Class, vector) {
		evidence = pythonFractions(vector)
	}
	w.printf("%s = %s\nis_m_tensor = check_class(equation, %q, %[1]s)\n", name, evidence, r.Class)
	for _, x := range extremes(r) {
		pythonClaim(w, e, x)
	}
	return nil
}

func provedFor(r *solver.Result) string {
	if r.ProvedFor == solver.Written {
		return "numbers as written"
	}
	return "doubles that these numbers stand for"
}

func pythonClaim(w *writer, e *rehearsal, x extreme) {
	if x.Status == solver.Solved {
		w.printf("\nx_%s = [%s]\n", x.short, joined(x.X, pythonDouble))
	} else {
		w.printf("\n")
	}
	lower, upper := x.Certificate()
	var disproof []*big.Rat
	if x.Evidence != nil {
		disproof = x.Evidence.Certificate()
	}
	say := func(text string) { w.printf("print(\"%s solution: %s\")\n", x.long, text) }
	switch {
	case x.Status == solver.Solved && e.holdsSolution(lower, upper):
		w.printf(`check_solution(equation, %q, Claim(
    x=x_%s,
    reported_lower=[%s],
    reported_upper=[%s],
    lower=%s,
    upper=%s,
), is_m_tensor)
`, x.long, x.short, joined(x.Lower, pythonDouble), joined(x.Upper, pythonDouble),
			pythonFractions(lower), pythonFractions(upper))
	case x.Status == solver.NoSolution && e.showsClass(solver.ZTensor, disproof):
		w.printf("check_no_solution(equation, %q, %s)\n", x.long, pythonFractions(disproof))
	case x.Status == solver.Solved && !x.Certified:
		say("NOT CHECKED, as it is not certified")
	case x.Status == solver.Solved:
		say("NOT CHECKED, as no change of sign between its bounds proves it; that is so at a multiple root, for one")
	case x.Status == solver.NoSolution, x.Status == solver.NoExtreme:
		say("NOT CHECKED that there is none, as no one vector proves that")
	default:
		say(x.standing() + ", so nothing is claimed")
	}
}

func joined[T any](values []T, text func(T) string) string {
	texts := make([]string, len(values))
	for i, v := range values {
		texts[i] = text(v)
	}
	return strings.Join(texts, ", ")
}

// pythonDouble writes a float. Python would take digits alone for an exact integer, which may be another number.
func pythonDouble(v float64) string {
	text := number.Format(v)
	if !strings.ContainsAny(text, ".e") {
		text += ".0"
	}
	return text
}

func pythonNumber(v problem.Number) string {
	if v.IsWritten() {
		return strconv.Quote(v.String())
	}
	return pythonDouble(v.Float64())
}

func pythonFractions(vector []*big.Rat) string {
	return "[" + joined(vector, func(q *big.Rat) string { return `"` + q.RatString() + `"` }) + "]"
}

// isIrrational reports whether a number's text is more than a decimal or a fraction.
func isIrrational(v problem.Number) bool { return v.IsWritten() && !number.Exact(v).IsRational() }

func hasIrrationals(p *problem.Problem) bool {
	for _, v := range p.Numbers() {
		if isIrrational(v) {
			return true
		}
	}
	return slices.ContainsFunc(slices.Concat(p.BNumbers()...), isIrrational)
}
