// Package classroom follows the teacher's and the student's paths.
package classroom

import (
	"testing"

	"example.com/mtensor/e2e/internal/browser"
)

func TestMain(m *testing.M) { browser.Main(m) }
