package solver_test

import (
	"context"
	"testing"
	"time"

	"example.com/mtensor/solver"
)

// highOrder is a ring of the given order, in which each row has a mixed term and a power of a neighbour.
func highOrder(order, n int) *system {
	s := newSystem(order, n)
	for i := range n {
		s.add(2.001, i)
		s.add(-1, i, (i+1)%n)
		s.addUnmixed(-1, i, (i+n-1)%n)
		s.b[i] = float64(1 + i%3)
	}
	return s
}

// BenchmarkQuestions gives the time of each further question in solves of the same equation, its own solve apart.
func BenchmarkQuestions(b *testing.B) {
	questions := []struct {
		name string
		ask  func(context.Context, *solver.Equation, *system) error
	}{
		{"analyze", func(ctx context.Context, e *solver.Equation, _ *system) error {
			_, err := e.Analyze(ctx, solver.Options{})
			return err
		}},
		{"compare", func(ctx context.Context, e *solver.Equation, _ *system) error {
			_, err := e.Compare(ctx, solver.Options{})
			return err
		}},
		{"vary-b", func(ctx context.Context, e *solver.Equation, _ *system) error {
			_, err := e.Sweep(ctx, []int{1}, solver.PathOptions{})
			return err
		}},
		{"vary-a", func(ctx context.Context, e *solver.Equation, s *system) error {
			diagonal := make([]int, s.order)
			for k := range diagonal {
				diagonal[k] = 1
			}
			_, err := e.Sweep(ctx, diagonal, solver.PathOptions{})
			return err
		}},
		{"epsilon", func(ctx context.Context, e *solver.Equation, _ *system) error {
			_, err := e.Perturb(ctx, solver.PathOptions{})
			return err
		}},
	}
	for _, problem := range []struct {
		name  string
		build func() *system
	}{
		{"grid", func() *system { return grid(100, 2) }},
		{"hypergraph", func() *system { return hypergraph(93_000, 0.05) }},
		{"order256", func() *system { return highOrder(256, 2000) }},
		{"dense", func() *system { return denseSystem(3, 100) }},
	} {
		b.Run(problem.name, func(b *testing.B) {
			s := problem.build()
			a := s.tensor()
			for _, question := range questions {
				b.Run(question.name, func(b *testing.B) {
					var solving, asking time.Duration
					for b.Loop() {
						e, began := must(solver.NewEquation(a, s.b)), time.Now()
						must(e.Solve(b.Context(), solver.Options{}))
						solved := time.Now()
						if err := question.ask(b.Context(), e, s); err != nil {
							b.Fatal(err)
						}
						solving += solved.Sub(began)
						asking += time.Since(solved)
					}
					b.ReportMetric(float64(asking)/float64(solving), "solves")
				})
			}
		})
	}
}
