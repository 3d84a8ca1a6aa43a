// Package mesh holds triangle meshes of solids, and checks and measures them.
package mesh

import "gonum.org/v1/gonum/spatial/r3"

// Mesh is the surface of a solid, in millimetres.
type Mesh struct {
	Vertices []r3.Vec
	// Triangles index Vertices, counter-clockwise seen from outside.
	Triangles [][3]int32
}

// Volume returns the volume that a closed mesh encloses, in mm³. It is
// negative if the mesh is inside out.
func (m *Mesh) Volume() float64 {
	if len(m.Triangles) == 0 {
		return 0
	}
	// An apex on the surface keeps the terms small for a body far from the origin.
	apex := m.Vertices[m.Triangles[0][0]]
	var sum float64
	for i := range m.Triangles {
		a, b, c := m.cornersFrom(apex, i)
		sum += r3.Dot(a, r3.Cross(b, c))
	}
	return sum / 6
}

// Area returns the area of the surface, in mm².
func (m *Mesh) Area() float64 {
	var sum float64
	for i, t := range m.Triangles {
		_, b, c := m.cornersFrom(m.Vertices[t[0]], i)
		sum += r3.Norm(r3.Cross(b, c))
	}
	return sum / 2
}

// Bounds returns the smallest box round the vertices, or the zero box if there are none.
func (m *Mesh) Bounds() r3.Box {
	if len(m.Vertices) == 0 {
		return r3.Box{}
	}
	low, high := m.Vertices[0], m.Vertices[0]
	for _, v := range m.Vertices {
		low = r3.Vec{X: min(low.X, v.X), Y: min(low.Y, v.Y), Z: min(low.Z, v.Z)}
		high = r3.Vec{X: max(high.X, v.X), Y: max(high.Y, v.Y), Z: max(high.Z, v.Z)}
	}
	return r3.Box{Min: low, Max: high}
}

// cornersFrom returns the vectors from origin to the corners of triangle i.
func (m *Mesh) cornersFrom(origin r3.Vec, i int) (a, b, c r3.Vec) {
	t := &m.Triangles[i]
	return r3.Sub(m.Vertices[t[0]], origin), r3.Sub(m.Vertices[t[1]], origin), r3.Sub(m.Vertices[t[2]], origin)
}
