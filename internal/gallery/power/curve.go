package power

import (
	"context"
	"errors"
	"slices"
	"strconv"

	"example.com/mtensor/internal/text/number"
	"example.com/mtensor/problem"
	"example.com/mtensor/solver"
)

const (
	// bracketDigits is the number of significant digits in a load factor that is tried.
	bracketDigits = 6
	// mostFactor ends the search for a collapse. A network that generates power may have none.
	mostFactor = 1e9
	// mostHalvings takes the bisection down to factors of about 1e-24.
	mostHalvings = 100
	curveSteps   = 24
)

// Curve is the voltage of the weakest bus as all loads grow by one factor. A factor stands for its shortest decimal.
//
// The rows are convex in V², so the factors that have a subsolution, and hence a solution, form an interval from 0.
// Its end, the collapse, therefore lies between Served and Collapsed.
type Curve struct {
	// Bus is the one with the lowest voltage at Served.
	Bus string
	// Voltages are those of the bus at Factors, which rise from 0 to Served.
	Factors, Voltages []float64
	// Served has a certified solution, and Collapsed is proved to have none. It is 0 if no such factor was found.
	Served, Collapsed float64
}

// Curve follows the operating point up to the collapse.
func (n *Network) Curve(ctx context.Context) (Curve, error) {
	unloaded, err := n.Problem(number.Double(0))
	if err != nil {
		return Curve{}, err
	}
	s := &search{Network: n, unloaded: unloaded}
	if err := s.bracket(ctx); err != nil {
		return Curve{}, err
	}
	c := Curve{Served: s.served, Collapsed: s.collapsed}
	weakest := slices.Index(s.voltages, slices.Min(s.voltages))
	c.Bus = n.buses[weakest].label
	for k := range curveSteps + 1 {
		// The voltage falls like a square root at the end, so the points crowd there.
		left := 1 - float64(k)/curveSteps
		factor := shortened(c.Served * (1 - left*left))
		operating, err := s.solve(ctx, factor)
		if err != nil {
			return Curve{}, err
		}
		if isCertified(operating) {
			c.Factors = append(c.Factors, factor)
			c.Voltages = append(c.Voltages, operating.X[weakest])
		}
	}
	return c, nil
}

// search narrows the factor at which a network collapses.
type search struct {
	*Network
	unloaded          *problem.Problem
	served, collapsed float64
	// voltages is the operating point at served.
	voltages []float64
}

// bracket multiplies the load by ten until the network collapses, and then bisects.
// A factor that is proved neither way moves neither end.
func (s *search) bracket(ctx context.Context) error {
	for factor := 0.0; factor <= mostFactor && s.collapsed == 0; factor = max(1, 10*factor) {
		if _, err := s.try(ctx, factor); err != nil {
			return err
		}
	}
	if s.voltages == nil {
		return errors.New("the voltages of this network could not be certified, even with no load")
	}
	for range mostHalvings {
		middle := shortened((s.served + s.collapsed) / 2)
		if middle <= s.served || middle >= s.collapsed {
			break
		}
		if proved, err := s.try(ctx, middle); err != nil || !proved {
			return err
		}
	}
	return nil
}

// try moves an end of the bracket to a factor, if the solver proves which end that is.
func (s *search) try(ctx context.Context, factor float64) (proved bool, err error) {
	operating, err := s.solve(ctx, factor)
	switch {
	case err != nil:
		return false, err
	case isCertified(operating):
		s.served, s.voltages = factor, operating.X
	case operating.Status == solver.NoSolution:
		s.collapsed = factor
	default:
		return false, nil
	}
	return true, nil
}

// solve returns the maximal solution at a factor.
func (s *search) solve(ctx context.Context, factor float64) (*solver.Extreme, error) {
	written, err := number.ParseValue(number.Format(factor), number.Point)
	if err != nil {
		return nil, err
	}
	side, err := s.rightSide(written)
	if err != nil {
		return nil, err
	}
	p, err := s.unloaded.WithNumbers(side)
	if err != nil {
		return nil, err
	}
	result, err := solver.SolveProblem(ctx, p, solver.Options{})
	if err != nil {
		return nil, err
	}
	return &result.Max, nil
}

func isCertified(e *solver.Extreme) bool { return e.Status == solver.Solved && e.Certified }

// shortened rounds to bracketDigits significant digits.
func shortened(v float64) float64 {
	short, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'e', bracketDigits-1, 64), 64) // it reads what it wrote
	return short
}
