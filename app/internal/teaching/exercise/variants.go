package exercise

import "fmt"

// These functions are frozen: shared sheets depend on every number that they draw, and on the order of the draws.
// Most choose the answer first, in small whole numbers, and work back to the right side.

func drawEntries(d *dice) (problem, at string) {
	x1 := d.roll(2, 4)
	x2 := (x1+d.roll(0, 2))%4 + 1 // from 1 to 4, and not x1
	return fmt.Sprintf(`{"version":1,"order":3,"dim":2,"b":[0,0],"entries":`+
		`[[1,1,1,%d],[1,1,2,-%d],[1,2,1,-%d],[2,1,1,-%d],[2,2,1,-%d],[2,2,2,%d]]}`,
		d.roll(2, 6), d.roll(1, 3), d.roll(1, 3), d.roll(1, 3), d.roll(1, 3), d.roll(2, 6)), pair(x1, x2)
}

func drawMajorization(d *dice) (problem, at string) {
	var entries string
	for i := 1; i <= 3; i++ {
		shift := d.roll(0, 1)
		j, k := (i+shift)%3+1, (i+1-shift)%3+1 // the two other indices
		entries += fmt.Sprintf(",[%d,%d,%d,%d],[%d,%d,%d,-%d],[%d,%d,%d,-%d]",
			i, i, i, d.roll(5, 9), i, j, j, d.roll(1, 4), i, i, k, d.roll(1, 4))
	}
	return `{"version":1,"order":3,"dim":3,"b":[0,0,0],"entries":[` + entries[1:] + "]}", ""
}

func drawLinear(d *dice) (problem, at string) {
	for {
		k := d.roll(2, 3)
		u, v := intPower(d.roll(2, 7-k), k), intPower(d.roll(1, 3), k)
		a, c, e, f := d.roll(1, 5), d.roll(1, 3), d.roll(2, 5), d.roll(1, 2)
		if b1, b2 := a*u-c*v, e*v-f*u; u != v && b1 > 0 && b2 > 0 && max(b1, b2) < 100 {
			const pattern = "%[2]d u^%[1]d - %[3]d v^%[1]d = %[4]d; %[5]d v^%[1]d - %[6]d u^%[1]d = %[7]d"
			return d.shuffled(fmt.Sprintf(pattern, k, a, c, b1, e, f, b2)), ""
		}
	}
}

func drawTwoSolutions(d *dice) (problem, at string) {
	k, a, ratio, e, v := d.roll(2, 3), d.roll(1, 3), d.roll(2, 5), d.roll(1, 3), d.roll(1, 3)
	const pattern = "%d u^%d - %d u^%d v = 0; %d v^%d = %d"
	return d.shuffled(fmt.Sprintf(pattern, a, k, a*ratio, k-1, e, k, e*intPower(v, k))), ""
}

// twoByTwo draws a u² − c u v and e v² − f u v, which is a nonsingular M-tensor exactly when a e > c f.
// A vector of small whole numbers shows which it is, and (1, 1) does not.
func twoByTwo(d *dice, mTensor bool) (a, c, e, f int) {
	for {
		a, c, e, f = d.roll(1, 7), d.roll(1, 7), d.roll(1, 7), d.roll(1, 7)
		shows := func(u, v int) bool {
			if mTensor {
				return a*u > c*v && e*v > f*u
			}
			return a*u < c*v && e*v < f*u
		}
		if shows(d.roll(1, 4), d.roll(1, 4)) && (a-c)*(e-f) < 0 {
			return a, c, e, f
		}
	}
}

func drawClass(d *dice) (problem, at string) {
	class := d.roll(0, 2)
	a, c, e, f := twoByTwo(d, class != 0)
	sign := "-"
	if class == 2 {
		sign = "+"
	}
	const pattern = "%d u^2 - %d u v = %d; %d v^2 %s %d u v = %d"
	return d.shuffled(fmt.Sprintf(pattern, a, c, d.roll(1, 9), e, sign, f, d.roll(1, 9))), ""
}

func drawEither(d *dice, mTensor bool) string {
	a, c, e, f := twoByTwo(d, mTensor)
	const pattern = "%d u^2 - %d u v = %d; %d v^2 - %d u v = %d"
	return d.shuffled(fmt.Sprintf(pattern, a, c, d.roll(5, 30), e, f, d.roll(5, 30)))
}

