package measure

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/geometry/mesh"
)

// Hit is a place where a ray passes through a mesh.
type Hit struct {
	Distance float64
	Point    r3.Vec
	Normal   r3.Vec // outward, of unit length
	Enters   bool
}

// Hits returns the places where the ray from origin passes through m, nearest
// first. A ray through an edge or a vertex is taken to pass just beside it, so
// each passage counts once.
func Hits(m *mesh.Mesh, origin, direction r3.Vec) []Hit {
	along := r3.Unit(direction)
	across := r3.Cross(along, r3.Vec{Z: 1})
	if r3.Norm(across) < 0.5 { // too near the z axis to be accurate
		across = r3.Cross(along, r3.Vec{X: 1})
	}
	across = r3.Unit(across)
	up := r3.Cross(along, across)
	seen := make([]r3.Vec, len(m.Vertices)) // in a frame whose z axis is the ray
	for i, v := range m.Vertices {
		v = r3.Sub(v, origin)
		seen[i] = r3.Vec{X: r3.Dot(v, across), Y: r3.Dot(v, up), Z: r3.Dot(v, along)}
	}

	var hits []Hit
	for _, t := range m.Triangles {
		distance, enters, pierced := pierce([3]r3.Vec{seen[t[0]], seen[t[1]], seen[t[2]]})
		if pierced && distance >= 0 {
			normal := r3.Triangle{m.Vertices[t[0]], m.Vertices[t[1]], m.Vertices[t[2]]}.Normal()
			hits = append(hits, Hit{distance, r3.Add(origin, r3.Scale(distance, along)), r3.Unit(normal), enters})
		}
	}
	slices.SortStableFunc(hits, func(a, b Hit) int { return cmp.Compare(a.Distance, b.Distance) })
	return hits
}

// pierce finds where the z axis passes through a triangle. It takes the
// triangle's section by y = 0, whose ends its neighbours compute alike.
func pierce(corners [3]r3.Vec) (z float64, enters, pierced bool) {
	var down, up r3.Vec
	for k, a := range corners {
		switch b := corners[(k+1)%3]; {
		case a.Y >= 0 && b.Y < 0:
			down = between(a, b, a.Y/(a.Y-b.Y))
		case a.Y < 0 && b.Y >= 0:
			up = between(b, a, b.Y/(b.Y-a.Y))
		}
	}
	if (down.X >= 0) == (up.X >= 0) {
		return 0, false, false
	}
	return between(down, up, down.X/(down.X-up.X)).Z, down.X >= 0, true
}

// Contains reports whether p lies inside the closed mesh m. For a point on the
// surface the answer may be either.
func Contains(m *mesh.Mesh, p r3.Vec) bool {
	return len(Hits(m, p, r3.Vec{Z: 1}))%2 == 1
}
