//go:build goexperiment.simd && go1.27 && !go1.28 && (amd64 || wasm)

package kernel

import "unsafe"

// The loops below go by pointer, since bounds checks would cost as much as the arithmetic.
// Their callers in kernel.go check every length first.

func first(s []float64) unsafe.Pointer { return unsafe.Pointer(unsafe.SliceData(s)) }

func at(p unsafe.Pointer, k int) unsafe.Pointer { return unsafe.Add(p, 8*k) }

func scalar(p unsafe.Pointer, k int) *float64 { return (*float64)(at(p, k)) }

// Each loop takes the odd entries first, so that its vectors end where the slices do. The rows of a
// triangle all end together, so one row then loads exactly the vectors that the row before stored.

func vectorDot(a, b []float64) float64 {
	pa, pb, k, sum := first(a), first(b), 0, 0.0
	for ; k < len(a)&(lanes-1); k++ {
		sum += *scalar(pa, k) * *scalar(pb, k)
	}
	var s0, s1, s2, s3 vector
	for ; k < len(a)&(4*lanes-1); k += lanes {
		s0 = mulAdd(load(at(pa, k)), load(at(pb, k)), s0)
	}
	for ; k < len(a); k += 4 * lanes {
		ak, bk := at(pa, k), at(pb, k)
		s0 = mulAdd(load(ak), load(bk), s0)
		s1 = mulAdd(load(at(ak, lanes)), load(at(bk, lanes)), s1)
		s2 = mulAdd(load(at(ak, 2*lanes)), load(at(bk, 2*lanes)), s2)
		s3 = mulAdd(load(at(ak, 3*lanes)), load(at(bk, 3*lanes)), s3)
	}
	rest := sumLanes(s0.Add(s1).Add(s2.Add(s3)))
	leaveVectors()
	return sum + rest
}

// The end of a triangle is taken in strips of four rows, which share their loads of x and of the gradient.
// A strip is a corner of ten entries, and then a multiple of four columns. Rows beyond longestStrip go one
// by one, since a processor does not prefetch four of them that are read side by side.
const strip = 4

// stripRows returns pointers by which entry k of each row is in column k. The first row has n entries.
func stripRows(c unsafe.Pointer, n int) (c0, c1, c2, c3 unsafe.Pointer) {
	return c, at(c, n-1), at(c, 2*n-3), at(c, 3*n-6)
}

func vectorTriangle(c, x []float64) float64 {
	total := 0.0
	for ; len(x)%strip != 0 || len(x) > longestStrip; c, x = c[len(x):], x[1:] {
		total += x[0] * vectorDot(c[:len(x)], x)
	}
	for pc, px, n := first(c), first(x), len(x); n > 0; n -= strip {
		c0, c1, c2, c3 := stripRows(pc, n)
		var s0, s1, s2, s3 vector
		for k := strip; k < n; k += lanes {
			xk := load(at(px, k))
			s0, s1 = mulAdd(load(at(c0, k)), xk, s0), mulAdd(load(at(c1, k)), xk, s1)
			s2, s3 = mulAdd(load(at(c2, k)), xk, s2), mulAdd(load(at(c3, k)), xk, s3)
		}
		x0, x1, x2, x3 := *scalar(px, 0), *scalar(px, 1), *scalar(px, 2), *scalar(px, 3)
		total += x0*(sumLanes(s0)+*scalar(c0, 0)*x0+*scalar(c0, 1)*x1+*scalar(c0, 2)*x2+*scalar(c0, 3)*x3) +
			x1*(sumLanes(s1)+*scalar(c1, 1)*x1+*scalar(c1, 2)*x2+*scalar(c1, 3)*x3) +
			x2*(sumLanes(s2)+*scalar(c2, 2)*x2+*scalar(c2, 3)*x3) +
			x3*(sumLanes(s3)+*scalar(c3, 3)*x3)
		if n > strip {
			pc, px = at(c3, n), at(px, strip)
		}
	}
	leaveVectors()
	return total
}

