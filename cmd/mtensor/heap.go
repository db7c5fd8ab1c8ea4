package main

import (
	"os"
	"runtime/debug"

	"example.com/mtensor/internal/numeric/hugepage"
)

// prepareHeap suits the heap to the size of a problem's file. Much of the time goes in touching fresh pages.
func prepareHeap(path string) {
	const small, middling, huge = 300_000, 4_000_000, 64_000_000 // bytes
	info, err := os.Stat(path)
	if err != nil || info.Size() < small {
		return
	}
	switch {
	case os.Getenv("GOGC") != "":
	case info.Size() < middling: // the heap starts tiny, and would be collected at each doubling
		debug.SetGCPercent(800)
	case info.Size() > huge: // it is a few arrays of numbers, which take no time to collect
		debug.SetGCPercent(25)
	}
	hugepage.AdviseHeap(256<<20 + 8*info.Size())
}
