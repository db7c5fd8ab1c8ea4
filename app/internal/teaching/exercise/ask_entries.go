package exercise

import (
	"fmt"
	"slices"

	"example.com/mtensor/app/internal/view/notation"
)

func (s *subject) entries() []string {
	var lines []string
	for index, value := range s.problem.All() {
		lines = append(lines, entryName(index...)+" = "+notation.Exact(value))
	}
	slices.Sort(lines)
	return lines
}

func (s *subject) shape() string {
	return fmt.Sprintf("The tensor 𝒜 has order %d and dimension %d. Its entries are those below, and otherwise 0.",
		s.degree+1, len(s.rows))
}

func askValue(s *subject) (Question, error) {
	image, left := imageOf(s.rows, s.at), leftSide(s.degree)
	part := arithmetic(left, each(len(image), rowName), image)
	sortedOnly := make([]float64, len(image))
	for index, value := range s.problem.All() {
		if slices.IsSorted(index[1:]) {
			sortedOnly[index[0]] += valueAt(notation.Term{Value: value, Factors: index[1:]}, s.at)
		}
	}
	part.addMistake(sortedOnly, "An entry is missing. "+
		"Two entries whose later indices differ only in order multiply the same product, and both count.")
	part.addMistake(each(len(image), func(i int) float64 { return image[i] * s.at[i] }),
		"There is one factor too many. The first index picks the row, and brings no factor of x.")
	return Question{
		Prompt:  s.shape() + " Evaluate " + left + " at x = " + vector(s.at) + ".",
		Entries: s.entries(),
		Parts:   []Part{part},
		Hints: []string{
			"The first index of an entry says which row it belongs to. Each later index brings a factor of x.",
			"Row 1 is " + s.polynomial(s.rows[0].Terms) + ".",
		},
		Solution: slices.Concat(
			[]string{"Multiply each entry by the unknowns that its later indices name, " +
				"and add up the entries of each row."},
			s.workedRows(s.at), []string{"So " + left + " = " + vector(image) + "."}),
	}, nil
}

func askMajorization(s *subject) (Question, error) {
	m, n := s.majorization(), len(s.rows)
	labels := each(n*n, func(k int) string { return fmt.Sprintf("row %d, column %d", k/n+1, k%n+1) })
	part := arithmetic("M", labels, slices.Concat(m...))
	part.Columns = n
	transposed := matrixOf(n, func(i, j int) float64 { return m[j][i] })
	part.addMistake(slices.Concat(transposed...),
		"Rows and columns are swapped. The first index of an entry gives its row in M.")
	withMixed := matrixOf(n, func(i, j int) (total float64) {
		for _, t := range s.rows[i].Terms {
			if diagonal(j, t) || j != i && slices.Contains(t.Factors, j) {
				total += t.Value
			}
		}
		return total
	})
	part.addMistake(slices.Concat(withMixed...),
		"A mixed term has got in. Only an entry whose later indices are all equal belongs to M.")
	solution := []string{"M holds the entries whose later indices are all equal. " +
		"The others are mixed terms, and stay out."}
	for i := range n {
		names := each(n, func(j int) string {
			index := append([]int{i}, slices.Repeat([]int{j}, s.degree)...)
			return entryName(index...)
		})
		solution = append(solution, rowName(i)+" is "+notation.Tuple(names, n)+" = "+vector(m[i])+".")
	}
	return Question{
		Prompt:  s.shape() + " Write down its majorization matrix M.",
		Entries: s.entries(),
		Parts:   []Part{part},
		Hints: []string{
			"In row i and column j, M has a(i,j,…,j): " +
				"the coefficient, in equation i, of a power of the j-th unknown alone.",
			"The first row of M is " + vector(m[0]) + ".",
		},
		Solution: solution,
	}, nil
}
