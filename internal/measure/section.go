package measure

import (
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/geometry/mesh"
)

// Loop is a closed polygon in a cutting plane.
type Loop struct {
	Points []r3.Vec
	// Area is positive for an outline and negative for a hole. Seen from where
	// the plane's normal points, the material is on the loop's left.
	Area float64
}

// Section cuts a closed mesh with the plane through point that has the given
// normal. A face in the plane is cut as if the plane lay a little behind it,
// against the normal.
func Section(m *mesh.Mesh, point, normal r3.Vec) []Loop {
	normal = r3.Unit(normal)
	height := func(v int32) float64 { return r3.Dot(r3.Sub(m.Vertices[v], point), normal) }
	var pieces []piece
	for _, t := range m.Triangles {
		var p piece
		for k, a := range t {
			b := t[(k+1)%3]
			switch ha, hb := height(a), height(b); {
			case ha >= 0 && hb < 0:
				p.from = crossing{a, b}
				p.start = between(m.Vertices[a], m.Vertices[b], ha/(ha-hb))
			case ha < 0 && hb >= 0:
				p.to = crossing{b, a}
			}
		}
		if p.from != p.to {
			pieces = append(pieces, p)
		}
	}
	var loops []Loop
	for _, points := range chain(pieces) {
		loop := Loop{Points: points}
		for i := 2; i < len(points); i++ {
			loop.Area += r3.Dot(normal, r3.Cross(r3.Sub(points[i-1], points[0]), r3.Sub(points[i], points[0]))) / 2
		}
		loops = append(loops, loop)
	}
	return loops
}

// Area returns the area of material in a section.
func Area(loops []Loop) float64 {
	var sum float64
	for _, loop := range loops {
		sum += loop.Area
	}
	return sum
}

// crossing names the place where a mesh's edge, followed from the first vertex
// to the second, passes to the back of a cutting surface.
type crossing [2]int32

// piece is the part of a section in one triangle.
type piece struct {
	from, to crossing
	start    r3.Vec
}

// chain joins pieces into loops by their names, so no tolerance is needed. It
// drops repeated points, and loops that have shrunk to a point or a line.
func chain(pieces []piece) [][]r3.Vec {
	unused := make(map[crossing]piece, len(pieces))
	for _, p := range pieces {
		unused[p.from] = p
	}
	var loops [][]r3.Vec
	for _, start := range pieces {
		var points []r3.Vec
		for p, ok := unused[start.from]; ok; p, ok = unused[p.to] {
			delete(unused, p.from)
			if _, goesOn := unused[p.to]; !goesOn && p.to != start.from {
				panic("measure: a section of a mesh that is not closed")
			}
			if len(points) == 0 || p.start != points[len(points)-1] {
				points = append(points, p.start)
			}
		}
		if len(points) > 1 && points[0] == points[len(points)-1] {
			points = points[:len(points)-1]
		}
		if len(points) > 2 {
			loops = append(loops, points)
		}
	}
	return loops
}

func between(a, b r3.Vec, share float64) r3.Vec { return r3.Add(a, r3.Scale(share, r3.Sub(b, a))) }
