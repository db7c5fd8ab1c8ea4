// Command unwind makes the runtime read its tables: it grows a stack, collects garbage, recovers,
// and prints a traceback.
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

// recover works only in the deferred function itself, even where the compiler has inlined the calls between.
func catch(caught *bool) { *caught = recover() != nil }

func catchOneLevelDown(caught *bool) { catch(caught) }

func recovers() (direct, indirect bool) {
	defer catch(&direct)
	defer catchOneLevelDown(&indirect)
	panic("to be recovered")
}

func main() {
	println("sum", descend(1000))
	direct, indirect := recovers()
	println("recovered", direct, indirect)
	panic("the end")
}
