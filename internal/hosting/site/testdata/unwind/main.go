// Command unwind makes the runtime read its tables: it grows a stack, collects garbage, recovers, and prints a traceback.
package main

import "runtime"

func descend(depth int) int {
	kept := new(depth)
	if depth == 0 {
		runtime.GC()
		return rescued()
	}
	return descend(depth-1) + *kept
}

func rescued() (result int) {
	defer func() {
		if recover() != nil {
			result = 1
		}
	}()
	return []int{}[result]
}

func main() {
	println("sum", descend(1000))
	panic("the end")
}
