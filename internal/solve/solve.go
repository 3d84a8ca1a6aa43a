// Package solve finds roots, extrema and least-squares fits of smooth functions.
package solve

import "math"

// Root returns x in [a, b] where f is zero, to within tolerance in x. If f has one
// sign at both ends, it returns the end where f is nearer zero, and false.
//
// The method is Chandrupatla's (Advances in Engineering Software 28, 1997):
// inverse quadratic interpolation where that is safe, bisection elsewhere.
func Root(f func(float64) float64, a, b, tolerance float64) (float64, bool) {
	fa, fb := f(a), f(b)
	if fa == 0 {
		return a, true
	}
	if fb == 0 {
		return b, true
	}
	if !(fa*fb < 0) {
		if math.Abs(fb) < math.Abs(fa) {
			return b, false
		}
		return a, false
	}
	const mostSteps = 200
	t := math.Min(math.Max(fa/(fa-fb), 0.05), 0.95)
	for range mostSteps {
		x := a + t*(b-a)
		fx := f(x)
		c, fc := a, fa
		if (fx > 0) != (fa > 0) {
			c, fc, b, fb = b, fb, a, fa
		}
		a, fa = x, fx
		least := tolerance / 2 / math.Abs(b-a)
		if fa == 0 || least > 0.5 {
			break
		}
		t = 0.5
		if xi, phi := (a-b)/(c-b), (fa-fb)/(fc-fb); phi*phi < xi && (1-phi)*(1-phi) < 1-xi {
			t = fa/(fb-fa)*fc/(fb-fc) + (c-a)/(b-a)*fa/(fc-fa)*fb/(fc-fb)
		}
		t = math.Min(math.Max(t, least), 1-least)
	}
	if math.Abs(fb) < math.Abs(fa) {
		return b, true
	}
	return a, true
}

// Nearest is Root for callers to whom the nearer end is an answer too.
func Nearest(f func(float64) float64, a, b, tolerance float64) float64 {
	x, _ := Root(f, a, b, tolerance)
	return x
}

// Clamp returns x limited to [low, high].
func Clamp(x, low, high float64) float64 { return math.Min(math.Max(x, low), high) }

// Lerp returns the value a fraction t of the way from a to b.
func Lerp(a, b, t float64) float64 { return a + t*(b-a) }

// Smoothstep rises from 0 at t ≤ 0 to 1 at t ≥ 1, level at both ends.
func Smoothstep(t float64) float64 {
	t = Clamp(t, 0, 1)
	return t * t * (3 - 2*t)
}

// Steps returns n ≥ 2 evenly spaced values from a to b, both exactly included.
func Steps(a, b float64, n int) []float64 {
	xs := make([]float64, n)
	for i := range xs {
		xs[i] = Lerp(a, b, float64(i)/float64(n-1))
	}
	xs[n-1] = b
	return xs
}

// Table interpolates linearly between the points (xs[i], ys[i]), with xs rising.
// Beyond the ends it keeps the end values.
func Table(xs, ys []float64, x float64) float64 {
	lo, hi := 0, len(xs)-1
	if x <= xs[lo] {
		return ys[lo]
	}
	if x >= xs[hi] {
		return ys[hi]
	}
	for hi-lo > 1 {
		if mid := (lo + hi) / 2; xs[mid] <= x {
			lo = mid
		} else {
			hi = mid
		}
	}
	return Lerp(ys[lo], ys[hi], (x-xs[lo])/(xs[hi]-xs[lo]))
}

// Parabola returns the value at t of the parabola through y[0], y[1], y[2] at t = 0, ½, 1.
func Parabola(y [3]float64, t float64) float64 {
	return 2*(t-0.5)*(t-1)*y[0] - 4*t*(t-1)*y[1] + 2*t*(t-0.5)*y[2]
}

// Peak returns x in [a, b] where a smooth f is greatest, which may be an end. It scans some
// stretches first, so it finds the highest of several humps.
func Peak(f func(float64) float64, a, b float64, stretches int) float64 {
	best, highest := a, math.Inf(-1)
	for _, x := range Steps(a, b, stretches+1) {
		if y := f(x); y > highest {
			best, highest = x, y
		}
	}
	// The slope's root is far sharper than the top itself.
	nudge, reach := 1e-4*(b-a), (b-a)/float64(stretches)
	slope := func(x float64) float64 { return f(x+nudge) - f(x-nudge) }
	if x, ok := Root(slope, math.Max(best-reach, a+nudge), math.Min(best+reach, b-nudge), 1e-8*(b-a)); ok && f(x) >= highest {
		return x
	}
	return best
}
