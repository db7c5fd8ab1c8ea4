//go:build goexperiment.simd && go1.27 && !go1.28

package kernel

import (
	"simd/archsimd"
	"unsafe"
)

type vector = archsimd.Float64x4

const lanes, longestStrip = 4, 20

func hasVectors() bool { return archsimd.X86.AVX2() && archsimd.X86.FMA() }

func load(p unsafe.Pointer) vector     { return archsimd.LoadFloat64x4Array((*[lanes]float64)(p)) }
func store(p unsafe.Pointer, v vector) { v.StoreArray((*[lanes]float64)(p)) }
func broadcast(v float64) vector       { return archsimd.BroadcastFloat64x4(v) }
func mulAdd(a, b, c vector) vector     { return a.MulAdd(b, c) }

func sumLanes(v vector) float64 {
	half := v.GetLo().Add(v.GetHi())
	return half.GetElem(0) + half.GetElem(1)
}

// leaveVectors spares the scalar code that follows a penalty on Intel processors.
func leaveVectors() { archsimd.ClearAVXUpperBits() }
