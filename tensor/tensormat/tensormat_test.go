package tensormat_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"testing"

	"gonum.org/v1/gonum/mat"

	"example.com/mtensor/solver"
	"example.com/mtensor/tensor"
	"example.com/mtensor/tensor/tensormat"
)

func ExampleNew() {
	a, err := tensormat.New(mat.NewDense(2, 2, []float64{
		2, -1,
		-1, 2,
	}))
	if err != nil {
		log.Fatal(err)
	}
	b := mat.NewVecDense(2, []float64{0, 3})
	result, err := solver.Solve(context.Background(), a, mat.Col(nil, 0, b), solver.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.6g\n", mat.Formatted(mat.NewVecDense(2, result.Max.X).T()))
	// Output: [1  2]
}

func ExampleMajorization() {
	a, err := tensor.NewDense(3, 2, []float64{4, -1, -1, -2, -3, 0, 0, 5})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(mat.Formatted(tensormat.Majorization(a)))
	// Output:
	// ⎡ 4  -2⎤
	// ⎣-3   5⎦
}

func TestEveryKindOfMatrixIsCopied(t *testing.T) {
	data := []float64{1, 2, 3, 4, 5, 6, 7, 8, 9}
	band := mat.NewBandDense(3, 3, 0, 1, data[:6])
	large := mat.NewDense(300, 300, nil)
	large.Apply(func(i, j int, _ float64) float64 { return float64(i - 2*j) }, large)
	for _, a := range []mat.Matrix{
		mat.NewDense(3, 3, data), mat.NewDense(3, 3, data).T(), mat.NewDense(3, 3, data).Slice(1, 3, 0, 2), large,
		mat.NewSymDense(3, data), mat.NewTriDense(3, mat.Lower, data), mat.NewDiagDense(3, data[:3]),
		band, band.TBand(), mat.NewSymBandDense(3, 1, data[:6]), mat.NewTridiag(3, data[:2], data[2:5], data[5:7]),
		mat.NewTriBandDense(3, 1, mat.Upper, data[:6]),
	} {
		copied, err := tensormat.New(a)
		if err != nil || !mat.Equal(tensormat.Majorization(copied), a) {
			t.Errorf("a %T is copied wrongly, or with %v", a, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	nan := []float64{math.NaN()}
	for _, a := range []mat.Matrix{mat.NewDense(1, 2, nil), &mat.Dense{}, mat.NewDense(1, 1, nan), mat.NewDiagDense(1, nan)} {
		if _, err := tensormat.New(a); err == nil {
			t.Errorf("%v is taken", a)
		}
	}
}
