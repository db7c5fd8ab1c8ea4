package allsolutions

import (
	"reflect"
	"testing"
)

func TestThePentagon(t *testing.T) {
	// Two chains of unequal length join the ends. The sizes of the entries must not matter.
	direct := covers([][]float64{{0, 0, 0}, {1e-90, 0, 0}, {1, 1, 0}, {0, 0, 5}, {1, 1, 5}})
	if want := [][]int{nil, {0}, {1}, {0}, {2, 3}}; !reflect.DeepEqual(direct, want) {
		t.Errorf("the covers are %v", direct)
	}
	if _, levels := arrange(direct); !reflect.DeepEqual(levels, [][]int{{0}, {1, 3}, {2}, {4}}) {
		t.Errorf("the levels are %v", levels)
	}
}
