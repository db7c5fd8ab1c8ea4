package power

import (
	"fmt"
	"strings"
	"testing"
)

// BenchmarkCurve takes radial networks with long feeders and many different resistances.
func BenchmarkCurve(b *testing.B) {
	for _, lines := range []int{32, 300, maxLines} {
		var table strings.Builder
		for i := 1; i <= lines; i++ {
			fmt.Fprintf(&table, "%d %d 0.0%d %d\n", max(0, i-1-i%3), i, 101+i*37%800, 1+i%7)
		}
		n, err := supplied(table.String(), "")
		if err != nil {
			b.Fatal(err)
		}
		b.Run(fmt.Sprint(lines), func(b *testing.B) {
			for b.Loop() {
				if c, err := n.Curve(b.Context()); err != nil || c.Collapsed == 0 || c.Collapsed > 1.0001*c.Served {
					b.Fatal(c.Served, c.Collapsed, err)
				}
			}
		})
	}
}
