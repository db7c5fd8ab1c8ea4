// Package course plays a sheet's SCORM package in a course system.
package course

import (
	"testing"

	"example.com/mtensor/e2e/internal/browser"
)

func TestMain(m *testing.M) { browser.Main(m) }
