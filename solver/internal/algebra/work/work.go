// Package work meters an exact computation, and ends it when its budget is spent or its context is cancelled.
//
// Nearly every operation on long numbers can exhaust a budget. So the end is signalled by a panic, which [Run] and
// [Meter.Try] turn into an error, and the mathematics in between is free of error checks. Whatever outlives a
// computation, such as a cache, must be valid at each call of [Meter.Spend].
package work

import (
	"context"
	"errors"
	"math"
)

// ErrSpent says that a computation needs more work than it was allowed.
var ErrSpent = errors.New("the budget of work is spent")

const (
	// pollEvery is the work between two looks at the context.
	pollEvery = 1 << 19
	// overhead is the work of an operation on long numbers, however short they are. It is empirical.
	overhead = 60
)

// Meter counts work. The unit is about one product of two machine words. The count depends on the input alone, and
// not on the machine or the clock. A nil Meter allows any amount.
type Meter struct {
	ctx      context.Context
	spent    int64
	limit    int64
	nextPoll int64
}

// abandoned is the panic that ends the innermost Try, and cancelled the one that ends Run.
type (
	abandoned struct{ err error }
	cancelled struct{ err error }
)

// Run calls f with a meter that allows the given work. It returns ErrSpent, the context's error, or the error that f
// gave to [Abandon], if f did not finish.
func Run(ctx context.Context, limit int64, f func(*Meter)) (err error) {
	defer func() {
		switch signal := recover().(type) {
		case nil:
		case cancelled:
			err = signal.err
		default:
			panic(signal)
		}
	}()
	m := &Meter{ctx: ctx, limit: limit}
	return m.Try(1, func() { f(m) })
}

// Try calls f with one part in parts of the work that is left. It returns ErrSpent, or the error that f gave to
// [Abandon], if f did not finish.
func (m *Meter) Try(parts int64, f func()) error { return m.TryWithin(parts, math.Inf(1), f) }

// TryWithin is Try, but it allows no more than the given work.
func (m *Meter) TryWithin(parts int64, most float64, f func()) (err error) {
	limit := m.limit
	defer func() {
		m.limit = limit
		switch signal := recover().(type) {
		case nil:
		case abandoned:
			err = signal.err
		default:
			panic(signal)
		}
	}()
	m.limit = m.spent + (limit-m.spent)/parts
	if most < float64(m.limit-m.spent) {
		m.limit = m.spent + int64(most)
	}
	f()
	return nil
}

// Abandon ends the innermost Try or Run with an error.
func Abandon(err error) { panic(abandoned{err}) }

// Spent returns the work done so far.
func (m *Meter) Spent() int64 { return m.spent }

// Require gives up at once if less than the given work is left.
func (m *Meter) Require(units float64) {
	if m != nil && units > float64(m.limit-m.spent) {
		Abandon(ErrSpent)
	}
}

// Spend counts work that is about to be done.
func (m *Meter) Spend(units int) { m.spend(float64(units)) }

// SpendProducts counts the given number of products, each of a number of xBits by one of yBits.
func (m *Meter) SpendProducts(count, xBits, yBits int) {
	m.spend(float64(count) * (overhead + float64(xBits/64+1)*float64(yBits/64+1)))
}

func (m *Meter) spend(units float64) {
	if m == nil {
		return
	}
	m.Require(units)
	m.spent += int64(units)
	if m.spent < m.nextPoll {
		return
	}
	m.nextPoll = m.spent + pollEvery
	if err := m.ctx.Err(); err != nil {
		panic(cancelled{err})
	}
}
