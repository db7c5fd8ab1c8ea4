package problem_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"example.com/mtensor/problem"
)

// inOtherPrograms is x² − xy/2 = 0, 3y² − xy = 1.
var inOtherPrograms = []string{
	"x^2 - x y/2\n-x y + 3y^2 - 1",
	"x^2 - x*y/2, 3*y^2 - x*y - 1",
	"x^2\n - x*y/2;\n3*y^2 - x*y\n - 1;",
	"x^2 - 0,5xy\n3y^2 - xy - 1",
	"[x**2 - x*y/2, -x*y + 3*y**2 - 1]",
	"[2*x**2/2 - x*y/2,3*y**2-x*y-1]",
	"(x**2 - x*y/2, 3*y**2 - x*y - 1)",
	"[\n  x**2 - x*y/2,\n  3*y**2\n  - x*y - 1,\n]",
	"[Eq(x**2, x*y/2), Eq(-x*y + 3*y**2,1)]",
	"Eq(x**2 - Rational(1,2)*x*y, 0)\nEq(1, 3*y**2 - x*y)",
	"Matrix([[x**2 - x*y/2], [3*y**2 - x*y - 1]])",
	"(x^2 = x y/2, 3y^2 - x y = 1)",
	"{x^2-x*y/2==0,3*y^2-x*y==1}",
	"f = x^2 - x*y/2\ng = 3*y^2 - x*y - 1",
	"f1(x, y) = x^2 - xy/2\nf_2(x, y) = 3y^2 - xy - 1",
	"p = x^2 - xy/2 = 0; q = 3y^2 - xy - 1 = 0",
	"eq1 := x^2 = x*y/2;\neq2 := 3*y^2 - x*y = 1;\nsolve({eq1, eq2}, {x, y});",
	"eq1: x^2 = x*y/2\neq2: 3*y^2 - x*y = 1",
	"F = [x^2 - x*y/2; 3*y^2 - x*y - 1]",
	"eqs = [2*x**2/2 - x*y/2, 3*y**2 - x*y - 1]",
	"syms x y\neq1 = x^2 == x*y/2;\neq2 = 3*y^2 - x*y == 1;\nS = solve(eq1, eq2, x, y)",
	"from sympy import *\nx, y, z = symbols('x y z', positive=True)\nc = S(1)/2\ne1 = x**2 - c*x*y\n" +
		"e2 = Eq(3*y**2 - x*y, 1)\nunused = z + 1\nprint(solve([e1, e2], [x, y], dict=True))\nprint('done')",
	">>> import sympy as sp\n>>> x = sp.Symbol('x'); y = sp.Symbol('y')\n" +
		">>> sp.nsolve((sp.Eq(x**2, sp.Rational(1, 2)*x*y), 3*y**2 - x*y - sp.sqrt(1)), (x, y), (1, 1))",
	"In[1]:= NSolve[{x^2 - 5.*^-1 x y == 0, (* second *) 3 y^2 - x y == Pi/Pi}, {x, y}, Reals]",
	"Solve[x^2 == x y/Sqrt[4] && 3 y^2 - x y == 1, {x, y}]",
	"FindRoot[{x^2 == x y/2, 3 y^2 - x y == 1}, {{x, 1}, {y, 1}}]",
	"2\n x**2 - 5.0E-01*x*y;\n 3*y^2\n - x*y - 1;\n\nTITLE : a test; of two\n\nTHE SOLUTIONS :\n4 2\n====",
	"x,y\n0\nx^2-1/2*x*y,\n3*y^2-x*y-1",
	"CONFIG\n TrackType: 0;\nEND;\nINPUT\n % two; of them\n variable_group x, y;\n function g, f;\n constant c;\n c = 0.5;\n" +
		" s = x*y;\n f = 3*y^2 - s\n - 1;\n g = x^2 - c*s;\nEND;",
	"{█(x^2-1/2 xy&=0@3〖y〗^2-xy&=1)┤",
}

func TestSystemsAsOtherProgramsWriteThem(t *testing.T) {
	const want = "x^2 - 0.5 x y = 0\n3 y^2 - x y = 1"
	for _, text := range inOtherPrograms {
		p, err := readText(t, text)
		if err != nil {
			t.Errorf("%q: %v", text, err)
		} else if p.Equations() != want {
			t.Errorf("%q reads as %q", text, p.Equations())
		}
	}
}

