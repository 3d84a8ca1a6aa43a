package geometry

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/internal/brep"
	"github.com/pumpsmith/pumpsmith/internal/solve"
)

// envelope gives the surfaces that keep a distance from a wall, on one side along z. Unlike
// an offset curve it has no cusps where the wall bends more tightly than that distance.
type envelope struct {
	points []r3.Vec
	toward float64 // +1 or −1
}

func newEnvelope(wall brep.Spline, toward float64) envelope {
	e := envelope{toward: toward}
	for _, t := range solve.Steps(0, 1.3, 1000) { // on past the outlet, which keeps the rim at full thickness
		p, _ := wall.WithTangent(t)
		e.points = append(e.points, p)
	}
	return e
}

// height returns z at a radius, a distance from the wall.
func (e envelope) height(r, distance float64) float64 {
	farthest := math.Inf(-1)
	for i, p := range e.points {
		if square := distance*distance - (r-p.X)*(r-p.X); square >= 0 {
			farthest = math.Max(farthest, e.toward*p.Z+math.Sqrt(square))
		} else if p.X > r || i == len(e.points)-1 {
			if math.IsInf(farthest, -1) { // a thin wall between two samples, or beyond the last
				return p.Z + e.toward*distance
			}
			break
		}
	}
	return e.toward * farthest
}

// contour returns the spline of a height over the radius, from one radius to another.
func contour(from, to float64, height func(r float64) float64) brep.Curve {
	var points []r3.Vec
	for _, t := range solve.Steps(0, 1, 13) {
		// The samples are closer toward the axis, where walls are steep.
		if from > to {
			t *= 1.6 - 0.6*t
		} else {
			t *= 0.4 + 0.6*t
		}
		r := solve.Lerp(from, to, t)
		points = append(points, brep.RZ(r, height(r)))
	}
	return brep.Through(points)
}
