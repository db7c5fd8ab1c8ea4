package tensor_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.com/mtensor/tensor"
)

// unravel returns the index of the k-th entry of an array.
func unravel(k, order, dim int, layout tensor.Layout) []int {
	index := make([]int, order)
	for t := range index {
		index[t], k = k%dim, k/dim
	}
	if layout == tensor.RowMajor {
		slices.Reverse(index)
	}
	return index
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Whole entries make every sum exact, so both builders must equal the definition to the last bit.
func TestBuildersMatchTheDefinition(t *testing.T) {
	for _, shape := range [][2]int{{2, 1}, {2, 3}, {2, 270}, {3, 9}, {3, 42}, {4, 17}, {5, 10}, {9, 2}, {17, 2}} {
		for _, layout := range []tensor.Layout{tensor.RowMajor, tensor.ColumnMajor} {
			for _, density := range []float64{0.002, 0.9} {
				t.Run(fmt.Sprint(shape, layout, density), func(t *testing.T) { checkBuilders(t, shape[0], shape[1], layout, density) })
			}
		}
	}
}

func checkBuilders(t *testing.T, order, dim int, layout tensor.Layout, density float64) {
	random := rand.New(rand.NewPCG(uint64(order), uint64(dim)))
	x, want := make([]float64, dim), make([]float64, dim)
	for i := range x {
		x[i] = float64(random.IntN(5) - 1)
	}
	values := make([]float64, int(math.Round(math.Pow(float64(dim), float64(order)))))
	list := must(tensor.NewBuilder(order, dim))
	for k := range values {
		if random.Float64() >= density {
			continue
		}
		values[k] = float64(random.IntN(9) - 7)
		index, term := unravel(k, order, dim, layout), values[k]
		for _, j := range index[1:] {
			term *= x[j]
		}
		want[index[0]] += term
		if err := list.Add(index, values[k]); err != nil {
			t.Fatal(err)
		}
	}
	dense := must(tensor.NewDenseBuilder(order, dim, layout))
	for chunk := range slices.Chunk(values, 7+random.IntN(90)) {
		if err := dense.Write(chunk); err != nil {
			t.Fatal(err)
		}
	}
	var listings []string
	for _, a := range []*tensor.Tensor{must(list.Build()), must(dense.Build())} {
		if got := a.Apply(x); !slices.Equal(got, want) {
			t.Errorf("A x^{m-1} = %v, want %v", got, want)
		}
		var listing []byte
		for index, value := range a.Entries() {
			listing = fmt.Appendln(listing, index, value)
		}
		if lines := strings.Count(string(listing), "\n"); lines != a.Len() {
			t.Errorf("%d entries listed, but Len is %d", lines, a.Len())
		}
		listings = append(listings, string(listing))
	}
	if listings[0] != listings[1] {
		t.Error("the two builders give different entries")
	}
}

func TestMergingKeepsTheSign(t *testing.T) {
	builder := must(tensor.NewBuilder(3, 2))
	for _, v := range []float64{1e300, -1e-300, -1e300} {
		if err := builder.Add([]int{0, 0, 1}, v); err != nil {
			t.Fatal(err)
		}
	}
	if got := must(builder.Build()).Apply([]float64{1, 1})[0]; got != -1e-300 {
		t.Errorf("the merged entry is %g, want -1e-300", got)
	}
}

func TestApplyHasNoIntermediateOverflow(t *testing.T) {
	builder := must(tensor.NewBuilder(5, 2))
	if err := builder.Add([]int{0, 0, 0, 1, 1}, 3); err != nil {
		t.Fatal(err)
	}
	if got := must(builder.Build()).Apply([]float64{0x1p900, 0x1p-899})[0]; got != 12 {
		t.Errorf("3·x1²·x2² = %g, want 12", got)
	}
}

func TestRefusals(t *testing.T) {
	add := func(index []int, values ...float64) error {
		builder := must(tensor.NewBuilder(3, 2))
		for _, v := range values {
			if err := builder.Add(index, v); err != nil {
				return err
			}
		}
		_, err := builder.Build()
		return err
	}
	write := func(order, dim int, values ...float64) error {
		builder, err := tensor.NewDenseBuilder(order, dim, tensor.RowMajor)
		if err == nil {
			err = builder.Write(values)
		}
		if err == nil {
			_, err = builder.Build()
		}
		return err
	}
	for want, err := range map[string]error{
		"a(1,2) has 2 indices":     add([]int{0, 1}, 1),
		"a(1,3,1) has the index 3": add([]int{0, 2, 0}, 1),
		"a(1,2,1) is NaN":          add([]int{0, 1, 0}, math.NaN()),
		"add up to more than":      add([]int{0, 1, 0}, -1e308, -1e308, -1e308),
		"the order is 257":         write(257, 1),
		"there are 0 unknowns":     write(2, 0),
		"more than the limit":      write(200, 1000),
		"there are only 3":         write(2, 2, 1, 2, 3),
		"more than the 4 entries":  write(2, 2, 1, 2, 3, 4, 5),
		"a(1,1,2) is -Inf":         write(3, 50, 1, math.Inf(-1)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want a message with %q", err, want)
		}
	}
}
