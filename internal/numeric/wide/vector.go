package wide

// Plain converts a vector. It returns nil if x is nil, or if an entry does not fit in float64.
func Plain(x []Float) []float64 {
	if x == nil {
		return nil
	}
	v := make([]float64, len(x))
	for i, entry := range x {
		if !entry.Fits() {
			return nil
		}
		v[i] = entry.Float64()
	}
	return v
}

// Range returns the least and the greatest of the entries in the given places, of which there is at least one.
func Range(x []Float, places []int32) (least, greatest Float) {
	least, greatest = x[places[0]], x[places[0]]
	for _, i := range places {
		least = Min(least, x[i])
		greatest = Max(greatest, x[i])
	}
	return least, greatest
}

// AllPositive reports whether every entry is greater than 0.
func AllPositive(x []Float) bool {
	for _, entry := range x {
		if entry.Sign() <= 0 {
			return false
		}
	}
	return true
}

// Norm returns the greatest size of an entry.
func Norm(x []Float) (norm Float) {
	for _, entry := range x {
		norm = Max(norm, entry.Abs())
	}
	return norm
}
