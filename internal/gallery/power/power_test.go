package power

import (
	"math"
	"slices"
	"strings"
	"testing"

	"example.com/mtensor/internal/text/number"
)

// supplied reads a table, with its sources at 12 V.
func supplied(table, sources string) (*Network, error) {
	n, err := Read(table)
	if err != nil {
		return nil, err
	}
	if err := n.Supply(sources, number.Double(12)); err != nil {
		return nil, err
	}
	return n, n.CheckConnected()
}

func curveOf(t *testing.T, table, sources string) Curve {
	t.Helper()
	n, err := supplied(table, sources)
	if err != nil {
		t.Fatal(err)
	}
	c, err := n.Curve(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// One load P behind a resistance R has V = E/2 + √(E²/4 − RP), and collapses at P = E²/4R.
func TestOneLoadHasItsClosedForm(t *testing.T) {
	for _, c := range []struct {
		table, sources string
		rp             float64
	}{
		{"a b 0.7 10", "", 7},
		{"a b 0.1 120", "", 12}, // collapses at exactly 3
		{"a b 0.1 360", "", 36}, // and at exactly 1
		{"a b 7 1e9", "", 7e9},
		{"a b 0.007 0.01", "", 7e-5},
		{"a b 1.4 4\na b 1.4 6", "", 7},       // in parallel
		{"a m 0.3\nm b 0.4 10", "", 7},        // in series
		{"a b 1.4 10\nb c 1.4", "a, C", 7},    // between two sources
		{"m b 0.4 10\nm a 0.3 99999", "a", 7}, // a load at the source does not count
	} {
		curve, limit := curveOf(t, c.table, c.sources), 36/c.rp
		if curve.Served > limit || curve.Collapsed <= limit || curve.Collapsed > (1+1.1e-5)*curve.Served {
			t.Errorf("%q: the collapse at %v is put between %v and %v", c.table, limit, curve.Served, curve.Collapsed)
		}
		if curve.Bus != "b" || len(curve.Factors) != curveSteps+1 || curve.Factors[curveSteps] != curve.Served {
			t.Errorf("%q: the curve is %+v", c.table, curve)
		}
		for k, factor := range curve.Factors {
			if want := 6 + math.Sqrt(36-c.rp*factor); math.Abs(curve.Voltages[k]-want) > 1e-10 {
				t.Errorf("%q: %v V at the factor %v, want %v", c.table, curve.Voltages[k], factor, want)
			}
		}
	}
}

func TestAGeneratorAloneNeverCollapses(t *testing.T) {
	if c := curveOf(t, "a b 1 -5", ""); c.Collapsed != 0 || c.Served != mostFactor {
		t.Errorf("the collapse is put between %v and %v", c.Served, c.Collapsed)
	}
}

func TestEveryFormOfATableGivesTheSameEquations(t *testing.T) {
	const want = "V1^2 = 144\n22.5 V2^2 - 20 V1 V2 - 2.5 V2 V3 = -1250\n2.5 V3^2 - 2.5 V2 V3 = 0"
	for _, table := range []string{
		"1 2 0.05 1250\n2 3 0.4",
		"1, 2, 1/20, 1.25e3\r\n\r\n2, 3, .4, 0\r\n,,,\r\n",
		"```csv\n1,2,0.05,1250\n2,3,0.4\n```",
		"1 2 0,05 1250\n# spare\n2 3 0,4",
		"Feeder 7\nFrom bus;To bus;R (Ω);Load (kW)\n1;2;0,05;1,250\n2;3;0,4;",
		"\ufeff\"load\",\"name\",\"to\",\"from\",\"conductance\"\n1250,\"a, b\",2,1,20\n,c,3,2,2.5",
		"from\tto\tr_mohm\tP in MW\n1\t2\t50\t0.00125\n2\t3\t400\t",
		"from to R [ohm] P (kW)\n1 2 0.05 1.25\n2 3 0.4",
	} {
		n, err := supplied(table, "")
		if err != nil {
			t.Errorf("%q: %v", table, err)
			continue
		}
		p, err := n.Problem(number.Double(1))
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.TrimSpace(p.Equations()); got != want || p.Written() == nil {
			t.Errorf("%q gives\n%s", table, got)
		}
		if noted := slices.Contains(p.Notes, `The column "name" is not used.`); noted != strings.Contains(table, "name") {
			t.Errorf("%q has the notes %q", table, p.Notes)
		}
	}
}

func TestRefusals(t *testing.T) {
	for table, want := range map[string]string{
		" \n":                                   "has no lines",
		"from,to,r,p":                           "has no lines",
		"a \x1b[32mb 0.1 5":                     "control character",
		"1 2 0.1":                               "has no load",
		"1 2 0.1 5\n3":                          "line 2: a bus is missing",
		"1 2 0.1 5\n2 3":                        "line 2: the resistance is missing",
		"1 2 0.1 5\n2 2 0.1":                    `line 2: this line joins bus "2" to itself`,
		"1 2 -0.1 5":                            "line 1: the resistance is -0.1, but must be positive",
		"1 2 0.1 NaN":                           "line 1: the load cannot be read",
		"1 2 0.1 1,250":                         `line 1: the load "1,250" is ambiguous`,
		"1;2;0,1;1.250":                         "other numbers have a decimal comma",
		"1 2 0.1 0.2 5":                         "line 1: this row has 5 cells",
		"1 2 0.1 5\n\n3 4 0.1 5":                `line 3: no line leads from a source to bus "3"`,
		"1 2 0.1 5\nfrom to r p\n2 3 0.1 5":     "line 2: a heading must come before",
		"from,to,R (ohm/km),P\n1,2,0.1,5":       `"km" is no unit`,
		"from,to,r,p_mw\n1,2,0.1,5":             `"mw" is no unit`,
		"from,to,x,p\n1,2,0.1,5":                "either resistance or conductance",
		"from,to,r,p,load\n1,2,0.1,5,6":         "hold the same thing",
		strings.Repeat("1 2 1 1\n", maxLines+1): "may have 5000",
	} {
		if _, err := supplied(table, ""); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: %v, want %q", table, err, want)
		}
	}
}

func TestDecode(t *testing.T) {
	if text, err := Decode([]byte("\xff\xfe1\x00 \x00\xfc\x00\r\x00\n\x00")); text != "1 ü\n" || err != nil {
		t.Errorf("UTF-16 gives %q, %v", text, err)
	}
	for data, want := range map[string]string{
		"PK\x03\x04": "save it as CSV", "\x93NUMPY\x01": "not text", strings.Repeat(" ", MaxBytes+1): "1 MB",
	} {
		if _, err := Decode([]byte(data)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.10q: %v, want %q", data, err, want)
		}
	}
}
