package app

import (
	"example.com/mtensor/app/internal/analysis"
	"example.com/mtensor/app/internal/classroom"
	"example.com/mtensor/app/internal/compare"
	"example.com/mtensor/app/internal/editor"
	"example.com/mtensor/app/internal/examples"
	"example.com/mtensor/app/internal/exports"
	"example.com/mtensor/app/internal/files"
	"example.com/mtensor/app/internal/formulas"
	"example.com/mtensor/app/internal/learn"
	"example.com/mtensor/app/internal/plane"
	"example.com/mtensor/app/internal/sensitivity"
	"example.com/mtensor/app/internal/sequences"
	"example.com/mtensor/app/internal/session"
	"example.com/mtensor/app/internal/share"
	"example.com/mtensor/app/internal/shell"
	"example.com/mtensor/app/internal/sides"
	"example.com/mtensor/app/internal/solutions"
	"example.com/mtensor/app/internal/solve"
	"example.com/mtensor/app/internal/steps"
	"example.com/mtensor/app/internal/summary"
	"example.com/mtensor/app/internal/timing"
)

// features lists the parts of the app. Their order is that of their pages, tabs, buttons and panels.
func features() []shell.Feature {
	return []shell.Feature{
		solve.Feature(),
		editor.Feature(),
		formulas.Feature(),
		sequences.Feature(),
		steps.Feature(),
		compare.Feature(),
		analysis.Feature(),
		plane.Feature(),
		summary.Feature(),
		solutions.Feature(),
		sensitivity.Feature(),
		sides.Feature(),
		examples.Feature(),
		learn.Feature(),
		files.Feature(),
		exports.Feature(),
		timing.Feature(),
		classroom.Feature(),
		session.Feature(),
		share.Feature(),
	}
}
