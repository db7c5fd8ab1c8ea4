package main

import (
	"os"
	"runtime/debug"

	"example.com/mtensor/internal/numeric/hugepage"
)

// prepareHeap suits the heap to the size of a problem's file. Much of the time goes in touching fresh pages.
func prepareHeap(path string) {
	// The sizes of files are in bytes. All the figures are empirical.
	const small, middling, huge = 300_000, 4_000_000, 64_000_000
	const seldom, often = 800, 25 // the heap's growth between collections, in percent
	const leastHeap, heapPerByte = 256 << 20, 8
	info, err := os.Stat(path)
	if err != nil || info.Size() < small {
		return
	}
	switch {
	case os.Getenv("GOGC") != "": // the user has chosen
	case info.Size() < middling: // the heap starts tiny, and would be collected at each doubling
		debug.SetGCPercent(seldom)
	case info.Size() > huge: // the heap is a few arrays of numbers, which take no time to collect
		debug.SetGCPercent(often)
	}
	hugepage.AdviseHeap(leastHeap + heapPerByte*info.Size())
}
