package problem_test

import (
	"runtime"
	"testing"
)

func TestMostlyZeroOtherIsStoredSparsely(t *testing.T) {
	const rest = "order = 2; dim = 3000; diagonal = rowsum + 1/i; b = 1; "
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	p, err := readText(t, rest+"other = -j/7 if j == i+1")
	runtime.ReadMemStats(&after)
	if err != nil {
		t.Fatal(err)
	}
	const array = 8 * 3000 * 3000
	if used := after.TotalAlloc - before.TotalAlloc; used > array/8 {
		t.Errorf("reading took %d bytes", used)
	}
	byRule, err := readText(t, rest+"A(i, i+1) = -(i+1)/7")
	if err != nil || summary(p) != summary(byRule) {
		t.Errorf("the rule gives another tensor, or %v", err)
	}
}