func drawWitness(d *dice) (problem, at string) { return drawEither(d, true), "" }

func drawDisproof(d *dice) (problem, at string) { return drawEither(d, false), "" }

func drawRisingStep(d *dice) (problem, at string) {
	for {
		u, v := d.roll(1, 3), d.roll(1, 3)
		nextU, nextV := u+d.roll(1, 2), v+d.roll(1, 2)
		c, f := d.roll(1, 3), d.roll(1, 3)
		a, e := c+d.roll(1, 2), f+d.roll(1, 2)
		if b1, b2 := a*nextU*nextU-c*u*v, e*nextV*nextV-f*u*u; b1 > 0 && b2 > 0 && b1+b2 < 100 {
			const pattern = "%d u^2 - %d u v = %d; %d v^2 - %d u^2 = %d"
			return numbered(fmt.Sprintf(pattern, a, c, b1, e, f, b2), 0, 1), pair(u, v)
		}
	}
}

func drawFallingStep(d *dice) (problem, at string) {
	for {
		nextU, nextV := d.roll(2, 4), d.roll(2, 4)
		u, v := nextU+d.roll(1, 2), nextV+1
		a, c, e, f, g := d.roll(2, 6), d.roll(1, 2), d.roll(3, 7), d.roll(1, 2), d.roll(1, 2)
		b1, b2 := a*nextU*nextU-c*v*v, e*nextV*nextV-f*nextU*nextU-g*u*v
		if b1 > 0 && b2 > 0 && e*v*v-f*u*u-g*u*v >= b2 {
			const pattern = "%d u^2 - %d v^2 = %d; %d v^2 - %d u^2 - %d u v = %d"
			return numbered(fmt.Sprintf(pattern, a, c, b1, e, f, g, b2), 0, 1), pair(u, v)
		}
	}
}

func drawExtremes(d *dice) (problem, at string) {
	for {
		v, ratio, low, a, e := d.roll(1, 3), d.roll(1, 4), d.roll(1, 4), d.roll(1, 2), d.roll(1, 3)
		high := low + d.roll(1, 3)
		// u is 0 or ratio·v, and w is low or high with it.
		if gain, uv := high*high-low*low, ratio*v*v; gain%uv == 0 && gain/uv < 10 && uv > 1 {
			const pattern = "%d u^2 - %d u v = 0; %d v^2 = %d; w^2 - %d u v = %d"
			return d.shuffled(fmt.Sprintf(pattern, a, a*ratio, e, e*v*v, gain/uv, low*low)), ""
		}
	}
}

func drawZeros(d *dice) (problem, at string) {
	return d.shuffled(fmt.Sprintf("u^2 = %d; %d v^2 - v w = 0; %d w^2 - %s = 0; p^2 - %d %s = 0; q^2 - %d %s = 0",
		intPower(d.roll(1, 3), 2), d.roll(2, 3), d.roll(2, 4), d.oneOf("v^2", "v^2", "u v"),
		d.roll(1, 4), d.oneOf("p u", "p u", "u^2"), d.roll(1, 4), d.oneOf("q p", "p u", "q u", "q v", "v p"))), ""
}

func drawCount(d *dice) (problem, at string) {
	return d.shuffled(fmt.Sprintf("u^2 = %d; v^2 - %d v u = 0; w^2 - %d %s = 0; p^2 - %d %s = 0; q^2 - %d %s = 0",
		intPower(d.roll(1, 3), 2), d.roll(1, 3), d.roll(1, 3), d.oneOf("w u", "w v"),
		d.roll(1, 3), d.oneOf("p u", "p v", "p w", "v w"),
		d.roll(1, 3), d.oneOf("q u", "q p", "q w", "u p", "u^2"))), ""
}

