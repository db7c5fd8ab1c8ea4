package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestConvert(t *testing.T) {
	const entries = "1 1 1 1\n1 1 2 -2\n2 2 2 1\n"
	b := filepath.Join(t.TempDir(), "b.txt")
	if err := os.WriteFile(b, []byte("b\n0\n4\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		stdin, args string
		status      int
		out, err    string
	}{
		{entries, "- --to equations --b 0,1", 0, "x1^2 - 2 x1 x2 = 0\nx2^2 = 1\n", "--index-base 0"},
		{entries, "- --to equations --b 5,0,1 --index-base 0", 0, "0 x1^2 = 5\nx2^2 - 2 x2 x3 = 0\n", "count from 0"},
		{entries, "--b FILE - --b -1,1/2 --to json", 0, `"b": [[0, 4], [-1, 0.5]]`, ""},
		{entries, "- --to result-csv --b FILE", 0, "\nx1,0,4,", ""},
		{entries, "- --to json --b FILE", 0, `"b": [0, 4]`, "b.txt: Line 1 is taken as a heading."},
		{entries, "- --to trace-csv --b FILE", 0, "\nmin,0,", ""},
		{"y^2 = 1; x^2 = 2xy", "- --to result-json", 1, "not-z-tensor", "Reordering"},
		{"", "--example example-3?m=3 --b 0,4 --to equations", 0, "x1^2 - 2 x1 x2 = 0\nx2^2 = 4\n", ""},
		{"", "--example sine?n=0 --to json", 2, "", "from 1 to 5,000"},
		{entries, "- --to trace-csv --method Newton --b FILE", 0, "\nmax,0,", ""},
		{entries, "- --to latex", 2, "", "--b LIST"},
		{entries, "- --to json --b 1,x", 2, "", "neither a file nor a list"},
		{entries, "- --to json --b 1", 2, "", "standard input: line 3"},
		{entries, "- --to json --index-base 2", 2, "", "it takes 1, 0"},
		{entries, "- --to xls", 2, "", "the formats are json,"},
		{"1;1;1;1,250", "- --to json", 2, "", "--decimal comma or --decimal point"},
	} {
		args := strings.Fields("convert " + c.args)
		for i := range args {
			args[i] = strings.Replace(args[i], "FILE", b, 1)
		}
		if status, out, err := execute(t, c.stdin, args...); status != c.status || !strings.Contains(out, c.out) || !strings.Contains(err, c.err) {
			t.Errorf("convert %s: exit %d\n%s%s", c.args, status, out, err)
		}
	}
}

func TestConvertKeepsTheOldFileOnFailure(t *testing.T) {
	path := filepath.Join(t.TempDir(), "out.txt")
	execute(t, "x = 1", "convert", "-", "--to", "equations", "-o", path)
	status, _, _ := execute(t, "1 1 1 1", "convert", "-", "--to", "equations", "-o", path)
	data, _ := os.ReadFile(path)
	files, _ := os.ReadDir(filepath.Dir(path))
	if status != exitRefused || string(data) != "x = 1\n" || len(files) != 1 {
		t.Errorf("exit %d leaves %q and %v", status, data, files)
	}
}
