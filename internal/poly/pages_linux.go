package poly

import (
	"os"
	"syscall"
	"unsafe"
)

// adviseHugePages asks for large pages, without which faulting a packed tensor in takes longer than reading its file.
func adviseHugePages(array []float64) {
	memory := unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(array))), 8*len(array))
	if len(memory) < 1<<22 {
		return
	}
	toPage := -int(uintptr(unsafe.Pointer(&memory[0]))) & (os.Getpagesize() - 1)
	_ = syscall.Madvise(memory[toPage:], syscall.MADV_HUGEPAGE) // only advice
}
