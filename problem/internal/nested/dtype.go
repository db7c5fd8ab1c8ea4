package nested

import (
	"math"
	"strings"
	"unicode"

	"example.com/mtensor/internal/text/fault"
	"example.com/mtensor/internal/text/number"
)

// elementType is what a NumPy array can hold. The zero value stands for a plain list, which holds anything.
type elementType string

const (
	floats   elementType = "floats"
	integers elementType = "integers"
	unsigned elementType = "unsigned integers"
	booleans elementType = "booleans"
)

// typeNamed finds a type among the arguments of a call: int, np.uint8, 'i4', torch.long and so on.
func typeNamed(arguments string) elementType {
	for word := range strings.FieldsFuncSeq(arguments, func(r rune) bool { return !unicode.IsLetter(r) }) {
		switch word {
		case "int", "intc", "intp", "long", "longlong", "short", "byte", "i":
			return integers
		case "uint", "uintc", "uintp", "ulong", "ushort", "ubyte", "u":
			return unsigned
		case "bool":
			return booleans
		case "float", "double", "single", "longdouble", "complex", "object", "f", "d":
			return floats
		}
	}
	return ""
}

// check refuses a value that NumPy would change, without a word, in storing it.
// The script then means one problem and computes with another, and we cannot tell which is wanted.
func (t elementType) check(v float64) error {
	whole := v == math.Trunc(v)
	if t == integers && !whole || t == unsigned && (!whole || v < 0) || t == booleans && v != 0 && v != 1 {
		return fault.New("the array holds %s, so NumPy does not keep %s in it; make the array with dtype=float",
			t, number.Format(v))
	}
	return nil
}
