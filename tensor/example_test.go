package tensor_test

import (
	"fmt"
	"log"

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