func TestNamesAndNotes(t *testing.T) {
	for text, want := range map[string]string{
		"lamA^2 - lamA*lamB = 0; 3 lamB^2 = 1":                  "[lamA lamB] one name",
		"cost - 0.5 price_1 = 1; 2price_1 = 3":                  "[cost price1] one name",
		"x_{in} = 1; x_out = x_in/2":                            "[x_in x_out] one name",
		"lam(2) = 1; lam₁ = 2":                                  "[lam1 lam2] one name",
		"f = prey - 1; g = spin - xmin; h = xmin - 2":           "[prey spin xmin] one name",
		"Subscript[u, 1] == 1\nSubscript[u, 2]^2 == 4":          "[u1 u2] hidden",
		"y, xy\n0\ny - 1, xy - y":                               "[y xy] ",
		"Solve[{b == 1, a == 2 b}, {b, a}]":                     "[b a] ",
		"ab = 1; b^2 = 4":                                       "[a b] ",
		"4x2 − y2 = 7\n2y2 − x2 = 14":                           "[x2 y2] powers",
		"2x21 − x22 = 1\nx22 = 1":                               "[x21 x22] powers",
		"4 x_2 − y_2 = 7\n2 y_2 − x_2 = 14":                     "[x2 y2] ",
		"4 u1 − u2 = 7\n2 u2 − u1 = 14":                         "[u1 u2] ",
		"[x-1,y-2]":                                             "[x y] taken to be 0",
		"u1, u2\n0\nu1-1,\nu2-2":                                "[u1 u2] ",
		"x - 2":                                                 "[x] taken to be 0",
		"from sympy import symbols\nxy = symbols('xy')\nxy - 2": "[xy] taken to be 0",
	} {
		p, err := readText(t, text)
		if err != nil {
			t.Errorf("%q: %v", text, err)
			continue
		}
		names, note, _ := strings.Cut(want, "] ")
		notes := strings.Join(p.Notes, " ")
		if fmt.Sprint(p.Names) != names+"]" || !strings.Contains(notes, note) || note == "" && notes != "" {
			t.Errorf("%q has the names %v and the notes %q", text, p.Names, notes)
		}
		if again := parse(t, p.Equations()); summary(again) != summary(p) {
			t.Errorf("%q is written out as another system: %q", text, p.Equations())
		}
	}
}

// None of these may pass for some other system.
func TestRefusalsNameTheTrueCause(t *testing.T) {
	for text, want := range map[string]string{
		"xy = 1":                      "1:2 1 equation but 2 unknowns (x, y)",
		"x + yz = 1; x - yz = 0":      "1:6 2 equations but 3 unknowns (x, y, z)",
		"x1x2 = 1":                    "1:3 (x1, x2)",
		"y = x^2 - 4":                 "1:5 1 equation but 2 unknowns",
		"x = 2y + z; y = 1":           "1:10 2 equations but 3 unknowns",
		"p1 = 0.5 p2 + 1":             "1:10 1 equation but 2 unknowns",
		"price = 2 tax + 1":           "1:11 (price, tax)",
		"f = x - y; x = 1; y + z = 2": "1:23 3 equations but 4 unknowns",
		"f = x^2 - y":                 "1:11 1 equation but 2 unknowns (x, y)",
		"x^2 - y\ny - z":              "2:5 2 expressions but 3 unknowns",
		"x^2 = y\ny - 1":              `2:6 no "="`,
		"syms x\nf = x^2 - x\nsolve(f.diff(x), x)": `3:8 method "diff"`,
		"hello":                                  "1:6 not an equation",
		"sinx = 1":                               `1:1 "sin"`,
		"erf(x) = 1":                             `1:1 function "erf"`,
		"[x - 1, y - 2":                          "1:1 has no ']'",
		"[x - 1, y - 2)":                         "1:14 does not match",
		"2 (x, y) = 1":                           `1:5 "," cannot stand inside`,
		"x + 1) = 2":                             "1:6 closes no bracket",
		"[x - 1, y - sin(x)]":                    `1:13 "sin"`,
		"[Eq(x, 1), Eq(y)]":                      `1:16 ")"`,
		"[x - I, y - 2]":                         "1:9 imaginary",
		"Solve[{x^2 == 1, x > 0}, x]":            "1:20 inequality",
		"x, y\n65521\nx - 1, y - 2":              "2:0 characteristic",
		"3\nx - 1;\ny - 2;":                      "1:0 declares 3 polynomials",
		"1\nx - 1;\ny - 2;":                      "1:0 has more",
		"variable_group x;\nfunction f;\ng = x;": "3:7 not defined",
		"syms x\ne = x == 1\nf = e + 1":          "3:5 cannot be part of an expression",
		strings.Repeat("[", 99) + "x" + strings.Repeat("]", 99): "1:66 limit of 64",
	} {
		_, err := problem.ParseEquations(text)
		place, cause, _ := strings.Cut(want, " ")
		e, ok := errors.AsType[*problem.Error](err)
		if !ok || fmt.Sprintf("%d:%d", e.Line, e.Column) != place || !strings.Contains(e.Cause, cause) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}
