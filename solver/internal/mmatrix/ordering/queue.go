package ordering

import "slices"

// degreeQueue holds nodes by degree, in one doubly linked list for each.
type degreeQueue struct {
	head           []int32 // by degree
	next, previous []int32 // by node
	least          int32   // no list below it has a node
}

func newDegreeQueue(n int) degreeQueue {
	return degreeQueue{head: slices.Repeat([]int32{none}, n+1), next: make([]int32, n), previous: make([]int32, n)}
}

func (q *degreeQueue) push(i, degree int32) {
	second := q.head[degree]
	q.head[degree], q.next[i], q.previous[i] = i, second, none
	if second != none {
		q.previous[second] = i
	}
	q.least = min(q.least, degree)
}

func (q *degreeQueue) remove(i, degree int32) {
	before, after := q.previous[i], q.next[i]
	if before == none {
		q.head[degree] = after
	} else {
		q.next[before] = after
	}
	if after != none {
		q.previous[after] = before
	}
}

// popLeast removes and returns a node of least degree. The queue must not be empty.
func (q *degreeQueue) popLeast() int32 {
	for q.head[q.least] == none {
		q.least++
	}
	i := q.head[q.least]
	q.remove(i, q.least)
	return i
}
