package problem_test

import (
	"fmt"
	"io"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"example.com/mtensor/problem"
)

// writtenSummary gives the merged entries as written, with their indices run together, and b.
// It also checks that Tensor and B are those numbers, rounded.
func writtenSummary(t *testing.T, p *problem.Problem) string {
	t.Helper()
	s := p.Written()
	if s == nil {
		return "doubles"
	}
	var words []string
	rounded := map[string]float64{}
	for index, v := range p.Tensor.Entries() {
		rounded[digits(index)] = v
	}
	for i, row := range s.Rows {
		for _, term := range row {
			name := digits(term.AppendIndex([]int{i}))
			words = append(words, name+":"+strings.ReplaceAll(term.Coef.String(), " ", ""))
			if rounded[name] != term.Coef.Float64() {
				t.Errorf("entry %s is %v, but the tensor has %v", name, term.Coef, rounded[name])
			}
		}
	}
	if len(words) != len(rounded) {
		t.Errorf("%d entries are written, but the tensor has %d", len(words), len(rounded))
	}
	for i, v := range s.B {
		words = append(words, "b:"+strings.ReplaceAll(v.String(), " ", ""))
		if p.B[i] != v.Float64() {
			t.Errorf("b[%d] is %v, but B has %v", i, v, p.B[i])
		}
	}
	return strings.Join(words, " ")
}

func digits(index []int) (text string) {
	for _, i := range index {
		text += fmt.Sprint(i + 1)
	}
	return text
}

func TestEquationsAreKeptAsWritten(t *testing.T) {
	for text, want := range map[string]string{
		"x - 0.99999999999999999 y = 1; y = x":   "11:1 12:-0.99999999999999999 21:-1 22:1 b:1 b:0",
		"pi x - 3.1415926535 x = 1/3":            "11:-3.1415926535+pi b:1/3",
		"sqrt(2) sqrt(2) x - 2 x = pi - pi":      "b:0",
		"x^2 - 2x = -1.00000000000001":           "111:1 112:-2 222:1 b:-1.00000000000001 b:1",
		"(x + √3)(x - √3) = 1/(√2 - 1)":          "111:1 b:4+sqrt(2)",
		"2^pi x - cbrt(16) x = 10^-0.3":          "11:-2*cbrt(2)+(2^(pi)) b:0.1*10^(7/10)",
		"1e200 * 1e200 x / 1e300 = 1 - 1e-300":   "11:1e100 b:0." + strings.Repeat("9", 300),
		"-(1 + √2) x - (1 - pi) y = 0; y = -1/7": "11:-1-sqrt(2) 12:-1+pi 22:1 b:0 b:-1/7",
	} {
		p := parse(t, text)
		if got := writtenSummary(t, p); got != want {
			t.Errorf("%q is kept as %s", text, got)
		}
		if got := writtenSummary(t, parse(t, p.Equations())); got != want {
			t.Errorf("%q is written out as %q, which reads as %s", text, p.Equations(), got)
		}
	}
}

func TestDecimalTermsAddUpExactly(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 200 {
		text, want := "0 x", new(big.Rat)
		for range 1 + random.IntN(6) {
			decimal := fmt.Sprintf("%+de-%d", random.IntN(19)-9, random.IntN(3)*random.IntN(15))
			term, _ := new(big.Rat).SetString(decimal)
			text += " " + decimal + " x"
			want.Add(want, term)
		}
		got := new(big.Rat)
		for _, term := range parse(t, text+" = 1").Written().Rows[0] {
			got, _ = term.Coef.Rat()
		}
		if got.Cmp(want) != 0 {
			t.Fatalf("%s gives %v, not %v", text, got, want)
		}
	}
}

