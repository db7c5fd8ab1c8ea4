package exact

import (
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"example.com/mtensor/internal/numeric/poly"
)

func must(x Number, err error) Number {
	if err != nil {
		panic(err)
	}
	return x
}

func dec(text string) Number { return must(ParseDecimal(text)) }
func sqrt(x Number) Number   { return must(Sqrt(x)) }
func root(n int64) Number    { return sqrt(FromInt(n)) }
func pow(x, y Number) Number { return must(Pow(x, y)) }
func quo(x, y Number) Number { return must(Quotient(x, y)) }

var one, two = FromInt(1), FromInt(2)

func TestIdentitiesAreExact(t *testing.T) {
	const prime, other = 1_000_003, 2_147_483_647
	sum := root(2).Add(root(3)).Add(root(5)).Add(root(7))
	for name, sides := range map[string][2]Number{
		"tenths":            {dec("0.1").Add(dec("0.2")), dec("0.3")},
		"a root squared":    {root(2).Mul(root(2)), two},
		"roots multiply":    {root(6).Mul(root(10)), two.Mul(root(15))},
		"a hidden square":   {root(prime * prime * 1031), FromInt(prime).Mul(root(1031))},
		"large radicands":   {root(prime * other).Mul(root(other * 1031)), FromInt(other).Mul(root(prime * 1031))},
		"root of a tenth":   {sqrt(dec("0.1")), quo(root(10), FromInt(10))},
		"conjugates":        {quo(one, root(2).Add(one)), root(2).Sub(one)},
		"four conjugates":   {quo(sum, sum), one},
		"cube roots":        {pow(FromInt(4), Fraction(1, 3)), pow(pow(two, Fraction(1, 3)), two)},
		"mixed roots":       {root(2).Mul(pow(two, Fraction(1, 3))), pow(FromInt(32), Fraction(1, 6))},
		"a root of a root":  {pow(sqrt(root(2)), two), root(2)},
		"a negative cube":   {must(Cbrt(FromInt(-8))), FromInt(-2)},
		"a fifth root":      {pow(FromInt(32), dec("0.4")), FromInt(4)},
		"a seventh root":    {pow(pow(two, Fraction(1, 7)), FromInt(7)), two},
		"pi":                {quo(Pi().Mul(Pi()), Pi()), pow(sqrt(Pi()), two)},
		"a nested root":     {pow(sqrt(one.Add(root(2))), two), one.Add(root(2))},
		"an inverse, twice": {quo(one, quo(one, one.Add(Pi()))), one.Add(Pi())},
		"zero to the zero":  {pow(Number{}, Number{}), one},
		"a negative power":  {pow(FromInt(-2), FromInt(-3)), dec("-0.125")},
		"a huge power of 1": {pow(one.Neg(), dec("1e300")), one},
	} {
		if !sides[0].Equal(sides[1]) {
			t.Errorf("%s: %v is not %v", name, sides[0], sides[1])
		}
	}
}

// The digits are those of mpmath.nstr(value, 60), with mp.dps = 200.
func TestEnclosuresHoldKnownDigits(t *testing.T) {
	for _, c := range []struct {
		x      Number
		digits string
	}{
		{Pi(), "3.14159265358979323846264338327950288419716939937510582097494"},
		{Pi().Sub(dec("3.1415926535")), "0.0000000000897932384626433832795028841971693993751058209749445923078164"},
		{root(2).Neg(), "-1.41421356237309504880168872420969807856967187537694807317668"},
		{pow(dec("0.7"), Fraction(5, 12)), "0.861901262127905327448274517735593247171310117503997679469595"},
		{pow(two, Pi()), "8.82497782707628762385642960420800158170441081527148492666896"},
		{pow(Pi(), root(2).Neg()), "0.198117987396329943209372346354762810829604111968806339336835"},
		{pow(FromInt(10), dec("-0.123")), "0.753355563733717388780820370979453889925795511620361840981258"},
		{pow(dec("1.0001"), dec("1e5")), "22015.4560485521986457014565816587155205976418271154117204694"},
		{quo(one, FromInt(3).Sub(Pi())), "-7.06251330593104576979300515257055804273431002514553133399832"},
		{sqrt(one.Add(sqrt(Pi()))), "1.66506872257739440947974974309879453215701238939751354263205"},
		{pow(root(2).Sub(one), FromInt(100)), "5.2775391806914391296140791810272970005057630455052544784672e-39"},
	} {
		want, _ := dec(c.digits).Rat()
		slack := new(big.Rat).Mul(new(big.Rat).Abs(want), dec("1e-59").rational)
		for _, bits := range []uint{1, 53, 190, 3400} {
			lo, hi := c.x.Enclose(bits)
			if lo.Cmp(new(big.Rat).Add(want, slack)) > 0 || hi.Cmp(new(big.Rat).Sub(want, slack)) < 0 {
				t.Errorf("%v at %d bits: [%s, %s] misses %s", c.x, bits, lo.FloatString(62), hi.FloatString(62), c.digits)
			}
			width := new(big.Rat).Sub(hi, lo)
			width.Mul(width, new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), bits)))
			if width.Cmp(new(big.Rat).Abs(want)) > 0 {
				t.Errorf("%v is too wide at %d bits", c.x, bits)
			}
		}
		if nearest, _ := want.Float64(); c.x.Float64() != nearest {
			t.Errorf("%v rounds to %v, not %v", c.x, c.x.Float64(), nearest)
		}
	}
}

