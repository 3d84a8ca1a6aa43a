// Package meridional describes the channel between a hub and a shroud in the (r, z) plane:
// its walls, its equal-flow streamlines and its areas.
//
// Lengths are in metres. A place in a channel is named by two fractions: its station,
// from 0 at the inlet to 1 at the outlet, and its span, the share of the flow that passes
// between it and the hub.
package meridional

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/internal/spline"
)

// Point is a place or a direction in the meridional plane.
type Point struct {
	R, Z float64
}

func (p Point) plus(q Point) Point    { return Point{p.R + q.R, p.Z + q.Z} }
func (p Point) minus(q Point) Point   { return Point{p.R - q.R, p.Z - q.Z} }
func (p Point) times(f float64) Point { return Point{f * p.R, f * p.Z} }
func (p Point) dot(q Point) float64   { return p.R*q.R + p.Z*q.Z }
func (p Point) cross(q Point) float64 { return p.R*q.Z - p.Z*q.R }
func (p Point) norm() float64         { return math.Sqrt(p.dot(p)) }
func (p Point) unit() Point           { return p.times(1 / p.norm()) }

// contour is a wall: a cubic B-spline with evenly spaced knots, so its curvature is continuous.
type contour struct {
	curve spline.Curve // with r as X
}

func newContour(control []Point) contour {
	points := make([]r3.Vec, len(control))
	for i, p := range control {
		points[i] = r3.Vec{X: p.R, Z: p.Z}
	}
	return contour{spline.Cubic(points)}
}

// at returns the point and the derivative at t. Beyond its ends the wall runs on straight.
func (c contour) at(t float64) (point, tangent Point) {
	p, d := c.curve.WithTangent(t)
	return Point{p.X, p.Z}, Point{d.X, d.Z}
}

func (c contour) controlPoints() []Point {
	control := make([]Point, len(c.curve.Points))
	for i, p := range c.curve.Points {
		control[i] = Point{p.X, p.Z}
	}
	return control
}

// facing returns the wall's parameter at which a circle touches it that also touches the
// other wall at p, where that has the unit tangent d. Newton's method starts from t.
func (c contour) facing(p, d Point, t float64) float64 {
	// The chord between the two points of contact makes equal angles with both walls.
	skew := func(t float64) float64 {
		q, e := c.at(t)
		return q.minus(p).dot(d.plus(e.unit()))
	}
	const nudge, longestStep = 1e-5, 0.15
	for range 30 {
		f := skew(t)
		step := math.Copysign(longestStep, -f)
		if slope := (skew(t+nudge) - f) / nudge; slope*longestStep > math.Abs(f) {
			step = -f / slope
		}
		t += step
		if math.Abs(step) < nudge {
			break
		}
	}
	return t
}

// pair returns the hub's parameters, rising from 0 to 1, that face evenly spaced ones of the
// shroud. guesses has a starting point for each, or zero, and is left holding better ones.
func pair(hub, shroud contour, guesses []float64) []float64 {
	n := len(guesses)
	for i := range guesses {
		if i > 0 && guesses[i] == 0 {
			guesses[i] = guesses[i-1]
		}
		p, d := shroud.at(float64(i) / float64(n-1))
		guesses[i] = hub.facing(p, d.unit(), guesses[i])
	}
	// The end sections join the walls' ends, whichever way the circles lie there.
	ts := make([]float64, n)
	for i := 1; i < n; i++ {
		s := float64(i) / float64(n-1)
		ts[i] = math.Max(guesses[i]-guesses[0]*(1-s)*(1-s)-(guesses[n-1]-1)*s*s, ts[i-1]+0.05/float64(n))
	}
	for i := range ts {
		ts[i] /= ts[n-1]
	}
	return ts
}

// crossSection returns the area that the flow crosses between two facing wall points,
// whose mean direction is given: the cone on their chord, projected on that direction.
func crossSection(hub, shroud, direction Point) float64 {
	return math.Pi * (hub.R + shroud.R) * direction.unit().cross(shroud.minus(hub))
}
