//go:build linux

package hugepage

import (
	"os"
	"runtime"
	"syscall"
	"unsafe"
)

func advise(memory []byte) {
	toPage := -int(uintptr(unsafe.Pointer(&memory[0]))) & (os.Getpagesize() - 1)
	_ = syscall.Madvise(memory[toPage:], syscall.MADV_HUGEPAGE) // only advice
}

// AdviseHeap does so for the next 256 MB of the heap, by advising an array and freeing it untouched.
func AdviseHeap() {
	advise(make([]byte, 256<<20))
	runtime.GC()
}
