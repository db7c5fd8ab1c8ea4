package files

import (
	"testing"

	"example.com/mtensor/e2e/internal/browser"
)

func TestAWorkbookAndAHypergraphOpen(t *testing.T) {
	p := browser.OpenWorkspace(t, "")
	p.Upload("#open-file", casePath(p, "../packed/sheets.xlsx"))
	p.WaitText("#import-summary", "Order 2, 2 unknowns")
	p.Review("workbook")
	p.Choose("#import-sheet", "Dates")
	p.WaitText("#import-message", "date or time in B2")
	p.Review("workbook-refused")
	p.Choose("#import-sheet", "Equations")
	p.WaitText("#import-summary", "Order 3, 2 unknowns")
	p.Click("#import-accept")
	p.WaitSolution("max", 2, 2)

	p.Upload("#open-file", casePath(p, "../packed/pair.tar.gz"))
	p.WaitText("#import-message", "differ in size")
	p.WantFocus("import-edge-size")
	p.Review("hypergraph-sizes")
	p.Choose("#import-edge-size", "2")
	p.WaitText("#import-summary", "Laplacian")
	p.Review("hypergraph")
	p.Click("#import-accept")
	p.WaitSolution("max", 34.0/21, 10.0/7, 20.0/21)
	p.Review("hypergraph-example")

	p.Upload("#open-file", p.TempFile("A.R", []byte("A <- array(c(4, 0, 0, 0, -1, -2, -0.5, 3), dim = c(2, 2, 2))")))
	p.WaitText("#import-message", "write.csv(")
	p.Review("program")
}
