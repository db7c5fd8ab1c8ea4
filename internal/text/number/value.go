package number

import "example.com/mtensor/internal/numeric/exact"

// Value is a double and, if a person wrote it, the number that it was rounded from. The zero value is the double 0.
// Package problem exports it as Number, so its methods are promised.
type Value struct {
	double  float64
	written *exact.Number
}

// Double returns the Value that is exactly v.
func Double(v float64) Value { return Value{double: v} }

// Written returns the Value that is exactly x. Its errors are those of [exact.Number.Round].
func Written(x exact.Number) (Value, error) {
	double, err := x.Round()
	if err != nil {
		return Value{}, err
	}
	return Value{double, &x}, nil
}

// Exact returns v as it was written, or else its double, which must be finite.
func Exact(v Value) exact.Number {
	if v.written == nil {
		return exact.FromFloat(v.double)
	}
	return *v.written
}

// Neg returns −v.
func Neg(v Value) Value {
	if v.written == nil {
		return Double(-v.double)
	}
	opposite := v.written.Neg()
	return Value{-v.double, &opposite}
}

// Float64 returns the nearest double. It has the sign of the number.
func (v Value) Float64() float64 { return v.double }

// IsWritten reports whether the number was written, and not given as a double.
func (v Value) IsWritten() bool { return v.written != nil }

// String returns a written number exactly, as in 0.1, 1/3 or 2*sqrt(3), and a double as its shortest decimal.
func (v Value) String() string {
	shortest := Format(v.double)
	if v.written == nil {
		return shortest
	}
	if x, err := exact.ParseDecimal(shortest); err == nil && x.Equal(*v.written) {
		return shortest
	}
	return v.written.String()
}

// Doubles applies [Double] to each of a list.
func Doubles(list []float64) []Value {
	values := make([]Value, len(list))
	for i, v := range list {
		values[i] = Double(v)
	}
	return values
}

// Floats applies [Value.Float64] to each of a list.
func Floats(values []Value) []float64 {
	list := make([]float64, len(values))
	for i, v := range values {
		list[i] = v.double
	}
	return list
}

// JoinValues writes the values with a separator between them.
func JoinValues(values []Value, separator string) string {
	var out []byte
	for i, v := range values {
		if i > 0 {
			out = append(out, separator...)
		}
		out = append(out, v.String()...)
	}
	return string(out)
}
