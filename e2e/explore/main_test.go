// Package explore tests the result tabs, the gallery and the lessons.
package explore

import (
	"testing"

	"example.com/mtensor/e2e/internal/browser"
)

func TestMain(m *testing.M) { browser.Main(m) }
