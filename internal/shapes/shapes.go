// Package shapes makes meshes of simple solids, whose measures are known, for tests.
package shapes

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/geometry/mesh"
)

// Box returns the box between two corners. Bits 0, 1 and 2 of a vertex's index
// say whether it has the high x, y and z.
func Box(low, high r3.Vec) *mesh.Mesh {
	m := &mesh.Mesh{}
	for _, z := range []float64{low.Z, high.Z} {
		for _, y := range []float64{low.Y, high.Y} {
			m.Vertices = append(m.Vertices, r3.Vec{X: low.X, Y: y, Z: z}, r3.Vec{X: high.X, Y: y, Z: z})
		}
	}
	for _, q := range [][4]int32{{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}} {
		addQuad(m, q)
	}
	return m
}

// Cube returns the cube between the origin and (side, side, side).
func Cube(side float64) *mesh.Mesh {
	return Box(r3.Vec{}, r3.Vec{X: side, Y: side, Z: side})
}

// Revolve turns a counter-clockwise polygon of (r, z) points, all with r > 0,
// about the z axis. The first of the segments starts on +x.
func Revolve(profile [][2]float64, segments int) *mesh.Mesh {
	m := &mesh.Mesh{}
	index := func(i, j int) int32 { return int32(i%segments*len(profile) + j%len(profile)) }
	for i := range segments {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(segments))
		for j, p := range profile {
			m.Vertices = append(m.Vertices, r3.Vec{X: p[0] * cos, Y: p[0] * sin, Z: p[1]})
			addQuad(m, [4]int32{index(i, j), index(i+1, j), index(i+1, j+1), index(i, j+1)})
		}
	}
	return m
}

// Tube returns a hollow cylinder that stands on z = 0.
func Tube(inner, outer, height float64, segments int) *mesh.Mesh {
	return Revolve([][2]float64{{inner, 0}, {outer, 0}, {outer, height}, {inner, height}}, segments)
}

// Torus returns a ring about the z axis, with segments round the axis and
// sides round its section.
func Torus(major, minor float64, segments, sides int) *mesh.Mesh {
	profile := make([][2]float64, sides)
	for j := range profile {
		sin, cos := math.Sincos(2 * math.Pi * float64(j) / float64(sides))
		profile[j] = [2]float64{major + minor*cos, minor * sin}
	}
	return Revolve(profile, segments)
}

// Map returns a copy of m with every vertex moved by f.
func Map(m *mesh.Mesh, f func(r3.Vec) r3.Vec) *mesh.Mesh {
	moved := Join(m)
	for i, v := range moved.Vertices {
		moved.Vertices[i] = f(v)
	}
	return moved
}

// Shift returns a copy of m moved by (x, y, z).
func Shift(m *mesh.Mesh, x, y, z float64) *mesh.Mesh {
	return Map(m, func(v r3.Vec) r3.Vec { return r3.Add(v, r3.Vec{X: x, Y: y, Z: z}) })
}

// Reverse returns a copy of m turned inside out.
func Reverse(m *mesh.Mesh) *mesh.Mesh {
	reversed := Join(m)
	for i, t := range reversed.Triangles {
		reversed.Triangles[i] = [3]int32{t[0], t[2], t[1]}
	}
	return reversed
}

// Join returns one mesh with copies of the triangles of all.
func Join(all ...*mesh.Mesh) *mesh.Mesh {
	joined := &mesh.Mesh{}
	for _, m := range all {
		first := int32(len(joined.Vertices))
		joined.Vertices = append(joined.Vertices, m.Vertices...)
		for _, t := range m.Triangles {
			joined.Triangles = append(joined.Triangles, [3]int32{first + t[0], first + t[1], first + t[2]})
		}
	}
	return joined
}

func addQuad(m *mesh.Mesh, q [4]int32) {
	m.Triangles = append(m.Triangles, [3]int32{q[0], q[1], q[2]}, [3]int32{q[0], q[2], q[3]})
}
