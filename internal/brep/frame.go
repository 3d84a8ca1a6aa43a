package brep

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"
)

// Frame is a set of orthogonal unit axes, right- or left-handed, and the map from its
// coordinates to the world's.
type Frame struct {
	Origin, X, Y, Z r3.Vec
}

// World is the frame that changes nothing.
var World = Frame{X: r3.Vec{X: 1}, Y: r3.Vec{Y: 1}, Z: r3.Vec{Z: 1}}

// Mirror is the frame that negates x.
var Mirror = Frame{X: r3.Vec{X: -1}, Y: r3.Vec{Y: 1}, Z: r3.Vec{Z: 1}}

// Point returns the world's point at the frame's coordinates p.
func (f Frame) Point(p r3.Vec) r3.Vec { return r3.Add(f.Origin, f.Direction(p)) }

// Direction returns the world's vector with the frame's components d.
func (f Frame) Direction(d r3.Vec) r3.Vec {
	return r3.Add(r3.Add(r3.Scale(d.X, f.X), r3.Scale(d.Y, f.Y)), r3.Scale(d.Z, f.Z))
}

// Local returns the frame's coordinates of the world's point p.
func (f Frame) Local(p r3.Vec) r3.Vec {
	d := r3.Sub(p, f.Origin)
	return r3.Vec{X: r3.Dot(d, f.X), Y: r3.Dot(d, f.Y), Z: r3.Dot(d, f.Z)}
}

// Polar returns the point at radius r, angle theta and height z.
func (f Frame) Polar(r, theta, z float64) r3.Vec {
	sin, cos := math.Sincos(theta)
	return f.Point(r3.Vec{X: r * cos, Y: r * sin, Z: z})
}

// Turned returns the frame turned about its Z, from X toward Y.
func (f Frame) Turned(angle float64) Frame {
	sin, cos := math.Sincos(angle)
	return Frame{f.Origin, f.Direction(r3.Vec{X: cos, Y: sin}), f.Direction(r3.Vec{X: -sin, Y: cos}), f.Z}
}

// At returns the frame moved to the world's point p.
func (f Frame) At(p r3.Vec) Frame { return Frame{p, f.X, f.Y, f.Z} }

func (f Frame) moved(by Frame) Frame {
	return Frame{by.Point(f.Origin), by.Direction(f.X), by.Direction(f.Y), by.Direction(f.Z)}
}

func (f Frame) leftHanded() bool { return r3.Dot(r3.Cross(f.X, f.Y), f.Z) < 0 }

// RZ returns a point of a profile: radius r and height z in the half-plane y = 0.
func RZ(r, z float64) r3.Vec { return r3.Vec{X: r, Z: z} }

func distance(a, b r3.Vec) float64 { return math.Sqrt(r3.Norm2(r3.Sub(a, b))) }

// Between returns the point a fraction t of the way from a to b.
func Between(a, b r3.Vec, t float64) r3.Vec { return r3.Add(r3.Scale(1-t, a), r3.Scale(t, b)) }
