// Package expect holds the comparisons that tests of numbers share.
package expect

import (
	"math"
	"testing"
)

// Near fails the test unless got is within tolerance of want. NaN is near nothing.
func Near(t testing.TB, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.9g, want %.9g ± %.3g", what, got, want, tolerance)
	}
}

// Between fails the test unless got lies from least to most.
func Between(t testing.TB, what string, got, least, most float64) {
	t.Helper()
	if !(got >= least && got <= most) {
		t.Errorf("%s is %.9g, want %.9g to %.9g", what, got, least, most)
	}
}
