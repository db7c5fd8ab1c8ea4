//go:build !linux

package hugepage

func advise([]byte) {}

// AdviseHeap does nothing on this system.
func AdviseHeap(int64) {}
