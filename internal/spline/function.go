package spline

import "slices"

// Function is a B-spline with real values. Beyond [0, 1] it runs on in straight lines.
type Function struct {
	basis        Basis
	coefficients []float64
}

// Through returns the cubic function through two or more evenly spaced values.
func Through(values []float64) Function {
	in := newInterpolator(len(values), 3)
	coefficients := slices.Clone(values)
	in.solve(coefficients)
	return Function{in.Basis, coefficients}
}

// Smoothed returns a cubic function of count coefficients that follows f without
// overshoot: it has f's end values, and is monotonic where f is (Schoenberg's approximation).
func Smoothed(f func(float64) float64, count int) Function {
	b := uniformBasis(count, 3)
	coefficients := make([]float64, count)
	for i := range coefficients {
		sum := 0.0
		for _, knot := range b.Knots[i+1 : i+1+b.Degree] {
			sum += knot
		}
		coefficients[i] = f(sum / float64(b.Degree))
	}
	return Function{b, coefficients}
}

// At returns the value at t.
func (f Function) At(t float64) float64 {
	value, _ := f.WithSlope(t)
	return value
}

// WithSlope returns the value and the derivative at t.
func (f Function) WithSlope(t float64) (value, slope float64) {
	inside := min(max(t, 0), 1)
	var w, dw weights
	first := f.basis.at(inside, &w, &dw)
	for j, c := range f.coefficients[first : first+f.basis.Degree+1] {
		value += w[j] * c
		slope += dw[j] * c
	}
	return value + slope*(t-inside), slope
}
