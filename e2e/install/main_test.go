// Package install tests installing the command and the library, and a finished release.
package install

import (
	"testing"

	"example.com/mtensor/e2e/internal/browser"
)

func TestMain(m *testing.M) { browser.Main(m) }
