package sniff

import (
	"strings"

	"example.com/mtensor/internal/text/number"
)

// Foreign is a text that is recognised and not read: a program, or an array as some program prints it.
type Foreign struct {
	// Line is the first that shows what the text is.
	Line int
	// Cause says what it is, and gives the line that saves the problem in a form that is read.
	Cause string
	// Misleading means that a reader might take the text for another problem, so that none may try.
	Misleading bool
}

// The ways to save a problem.
const (
	saveInMATLAB = `save('problem.mat', 'A', 'b', '-v7')`
	saveInPython = `numpy.savez('problem.npz', A=A, b=b)`
	saveInJulia  = `using NPZ; npzwrite("problem.npz", Dict("A" => Array(A), "b" => b))`
	// SaveInR lists the entries of an array.
	SaveInR      = `write.csv(cbind(which(A != 0, arr.ind = TRUE), value = A[A != 0]), "A.csv", row.names = FALSE)`
	saveInPandas = `df.to_csv('A.csv')`
)

// foreignKind is one kind of foreign text, with the test for a line that shows it.
type foreignKind struct {
	cause      string
	misleading bool
	// reader is the format whose reader knows this language, and so has the better message.
	reader string
	shows  func(line string) bool
}

func printed(what, save string) string {
	return "this is " + what + ", which is not read; save it with " + save
}

func program(language, save string) string {
	return "this is a program in " + language + ", and programs are not run; run it, and save the problem with " + save
}

func having(parts ...string) func(string) bool {
	return func(line string) bool { return containsAny(line, parts...) }
}

func starting(prefixes ...string) func(string) bool {
	return func(line string) bool { return startsWithAny(line, prefixes...) }
}

// foreignKinds lists the kinds, those with the plainer signs first.
func foreignKinds() []foreignKind {
	return []foreignKind{
		{cause: printed("an array as R prints it", SaveInR), misleading: true, shows: starting(", , ")},
		{cause: printed("a vector as R prints it", `write.csv(b, "b.csv")`), misleading: true, shows: isRVector},
		{cause: printed("a sparse matrix as R prints it", `Matrix::writeMM(A, "A.mtx")`), misleading: true,
			shows: having("sparse Matrix of class")},
		{cause: printed("a table as R prints it, perhaps with rows left out", `write.csv(df, "A.csv")`),
			misleading: true, shows: isRTable},
		{cause: printed("an array as Julia writes it", saveInJulia), misleading: true, shows: isJuliaArray},
		{cause: printed("a tensor as pyttb prints it", `pyttb.export_data(A, 'A.tns')`), misleading: true,
			shows: having("tensor of shape (")},
		{cause: "this is a Harwell-Boeing or Rutherford-Boeing file, which is not read; " +
			"take it in Matrix Market form, or save it in Python with " +
			"scipy.io.mmwrite('A.mtx', scipy.io.hb_read(FILE))",
			misleading: true, shows: isHarwellBoeing},
		{cause: printed("a data frame as Polars or Julia prints it", `df.write_csv('A.csv') or CSV.write("A.csv", df)`),
			shows: having("┆", "Row │")},
		{cause: printed("a matrix as R prints it, in several parts", SaveInR), shows: having("[ reached ", "[,1]")},
		{cause: printed("a matrix as Julia prints it", saveInJulia), shows: having(" Matrix{", " Vector{")},
		{cause: printed("a sparse matrix as SciPy prints it", `scipy.sparse.save_npz('A.npz', A.tocoo())`),
			shows: isSciPyListing},
		{cause: printed("a sparse array as Python prints it", `sparse.save_npz('A.npz', A)`),
			shows: having("<COO:", "<GCXS:")},
		{cause: printed("a sparse tensor as PyTorch prints it", `numpy.save('A.npy', A.to_dense().numpy())`),
			shows: having("tensor(indices=")},
		{cause: printed("a table as pandas prints it, perhaps with cells left out", saveInPandas),
			shows: isPandasPrint},
		{cause: printed("a matrix as SymPy draws it", `numpy.save('A.npy', numpy.array(A, dtype=float))`),
			shows: starting("⎡")},
		{cause: "this is a notebook, and programs are not run; run it, and save the problem with " + saveInPython,
			shows: having(`"cell_type"`)},
		{cause: program("the Wolfram Language", `Export["problem.json", {"A" -> N[Normal[A]], "b" -> N[b]}]`),
			shows: having("SparseArray[", "Table[", "ConstantArray[")},
		{cause: program("R", SaveInR), shows: isR},
		{cause: program("Julia", saveInJulia), shows: isJulia},
		{cause: program("Python", saveInPython), reader: "numpy-text", shows: isPythonStatement},
		{cause: program("Julia or Python", saveInJulia+" or "+saveInPython), reader: "numpy-text",
			shows: starting("A[")},
		{cause: program("MATLAB or Octave", saveInMATLAB), reader: "matlab-text", shows: isMatlabStatement},
		{cause: "this is a web page or a formatted document; copy the equations or the table from it, and paste them",
			shows: starting("<!DOCTYPE", "<!doctype", "<html", "<?xml", `{\rtf`)},
	}
}

