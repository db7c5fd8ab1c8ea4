package setting

import (
	"fmt"
	"strings"
	"testing"

	"example.com/mtensor/problem"
)

func check(t *testing.T, text string, got []float64, err error, want string) {
	t.Helper()
	if err == nil && fmt.Sprint(got) != want || err != nil && !strings.Contains(err.Error(), want) {
		t.Errorf("%q gives %v, %v; want %s", text, got, err, want)
	}
}

func TestVector(t *testing.T) {
	padded, err := problem.ParseEquations("x^2 = x + y; y^2 = 4")
	if err != nil {
		t.Fatal(err)
	}
	for text, want := range map[string]string{"5, 3": "[5 3 1]", "5,5; 3": "[5.5 3 1]", "5 3 2": "[5 3 2]", "5": "2, not 1", "5, x": "entry 2"} {
		x, err := Vector(text, padded)
		check(t, text, x, err, want)
	}
}

// The wanted vector is the product with (1, 10).
func TestMatrix(t *testing.T) {
	for text, want := range map[string]string{
		"2,-1; 0,3": "[-8 30]", "[2 -1; 0 3];\n": "[-8 30]", "\n2 -1\r\n\n0 3\n": "[-8 30]", "[2 -1;\n 0 3]": "[-8 30]", "2,5; -1\n0; 3": "[-7.5 30]",
		"2 -1": "rows is 1", "2 -1; 0": "row 2 has length 1", "2 x; 0 3": "row 1, entry 2",
	} {
		var product []float64
		P, err := Matrix(text, 2)
		if err == nil {
			product = P.Apply([]float64{1, 10})
		}
		check(t, text, product, err, want)
	}
}

func TestEntry(t *testing.T) {
	for text, want := range map[string]string{
		"b2": "[2]", "B(1)": "[1]", "a1,3,2": "[1 2 3]", "A[2 1 1]": "[2 1 1]", "a_{1,1,2}": "[1 1 2]",
		"b3": "no entry \"b3\"", "a3,3,3": "from 1 to 2", "a0,1,1": "from 1 to 2", "a112": "names no entry", "ab2": "names no entry", "": "names no entry",
	} {
		index, err := Entry(text, 3, 2, 3)
		var got []float64
		for _, i := range index {
			got = append(got, float64(i))
		}
		check(t, text, got, err, want)
	}
}
