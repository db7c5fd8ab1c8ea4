package signed

import (
	"math/rand/v2"
	"testing"

	"example.com/mtensor/internal/numeric/poly"
	"example.com/mtensor/solver/internal/answer"
	"example.com/mtensor/solver/internal/support"
	"example.com/mtensor/solver/internal/task"
	"example.com/mtensor/solver/internal/verify"
)

// randomEquation has a dominant diagonal, and often several blocks. Some entries of b are negative.
func randomEquation(t *testing.T, random *rand.Rand) *verify.Equation {
	order, n, ahead, load := 2+random.IntN(3), 2+random.IntN(150), random.IntN(6), random.Float64()
	builder, err := poly.NewBuilder(order, n)
	if err != nil {
		t.Fatal(err)
	}
	b := make([]float64, n)
	add := func(i int, value float64, unknown func() int) {
		index := []int{i}
		for range order - 1 {
			index = append(index, unknown())
		}
		if err := builder.Add(index, value); err != nil {
			t.Fatal(err)
		}
	}
	for i := range n {
		add(i, 3.3, func() int { return i })
		for range 3 {
			add(i, -1, func() int { return min(n-1, max(0, i+ahead-random.IntN(8))) })
		}
		b[i] = random.Float64() - load/2
	}
	b[0], b[n-1] = 1, -load
	a, err := builder.Build()
	if err != nil {
		t.Fatal(err)
	}
	return verify.Doubles(a, b)
}

func TestTheSearchAgreesWithTheCheckedDescent(t *testing.T) {
	const trials, digits = 300, 10
	random, job := rand.New(rand.NewPCG(1, 1)), task.Task{Context: t.Context()}
	proved := map[answer.Status]int{}
	for trial := range trials {
		e := randomEquation(t, random)
		set, _ := support.Greatest(job, e.A, support.Least(e.A, e.B))
		blocks := support.Blocks(e.A, set)
		got, _ := search(job, e, blocks, digits)
		if got == nil {
			continue
		}
		proved[got.Status]++
		want, _ := fromAbove(job, e, blocks, digits)
		if got.Status != want.Status {
			t.Fatalf("trial %d: the search gives %s, and the descent %s", trial, got.Status, want.Status)
		}
		for i := range got.Lower {
			if got.Upper[i].Less(want.Lower[i]) || want.Upper[i].Less(got.Lower[i]) {
				t.Fatalf("trial %d: x%d is %v by the search, and %v by the descent", trial, i+1, got.X[i], want.X[i])
			}
		}
	}
	solved, refuted := proved[answer.Solved], proved[answer.NoSolution]
	if min(solved, refuted) < trials/10 || solved+refuted < trials*9/10 {
		t.Errorf("of %d equations the search solves %d, and refutes %d", trials, solved, refuted)
	}
}
