package tensor_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/mtensor/tensor"
)

func TestAtSumsTheEntriesOfAMonomial(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for _, n := range []int{1, 3, 9, 42} { // sparse, packed, and packed while it streams
		data := make([]float64, n*n*n)
		for k := range data {
			data[k] = float64(random.IntN(5) - 3)
		}
		a, err := tensor.NewDense(3, n, data)
		if err != nil {
			t.Fatal(err)
		}
		for place, want := range data {
			i, j, k := place/n/n, place/n%n, place%n
			if j != k {
				want += data[(i*n+k)*n+j]
			}
			if got := a.At(i, j, k); got != want {
				t.Fatalf("n = %d: At(%d, %d, %d) = %v, want %v", n, i, j, k, got, want)
			}
		}
	}
}

func TestCountingFromOneIsNamed(t *testing.T) {
	panicOf := func(f func()) (text string) {
		defer func() { text = fmt.Sprint(recover()) }()
		f()
		return ""
	}
	a, _ := tensor.NewDense(2, 2, []float64{1, 0, 0, 1})
	builder, _ := tensor.NewBuilder(2, 2)
	for _, text := range []string{
		panicOf(func() { a.At(2, 2) }), panicOf(func() { a.Row(2) }), fmt.Sprint(builder.Add([]int{2, 1}, 1)),
		panicOf(func() { tensor.ZeroBased([]int{0, 1}) }),
	} {
		if !strings.Contains(text, "from 0") {
			t.Errorf("the message is %q", text)
		}
	}
	if got := tensor.OneBased([]int{0, 4}); !slices.Equal(got, []int{1, 5}) {
		t.Errorf("OneBased gives %v", got)
	}
}

func TestNewDenseChecksTheLengthFirst(t *testing.T) {
	for _, shape := range [][2]int{{2, 3}, {2, 100_000}, {200, 200}, {1, 4}, {2, -2}} {
		if _, err := tensor.NewDense(shape[0], shape[1], make([]float64, 4)); err == nil {
			t.Errorf("4 entries are taken for order %d and dimension %d", shape[0], shape[1])
		}
	}
}
