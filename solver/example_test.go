package solver_test

import (
	"context"
	"fmt"
	"log"

	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

func ExampleSolveProblem() {
	p, err := problem.ParseEquations("x1^3 - 2 x1^2 x2 = 0; x2^3 = 1")
	if err != nil {
		log.Fatal(err)
	}
	result, err := solver.SolveProblem(context.Background(), p, solver.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Class, "with the witness", result.Evidence.Vector)
	fmt.Println("minimal:", result.Min.X, "certified:", result.Min.Certified)
	fmt.Println("maximal:", result.Max.X, "certified:", result.Max.Certified)
	// Output:
	// m-tensor with the witness [3 1]
	// minimal: [0 1] certified: true
	// maximal: [2 1] certified: true
}

func ExampleSolve_trace() {
	p, err := problem.ParseEquations("x1^3 - 2 x1^2 x2 = 0; x2^3 = 1")
	if err != nil {
		log.Fatal(err)
	}
	options := solver.Options{Method: solver.Jacobi, Start: []float64{3, 1}, Trace: true}
	result, err := solver.Solve(context.Background(), p.Tensor, p.B, options)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.4f\nrate %.4f\n", result.Max.Trace[:3], *result.Max.Rate)
	// Output:
	// [[3.0000 1.0000] [2.6207 1.0000] [2.3949 1.0000]]
	// rate 0.6667
}

func ExampleEquation_Solutions() {
	p, err := problem.ParseEquations("x^2 - x y = 0; y^2 - 2 y z = 0; z^2 = 9")
	if err != nil {
		log.Fatal(err)
	}
	equation, err := solver.NewEquation(p.Tensor, p.B)
	if err != nil {
		log.Fatal(err)
	}
	all, err := equation.Solutions(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	list, err := all.List(context.Background(), 0, 10)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(all.Count, list)
	// Output: 3 [[0 0 3] [0 6 3] [6 6 3]]
}
