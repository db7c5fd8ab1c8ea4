package problem

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/mtensor/problem/internal/source"
)

// The samples are files from other projects, kept beside the repository.
func sample(t *testing.T, name string) []byte {
	t.Helper()
	folder := filepath.Join("..", "..", "shared", "samples")
	if _, err := os.Stat(folder); err != nil {
		t.Skip("the samples are not here")
	}
	data, err := os.ReadFile(filepath.Join(folder, name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestSamples(t *testing.T) {
	type entries = map[string]float64
	sparse := entries{"(1,1,1)": 4, "(1,2,3)": -0.5, "(2,2,2)": 5, "(3,3,3)": 6}
	for _, c := range []struct {
		file, variable, shape string
		want                  entries
	}{
		{"pyttb_tensor.tns", "", "3×3×3", entries{"(2,1,1)": 2, "(1,2,3)": 22}},
		{"pyttb_matrix.tns", "", "4×2", entries{"(1,2)": 5, "(2,1)": 2}},
		{"pyttb_sptensor_0_based.tns", "", "5×4×3", entries{"(1,3,3)": 2, "(2,3,1)": 4}},
		{"ttb_sptensor_small.tns", "", "3×3×3", entries{"(2,2,2)": 2, "(3,3,3)": 3}},
		{"splatt_small.tns", "", "3×3×3", entries{"(2,2,2)": 6, "(1,3,1)": 2}},
		{"taco_ds33.mtx", "", "3×3", entries{"(1,3)": 3, "(2,2)": 2}},
		{"taco_d33_array.mtx", "", "3×3", entries{"(2,1)": 2, "(1,3)": 3}},
		{"ndarray_f64_be_fortran.npy", "", "2×3×4", entries{"(2,1,1)": 12, "(1,2,3)": 6}},
		{"npyio_2x3x4_corder.npy", "", "2×3×4", entries{"(2,1,1)": 12, "(1,2,3)": 6}},
		{"npyio_forder.npz", "arr0", "2×3", entries{"(1,2)": 2, "(2,1)": 1}},
		{"matjl_v6_array.mat", "a2x2x2", "2×2×2", entries{"(2,1,1)": 4, "(1,1,2)": 1}},
		{"matjl_v7_array.mat", "a2x2x2", "2×2×2", entries{"(2,1,1)": 4, "(1,1,2)": 1}},
		{"scipy_test3dmatrix_6.1_SOL2.mat", "test3dmatrix", "2×3×4", entries{"(2,1,1)": 2, "(1,2,3)": 15}},
		{"toolbox_objects.mat", "T", "3×3×3", entries{"(2,1,1)": 0.5, "(1,2,3)": 5.5}},
		{"toolbox_objects.mat", "S", "3×3×3", sparse},
		{"pydata_sparse_coo.npz", "A", "3×3×3", sparse},
	} {
		t.Run(c.file+" "+c.variable, func(t *testing.T) {
			data := sample(t, c.file)
			a := variable(t, data, c.variable)
			got := entries{}
			if err := a.Each(func(index []int, v float64) error { got[indexText(index)] += v; return nil }); err != nil {
				t.Fatal(err)
			}
			for index, v := range c.want {
				if got[index] != v || source.ShapeText(a.Shape) != c.shape {
					t.Errorf("%s is %v in an array of size %v, want %v in %s", index, got[index], a.Shape, v, c.shape)
				}
			}
			opt := Options{B: [][]float64{make([]float64, a.Shape[0])}, Assume: map[string]string{TopicTensorName: c.variable}}
			_, err := Read(t.Context(), bytes.NewReader(data), opt)
			if isSquare := slices.Min(a.Shape) == slices.Max(a.Shape); isSquare != (err == nil) || !isSquare && !strings.Contains(err.Error(), "not square") {
				t.Errorf("Read gives %v", err)
			}
		})
	}
}

func variable(t *testing.T, data []byte, name string) *source.Array {
	t.Helper()
	f, format, err := start(t.Context(), bytes.NewReader(data), Options{}, false)
	if err != nil {
		t.Fatal(err)
	}
	arrays, err := f.arrays(format)
	if err != nil || named(arrays, name) == nil {
		t.Fatalf("no variable %q: %v", name, err)
	}
	return named(arrays, name)[0]
}

func TestSampleRefusals(t *testing.T) {
	for name, want := range map[string]string{
		"matjl_v73_array.mat": "-v7",
		"matjl_v7_array.mat":  "which variable is b",
		"toolbox_objects.mat": "which variable is the tensor",
		"npyio_forder.npz":    `"arr0" is not square`,
	} {
		if _, err := Read(t.Context(), bytes.NewReader(sample(t, name)), Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", name, err, want)
		}
	}
}

func indexText(index []int) string {
	parts := make([]string, len(index))
	for k, i := range index {
		parts[k] = strconv.Itoa(i + 1)
	}
	return "(" + strings.Join(parts, ",") + ")"
}
