package finding

// The evidence for the class of a tensor. degree is always its order less 1.

// afterSigns opens a finding about a Z-tensor with what makes it one.
func afterSigns(conjunction string, f Finding) Finding {
	f.Premise = prose("No off-diagonal entry is positive, " + conjunction + " ")
	return f
}

// PositiveEntry names an off-diagonal entry that keeps the tensor from being a Z-tensor.
func PositiveEntry(index []int, v float64) Finding {
	return sentence("positive-entry", equals(entry("a", index...), v),
		prose(" is positive, so this is not a Z-tensor."))
}

// SignLost says that the sign of a merged coefficient is not known.
func SignLost() Finding {
	return sentence("sign-lost",
		prose("Positive and negative entries of one monomial cancel so nearly that the sign of "+
			"their sum is lost to rounding. Give the tensor with its entries already merged."))
}

// NearlySingular says that the class could not be decided, because of the part of the tensor on some unknowns.
func NearlySingular(part []int32, limit Limit) Finding {
	return afterSigns("but", sentence("nearly-singular", prose("the part of 𝒜 on "), unknowns(part),
		prose(" is too near to singular to tell whether 𝒜 is a nonsingular M-tensor. "), limit.phrase()))
}

// DiagonalNotPositive disproves an M-tensor by one diagonal entry.
func DiagonalNotPositive(index []int, v float64) Finding {
	return afterSigns("but",
		sentence("diagonal-not-positive", prose("the diagonal entry "), equals(entry("a", index...), v),
			prose(" is not positive either, so 𝒜 is not a nonsingular M-tensor.")))
}

// Disproof disproves an M-tensor by a vector.
func Disproof(degree int) Finding {
	return afterSigns("but", sentence("disproof", prose("a nonzero x ≥ 0 gives "), image(degree),
		prose(" ≤ 0, so 𝒜 is not a nonsingular M-tensor.")))
}

// Witness proves an M-tensor by a vector.
func Witness(degree int) Finding {
	return afterSigns("and", sentence("witness", prose("an x > 0 gives "), image(degree),
		prose(" > 0, so 𝒜 is a nonsingular M-tensor.")))
}

// WitnessByParts proves an M-tensor by a vector for each irreducible part.
func WitnessByParts(degree int) Finding {
	return afterSigns("and", sentence("witness-by-parts", prose("each irreducible part of 𝒜 has an x > 0 with "),
		image(degree), prose(" > 0, so 𝒜 is a nonsingular M-tensor.")))
}

// ClassByAlgebra decides the class by whether the equation with b = 1 has a solution on a part of the tensor.
// Such a solution is a witness, and a nonsingular M-tensor has one.
func ClassByAlgebra(isM bool, part []int32, degree int) Finding {
	if isM {
		return afterSigns("and", sentence("witness-by-algebra", prose("exact algebra shows that an x > 0 gives "),
			image(degree), prose(" > 0, so 𝒜 is a nonsingular M-tensor.")))
	}
	return afterSigns("but", sentence("disproof-by-algebra", prose("exact algebra shows that no x > 0 gives "),
		image(degree), prose(" > 0 on "), unknowns(part), prose(", so 𝒜 is not a nonsingular M-tensor.")))
}

// PositiveAsGiven notes that the tensor is a Z-tensor only after its entries are merged.
func PositiveAsGiven(index []int) Finding {
	return sentence("positive-as-given", entry("a", index...), prose(" is positive as given. 𝒜 is a Z-tensor once the "+
		"entries that multiply the same monomial are added up, which leaves the equation as it is."))
}
