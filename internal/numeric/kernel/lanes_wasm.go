//go:build goexperiment.simd && go1.27 && !go1.28

package kernel

import (
	"simd/archsimd"
	"unsafe"
)

type vector = archsimd.Float64x2

const lanes, longestStrip = 2, 64

func hasVectors() bool { return true }

func load(p unsafe.Pointer) vector     { return archsimd.LoadFloat64x2Array((*[lanes]float64)(p)) }
func store(p unsafe.Pointer, v vector) { v.StoreArray((*[lanes]float64)(p)) }
func broadcast(v float64) vector       { return archsimd.BroadcastFloat64x2(v) }
func mulAdd(a, b, c vector) vector     { return a.Mul(b).Add(c) }
func sumLanes(v vector) float64        { return v.GetElem(0) + v.GetElem(1) }
func leaveVectors()                    {}
