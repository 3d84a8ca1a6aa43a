// Package mesh holds triangle meshes of solids, and checks and measures them.
package mesh

import "gonum.org/v1/gonum/spatial/r3"

// Mesh is the surface of a solid, in millimetres.
type Mesh struct {
	Vertices []r3.Vec
	// Triangles index Vertices, counter-clockwise seen from outside.
	Triangles [][3]int32
}
