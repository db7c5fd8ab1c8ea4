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

func checkScriptSize(p *problem.Problem) error {
	count := int64(entryCount(p)) * int64(p.Tensor.Order()+1)
	if count > maxScriptNumbers {
		return fmt.Errorf("a script would hold %d numbers, over the limit of %d; export the problem as mat or npz",
			count, maxScriptNumbers)
	}
	return nil
}

// scriptHead writes the comment above the equation in a script.
func scriptHead(w *writer, p *problem.Problem, comment string) {
	const mostNames = 100
	w.printf("%s Defines A x^%d = b with %d unknowns, and checks the solutions that mtensor found.\n",
		comment, p.Tensor.Order()-1, p.Tensor.Dim())
	if p.Names != nil && len(p.Names) <= mostNames {
		// Quoted and escaped, a name cannot end the comment.
		w.printf("%s\n%[1]s The unknowns are %+q.\n", comment, p.Names)
	}
	if p.Hidden {
		w.printf("%s The last unknown is 1, and pads the terms of lower degree.\n", comment)
	}
}

// tolerance bounds the residual of a row, relative to the sizes of its terms, by the digits of the solution.
func tolerance(p *problem.Problem, e extreme) string {
	const fewest, most = 6, 12 // doubles cannot evaluate a residual to more
	digits := min(max(e.Digits, fewest), most)
	return fmt.Sprintf("%.0e", float64(p.Tensor.Order())*math.Pow10(1-digits))
}

// matlabScript checks the residuals, in doubles.
func matlabScript(w *writer, p *problem.Problem, r *solver.Result) error {
	if err := checkScriptSize(p); err != nil {
		return err
	}
	scriptHead(w, p, "%")
	w.printf("m = %d;\nn = %d;\n%% Each row is the indices of an entry, then its value.\nentries = reshape([\n",
		p.Tensor.Order(), p.Tensor.Dim())
	var line []byte
	for index, v := range p.All() {
		line = appendIndex(append(line[:0], "  "...), index)
		w.bytes(append(number.Append(line, v), '\n'))
	}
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
