package measure

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/geometry/mesh"
)

// CylinderPoint is a point on a cylinder about the z axis.
type CylinderPoint struct {
	Theta float64 // in radians from +x toward +y
	Z     float64
}

// CylinderLoop is a closed polygon on a cylinder about the z axis. Seen from
// outside the cylinder, the material is on its left.
type CylinderLoop struct {
	// Points have a continuous Theta, which may leave the range −π to π.
	Points []CylinderPoint
	// Turns is 0 for an island or a hole, such as a passage between blades. A
	// loop round the axis has +1 under the material and −1 over it.
	Turns int
	// Area is −∮ z r dθ: positive for an island and negative for a hole. The
	// areas of all loops sum to that of the material.
	Area float64
}

// CylinderSection cuts a closed mesh with the cylinder of the given radius
// about the z axis. The points are where the mesh's edges meet the cylinder, so
// a face so coarse that no edge does is missed: keep clear of cylindrical faces.
func CylinderSection(m *mesh.Mesh, radius float64) []CylinderLoop {
	var pieces []piece
	for _, t := range m.Triangles {
		pieces = append(pieces, cylinderPieces(m, t, radius)...)
	}
	var loops []CylinderLoop
	for _, points := range chain(pieces) {
		var loop CylinderLoop
		at := CylinderPoint{math.Atan2(points[0].Y, points[0].X), points[0].Z}
		for i := range points {
			p := points[(i+1)%len(points)]
			step := math.Remainder(math.Atan2(p.Y, p.X)-at.Theta, 2*math.Pi)
			loop.Points = append(loop.Points, at)
			loop.Area -= radius * step * (at.Z + p.Z) / 2
			at = CylinderPoint{at.Theta + step, p.Z}
		}
		loop.Turns = int(math.Round((at.Theta - loop.Points[0].Theta) / (2 * math.Pi)))
		loops = append(loops, loop)
	}
	return loops
}

// cylinderPieces returns up to three pieces, since an edge may enter the cylinder and leave it again.
func cylinderPieces(m *mesh.Mesh, t [3]int32, radius float64) []piece {
	type event struct {
		name   crossing
		enters bool
		point  r3.Vec
	}
	var events []event
	for k, a := range t {
		b := t[(k+1)%3]
		enter, leave, enters, leaves := cylinderCrossings(m, a, b, radius)
		if enters {
			events = append(events, event{crossing{a, b}, true, enter})
		}
		if leaves {
			events = append(events, event{crossing{b, a}, false, leave})
		}
	}
	// The cylinder is convex, so each piece runs back to where the outline last left it.
	var pieces []piece
	for i, e := range events {
		if e.enters {
			pieces = append(pieces, piece{e.name, events[(i+len(events)-1)%len(events)].name, e.point})
		}
	}
	return pieces
}

// cylinderCrossings finds where the edge from vertex i to j enters and leaves the cylinder.
func cylinderCrossings(m *mesh.Mesh, i, j int32, radius float64) (enter, leave r3.Vec, enters, leaves bool) {
	if i > j { // both triangles at an edge must round alike
		leave, enter, leaves, enters = cylinderCrossings(m, j, i, radius)
		return enter, leave, enters, leaves
	}
	excess := func(v r3.Vec) float64 { return v.X*v.X + v.Y*v.Y - radius*radius }
	p, q := m.Vertices[i], m.Vertices[j]
	d := r3.Sub(q, p)
	// The excess along the edge is a s² + 2 b s + c.
	a, b, c := d.X*d.X+d.Y*d.Y, p.X*d.X+p.Y*d.Y, excess(p)
	discriminant := b*b - a*c
	enters, leaves = c >= 0, excess(q) >= 0
	if enters && leaves && !(discriminant > 0 && 0 < -b && -b < a) {
		return enter, leave, false, false
	}
	root := math.Sqrt(max(discriminant, 0))
	at := func(s float64) r3.Vec { return between(p, q, min(max(s, 0), 1)) }
	return at((-b - root) / a), at((-b + root) / a), enters, leaves
}
