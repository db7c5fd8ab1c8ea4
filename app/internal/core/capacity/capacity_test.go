package capacity

import "testing"

func TestBytes(t *testing.T) {
	for n, want := range map[int64]string{
		1: "1 byte", 999: "999 bytes", 1000: "1.0 kB", 9960: "10 kB", 999_600: "1.0 MB", 216_000_128: "216 MB", 2 << 30: "2.1 GB", 5e15: "5000 TB",
	} {
		if got := Bytes(n); got != want {
			t.Errorf("Bytes(%d) = %q, want %q", n, got, want)
		}
	}
}
