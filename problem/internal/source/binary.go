package source

import (
	"encoding/binary"
	"errors"
	"io"
	"math"
	"slices"
	"unsafe"

	"example.com/mtensor/internal/text/fault"
)

// Type is a binary number type.
type Type struct {
	Kind      byte // 'f', 'i' or 'u'
	Size      int  // in bytes: 1, 2, 4 or 8
	BigEndian bool
}

// Stream decodes count values from in, a chunk at a time.
func (t Type) Stream(in io.Reader, count int64, emit func([]float64) error) error {
	values := make([]float64, min(count, Chunk))
	var raw []byte
	// The machine's own doubles are read straight into place.
	machineIsBigEndian := binary.NativeEndian.Uint16([]byte{0, 1}) == 1
	native := t.Kind == 'f' && t.Size == 8 && t.BigEndian == machineIsBigEndian
	if native {
		raw = unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(values))), 8*len(values))
	} else {
		raw = make([]byte, t.Size*len(values))
	}
	for done := int64(0); done < count; done += int64(len(values)) {
		values = values[:min(count-done, Chunk)]
		n, err := io.ReadFull(in, raw[:t.Size*len(values)])
		if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			return fault.New("the file is cut short: it has %d of the %d values that it declares",
				done+int64(n/t.Size), count)
		}
		if err != nil {
			return Damaged(err)
		}
		if !native {
			t.decode(values, raw)
		}
		if err := emit(values); err != nil {
			return err
		}
	}
	return nil
}

func (t Type) decode(values []float64, raw []byte) {
	for i := range values {
		item := raw[i*t.Size:][:t.Size]
		if t.BigEndian {
			slices.Reverse(item)
		}
		var bits uint64
		for _, c := range slices.Backward(item) {
			bits = bits<<8 | uint64(c)
		}
		switch unused := 64 - 8*t.Size; {
		case t.Kind == 'u':
			values[i] = float64(bits)
		case t.Kind == 'i':
			values[i] = float64(int64(bits<<unused) >> unused)
		case t.Size == 8:
			values[i] = math.Float64frombits(bits)
		case t.Size == 4:
			values[i] = float64(math.Float32frombits(uint32(bits)))
		default:
			values[i] = half(int(bits))
		}
	}
}

// half decodes IEEE half precision: a sign bit, 5 bits of exponent with the bias 15, and 10 bits of fraction.
func half(bits int) float64 {
	sign := 1.0
	if bits>>15 == 1 {
		sign = -1
	}
	exponent := (bits >> 10) & 31
	fraction := float64(bits & 1023)
	switch {
	case exponent == 0:
		return sign * math.Ldexp(fraction, -24)
	case exponent < 31:
		return sign * math.Ldexp(1024+fraction, exponent-25)
	case fraction == 0:
		return math.Inf(int(sign))
	}
	return math.NaN()
}

// MaxInflation is the most that DEFLATE can expand its data.
const MaxInflation = 1032

// Damaged explains an error from reading or inflating binary data.
func Damaged(err error) error {
	if _, explained := errors.AsType[*fault.Error](err); err == nil || explained {
		return err
	}
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return fault.New("the file is cut short")
	}
	return fault.New("the file is damaged or cannot be read: %v", err)
}

// Drain reads compressed data to its end, which is where its checksum is checked.
func Drain(in io.Reader) error {
	_, err := io.Copy(io.Discard, in)
	return Damaged(err)
}
