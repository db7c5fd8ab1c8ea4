// Package parallel spreads a loop over the processor's cores.
package parallel

import (
	"runtime"
	"sync"
)

// grain is the number of multiply-adds that repays waking a thread, found by benchmark.
const grain = 60_000

// For calls part on ranges that together cover [0, n), and waits for them. work is the cost of
// the whole loop in multiply-adds; a cheap loop, and any loop in a browser, runs as one range.
// The first range runs in the caller's goroutine.
func For(n, work int, part func(first, end int)) {
	parts := 1
	if work >= 2*grain {
		parts = min(runtime.GOMAXPROCS(0), n, work/grain)
	}
	if parts <= 1 {
		part(0, n)
		return
	}
	var others sync.WaitGroup
	for k := 1; k < parts; k++ {
		others.Go(func() { part(k*n/parts, (k+1)*n/parts) })
	}
	part(0, n/parts)
	others.Wait()
}

// Each is For with one call of visit for each index, which should take a few dozen operations.
func Each(n int, visit func(k int)) {
	const workPerCall = 20
	if n*workPerCall < 2*grain { // which spares a short loop the cost of a closure
		for k := range n {
			visit(k)
		}
		return
	}
	For(n, n*workPerCall, func(first, end int) {
		for k := first; k < end; k++ {
			visit(k)
		}
	})
}
