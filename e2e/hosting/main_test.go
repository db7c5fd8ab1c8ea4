// Package hosting tests how the site starts on various hosts, offline, and across releases.
package hosting

import (
	"testing"

	"example.com/mtensor/e2e/internal/browser"
)

func TestMain(m *testing.M) { browser.Main(m) }
