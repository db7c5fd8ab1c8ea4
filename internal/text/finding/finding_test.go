package finding

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"testing"
)

func TestOneFindingIsWrittenForEachReader(t *testing.T) {
	names := func(i int) string { return []string{"A", "it’s", "b2"}[i] }
	for _, c := range []struct {
		finding        Finding
		names          Namer
		plain, typeset string
	}{
		{NegativeB(1, -1e-9), nil,
			"b2 = -1e-09 is negative, so the nonnegative solutions need not have a least one.",
			"b₂ = −10⁻⁹ is negative, so the nonnegative solutions need not have a least one."},
		{PositiveEntry([]int{0, 0, 1}, 2.5e21), nil,
			"a(1,1,2) = 2.5e+21 is positive, so this is not a Z-tensor.",
			"a(1,1,2) = 2.5×10²¹ is positive, so this is not a Z-tensor."},
		{Witness(3), nil,
			"No off-diagonal entry is positive, and an x > 0 gives Ax³ > 0, so A is a nonsingular M-tensor.",
			"No off-diagonal entry is positive, and an x > 0 gives 𝒜x³ > 0, so 𝒜 is a nonsingular M-tensor."},
		{Witness(1).WithoutPremise(), nil,
			"an x > 0 gives Ax > 0, so A is a nonsingular M-tensor.",
			"an x > 0 gives 𝒜x > 0, so 𝒜 is a nonsingular M-tensor."},
		{MaximalHasZeros([]int32{0, 1, 2, 3, 9, 10, 11}), nil,
			"No solution is positive: even the maximal one is zero in x1, x2, x3, x4, x10 and 2 others.",
			"No solution is positive: even the maximal one is zero in x₁, x₂, x₃, x₄, x₁₀ and 2 others."},
		// A user's name is never taken for the tensor, an entry or a word.
		{MaximalHasZeros([]int32{0, 1, 2}), names,
			"No solution is positive: even the maximal one is zero in A, it’s and b2.",
			"No solution is positive: even the maximal one is zero in A, it’s and b2."},
		{Finding{}, nil, "", ""},
	} {
		data, err := json.Marshal(c.finding)
		var back Finding
		if err := errors.Join(err, json.Unmarshal(data, &back)); err != nil {
			t.Fatal(err)
		}
		if got := back.Text(c.names); got != c.plain || back.Kind != c.finding.Kind {
			t.Errorf("%s: plain text %q, want %q", back.Kind, got, c.plain)
		}
		if got := back.Typeset(c.names); got != c.typeset {
			t.Errorf("%s: typeset %q, want %q", back.Kind, got, c.typeset)
		}
	}
}

func TestAnErrorCarriesItsFinding(t *testing.T) {
	err := fmt.Errorf("listing: %w", InSolution(2, StepNegative(4, 1)).Err())
	if f := Of(err); f.Kind != "in-solution" || !slices.Equal(f.Unknowns(), []int{1}) {
		t.Errorf("found %+v", f)
	}
	if got := Of(errors.New("x1 is 1e-9")).Typeset(nil); got != "x1 is 1e-9" {
		t.Errorf("another error's message became %q", got)
	}
}
