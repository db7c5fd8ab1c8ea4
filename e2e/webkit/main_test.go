// Package webkit follows the teacher's and the student's paths in the engine of Safari.
package webkit

import (
	"testing"

	"example.com/mtensor/e2e/internal/browser"
)

func TestMain(m *testing.M) { browser.Main(m) }