// At a few bits, an end that was rounded the wrong way or a tail left out shows at once.
func TestCoarseEnclosuresHoldFineOnes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	fine := arithmetic{300}
	for range 300 {
		q := big.NewRat(1+random.Int64N(5000), 1+random.Int64N(500))
		coarse := arithmetic{8 + random.UintN(20)}
		n := 2 + random.IntN(11)
		for name, f := range map[string]func(arithmetic) interval{
			"exp":   func(a arithmetic) interval { return a.exp(a.rational(q).shifted(-4).negated()) },
			"log":   func(a arithmetic) interval { return a.log(a.rational(q)) },
			"root":  func(a arithmetic) interval { return a.root(a.rational(q), n) },
			"power": func(a arithmetic) interval { return a.wholePower(a.rational(q), big.NewInt(int64(n-7))) },
			"pi":    func(a arithmetic) interval { return a.mul(a.pi().negated(), a.add(a.rational(q), point(-9))) },
		} {
			outer, inner := f(coarse), f(fine)
			if outer.lo.Cmp(inner.hi) > 0 || outer.hi.Cmp(inner.lo) < 0 || inner.lo.Cmp(inner.hi) > 0 {
				t.Fatalf("%s of %v at %d bits: %v misses %v", name, q, coarse.precision, outer, inner)
			}
		}
	}
}

// Each operation is done exactly, and again in doubles on the rounded operands.
func TestRandomExpressionsAgreeWithDoubles(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 150 {
		pool := []Number{Pi(), root(2), root(1 + random.Int64N(30)), Fraction(1+random.Int64N(30), 10)}
		for range 6 {
			x, y := pool[random.IntN(len(pool))], pool[random.IntN(len(pool))]
			u, v := x.Float64(), y.Float64()
			top, bottom := random.Int64N(9)-4, 1+random.Int64N(7)
			var z Number
			var want float64
			var err error
			switch random.IntN(5) {
			case 0:
				z, err = Sum(x, y)
				want = u + v
			case 1:
				z, err = Product(x, y)
				want = u * v
			case 2:
				z, err = Quotient(x, y)
				want = u / v
			case 3:
				z, err = Pow(x, Fraction(top, bottom))
				want = math.Pow(u, float64(top)/float64(bottom))
			case 4:
				z, err = Pow(x, y)
				want = math.Pow(u, v)
			}
			if want < 1e-3 || want > 1e2 || errors.Is(err, ErrTooLarge) {
				continue
			}
			if err != nil || math.Abs(z.Float64()-want) > 1e-12*want {
				t.Fatalf("from %v and %v: %v = %v, %v; want %v", x, y, z, z.Float64(), err, want)
			}
			pool = append(pool, z)
		}
	}
}

func TestFloorRoot(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 2000 {
		n := 1 + random.IntN(13)
		root := big.NewInt(2 + random.Int64N(1<<random.IntN(62)))
		power := intPower(root, n)
		below := new(big.Int).Sub(power, big.NewInt(1))
		if floorRoot(power, n).Cmp(root) != 0 || new(big.Int).Sub(root, floorRoot(below, n)).Int64() != 1 {
			t.Fatalf("root %d of %v", n, power)
		}
	}
}

func TestSigns(t *testing.T) {
	tiny := pow(root(2).Sub(one), FromInt(3000)) // two terms of 3,800 bits that cancel
	if sign, known := tiny.Sign(); sign != 1 || !known {
		t.Errorf("(√2 − 1)^3000 has sign %d, %v", sign, known)
	}
	if _, err := tiny.Round(); !errors.Is(err, ErrRange) {
		t.Errorf("(√2 − 1)^3000 rounds with %v", err)
	}
	hiddenZero := sqrt(FromInt(3).Add(root(8))).Sub(one).Sub(root(2))
	if _, known := hiddenZero.Sign(); known {
		t.Error("a sign was claimed for a hidden 0")
	}
	if lo, hi := hiddenZero.Enclose(53); lo.Sign() > 0 || hi.Sign() < 0 {
		t.Error("a hidden 0 is not enclosed")
	}
	if _, err := hiddenZero.Round(); !errors.Is(err, ErrUnknownSign) {
		t.Errorf("a hidden 0 rounds with %v", err)
	}
	if _, err := Quotient(one, hiddenZero); !errors.Is(err, ErrUnknownSign) {
		t.Errorf("division by a hidden 0 gives %v", err)
	}
}

