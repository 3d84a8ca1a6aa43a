package brep

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/internal/spline"
)

// Surface is a Plane, a Revolved or a Patch. Its own normal is ∂/∂u × ∂/∂v.
type Surface interface {
	moved(by Frame) Surface
}

// Plane is its frame's XY plane; u and v are x and y.
type Plane struct {
	Frame Frame
}

func (p Plane) moved(by Frame) Surface { return Plane{p.Frame.moved(by)} }

// planeFacing returns the plane through a point with a normal.
func planeFacing(point, normal r3.Vec) Plane {
	z, x := r3.Unit(normal), World.X
	if math.Abs(z.X) > 0.7 {
		x = World.Y
	}
	y := r3.Unit(r3.Cross(z, x))
	return Plane{Frame{point, r3.Cross(y, z), y, z}}
}

// Revolved is a profile of RZ points turned about its frame's Z; u is the angle and v the
// profile's parameter. A Line makes a cylinder or a cone, and an Arc a torus.
type Revolved struct {
	Frame   Frame
	Profile Curve
}

func (s Revolved) moved(by Frame) Surface { return Revolved{s.Frame.moved(by), s.Profile} }

// Meridian returns the profile at an angle.
func (s Revolved) Meridian(theta float64) Curve { return s.Profile.Moved(s.Frame.Turned(theta)) }

// MeridiansAt returns the parts of a spline profile before and after a point of the surface.
func (s Revolved) MeridiansAt(p r3.Vec) (before, after Curve) {
	at, _ := s.locate(p, uv{0, math.NaN()})
	first, second := s.Profile.(Spline).Split(math.Min(math.Max(at.v, 1e-6), 1-1e-6))
	turned := s.Frame.Turned(at.u)
	return Spline{first}.Moved(turned), Spline{second}.Moved(turned)
}

// uv is a pair of surface parameters.
type uv struct{ u, v float64 }

// locate returns the parameters of the surface's point nearest p, with u within half a
// turn of near's, and the distance from p. near.v may be NaN.
func (s Revolved) locate(p r3.Vec, near uv) (at uv, gap float64) {
	local := s.Frame.Local(p)
	inProfile := RZ(math.Sqrt(local.X*local.X+local.Y*local.Y), local.Z)
	at.u = near.u + math.Remainder(math.Atan2(local.Y, local.X)-near.u, 2*math.Pi)
	at.v = nearest(s.Profile, inProfile, near.v)
	return at, distance(s.Profile.At(math.Min(math.Max(at.v, 0), 1)), inProfile)
}

// Patch is a whole four-sided B-spline surface.
type Patch struct {
	spline.Surface
}

// NewPatch returns the patch through a grid of points at evenly spaced parameters; u runs along the first index.
func NewPatch(grid [][]r3.Vec) Patch { return Patch{spline.InterpolateGrid(grid)} }

// Moved returns the patch as it lies in a frame.
func (p Patch) Moved(by Frame) Patch   { return Patch{p.Mapped(by.Point)} }
func (p Patch) moved(by Frame) Surface { return p.Moved(by) }

// Start and End return the boundaries at u = 0 and u = 1.
func (p Patch) Start() Curve { return Spline{spline.Curve{Basis: p.V, Points: p.Net[0]}} }
func (p Patch) End() Curve   { return Spline{spline.Curve{Basis: p.V, Points: p.Net[len(p.Net)-1]}} }

// Low and High return the boundaries at v = 0 and v = 1.
func (p Patch) Low() Curve  { return p.column(0) }
func (p Patch) High() Curve { return p.column(len(p.Net[0]) - 1) }

func (p Patch) column(j int) Curve {
	points := make([]r3.Vec, len(p.Net))
	for i, row := range p.Net {
		points[i] = row[j]
	}
	return Spline{spline.Curve{Basis: p.U, Points: points}}
}

// Ruled returns the patch of straight lines from a Spline to its image in a frame, or to any other with its knots.
func Ruled(from, to Curve) Patch {
	low, high := from.(Spline), to.(Spline)
	net := make([][]r3.Vec, len(low.Points))
	for i := range net {
		net[i] = []r3.Vec{low.Points[i], high.Points[i]}
	}
	return Patch{spline.Surface{U: low.Basis, V: spline.Basis{Degree: 1, Knots: []float64{0, 0, 1, 1}}, Net: net}}
}
