package ask

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"example.com/mtensor/app/internal/core/job"
	"example.com/mtensor/app/internal/view/notation"
	"example.com/mtensor/internal/present"
	"example.com/mtensor/internal/text/finding"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

const (
	// DigitsKey holds in the document the number of digits to certify, as it was typed.
	DigitsKey = "digits"
	// FieldDigits is the id of its field.
	FieldDigits = "digits"
)

// Precise is a result to the digits that were asked for.
type Precise struct {
	Problem *problem.Problem
	*solver.Result
	// Refused says why those digits were not used, if they were not. The result is then that of Best.
	Refused string
}

// ToDigits is Best with a number of digits as it was typed, which may be blank.
func ToDigits(ctx context.Context, env *job.Env, typed string) (Precise, error) {
	p, best, err := Best(ctx, env)
	usual := Precise{Problem: p, Result: best}
	typed = strings.TrimSpace(typed)
	if err != nil || typed == "" {
		return usual, err
	}
	digits, err := strconv.Atoi(strings.ReplaceAll(typed, ",", ""))
	if err != nil || digits < 1 || digits > solver.MaxDigits {
		usual.Refused = fmt.Sprintf("Digits takes a whole number from 1 to %s.", notation.Whole(solver.MaxDigits))
		return usual, nil
	}
	equation, err := env.Equation(ctx)
	if err != nil {
		return usual, err
	}
	result, err := job.Derive(ctx, env, "precise", digits, func(*problem.Problem) (*solver.Result, error) {
		return equation.Solve(ctx, solver.Options{Digits: digits, General: true, Observe: Observer(env)})
	})
	if err != nil { // too many digits for a problem of this size, unless the work was cancelled
		usual.Refused = ShapeOf(p).Explain(err)
		return usual, ctx.Err()
	}
	return Precise{Problem: p, Result: result}, nil
}

// WriteEntry writes entry i of a solution: exactly if it can, and otherwise to no more digits than hold, or than limit.
func WriteEntry(e *solver.Extreme, i, limit int) string {
	if e.Decimal != nil || present.Fraction(e, i, limit) != "" {
		return finding.TypesetNumber(present.Entry(e, i, limit))
	}
	digits := min(limit, e.Digits)
	if e.Certified {
		const boundDigits = 3
		digits = notation.Proved(e.Lower[i], e.Upper[i], max(digits, 1))
		if digits == 0 {
			return notation.Below(e.Lower[i], boundDigits) + " to " + notation.Above(e.Upper[i], boundDigits)
		}
	}
	if digits == 0 && e.X[i] != 0 {
		return "≈" + notation.Number(e.X[i], 1)
	}
	return notation.Number(e.X[i], digits)
}
