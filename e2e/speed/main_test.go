// Package speed holds the benchmarks of the command and the page.
package speed

import (
	"testing"

	"example.com/mtensor/e2e/internal/browser"
)

func TestMain(m *testing.M) { browser.Main(m) }
