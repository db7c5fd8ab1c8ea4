package app

import (
	"example.com/mtensor/app/internal/core/ask"
	"example.com/mtensor/app/internal/core/shell"
	"example.com/mtensor/app/internal/feature/allsolutions"
	"example.com/mtensor/app/internal/feature/analysis"
	"example.com/mtensor/app/internal/feature/backup"
	"example.com/mtensor/app/internal/feature/classroom"
	"example.com/mtensor/app/internal/feature/compare"
	"example.com/mtensor/app/internal/feature/editor"
	"example.com/mtensor/app/internal/feature/examples"
	"example.com/mtensor/app/internal/feature/exports"
	"example.com/mtensor/app/internal/feature/extremes"
	"example.com/mtensor/app/internal/feature/files"
	"example.com/mtensor/app/internal/feature/formulas"
	"example.com/mtensor/app/internal/feature/learn"
	"example.com/mtensor/app/internal/feature/pictures"
	"example.com/mtensor/app/internal/feature/plane"
	"example.com/mtensor/app/internal/feature/sensitivity"
	"example.com/mtensor/app/internal/feature/sequences"
	"example.com/mtensor/app/internal/feature/session"
	"example.com/mtensor/app/internal/feature/share"
	"example.com/mtensor/app/internal/feature/sides"
	"example.com/mtensor/app/internal/feature/steps"
	"example.com/mtensor/app/internal/feature/timing"
)

// features lists the parts of the app. Their order is that of their pages, tabs, buttons and panels.
func features() []shell.Feature {
	return []shell.Feature{
		ask.Feature(),
		editor.Feature(),
		formulas.Feature(),
		sequences.Feature(),
		steps.Feature(),
		compare.Feature(),
		analysis.Feature(),
		plane.Feature(),
		pictures.Feature(examples.Advise),
		extremes.Feature(),
		allsolutions.Feature(),
		sensitivity.Feature(),
		sides.Feature(),
		examples.Feature(),
		learn.Feature(),
		files.Feature(),
		exports.Feature(),
		timing.Feature(),
		classroom.Feature(),
		session.Feature(),
		backup.Feature(),
		share.Feature(),
	}
}
