package pictures

import (
	"encoding/base64"
	"encoding/binary"
	"math"
)

// vector travels to the page as its bytes. Thousands of decimals would take too long to write and read at each step.
type vector []float64

const bytesInDouble = 8

// MarshalText implements encoding.TextMarshaler.
func (x vector) MarshalText() ([]byte, error) {
	data := make([]byte, 0, bytesInDouble*len(x))
	for _, v := range x {
		data = binary.LittleEndian.AppendUint64(data, math.Float64bits(v))
	}
	return base64.StdEncoding.AppendEncode(nil, data), nil
}

// UnmarshalText implements encoding.TextUnmarshaler.
func (x *vector) UnmarshalText(text []byte) error {
	data, err := base64.StdEncoding.AppendDecode(nil, text)
	*x = make(vector, len(data)/bytesInDouble)
	for i := range *x {
		(*x)[i] = math.Float64frombits(binary.LittleEndian.Uint64(data[bytesInDouble*i:]))
	}
	return err
}

// pick returns the entries of x that have these indices, or none if x is empty.
func pick(x []float64, indices []int) (picked vector) {
	if len(x) > 0 {
		for _, i := range indices {
			picked = append(picked, x[i])
		}
	}
	return picked
}
