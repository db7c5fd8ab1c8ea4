package export

import (
	"fmt"
	"math"

	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

// maxScriptNumbers bounds the literal in a script, which an interpreter reads slowly.
const maxScriptNumbers = 5_000_000

// scriptHead checks the size of a script, and writes the comment that starts it.
func scriptHead(w *writer, p *problem.Problem, comment string) error {
	order, dim := p.Tensor.Order(), p.Tensor.Dim()
	if count := int64(entryCount(p)) * int64(order+1); count > maxScriptNumbers {
		return fmt.Errorf("a script would hold %d numbers, over the limit of %d; export the problem as mat or npz", count, maxScriptNumbers)
	}
	w.printf("%s Defines A x^%d = b with %d unknowns, and checks the solutions that mtensor found.\n", comment, order-1, dim)
	if p.Names != nil && len(p.Names) <= 100 {
		// Quoted and escaped, a name cannot end the comment.
		w.printf("%s\n%[1]s The unknowns are %+q.\n", comment, p.Names)
	}
	if p.Hidden {
		w.printf("%s The last unknown is 1, and pads the terms of lower degree.\n", comment)
	}
	return nil
}

// tolerance bounds the residual of a row, relative to the sizes of its terms, for a solution with its number of digits.
func tolerance(p *problem.Problem, e extreme) string {
	digits := min(max(e.Digits, 6), 12)
	return fmt.Sprintf("%.0e", float64(p.Tensor.Order())*math.Pow10(1-digits))
}

func writeEntries(w *writer, p *problem.Problem, base int, before, separator, after string) {
	var line []byte
	for index, v := range p.All() {
		line = append(appendEntry(append(line[:0], before...), index, v, base, separator), after...)
		w.bytes(line)
	}
}

func matlabScript(w *writer, p *problem.Problem, r *solver.Result) error {
	if err := scriptHead(w, p, "%"); err != nil {
		return err
	}
	w.printf("m = %d;\nn = %d;\n%% Each row is the indices of an entry, then its value.\nentries = reshape([\n", p.Tensor.Order(), p.Tensor.Dim())
	writeEntries(w, p, 1, "  ", " ", "\n")
	w.printf(`], [], m + 1);
b = [%s];
subs = entries(:, 1:m);
vals = entries(:, end);  %% with the Tensor Toolbox: A = sptensor(subs, vals, repmat(n, 1, m))

terms = @(x) vals .* prod(reshape(x(subs(:, 2:m)), [], m - 1), 2);
by_row = @(t) accumarray(subs(:, 1), t, [n 1]);
residual = @(x) abs(by_row(terms(x)) - b) ./ max(by_row(abs(terms(x))) + abs(b), realmin);
`, number.Join(p.B, "; "))
	for _, e := range extremes(r) {
		if e.Status != solver.Solved {
			w.printf("\ndisp('%s solution: %s');\n", e.long, e.standing())
			continue
		}
		w.printf(`
x_%[1]s = [%[2]s];
fprintf('%[3]s solution: relative residual %%.1e\n', max(residual(x_%[1]s)));
assert(all(x_%[1]s >= 0) && all(residual(x_%[1]s) <= %[4]s));
`, e.short, number.Join(e.X, "; "), e.long, tolerance(p, e))
	}
	return nil
}

func pythonScript(w *writer, p *problem.Problem, r *solver.Result) error {
	if err := scriptHead(w, p, "#"); err != nil {
		return err
	}
	w.printf("import numpy as np\n\nm, n = %d, %d\n# Each row is the indices of an entry, from 0, then its value.\nentries = np.array([\n", p.Tensor.Order(), p.Tensor.Dim())
	writeEntries(w, p, 0, "    [", ", ", "],\n")
	w.printf(`], dtype=float).reshape(-1, m + 1)
b = np.array([%s], dtype=float)
subs, vals = entries[:, :m].astype(int), entries[:, m]


def residual(x):
    """The residual of each equation, relative to the sizes of its terms."""
    terms = vals * x[subs[:, 1:]].prod(axis=1)
    size = np.bincount(subs[:, 0], abs(terms), n) + abs(b)
    return abs(np.bincount(subs[:, 0], terms, n) - b) / np.maximum(size, np.finfo(float).tiny)

`, number.Join(p.B, ", "))
	for _, e := range extremes(r) {
		if e.Status != solver.Solved {
			w.printf("\nprint(\"%s solution: %s\")\n", e.long, e.standing())
			continue
		}
		w.printf(`
x_%[1]s = np.array([%[2]s], dtype=float)
print(f"%[3]s solution: relative residual {residual(x_%[1]s).max():.1e}")
assert (x_%[1]s >= 0).all() and (residual(x_%[1]s) <= %[4]s).all()
`, e.short, number.Join(e.X, ", "), e.long, tolerance(p, e))
	}
	return nil
}
