//go:build !linux

package memory

// Available returns the memory that the process can still take. On this system that is not known.
func Available() Room { return unlimited }