func vectorTriangleGradient(c, x, gradient []float64, weight float64) float64 {
	total := 0.0
	for ; len(x)%strip != 0 || len(x) > longestStrip; c, x, gradient = c[len(x):], x[1:], gradient[1:] {
		sum := dotAndAdd(first(c), first(x), first(gradient), len(x), weight*x[0])
		gradient[0] += weight * sum
		total += x[0] * sum
	}
	for pc, px, pg, n := first(c), first(x), first(gradient), len(x); n > 0; n -= strip {
		c0, c1, c2, c3 := stripRows(pc, n)
		x0, x1, x2, x3 := *scalar(px, 0), *scalar(px, 1), *scalar(px, 2), *scalar(px, 3)
		var s0, s1, s2, s3 vector
		w0, w1, w2, w3 := broadcast(weight*x0), broadcast(weight*x1), broadcast(weight*x2), broadcast(weight*x3)
		for k := strip; k < n; k += lanes {
			xk, gk := load(at(px, k)), at(pg, k)
			v0, v1, v2, v3 := load(at(c0, k)), load(at(c1, k)), load(at(c2, k)), load(at(c3, k))
			s0, s1, s2, s3 = mulAdd(v0, xk, s0), mulAdd(v1, xk, s1), mulAdd(v2, xk, s2), mulAdd(v3, xk, s3)
			store(gk, mulAdd(v0, w0, mulAdd(v1, w1, load(gk))).Add(mulAdd(v2, w2, v3.Mul(w3))))
		}
		r0 := sumLanes(s0) + *scalar(c0, 0)*x0 + *scalar(c0, 1)*x1 + *scalar(c0, 2)*x2 + *scalar(c0, 3)*x3
		r1 := sumLanes(s1) + *scalar(c1, 1)*x1 + *scalar(c1, 2)*x2 + *scalar(c1, 3)*x3
		r2 := sumLanes(s2) + *scalar(c2, 2)*x2 + *scalar(c2, 3)*x3
		r3 := sumLanes(s3) + *scalar(c3, 3)*x3
		*scalar(pg, 0) += weight * (r0 + *scalar(c0, 0)*x0)
		*scalar(pg, 1) += weight * (r1 + *scalar(c0, 1)*x0 + *scalar(c1, 1)*x1)
		*scalar(pg, 2) += weight * (r2 + *scalar(c0, 2)*x0 + *scalar(c1, 2)*x1 + *scalar(c2, 2)*x2)
		*scalar(pg, 3) += weight * (r3 + *scalar(c0, 3)*x0 + *scalar(c1, 3)*x1 + *scalar(c2, 3)*x2 + *scalar(c3, 3)*x3)
		total += x0*r0 + x1*r1 + x2*r2 + x3*r3
		if n > strip {
			pc, px, pg = at(c3, n), at(px, strip), at(pg, strip)
		}
	}
	leaveVectors()
	return total
}

// dotAndAdd returns c·x, and adds scale·c to g, in one pass over c.
func dotAndAdd(c, x, g unsafe.Pointer, n int, scale float64) float64 {
	k, sum := 0, 0.0
	for ; k < n&(lanes-1); k++ {
		sum += *scalar(c, k) * *scalar(x, k)
		*scalar(g, k) += scale * *scalar(c, k)
	}
	var s0, s1 vector
	w := broadcast(scale)
	for ; k < n&(4*lanes-1); k += lanes {
		c0 := load(at(c, k))
		s0 = mulAdd(c0, load(at(x, k)), s0)
		store(at(g, k), mulAdd(c0, w, load(at(g, k))))
	}
	for ; k < n; k += 4 * lanes {
		ck, xk, gk := at(c, k), at(x, k), at(g, k)
		c0, c1, c2, c3 := load(ck), load(at(ck, lanes)), load(at(ck, 2*lanes)), load(at(ck, 3*lanes))
		s0 = mulAdd(c0, load(xk), mulAdd(c2, load(at(xk, 2*lanes)), s0))
		s1 = mulAdd(c1, load(at(xk, lanes)), mulAdd(c3, load(at(xk, 3*lanes)), s1))
		store(gk, mulAdd(c0, w, load(gk)))
		store(at(gk, lanes), mulAdd(c1, w, load(at(gk, lanes))))
		store(at(gk, 2*lanes), mulAdd(c2, w, load(at(gk, 2*lanes))))
		store(at(gk, 3*lanes), mulAdd(c3, w, load(at(gk, 3*lanes))))
	}
	rest := sumLanes(s0.Add(s1))
	leaveVectors()
	return sum + rest
}

func vectorPositivePart(v []float64) float64 {
	k := len(v) & (2*lanes - 1)
	sum := portablePositivePart(v[:k])
	var s0, s1 vector
	for p := first(v); k < len(v); k += 2 * lanes {
		v0, v1 := load(at(p, k)), load(at(p, k+lanes))
		s0, s1 = s0.Add(v0.Add(v0.Abs())), s1.Add(v1.Add(v1.Abs()))
	}
	rest := sumLanes(s0.Add(s1))
	leaveVectors()
	return sum + rest
}
