//go:build linux

package hugepage

import (
	"math"
	"os"
	"runtime"
	"syscall"
	"unsafe"
)

func advise(memory []byte) {
	toPage := -int(uintptr(unsafe.Pointer(&memory[0]))) & (os.Getpagesize() - 1)
	_ = syscall.Madvise(memory[toPage:], syscall.MADV_HUGEPAGE) // only advice
}

// AdviseHeap does so for the next bytes of the heap, by advising an array and freeing it untouched.
// It stays within half of the free memory, as the system may refuse to promise more.
func AdviseHeap(bytes int64) {
	var system syscall.Sysinfo_t
	if syscall.Sysinfo(&system) != nil {
		return
	}
	free := uint64(system.Freeram) * uint64(system.Unit) //nolint:unconvert // these are 32 bits on some processors
	if size := min(uint64(bytes), free/2, math.MaxInt/4); size >= 4<<20 {
		advise(make([]byte, size))
		runtime.GC()
	}
}
