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
	// asTyped is [Task.AsTyped].
	asTyped bool
}

// All lists the exercises, easiest first.
func All() []Exercise {
	return []Exercise{
		{
			ID: "evaluate", Level: FirstSteps, ask: "value", draw: drawEntries,
			Title: "Evaluate a tensor", About: "From a list of entries to the value of each row.",
		},
		{
			ID: "majorization", Level: FirstSteps, ask: "majorization", draw: drawMajorization,
			Title: "The majorization matrix", About: "Pick out the matrix inside a tensor.",
		},
		{
			ID: "powers", Level: FirstSteps, ask: "minimal", draw: drawLinear,
			Title: "A linear system in disguise", About: "Solve for the powers, then take roots.",
		},
		{
			ID: "two-solutions", Level: FirstSteps, ask: "extremes", draw: drawTwoSolutions,
			Title: "Two solutions", About: "A zero on the right side opens a second root.",
		},
		{
			ID: "classify", Level: FirstSteps, ask: "class", draw: drawClass,
			Title: "Classify a tensor", About: "Z-tensor, M-tensor, or neither?",
		},
		{
			ID: "witness", Level: FirstSteps, ask: "witness", draw: drawWitness,
			Title: "Give a witness", About: "One vector proves that a tensor is an M-tensor.",
		},
		{
			ID: "start", Level: Core, ask: "start", draw: drawWitness,
			Title: "Give a valid start", About: "Where may the falling sequence begin?",
		},
		{
			ID: "rising-step", Level: Core, ask: "jacobi", draw: drawRisingStep,
			Title: "A rising step", About: "One Jacobi step by hand.",
		},
		{
			ID: "falling-step", Level: Core, ask: "gauss-seidel", draw: drawFallingStep,
			Title: "A falling step", About: "One Gauss–Seidel step by hand.",
		},
		{
			ID: "extremes", Level: Core, ask: "extremes", draw: drawExtremes,
			Title: "Both extremal solutions", About: "Three unknowns, one row at a time.",
		},
		{
			ID: "zeros", Level: Core, ask: "zeros", draw: drawZeros,
			Title: "Predict the zeros", About: "Read them off the pattern, with no arithmetic.",
		},
		{
			ID: "count", Level: Core, ask: "count", draw: drawCount,
			Title: "Count the solutions", About: "How many lie between the two extremes?",
		},
		{
			ID: "disproof", Level: Graduate, ask: "disproof", draw: drawDisproof,
			Title: "Not an M-tensor", About: "One vector rules out every witness.",
		},
		{
			ID: "existence", Level: Graduate, ask: "exists", draw: drawExistence,
			Title: "Is there a solution?", About: "A Z-tensor may have one, or none.",
		},
		{
			ID: "negative-side", Level: Graduate, ask: "maximal", draw: drawNegativeSide,
			Title: "A negative right side", About: "The maximal solution survives.",
		},
		{
			ID: "rate", Level: Graduate, ask: "rate", draw: drawRate,
			Title: "The rate of convergence", About: "Differentiate a step at its limit.",
		},
		{
			ID: "splitting", Level: Graduate, ask: "faster", draw: drawSplitting,
			Title: "The faster splitting", About: "Compare two Gauss–Seidel iterations without running them.",
		},
		{
			ID: "newton-step", Level: Graduate, ask: "newton", draw: drawNewtonStep,
			Title: "A Newton step", About: "Newton’s method in the variables that keep it monotone.",
		},
		{
			ID: "operating-point", Level: Graduate, ask: "maximal", draw: drawPowerNetwork, asTyped: true,
			Title: "The operating point", About: "The voltages of a source and two loads.",
		},
		{
			ID: "extinction", Level: Graduate, ask: "minimal", draw: drawExtinction, asTyped: true,
			Title: "The chance of dying out", About: "A branching process with two types has no Z-tensor.",
		},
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
	return Task{Ask: e.ask, Problem: problem, At: at, AsTyped: e.asTyped}
}
