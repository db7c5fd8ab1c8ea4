package exercise

import "slices"

// Level is how far into the subject an exercise lies.
type Level string

// The levels.
const (
	FirstSteps Level = "First steps"
	Core       Level = "The two sequences"
	Graduate   Level = "Graduate"
)

// Levels lists the levels, easiest first.
func Levels() []Level { return []Level{FirstSteps, Core, Graduate} }

// Exercises lists the exercises of a level.
func (l Level) Exercises() []Exercise {
	return slices.DeleteFunc(All(), func(e Exercise) bool { return e.Level != l })
}

// Exercise is a ready question with many variants.
type Exercise struct {
	// ID is stored in sheets. Neither it nor the variant of any seed ever changes: an improved exercise gets a new ID.
	ID           string
	Level        Level
	Title, About string
	ask          string
	draw         func(*dice) (problem, at string)
}

// All lists the exercises, easiest first.
func All() []Exercise {
	return []Exercise{
		{"evaluate", FirstSteps, "Evaluate a tensor", "From a list of entries to the value of each row.", "value", drawEntries},
		{"majorization", FirstSteps, "The majorization matrix", "Pick out the matrix inside a tensor.", "majorization", drawMajorization},
		{"powers", FirstSteps, "A linear system in disguise", "Solve for the powers, then take roots.", "minimal", drawLinear},
		{"two-solutions", FirstSteps, "Two solutions", "A zero on the right side opens a second root.", "extremes", drawTwoSolutions},
		{"classify", FirstSteps, "Classify a tensor", "Z-tensor, M-tensor, or neither?", "class", drawClass},
		{"witness", FirstSteps, "Give a witness", "One vector proves that a tensor is an M-tensor.", "witness", drawWitness},
		{"start", Core, "Give a valid start", "Where may the falling sequence begin?", "start", drawWitness},
		{"rising-step", Core, "A rising step", "One Jacobi step by hand.", "jacobi", drawRisingStep},
		{"falling-step", Core, "A falling step", "One Gauss–Seidel step by hand.", "gauss-seidel", drawFallingStep},
		{"extremes", Core, "Both extremal solutions", "Three unknowns, one row at a time.", "extremes", drawExtremes},
		{"zeros", Core, "Predict the zeros", "Read them off the pattern, with no arithmetic.", "zeros", drawZeros},
		{"count", Core, "Count the solutions", "How many lie between the two extremes?", "count", drawCount},
		{"disproof", Graduate, "Not an M-tensor", "One vector rules out every witness.", "disproof", drawDisproof},
		{"existence", Graduate, "Is there a solution?", "A Z-tensor may have one, or none.", "exists", drawExistence},
		{"negative-side", Graduate, "A negative right side", "The maximal solution survives.", "maximal", drawNegativeSide},
		{"rate", Graduate, "The rate of convergence", "Differentiate a step at its limit.", "rate", drawRate},
		{"splitting", Graduate, "The faster splitting", "Compare two Gauss–Seidel iterations without running them.", "faster", drawSplitting},
		{"newton-step", Graduate, "A Newton step", "Newton’s method in the variables that keep it monotone.", "newton", drawNewtonStep},
	}
}

// Find returns the exercise with an ID.
func Find(id string) (Exercise, bool) {
	all := All()
	if i := slices.IndexFunc(all, func(e Exercise) bool { return e.ID == id }); i >= 0 {
		return all[i], true
	}
	return Exercise{}, false
}

// Variant returns the task for a seed.
func (e Exercise) Variant(seed uint64) Task {
	problem, at := e.draw(&dice{seed})
	return Task{Ask: e.ask, Problem: problem, At: at}
}
