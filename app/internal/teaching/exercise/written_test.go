package exercise

import (
	"slices"
	"testing"
)

// Each of these has another answer once its numbers are rounded to doubles.
func TestAnOwnProblemIsTakenAsWritten(t *testing.T) {
	for _, c := range []struct {
		ask, problem string
		key          []string
	}{
		{"maximal", "x = 10; y = 0.3x - 3", []string{"10", "0"}},
		{"exists", "x - 0.99999999999999999 y = 1; y = x", []string{"yes"}},
		{"exists", "x = 0.7y + 0.3z + 1; y = 0.7x + 0.3z; z = 0.7x + 0.3y", []string{"no"}},
		{"class", "x - 0.99999999999999999 y = 1; y = x", []string{"m-tensor"}},
	} {
		if q := poseAsTyped(t, c.ask, c.problem); !slices.Equal(q.Key(), c.key) {
			t.Errorf("%s: the key to %s is %v, want %v", c.problem, c.ask, q.Key(), c.key)
		}
	}
}

// The first release solved for the doubles, in which this tensor is singular. Its sheets keep their keys.
func TestAnEarlierSheetIsStillSolvedForItsDoubles(t *testing.T) {
	q, err := Task{Ask: "exists", Problem: "x - 0.99999999999999999 y = 1; y - x = 0"}.Pose(t.Context())
	if err != nil || !slices.Equal(q.Key(), []string{"no"}) {
		t.Errorf("got %+v, error %v", q, err)
	}
}
