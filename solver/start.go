package solver

import (
	"example.com/mtensor/internal/text/finding"
	"example.com/mtensor/solver/internal/class"
)

// StartError says why a vector cannot start the falling sequence.
type StartError struct {
	Row    int // 1-based; 0 if no one row is at fault
	Reason string

	why *finding.Finding
}

func (e *StartError) Error() string { return "the start is not valid: " + e.Reason }

// Why returns Reason as data, for mtensor's own front ends.
func (e *StartError) Why() finding.Finding {
	if e.why == nil {
		return finding.Finding{}
	}
	return *e.why
}

// Finding returns the whole message as data.
func (e *StartError) Finding() finding.Finding { return finding.InvalidStart(e.Why()) }

// CheckStart returns a [*StartError] unless x can start the falling sequence.
func (e *Equation) CheckStart(x []float64) error {
	row, fault := class.CheckStart(e.a, e.b, x)
	if fault.IsZero() {
		return nil
	}
	return &StartError{Row: row + 1, Reason: e.words(fault), why: &fault}
}
