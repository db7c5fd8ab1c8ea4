// Package workspace tests typing a problem and reading its answer.
package workspace

import (
	"testing"

	"example.com/mtensor/e2e/internal/browser"
)

func TestMain(m *testing.M) { browser.Main(m) }
