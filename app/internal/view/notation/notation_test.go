package notation

import (
	"math"
	"strings"
	"testing"
)

func TestWriting(t *testing.T) {
	for _, c := range [][2]string{
		{Number(-0.5, 6), "−0.5"}, {Number(1200, 6), "1200"}, {Number(1234, 2), "1.2×10³"}, {Number(0.99999996, 6), "1"},
		{Number(1.25e-7, 6), "1.25×10⁻⁷"}, {Number(0.00012, 6), "0.00012"}, {Number(1e100, 6), "10¹⁰⁰"},
		{Exact(1000), "1000"}, {Exact(0.1), "0.1"}, {Exact(math.Nextafter(1, 2)), "1.0000000000000002"},
		{Below(0.99999996, 6), "0.999999"}, {Above(0.99999996, 6), "1"}, {Above(2.1667401, 5), "2.1668"}, {Below(2, 5), "2"},
		{Below(2-1e-15, 15), "1.99999999999999"}, {Above(2+1e-15, 15), "2.00000000000001"}, {Below(math.MaxFloat64, 3), "1.79×10³⁰⁸"},
		{Above(math.MaxFloat64, 3), "1.8×10³⁰⁸"}, {Above(9.991e-320, 2), "10⁻³¹⁹"},
		{Rate(2.0 / 3), "0.667"}, {Rate(0.99999923), "0.99999923"},
		{Start([]float64{1, 2}, 3, 6), "(1, 2, …)"}, {Count(1200, "entry", "entries"), "1,200 entries"},
		{Names{"u_12", "v"}.Name(0), "u₁₂"}, {Names{"u", "v"}.Name(1), "v"}, {Names(nil).Name(9), "x₁₀"},
		{Sentence("a row is short"), "A row is short."}, {Sentence("a(1,2) is positive."), "a(1,2) is positive."}, {Sentence("b has 2"), "b has 2."},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}

func TestProvedDigitsHoldForTheWholeInterval(t *testing.T) {
	for _, c := range []struct {
		lower, upper float64
		want         int
	}{{1.2341, 1.2344, 4}, {1.2344, 1.2346, 3}, {2 - 1e-13, 2 + 1e-13, 13}, {0.25 - 1e-9, 0.25 + 1e-9, 8}, {1, 3, 0}, {0, 0, MaxDigits}} {
		if got := Proved(c.lower, c.upper, 17); got != c.want {
			t.Errorf("[%v, %v] proves %d digits, want %d", c.lower, c.upper, got, c.want)
		}
	}
}

func TestMathML(t *testing.T) {
	var got strings.Builder
	e := Equation{Terms: []Term{{Value: 1, Factors: []int{0, 0}}, {Value: -1.0 / 3, Factors: []int{1}}}, B: -2}
	if err := e.MathML(Names{"x1", "<y"}, -1).Render(&got); err != nil {
		t.Fatal(err)
	}
	want := `<math><msubsup><mi>x</mi><mn>1</mn><mn>2</mn></msubsup></math>` +
		`<math><mo form="infix">−</mo><mfrac><mn>1</mn><mn>3</mn></mfrac><mspace width="0.2em"></mspace><mi>&lt;y</mi></math>` +
		`<math><mo form="infix">=</mo><mo form="prefix">−</mo><mn>2</mn></math>`
	if got.String() != want {
		t.Errorf("got %s", got.String())
	}
}

func TestCoefficients(t *testing.T) {
	for v, want := range map[float64]string{
		2.5e-20:            `<msup><mn>2.5×10</mn><mrow><mo form="prefix">−</mo><mn>20</mn></mrow></msup>`,
		math.Pi * 1e30:     `<msup><mn>3.1415…×10</mn><mrow><mn>30</mn></mrow></msup>`,
		0.9999999999:       "<mn>0.9999999999</mn>",
		-math.E:            "<mn>2.7182…</mn>",
		math.E / 1000:      "<mn>0.0027182…</mn>",
		2300534.7690032376: "<mn>2300534.7…</mn>",
	} {
		var got strings.Builder
		if err := magnitude(v).Render(&got); err != nil || got.String() != want {
			t.Errorf("%v is %s, error %v", v, got.String(), err)
		}
	}
}
