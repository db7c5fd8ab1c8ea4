package main

import (
	"strings"
	"testing"
)

// chain is the matrix (−1, 3, −1) of 1,000 rows, with b = e₁. Its solution is x_i = φ^(−2i) but for the last few
// entries, where φ is the golden ratio, and x₁₀₀₀ = √5·φ^(−2002).
const chain = "order = 2\ndim = 1000\ndiagonal = 3\nA(i, i+1) = -1\nA(i, i-1) = -1\nb = 1 if i == 1 else 0\n"

// twoWayChain has a solution for each of the supports {1}, {1, 2}, …, {1, …, 200}.
const twoWayChain = "order = 3\ndim = 200\ndiagonal = 3\nA(i, i, i+1) = -1\nA(i, i, i-1) = -1\n" +
	"b = 1 if i == 1 else 0\n"

func TestTheFurtherQuestions(t *testing.T) {
	for _, c := range []struct {
		input, flags string
		want         []string
	}{
		{chain, "--all", []string{"1    (0.3819660113, 0.145898033", "9.041265481e-419)"}},
		{chain, "--all --json", []string{`"solutions_decimal":[["0.3819660112`, `e-419"]],"solutions_digits":1`}},
		{"x = 1e-200; y = 2.5e-200 x", "--vary b1", []string{"(1e-200, 2.5e-400)"}},
		{twoWayChain, "--all", []string{"Nonnegative solutions: 200."}},
		{"3x^2 - x y = 0; y^2 = 1", "--all", []string{"1    (0, 1)", "2    (1/3, 1)"}},
		{"x^2 - x y = 0; y^2 = 2", "--all --digits 20", []string{"2    (1.4142135623730950488, 1.4142135623730950488)"}},
		{"x^2 + y^2 = 5; x y = 2", "--all --general --json", []string{`"solution_count":"2","solutions":[[1,2],[2,1]]`}},
		{"x + y = 1; 2x + 2y = 2", "--all --general --json", []string{`"solutions_infinite":true`}},
		{"3x = 1/3", "--vary b1", []string{"The entry is 1/3."}},
		{"x - 0.5 x y = 0.18; y - x = 0", "--vary b1 --general --json", []string{`"min":[0.2,0.2]`}},
		{"", "--example poisson?k=40 --compare --max-iter 50", []string{"jacobi              min  not-converged  > 50", "marked >"}},
		{"", "--example poisson?k=40 --analyze", []string{"where the sequence was stopped"}},
	} {
		args := append([]string{"solve"}, strings.Fields(c.flags)...)
		if c.input != "" {
			args = append(args, "-")
		}
		_, stdout, stderr := execute(t, c.input, args...)
		for _, want := range c.want {
			if !strings.Contains(stdout, want) {
				t.Errorf("%.30q with %s lacks %q in\n%.1500s%s", c.input, c.flags, want, stdout, stderr)
			}
		}
	}
}
