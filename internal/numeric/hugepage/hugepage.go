// Package hugepage asks the system for large pages. With small ones, touching fresh memory can take
// longer than reading the file that fills it.
package hugepage

import "unsafe"

// Advise asks for large pages under an array that has not been touched yet.
func Advise(array []float64) {
	if len(array) >= 1<<19 {
		advise(unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(array))), 8*len(array)))
	}
}
