package brep

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/internal/spline"
)

// Curve is a Line, an Arc or a Spline, on the parameters 0 to 1.
type Curve interface {
	At(t float64) r3.Vec
	// WithTangent returns the point and the derivative.
	WithTangent(t float64) (point, tangent r3.Vec)
	// Moved returns the curve whose coordinates in a frame are this curve's.
	Moved(by Frame) Curve
}

// Line is a straight segment.
type Line struct {
	From, To r3.Vec
}

func (l Line) At(t float64) r3.Vec                    { return Between(l.From, l.To, t) }
func (l Line) WithTangent(t float64) (r3.Vec, r3.Vec) { return l.At(t), r3.Sub(l.To, l.From) }
func (l Line) Moved(by Frame) Curve                   { return Line{by.Point(l.From), by.Point(l.To)} }

// Polyline returns the lines from each point to the next.
func Polyline(points ...r3.Vec) []Curve {
	lines := make([]Curve, len(points)-1)
	for i := range lines {
		lines[i] = Line{points[i], points[i+1]}
	}
	return lines
}

// Arc is part of a circle about its frame's origin, from X toward Y.
type Arc struct {
	Frame         Frame
	Radius, Sweep float64
}

// ArcAbout returns the arc about a frame's Z at radius r and height z, between two angles.
func ArcAbout(f Frame, r, z, from, to float64) Arc {
	return Arc{f.At(f.Point(r3.Vec{Z: z})).Turned(math.Min(from, to)), r, math.Abs(to - from)}
}

// ProfileArc returns an arc of a profile about an RZ point, between two angles from +r toward +z, either way round.
func ProfileArc(centre r3.Vec, radius, from, to float64) Arc {
	sense := math.Copysign(1, to-from)
	sin, cos := math.Sincos(from)
	x, y := RZ(cos, sin), RZ(-sense*sin, sense*cos)
	return Arc{Frame{centre, x, y, r3.Cross(x, y)}, radius, math.Abs(to - from)}
}

// Circle returns a whole circle about a frame's Z. As a face's loop it has no vertices of
// its own, and takes those of the faces that it meets.
func Circle(f Frame, r, z float64) []Curve { return []Curve{ArcAbout(f, r, z, 0, 2*math.Pi)} }

func (a Arc) At(t float64) r3.Vec { return a.Frame.Polar(a.Radius, t*a.Sweep, 0) }
func (a Arc) WithTangent(t float64) (r3.Vec, r3.Vec) {
	sin, cos := math.Sincos(t * a.Sweep)
	return a.Frame.Point(r3.Vec{X: a.Radius * cos, Y: a.Radius * sin}),
		a.Frame.Direction(r3.Vec{X: -a.Radius * a.Sweep * sin, Y: a.Radius * a.Sweep * cos})
}
func (a Arc) Moved(by Frame) Curve { return Arc{a.Frame.moved(by), a.Radius, a.Sweep} }

func (a Arc) whole() bool { return a.Sweep == 2*math.Pi }

// Spline is a B-spline curve.
type Spline struct {
	spline.Curve
}

// Through returns the spline through points at evenly spaced parameters.
func Through(points []r3.Vec) Spline { return Spline{spline.Interpolate(points)} }

func (s Spline) Moved(by Frame) Curve { return Spline{s.Mapped(by.Point)} }

// Moved returns the curves as they lie in a frame.
func Moved(by Frame, curves ...Curve) []Curve {
	images := make([]Curve, len(curves))
	for i, c := range curves {
		images[i] = c.Moved(by)
	}
	return images
}

// nearest returns the parameter of the curve's point nearest p, which may lie a little
// past an end. It descends from guess, or from the best of a scan if guess is NaN.
func nearest(c Curve, p r3.Vec, guess float64) float64 {
	t := guess
	if math.IsNaN(t) {
		const scan = 16
		best := math.Inf(1)
		for i := range scan + 1 {
			if d := r3.Norm2(r3.Sub(c.At(float64(i)/scan), p)); d < best {
				t, best = float64(i)/scan, d
			}
		}
	}
	for range 40 {
		at, tangent := c.WithTangent(t)
		step := r3.Dot(r3.Sub(p, at), tangent) / r3.Norm2(tangent)
		t += math.Min(math.Max(step, -0.25), 0.25)
		if _, straight := c.(Line); math.Abs(step) < 1e-7 || straight && math.Abs(step) <= 0.25 {
			break
		}
	}
	return t
}
