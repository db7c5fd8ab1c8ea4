package tensor_test

import (
	"context"
	"fmt"
	"log"

	"example.com/mtensor/solver"
	"example.com/mtensor/tensor"
)

func ExampleBuilder() {
	// x1² − 2·x1·x2 and x2², with the mixed term given in two parts.
	builder, err := tensor.NewBuilder(3, 2)
	if err != nil {
		log.Fatal(err)
	}
	for _, entry := range []struct {
		index []int
		value float64
	}{{[]int{0, 0, 0}, 1}, {[]int{0, 0, 1}, 1}, {[]int{0, 1, 0}, -3}, {[]int{1, 1, 1}, 1}} {
		if err := builder.Add(entry.index, entry.value); err != nil {
			log.Fatal(err)
		}
	}
	a, err := builder.Build()
	if err != nil {
		log.Fatal(err)
	}
	for index, value := range a.Entries() {
		fmt.Println(index, value)
	}
	fmt.Println(a.Apply([]float64{3, 1}))
	// Output:
	// [0 0 0] 1
	// [0 0 1] -2
	// [1 1 1] 1
	// [3 1]
}

func ExampleNewDense() {
	// 4·x0² − 2·x0·x1 and 3·x1² − x0², with the last index running fastest.
	a, err := tensor.NewDense(3, 2, []float64{
		4, -1,
		-1, 0,

		-1, 0,
		0, 3,
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(a.At(1, 0, 0))
	fmt.Println(a.At(0, 0, 1)) // a(0,0,1) + a(0,1,0)
	// Output:
	// -1
	// -2
}

func ExampleZeroBased() {
	a, err := tensor.NewDense(2, 2, []float64{1, 0.5, 0, 1})
	if err != nil {
		log.Fatal(err)
	}
	result, err := solver.Solve(context.Background(), a, []float64{1, 1}, solver.Options{})
	if err != nil {
		log.Fatal(err)
	}
	entry := result.Evidence.Entry // the solver counts from 1
	fmt.Println(result.Class, entry, a.At(tensor.ZeroBased(entry)...))
	// Output: not-z-tensor [1 2] 0.5
}
