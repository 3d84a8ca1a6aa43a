package measure

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/geometry/mesh"
)

// Rays finds where short rays meet a mesh. Unlike Hits it looks only at the triangles near
// a ray, so it suits many thousands of them.
type Rays struct {
	mesh  *mesh.Mesh
	side  float64
	cells map[[3]int][]int32 // triangles, by the cubes that their bounds reach into
}

// NewRays prepares a mesh for rays of about a length.
func NewRays(m *mesh.Mesh, length float64) *Rays {
	r := &Rays{m, length, map[[3]int][]int32{}}
	for i := range m.Triangles {
		t := r.triangle(int32(i))
		r.eachCell(t[:], func(cell [3]int) { r.cells[cell] = append(r.cells[cell], int32(i)) })
	}
	return r
}

func (r *Rays) triangle(i int32) r3.Triangle {
	t := r.mesh.Triangles[i]
	return r3.Triangle{r.mesh.Vertices[t[0]], r.mesh.Vertices[t[1]], r.mesh.Vertices[t[2]]}
}

func (r *Rays) eachCell(points []r3.Vec, visit func(cell [3]int)) {
	box := (&mesh.Mesh{Vertices: points}).Bounds()
	index := func(x float64) int { return int(math.Floor(x / r.side)) }
	for x := index(box.Min.X); x <= index(box.Max.X); x++ {
		for y := index(box.Min.Y); y <= index(box.Max.Y); y++ {
			for z := index(box.Min.Z); z <= index(box.Max.Z); z++ {
				visit([3]int{x, y, z})
			}
		}
	}
}

// First returns the nearest hit within reach of the origin, if there is one.
func (r *Rays) First(origin, direction r3.Vec, reach float64) (first Hit, found bool) {
	along := r3.Unit(direction)
	r.eachCell([]r3.Vec{origin, r3.Add(origin, r3.Scale(reach, along))}, func(cell [3]int) {
		for _, i := range r.cells[cell] {
			t := r.triangle(i)
			a, b, c := r3.Sub(t[0], origin), r3.Sub(t[1], origin), r3.Sub(t[2], origin)
			ab, bc := r3.Dot(along, r3.Cross(a, b)), r3.Dot(along, r3.Cross(b, c))
			if ab*bc < 0 {
				continue
			}
			if ca := r3.Dot(along, r3.Cross(c, a)); bc*ca < 0 || ca*ab < 0 {
				continue
			}
			normal := r3.Unit(t.Normal())
			if distance := r3.Dot(a, normal) / r3.Dot(along, normal); distance >= 0 && distance < reach {
				reach, found = distance, true
				first = Hit{distance, r3.Add(origin, r3.Scale(distance, along)), normal, r3.Dot(along, normal) < 0}
			}
		}
	})
	return first, found
}