func TestRefusals(t *testing.T) {
	failure := func(_ Number, err error) error { return err }
	nested := func() error {
		for x := Pi(); ; {
			square, err := Product(x, x)
			if err == nil {
				x, err = Sqrt(square.Add(x).Add(one))
			}
			if err != nil {
				return err
			}
		}
	}
	for name, c := range map[string][2]error{
		"1e999999":      {failure(ParseDecimal("1e999999")), ErrTooLarge},
		"1e-9…9":        {failure(ParseDecimal("1e-" + strings.Repeat("9", 40))), ErrTooLarge},
		"long":          {failure(ParseDecimal(strings.Repeat("7", 1e6))), ErrTooLarge},
		"1e":            {failure(ParseDecimal("1e")), ErrSyntax},
		"1.2.3":         {failure(ParseDecimal("1.2.3")), ErrSyntax},
		"-+1":           {failure(ParseDecimal("-+1")), ErrSyntax},
		"9^9^9":         {failure(Pow(FromInt(9), pow(FromInt(9), FromInt(9)))), ErrTooLarge},
		"pi^1e300":      {failure(Pow(Pi(), dec("1e300"))), ErrTooLarge},
		"2^(1e9 pi)":    {failure(Pow(two, Pi().Mul(dec("1e9")))), ErrTooLarge},
		"1/0":           {failure(Quotient(one, root(4).Sub(two))), ErrDivisionByZero},
		"sqrt(3 − pi)":  {failure(Sqrt(FromInt(3).Sub(Pi()))), ErrNotReal},
		"deep in roots": {nested(), ErrTooLarge},
	} {
		if !errors.Is(c[0], c[1]) {
			t.Errorf("%s: %v, not %v", name, c[0], c[1])
		}
	}
}

func TestText(t *testing.T) {
	for want, x := range map[string]Number{
		"0":                   dec("-0e99999999999"),
		"-1500":               dec("-1.50E+3"),
		"0.00001":             dec(".1e-4"),
		"1.25e-20":            dec("125e-22"),
		"1e17":                dec("100000000000000000"),
		"0.99999999999999999": dec("0.99999999999999999"),
		"-1/3":                Fraction(-1, 3),
		"1 - 0.5*sqrt(2)":     one.Sub(quo(one, root(2))),
		"2/3*cbrt(2)*pi^2":    pow(FromInt(16), Fraction(1, 3)).Mul(Pi()).Mul(Pi()).Mul(Fraction(1, 3)),
		"(1 + pi)^(-1/2)":     pow(one.Add(Pi()), dec("-0.5")),
		"(2^(pi))":            pow(two, Pi()),
	} {
		if x.String() != want {
			t.Errorf("%q, not %q", x.String(), want)
		}
	}
}

func TestSquareRoots(t *testing.T) {
	roots, ok := pow(root(2).Add(root(3)), two).SquareRoots()
	want := []SquareRoot{{big.NewRat(5, 1), big.NewInt(1)}, {big.NewRat(2, 1), big.NewInt(6)}}
	if !ok || !reflect.DeepEqual(roots, want) {
		t.Errorf("(√2 + √3)² is %v, %v", roots, ok)
	}
	if _, ok := Pi().SquareRoots(); ok {
		t.Error("π is a sum of square roots")
	}
}

func TestSystemsFromEntriesAndFromDoublesAgree(t *testing.T) {
	builder, _ := poly.NewBuilder(3, 2)
	var terms []Term
	for _, e := range [][3]int{{1, 1, 5}, {1, 0, -1}, {0, 1, -2}, {0, 0, 4}, {0, 0, -4}} {
		if err := builder.Add([]int{1, e[0], e[1]}, float64(e[2])); err != nil {
			t.Fatal(err)
		}
		terms = append(terms, NewTerm(FromInt(int64(e[2])), e[:2]))
	}
	a, _ := builder.Build()
	merged, _ := Merge(terms)
	for _, row := range [][]Term{merged, FromDoubles(a, nil).Rows[1]} {
		if len(row) != 2 || row[0].Coef.String() != "-3" || len(row[0].Factors) != 2 || !row[1].IsDiagonal(1) {
			t.Errorf("the row is %v", row)
		}
	}
}
