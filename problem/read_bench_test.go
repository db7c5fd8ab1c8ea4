package problem_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"testing"

	"example.com/mtensor/problem"
)

func denseNPY(n int) []byte {
	header := fmt.Sprintf("%-118s", fmt.Sprintf("{'descr': '<f8', 'fortran_order': False, 'shape': (%d, %[1]d, %[1]d, %[1]d)}", n))
	data := append([]byte("\x93NUMPY\x01\x00\x76\x00"), header...)
	for e := range n * n * n * n {
		data = binary.LittleEndian.AppendUint64(data, math.Float64bits(-1/float64(e+3)))
	}
	return data
}

func sparseTNS(n, lines int) []byte {
	random := rand.New(rand.NewPCG(1, 2))
	var data []byte
	for e := range lines {
		data = fmt.Appendf(data, "%d %d %d -1\n", 1+e*n/lines, 1+random.IntN(n), 1+random.IntN(n))
	}
	return data
}

func read(t testing.TB, data []byte) {
	if _, err := problem.Read(t.Context(), bytes.NewReader(data), problem.Options{}); err != nil {
		t.Fatal(err)
	}
}

func TestReadingTakesLittleMemory(t *testing.T) {
	measure := func(data []byte) (bytes, allocations uint64) {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		read(t, data)
		runtime.ReadMemStats(&after)
		return after.TotalAlloc - before.TotalAlloc, after.Mallocs - before.Mallocs
	}
	dense := denseNPY(36)
	if bytes, _ := measure(dense); bytes > uint64(len(dense))/2 {
		t.Errorf("a dense file of %d bytes took %d", len(dense), bytes)
	}
	_, few := measure(sparseTNS(1000, 20_000))
	if _, many := measure(sparseTNS(1000, 120_000)); many > few+10_000 {
		t.Errorf("100,000 more lines took %d more allocations", many-few)
	}
}

func BenchmarkRead(b *testing.B) {
	for name, data := range map[string][]byte{"npy": denseNPY(50), "tns": sparseTNS(100_000, 1_100_000)} {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(data)))
			b.ReportAllocs()
			for b.Loop() {
				read(b, data)
			}
		})
	}
}