// drawExistence has a pair u, v that is no M-tensor. There is no solution when w forces both to be positive.
func drawExistence(d *dice) (problem, at string) {
	inU, inV := "v^2", "w^2"
	switch d.roll(0, 3) {
	case 0:
		inU = "u v"
	case 1:
		inV = "v w"
	}
	a, e := d.roll(1, 3), d.roll(1, 3)
	return d.shuffled(fmt.Sprintf("%d u^2 - %d %s = 0; %d v^2 - %d u v - %d %s = 0; w^2 = %d",
		a, a+d.roll(1, 3), inU, e, e+d.roll(1, 3), e*intPower(d.roll(1, 2), 2), inV, intPower(d.roll(1, 3), 2))), ""
}

// drawNegativeSide has the roots u = low·v and u = high·v.
func drawNegativeSide(d *dice) (problem, at string) {
	v, low, e := d.roll(1, 2), d.roll(1, 3), d.roll(1, 5)
	high := low + d.roll(1, 3)
	return d.shuffled(fmt.Sprintf("u^2 - %d u v = -%d; %d v^2 = %d", low+high, low*high*v*v, e, e*v*v)), ""
}

func drawRate(d *dice) (problem, at string) {
	for {
		k := d.roll(2, 4)
		j, u, a, c, e := d.roll(1, k-1), d.roll(1, 3), d.roll(1, 4), d.roll(1, 6), d.roll(1, 3)
		if b := a*intPower(u, k) - c*intPower(u, j); 0 <= b && b < 60 {
			return d.shuffled(fmt.Sprintf("%d u^%d - %d u^%d v^%d = %d; %d v^%d = %d", a, k, c, j, k-j, b, e, k, e)), ""
		}
	}
}

// drawSplitting has an upper triangular, a lower triangular or a diagonal M,
// and a mixed term that ties the rows together.
func drawSplitting(d *dice) (problem, at string) {
	shape, inU, inV := d.roll(0, 4), "v^2", "w^2"
	if shape == 0 {
		inU, inV = "u v", "v w"
	}
	row := func(unknown, term string) string {
		c, b := d.roll(1, 3), d.roll(1, 3)
		return fmt.Sprintf("%d %s^2 - %d %s = %d", c+b, unknown, c, term, b)
	}
	pattern := row("u", inU) + "; " + row("v", inV) + "; " + row("w", d.oneOf("u v", "u w"))
	if shape%2 == 0 {
		return numbered(pattern, 0, 1, 2), ""
	}
	return numbered(pattern, 2, 1, 0), ""
}

func drawNewtonStep(d *dice) (problem, at string) {
	for {
		t, c, f := d.roll(2, 3), 2*d.roll(1, 2), d.roll(1, 3)
		a, e := c+d.roll(1, 3), f+d.roll(1, 3)
		b1, b2 := d.roll(1, 9), d.roll(1, 9)
		if 2*b1 <= (a-c)*t*t && 2*b2 <= (e-f)*t*t && b1*(e-f) != b2*(a-c) {
			const pattern = "%d u^2 - %d u v = %d; %d v^2 - %d u^2 = %d"
			return numbered(fmt.Sprintf(pattern, a, c, b1, e, f, b2), 0, 1), pair(t, t)
		}
	}
}

// drawPowerNetwork has a line from the source V1 to each of two loads. With a conductance g and a source voltage e,
// a load's roots are its voltage v and the drop e − v along its line, and it draws the power g·v·(e − v).
func drawPowerNetwork(d *dice) (problem, at string) {
	e := d.roll(5, 12)
	problem = fmt.Sprintf("V1^2 = %d", e*e)
	for bus := 2; bus <= 3; bus++ {
		g, drop := d.roll(1, 4), d.roll(1, (e-1)/2)
		problem += fmt.Sprintf("; %[2]d V%[1]d^2 - %[2]d V1 V%[1]d = -%[3]d", bus, g, g*(e-drop)*drop)
	}
	return problem, ""
}

// drawExtinction has a type u with no children or two of its own type, at odds of a to c, so that its roots are a/c
// and 1. The type v has no children or one of each type, at odds of e to f.
func drawExtinction(d *dice) (problem, at string) {
	a := d.roll(1, 4)
	c, e, f := a+d.roll(1, 4), d.roll(1, 4), d.roll(1, 4)
	return d.shuffled(fmt.Sprintf("%d u - %d u^2 = %d; %d v - %d u v = %d", a+c, c, a, e+f, f, e)), ""
}
