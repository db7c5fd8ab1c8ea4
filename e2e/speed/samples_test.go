package speed

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"

	"gonum.org/v1/gonum/floats"
)

// sample is a problem on disk: NAME.npy or NAME.tns, with NAME.b.txt.
type sample struct {
	file  string
	write func(w *bufio.Writer, random *rand.Rand) (b []float64)
}

func (s sample) name() string { return strings.TrimSuffix(s.file, filepath.Ext(s.file)) }

func (s sample) paths(dir string) (a, b string) {
	return filepath.Join(dir, s.file), filepath.Join(dir, s.name()+".b.txt")
}

func standardSamples() []sample {
	return []sample{dense(3, 300), dense(4, 70), dense(5, 30), gravity(10_000), hypergraph(100_000)}
}

// scalingSamples come in pairs, the second with ten times the entries.
func scalingSamples() []sample {
	return []sample{
		dense(3, 139), dense(3, 300),
		gravity(100_000), gravity(1_000_000),
		hypergraph(100_000), hypergraph(1_000_000),
		square(221), square(700),
		cube(33), cube(70),
	}
}

// ensure writes the sample unless the folder has it.
func (s sample) ensure(dir string) error {
	path, bPath := s.paths(dir)
	if _, err := os.Stat(bPath); err == nil {
		return nil
	}
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	w := bufio.NewWriter(file)
	var text []byte
	for _, v := range s.write(w, rand.New(rand.NewPCG(7, 7))) {
		text = fmt.Appendln(text, v)
	}
	if err := errors.Join(w.Flush(), file.Close()); err != nil {
		return err
	}
	return os.WriteFile(bPath, text, 0o644)
}

// dense is s·I − B for a uniform random B, with s 1% above its greatest row sum. Half of b is 0.
func dense(order, n int) sample {
	return sample{fmt.Sprintf("dense-m%d-n%d.npy", order, n), func(w *bufio.Writer, random *rand.Rand) []float64 {
		rowLen := int(math.Round(math.Pow(float64(n), float64(order-1))))
		entries, b, greatest := make([]float64, n*rowLen), make([]float64, n), 0.0
		for k := range entries {
			entries[k] = -random.Float64()
		}
		for i := range n {
			greatest = max(greatest, -floats.Sum(entries[i*rowLen:][:rowLen]))
			b[i] = random.Float64() * float64(random.IntN(2))
		}
		for i := range n {
			entries[i*(len(entries)-1)/(n-1)] += 1.01 * greatest
		}
		shape := strings.Repeat(fmt.Sprint(n, ", "), order)
		header := fmt.Sprintf("{'descr': '<f8', 'fortran_order': False, 'shape': (%s)}", shape)
		fmt.Fprintf(w, "\x93NUMPY\x01\x00%c\x00%-117s\n", 118, header)
		_ = binary.Write(w, binary.LittleEndian, entries) // Flush returns any error
		return b
	}}
}

// gravity is x″ = −GM/x² by central differences, with both ends at the Earth's radius.
func gravity(n int) sample {
	return sample{fmt.Sprintf("gravity-m4-n%d.tns", n), func(w *bufio.Writer, _ *rand.Rand) []float64 {
		b := make([]float64, n)
		for i := 1; i <= n; i++ {
			if i == 1 || i == n {
				fmt.Fprintln(w, i, i, i, i, 1)
				b[i-1] = 6.37e6 * 6.37e6 * 6.37e6
				continue
			}
			fmt.Fprintln(w, i, i, i, i, 2)
			fmt.Fprintln(w, i, i, i, i-1, -1)
			fmt.Fprintln(w, i, i, i, i+1, -1)
			b[i-1] = 3.986e14 / float64((n-1)*(n-1))
		}
		return b
	}}
}

// hypergraph is the Laplacian of 10n/3 random triples, plus I/100.
func hypergraph(n int) sample {
	return sample{fmt.Sprintf("hypergraph-m3-n%d.tns", n), func(w *bufio.Writer, random *rand.Rand) []float64 {
		others, b := make([][][2]int, n), make([]float64, n)
		for range 10 * n / 3 {
			e := [3]int{random.IntN(n), random.IntN(n), random.IntN(n)}
			if e[0] != e[1] && e[1] != e[2] && e[0] != e[2] {
				for k, i := range e {
					others[i] = append(others[i], [2]int{e[(k+1)%3] + 1, e[(k+2)%3] + 1})
				}
			}
		}
		for i, pairs := range others {
			fmt.Fprintln(w, i+1, i+1, i+1, float64(len(pairs))+0.01)
			for _, pair := range pairs {
				fmt.Fprintln(w, i+1, pair[0], pair[1], -1)
			}
			b[i] = 0.1 + random.Float64()
		}
		return b
	}}
}
