package main

import (
	"strings"
	"testing"
)

// The load has the voltage 6 + √(36 − 4·factor·5).
func TestAPowerNetworkIsReadFromAFile(t *testing.T) {
	const table = "From;To;R;Load\r\nWerk;M\xfchle;5;4,0\r\n"
	for _, c := range []struct{ table, spec, want string }{
		{table, "power?voltage=12", "Maximal solution: (12, 10)"},
		{table, "power?voltage=12&load=1.8", "Maximal solution: (12, 6)"},
		{table, "power?voltage=12&load=1.8000001", "No solution"},
		{table + "Werk;Hof;0\r\n", "power", "line 3: the resistance is 0"},
	} {
		_, out, complaint := execute(t, c.table, "solve", "-", "--example", c.spec)
		if !strings.Contains(out+complaint, c.want) {
			t.Errorf("%s gives %q and %q, want %q", c.spec, out, complaint, c.want)
		}
	}
}
