// Package access checks every view with axe-core.
package access

import (
	"testing"

	"example.com/mtensor/e2e/internal/browser"
)

func TestMain(m *testing.M) { browser.Main(m) }
