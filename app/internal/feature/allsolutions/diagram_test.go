package allsolutions

import (
	"reflect"
	"testing"

	"example.com/mtensor/solver"
)

func exactly(vectors [][]float64) []solver.Extreme {
	var solutions []solver.Extreme
	for _, x := range vectors {
		solutions = append(solutions, solver.Extreme{X: x, Lower: x, Upper: x, Certified: true})
	}
	return solutions
}

func TestOutsideTheTheoryTheSizesMatter(t *testing.T) {
	direct := covers(exactly([][]float64{{0, 3}, {1, 1}, {1, 2}, {2, 3}}), solver.ByFullList)
	if want := [][]int{nil, nil, {1}, {0, 2}}; !reflect.DeepEqual(direct, want) {
		t.Errorf("the covers are %v", direct)
	}
}

func TestThePentagon(t *testing.T) {
	// Two chains of unequal length join the ends. The sizes of the entries must not matter.
	direct := covers(exactly([][]float64{{0, 0, 0}, {1e-90, 0, 0}, {1, 1, 0}, {0, 0, 5}, {1, 1, 5}}), solver.ByGuo)
	if want := [][]int{nil, {0}, {1}, {0}, {2, 3}}; !reflect.DeepEqual(direct, want) {
		t.Errorf("the covers are %v", direct)
	}
	if _, levels := arrange(direct); !reflect.DeepEqual(levels, [][]int{{0}, {1, 3}, {2}, {4}}) {
		t.Errorf("the levels are %v", levels)
	}
}
