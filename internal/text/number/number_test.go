package number

import (
	"math"
	"slices"
	"strings"
	"testing"
)

func TestParse(t *testing.T) {
	for text, want := range map[string]float64{
		"0.5": 0.5, ".5": 0.5, "5.": 5, " −2 ": -2, "+1e-3": 1e-3, "1D3": 1000, "3/4": 0.75, "- 1 / 4": -0.25, "¾": 0.75,
		"sqrt(2)/2": math.Sqrt2 / 2, "2√4": 4, "∛27": 3, "4^(1/2)": 2, "-2^2": -4, "2**3": 8, "1.5×10^3": 1500, "(1+√9)/2": 2, "2pi": 2 * math.Pi,
		"9007199254740993": 1 << 53, "5e-324": math.SmallestNonzeroFloat64,
	} {
		for _, mark := range []Mark{Point, Comma} {
			if got, err := Parse(text, mark); got != want || err != nil {
				t.Errorf("Parse(%q, %c) = %v, %v; want %v", text, mark, got, err, want)
			}
		}
	}
	if got, err := Parse("1,5/2", Comma); got != 0.75 || err != nil {
		t.Errorf("1,5/2 is %v, %v", got, err)
	}
	if got, err := Parse("-1,250", Comma); err == nil {
		t.Errorf("-1,250 is taken for %v", got)
	}
	for _, text := range []string{"", "-", ".", "1,5", "1 2", "1 1/2", "1½", "1.2.3", "NaN", "inf", "0x10", "1_0", "1/0", "√-1", "1e999", "1e-999", "(1", "2x", strings.Repeat("(", 1e5)} {
		if got, err := Parse(text, Point); err == nil {
			t.Errorf("Parse(%.20q) = %v", text, got)
		}
	}
}

func TestParseList(t *testing.T) {
	for _, c := range []struct {
		text   string
		length int
		want   []float64
	}{
		{"0,1,2", 0, []float64{0, 1, 2}},
		{"[0 1/2 −2]'", 0, []float64{0, 0.5, -2}},
		{"(0, 1.5)", 0, []float64{0, 1.5}},
		{"(1+1)/(2+2)", 0, []float64{0.5}},
		{"0,5; 1,5", 0, []float64{0.5, 1.5}},
		{"0,5 1,5", 0, []float64{0.5, 1.5}},
		{"0,5, 1,5", 2, []float64{0.5, 1.5}},
		{"0,5", 0, []float64{0, 5}},
		{"0,5", 1, []float64{0.5}},
		{"0,1, 2", 0, []float64{0, 1, 2}},
		{"0 ,1 ,2", 0, []float64{0, 1, 2}},
		{"1 - 2, 3 -4", 0, []float64{-1, 3, -4}},
		{"1\n2\n", 0, []float64{1, 2}},
		{"100,200,300", 0, []float64{100, 200, 300}},
		{"1, 2, 3;", 0, []float64{1, 2, 3}},
		{"0,125 1,250", 0, []float64{0.125, 1.25}},
		{"0,050", 1, []float64{0.05}},
		{"1,000", 0, nil},
		{"1,000", 1, nil},
		{"1,250 2,500", 0, nil},
		{"1,250; 2,500", 2, nil},
		{"1,250, 2,500.5", 0, nil},
		{"1 000, 2 000", 0, nil},
		{"1 500; 2 500", 4, nil},
		{"1.000; 2,5", 0, nil},
		{"1.000; 2,5", 2, nil},
		{"[1 2; 3 4]", 0, nil},
		{"1,,2", 0, nil},
		{",1", 0, nil},
		{"1,x", 0, nil},
		{"", 0, nil},
	} {
		if got, err := ParseList(c.text, c.length); !slices.Equal(got, c.want) || (err == nil) != (c.want != nil) {
			t.Errorf("ParseList(%q, %d) = %v, %v; want %v", c.text, c.length, got, err, c.want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"0.1", "1e21", "-√2/3", "[0,5; 1e-7]", "2^(1/3), 4", "(1+pi)^-0.3/(2-sqrt(3))", "2^√2"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if v, err := ParseValue(text, Point); err == nil {
			back, err := ParseValue(v.String(), Point)
			if err != nil || back.Float64() != v.Float64() || Exact(v).IsRational() && !Exact(back).Equal(Exact(v)) {
				t.Errorf("%v reads back as %v, %v", v, back, err)
			}
		}
		list, _ := ParseList(text, 0)
		for _, v := range list {
			if back, err := Decimal([]byte(Format(v)), Point); back != v || err != nil {
				t.Errorf("%v reads back as %v, %v", v, back, err)
			}
		}
	})
}