// Recognize tells whether a text, which seems to have the given format, is foreign. Unless it is misleading,
// the reader of that format should have the first try.
func Recognize(head, format string) (Foreign, bool) {
	var lines []string
	for line := range strings.Lines(head[:min(len(head), headSize)]) {
		lines = append(lines, strings.TrimSpace(line))
		if len(lines) == headLines {
			break
		}
	}
	for _, kind := range foreignKinds() {
		for at, line := range lines {
			isComment := startsWithAny(line, "#", "%", "//") && !strings.HasPrefix(line, "# A tibble")
			if !isComment && kind.reader != format && kind.shows(line) {
				return Foreign{Line: at + 1, Cause: kind.cause, Misleading: kind.misleading}, true
			}
		}
	}
	return Foreign{}, false
}

// isRVector looks for "[1] 0 1 2". An equation may have such a label too.
func isRVector(line string) bool {
	rest, ok := strings.CutPrefix(line, "[1] ")
	return ok && count(strings.Fields(rest), isNotNumber) == 0
}

// isRTable looks for a tibble, or the gap or the types in a data.table.
func isRTable(line string) bool {
	return startsWithAny(line, "# A tibble", "<int> ", "<num> ", "<dbl> ") || isLateTableRow(line)
}

// isLateTableRow looks for a row numbered as in a data.table, past the hundred that it prints in full.
func isLateTableRow(line string) bool {
	label, rest, _ := strings.Cut(line, ": ")
	return len(label) > 2 && strings.Trim(label, "0123456789") == "" && isRow(rest)
}

func isJuliaArray(line string) bool {
	_, list, _ := strings.Cut(line, "[")
	list, _, _ = strings.Cut(list, "]")
	hasPages := strings.Contains(strings.TrimRight(list, "; "), ";;;")
	return hasPages || containsAny(line, " Array{", "SparseMatrixCSC{") || strings.HasPrefix(line, "[:, :, ")
}

// isHarwellBoeing looks for the line of Fortran formats, such as "(8I5) (8I5) (5E16.8)".
func isHarwellBoeing(line string) bool {
	formats := strings.Fields(strings.ToUpper(line))
	isIntegerFormat := func(s string) bool {
		return strings.HasPrefix(s, "(") && strings.HasSuffix(s, ")") && strings.Trim(s, "()0123456789") == "I"
	}
	return len(formats) >= 2 && isIntegerFormat(formats[0]) && isIntegerFormat(formats[1])
}

// isSciPyListing looks for "(0, 1)	-1.0", or the summary above it.
func isSciPyListing(line string) bool {
	if containsAny(line, "sparse matrix of ", "sparse array of ") {
		return true
	}
	index, value, _ := strings.Cut(line, ")")
	isPair := strings.HasPrefix(index, "(") && strings.Contains(index, ", ")
	return isPair && strings.Trim(index, "(, 0123456789") == "" && !isNotNumber(strings.TrimSpace(value))
}

func isPandasPrint(line string) bool {
	isFooter := strings.HasSuffix(line, " columns]") || startsWithAny(line, "dtype: ", "Name: ", "Length: ")
	return isFooter || strings.HasPrefix(line, ".. ") && strings.Contains(line, "  ")
}

func isR(line string) bool {
	_, value, assigns := strings.Cut(line, "<- ")
	calls := assigns && strings.Contains(value, "(") && number.Span(value) == 0
	return calls || containsAny(line, "structure(c(", "array(c(", "matrix(c(", "dim = c(", "dim=c(")
}

func isJulia(line string) bool {
	loops := strings.HasPrefix(line, "for ") && strings.Contains(line, " in 1:")
	return loops || startsWithAny(line, "julia>", "using ")
}

func isPythonStatement(line string) bool {
	opensBlock := startsWithAny(line, "def ", "for ", "while ", "class ", "with ") && strings.HasSuffix(line, ":")
	// What SymPy's scripts define is mostly equations, and their reader knows best what is wrong with them.
	imports := startsWithAny(line, "import ", "from ") && strings.Contains(line, "import ")
	return opensBlock || imports && !strings.Contains(line, "sympy") || strings.Contains(line, "= lambda ")
}

func isMatlabStatement(line string) bool {
	loops := startsWithAny(line, "for ", "parfor ", "function ") && strings.Contains(line, "=")
	draws := startsWithAny(line, "A =", "A=") && containsAny(line, "rand(", "randn(", "randi(", "gallery(")
	return loops || draws || startsWithAny(line, "load ", "load(", "endfor", "endfunction", "clc", "clear all") ||
		containsAny(line, "= @(", "=@(")
}
