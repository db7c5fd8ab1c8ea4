//go:build !linux

package poly

func adviseHugePages([]float64) {}