func TestWrittenFollowsTheRightSide(t *testing.T) {
	p := parse(t, "x^2 - 0.1 x = 0.3")
	third, _ := problem.ParseNumber("1/3")
	tenth, _ := problem.ParseNumber("0.1")
	several, _ := p.WithNumbers([]problem.Number{third}, []problem.Number{tenth})
	double, _ := p.WithB([]float64{0.1})
	changedB, changedTensor := *p, *p
	changedB.B = []float64{0.4, 1}
	changedTensor.Tensor = parse(t, "x^2 - 0.1 x = 0.3").Tensor
	const a = "111:1 112:-0.1 222:1 "
	for _, c := range []struct {
		p    *problem.Problem
		want string
	}{
		{p, a + "b:0.3 b:1"},
		{several, a + "b:1/3 b:1"},
		{several.Side(1), a + "b:0.1 b:1"},
		{double, a + "b:0.1000000000000000055511151231257827021181583404541015625 b:1"},
		{&changedB, "doubles"},
		{&changedTensor, "doubles"},
	} {
		if got := writtenSummary(t, c.p); got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
	if sides := several.BNumbers(); len(sides) != 2 || !slices.Equal(sides[0], []problem.Number{third}) {
		t.Errorf("the right sides are %v", sides)
	}
}

func TestSmallTextFilesAreKeptAsWritten(t *testing.T) {
	// The nearest double of 0.99999999999999999 is 1.
	const nines, matrix = "-0.99999999999999999", "11:1 12:-0.99999999999999999 21:-1 22:0.3"
	for text, want := range map[string]string{
		"%%MatrixMarket matrix array real general\n2 2\n1\n-1\n" + nines + "\n0.3": matrix,
		"%%MatrixMarket matrix coordinate real skew-symmetric\n2 2 1\n2 1 1/3":     "12:-1/3 21:1/3",
		"sptensor\n3\n2 2 2\n3\n2 1 2 -0.1\n2 2 1 -0.2\n2 1 2 0.3":                 "",
		"A = [1 " + nines + "; -1 0.3]; b = [1/3; sqrt(2)]":                        matrix + " b:1/3 b:sqrt(2)",
		"s = 0.1; A = s*[3 1; 0 s]/7; b = 0.1:0.2:0.3":                             "11:3/70 12:1/70 22:1/700 b:0.1 b:0.3",
		"1 1 1\n1 2 " + nines + "\n2 1 -1\n2 2 0.3":                                matrix,
		";x;y\nx;1;-0,99999999999999999\ny;-1;0,3\nb;1/3;0,1":                      matrix + " b:1/3 b:0.1",
		"1 1 0.1\n# b = 1/3": "11:0.1 b:1/3",
		"s = 0.3\nA = np.array([[1, " + nines + "], [-1, 0]])\nA[1, 1] = s":            matrix,
		"# name: A\n# type: scalar\n0.1\n# name: b\n# type: range\n0.3 0.3 0.1":        "11:0.1 b:0.3",
		"A = sparse([1 1 1 2], [1 1 1 2], [0.1 0.2 -0.3 1])":                           "22:1",
		"A =\n 1.0e-03 *\n 0.1000 0\n 0 0.7000":                                        "11:0.0001 22:0.0007",
		`{"version": 1, "order": 2, "dim": 1, "entries": [[1,1,0.1]], "b": [1]}`:       "doubles",
		"sptensor\n2\n9 9\n4097\n" + strings.Repeat("1 1 0.1\n", problem.MaxEntries+1): "doubles",
	} {
		for _, in := range []io.Reader{strings.NewReader(text), iotest.HalfReader(strings.NewReader(text))} {
			p, err := problem.Read(t.Context(), in, problem.Options{})
			if err != nil {
				t.Fatalf("%.80q: %v", text, err)
			}
			if got := writtenSummary(t, p); got != want {
				t.Errorf("%.80q is kept as %q", text, got)
			}
		}
	}
}

func TestRightSidesFromTheirOwnFile(t *testing.T) {
	sides, err := problem.ReadB(t.Context(), strings.NewReader("b = [0.1; 1/3]"), problem.Options{})
	if err != nil {
		t.Fatal(err)
	}
	p, err := parse(t, "x = 0; y = 0").WithNumbers(sides.Numbers()[0])
	if err != nil || writtenSummary(t, p) != "11:1 22:1 b:0.1 b:1/3" {
		t.Errorf("got %+v, %v", p, err)
	}
}

func TestSmallRationalFormulasAreKeptAsWritten(t *testing.T) {
	for text, want := range map[string]string{
		"diagonal = 0.1 + 0.2 - 0.3; b = 1":                      "b:1 b:1",
		"other = -1/(i+j); diagonal = rowsum + s; s = 1e-20":     "11:100000000000000000003/300000000000000000000 12:-1/3 21:-1/3 22:100000000000000000003/300000000000000000000",
		"other = 1 - (1 + 1e-20)":                                "12:-1e-20 21:-1e-20",
		"diagonal = 1 if 0.1 + 0.2 == 0.3 else sin(1)":           "11:1 22:1",
		"A(i, floor(0.29*100) - 27) = 0.1^d for d = 1:0.3/0.1":   "12:0.111 22:0.111",
		"b = i=1 ? round(-2.5) + ceil(-0.5) : mod(-1, 0.3)*i^-2": "b:-3 b:0.05",
		"b = min(factorial(3), 7, 6.1) + max(sign(-i), -2.1)/7":  "b:41/7 b:41/7",
		"diagonal = sqrt(2)":                                     "doubles",
		"diagonal = 2^0.5":                                       "doubles",
		"diagonal = 1; b = pi":                                   "doubles",
		"other = -rand(1, 2)":                                    "doubles",
		"other = 0*pi + (1e-20 + 1 - 1)":                         "doubles",
		"diagonal = min(1/(i-j), 1)":                             "doubles",
		"A(1, 1) = 0.1 for d = 1:4097":                           "doubles",
		"A(1, 1) = 1/d for d = 1:4096; b = (1+1e-9)^(1e3*9)":     "doubles",
	} {
		p, err := readText(t, "order = 2; dim = 2; "+text)
		if err != nil {
			t.Fatalf("%q: %v", text, err)
		}
		if got := writtenSummary(t, p); got != want {
			t.Errorf("%q is kept as %.200q", text, got)
		}
	}
}

func TestTheDocumentHoldsTheTensorThatWasWritten(t *testing.T) {
	p, err := readText(t, "# b = 1 0\n1 1 1 1\n2 2 2 1\n2 1 2 -0.1\n2 2 1 -0.2\n2 1 2 0.3")
	if err != nil || p.Tensor.Len() != 2 {
		t.Fatal(p, err)
	}
	checkReadsBack(t, p)
}

func BenchmarkParseEquations(b *testing.B) {
	var text strings.Builder
	const n = 20_000
	for i := range n {
		fmt.Fprintf(&text, "3 x%d^2 - 0.25 x%[1]d x%d = 0.1\n", i+1, (i+1)%n+1)
	}
	for b.Loop() {
		if _, err := problem.ParseEquations(text.String()); err != nil {
			b.Fatal(err)
		}
	}
}
