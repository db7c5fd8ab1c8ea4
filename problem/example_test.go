package problem_test

import (
	"context"
	"fmt"
	"strings"

	"example.com/mtensor/problem"
)

func ExampleParseEquations() {
	p, _ := problem.ParseEquations("x² = x + y; y² − 4 = 0")
	fmt.Println(p.Equations())
	fmt.Println(p.Notes[0])

	_, err := problem.ParseEquations("x^2 = 1\ny^2 = 1/x")
	fmt.Println(err)
	// Output:
	// x^2 - x - y = 0
	// y^2 = 4
	// Terms of degree below 2 are padded with a hidden unknown t, which has the equation t² = 1.
	// line 2, column 8: division by an unknown: multiply it out, so that the equation is a polynomial
}

func ExampleRead() {
	file := strings.NewReader("i;j;k;value\n0;0;0;1\n0;0;1;-0,5\n1;1;1;1\n")
	p, _ := problem.Read(context.Background(), file, problem.Options{B: [][]float64{{0, 1}}})
	fmt.Println(p.Equations())
	for _, g := range p.Guesses {
		fmt.Println(g.Text)
	}
	// Output:
	// x1^2 - 0.5 x1 x2 = 0
	// x2^2 = 1
	// the decimal mark is a comma
	// indices count from 0
}

func ExampleNewWritten() {
	var entries []problem.WrittenEntry
	for _, text := range []string{"0.1", "0.2", "-0.3", "1/3"} {
		value, _ := problem.ParseNumber(text)
		entries = append(entries, problem.WrittenEntry{Index: []int{0, 0, 0}, Value: value})
	}
	b, _ := problem.ParseNumber("sqrt(8)")
	p, _ := problem.NewWritten(3, 1, entries, []problem.Number{b})
	fmt.Println(p.Equations())
	fmt.Println(p.Tensor.At(0, 0, 0), p.B)
	// Output:
	// 1/3 x1^2 = 2*sqrt(2)
	// 0.3333333333333333 [2.8284271247461903]
}
