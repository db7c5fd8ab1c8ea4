//go:build goexperiment.simd && (amd64 || wasm)

package kernel

import "unsafe"

// The loops below go by pointer, since bounds checks would cost as much as the arithmetic.
// Their callers in kernel.go check every length first.

func first(s []float64) unsafe.Pointer { return unsafe.Pointer(unsafe.SliceData(s)) }

func at(p unsafe.Pointer, k int) unsafe.Pointer { return unsafe.Add(p, 8*k) }

func vectorDot(a, b []float64) float64 {
	var s0, s1, s2, s3 vector
	pa, pb, k := first(a), first(b), 0
	for ; k+4*lanes <= len(a); k += 4 * lanes {
		ak, bk := at(pa, k), at(pb, k)
		s0 = mulAdd(load(ak), load(bk), s0)
		s1 = mulAdd(load(at(ak, lanes)), load(at(bk, lanes)), s1)
		s2 = mulAdd(load(at(ak, 2*lanes)), load(at(bk, 2*lanes)), s2)
		s3 = mulAdd(load(at(ak, 3*lanes)), load(at(bk, 3*lanes)), s3)
	}
	for ; k+lanes <= len(a); k += lanes {
		s0 = mulAdd(load(at(pa, k)), load(at(pb, k)), s0)
	}
	sum := sumLanes(s0.Add(s1).Add(s2.Add(s3)))
	leaveVectors()
	for ; k < len(a); k++ {
		sum += a[k] * b[k]
	}
	return sum
}

// Both triangle loops take four rows at a time, so that one load of x serves four of c. To the
// right of their common 4 by 4 corner those rows have one length, which starts as a multiple of 4
// because the odd rows are taken first.

func vectorTriangle(c, x []float64) float64 {
	total := 0.0
	for ; len(x)%4 != 0; c, x = c[len(x):], x[1:] {
		total += x[0] * vectorDot(c[:len(x)], x)
	}
	for ; len(x) > 0; c, x = c[4*len(x)-6:], x[4:] {
		n := len(x)
		r0, r1, r2, r3 := c[:4], c[n-1:][:4], c[2*n-3:][:4], c[3*n-6:][:4] // column k of each is at [k]
		p0, p1, p2, p3, px := first(r0), first(r1), first(r2), first(r3), first(x)
		var s0, s1, s2, s3 vector
		for k := 4; k < n; k += lanes {
			xk := load(at(px, k))
			s0, s1 = mulAdd(load(at(p0, k)), xk, s0), mulAdd(load(at(p1, k)), xk, s1)
			s2, s3 = mulAdd(load(at(p2, k)), xk, s2), mulAdd(load(at(p3, k)), xk, s3)
		}
		t0, t1, t2, t3 := sumLanes(s0), sumLanes(s1), sumLanes(s2), sumLanes(s3)
		leaveVectors()
		x0, x1, x2, x3 := x[0], x[1], x[2], x[3]
		total += x0*(t0+r0[0]*x0+r0[1]*x1+r0[2]*x2+r0[3]*x3) + x1*(t1+r1[1]*x1+r1[2]*x2+r1[3]*x3) +
			x2*(t2+r2[2]*x2+r2[3]*x3) + x3*(t3+r3[3]*x3)
	}
	return total
}

func vectorTriangleGradient(c, x, gradient []float64, weight float64) float64 {
	total := 0.0
	for ; len(x)%4 != 0; c, x, gradient = c[len(x):], x[1:], gradient[1:] {
		sum, scale := 0.0, weight*x[0]
		for k, entry := range c[:len(x)] {
			sum += entry * x[k]
			gradient[k] += scale * entry
		}
		gradient[0] += weight * sum
		total += x[0] * sum
	}
	for ; len(x) > 0; c, x, gradient = c[4*len(x)-6:], x[4:], gradient[4:] {
		n := len(x)
		r0, r1, r2, r3 := c[:4], c[n-1:][:4], c[2*n-3:][:4], c[3*n-6:][:4]
		p0, p1, p2, p3, px, pg := first(r0), first(r1), first(r2), first(r3), first(x), first(gradient)
		x0, x1, x2, x3 := x[0], x[1], x[2], x[3]
		w0, w1, w2, w3 := broadcast(weight*x0), broadcast(weight*x1), broadcast(weight*x2), broadcast(weight*x3)
		var s0, s1, s2, s3 vector
		for k := 4; k < n; k += lanes {
			c0, c1, c2, c3, xk := load(at(p0, k)), load(at(p1, k)), load(at(p2, k)), load(at(p3, k)), load(at(px, k))
			s0, s1, s2, s3 = mulAdd(c0, xk, s0), mulAdd(c1, xk, s1), mulAdd(c2, xk, s2), mulAdd(c3, xk, s3)
			store(at(pg, k), mulAdd(c0, w0, mulAdd(c1, w1, load(at(pg, k)))).Add(mulAdd(c2, w2, c3.Mul(w3))))
		}
		t0, t1, t2, t3 := sumLanes(s0), sumLanes(s1), sumLanes(s2), sumLanes(s3)
		leaveVectors()
		t0 += r0[0]*x0 + r0[1]*x1 + r0[2]*x2 + r0[3]*x3
		t1 += r1[1]*x1 + r1[2]*x2 + r1[3]*x3
		t2 += r2[2]*x2 + r2[3]*x3
		t3 += r3[3] * x3
		gradient[0] += weight * (t0 + r0[0]*x0)
		gradient[1] += weight * (t1 + r0[1]*x0 + r1[1]*x1)
		gradient[2] += weight * (t2 + r0[2]*x0 + r1[2]*x1 + r2[2]*x2)
		gradient[3] += weight * (t3 + r0[3]*x0 + r1[3]*x1 + r2[3]*x2 + r3[3]*x3)
		total += x0*t0 + x1*t1 + x2*t2 + x3*t3
	}
	return total
}
