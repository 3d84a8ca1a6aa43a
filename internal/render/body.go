package render

import (
	"image/color"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/geometry/mesh"
	"github.com/pumpsmith/pumpsmith/internal/weld"
)

// creaseCosine is that of 25°. Triangles that meet at more than this form a
// crease: above a coarse mesh's facet angle, below a 30° chamfer's.
const creaseCosine = 0.906

// body is a part in the frame's space.
type body struct {
	colour    color.RGBA
	points    []r3.Vec
	triangles [][3]int32
	flat      []r3.Vec    // each triangle's unit normal
	smooth    [][3]r3.Vec // and those at its corners
}

func newBody(m *mesh.Mesh, colour color.RGBA, cam camera) *body {
	points, triangles := weld.Join(m.Vertices, m.Triangles)
	b := &body{colour: colour, triangles: triangles}
	for _, p := range points {
		b.points = append(b.points, cam.point(r3.Vec{X: float64(p[0]), Y: float64(p[1]), Z: float64(p[2])}))
	}
	b.findNormals()
	return b
}

func (b *body) corners(t int32) (p, q, r r3.Vec) {
	return b.points[b.triangles[t][0]], b.points[b.triangles[t][1]], b.points[b.triangles[t][2]]
}

// findNormals gives each corner the mean normal of the triangles at its vertex
// that no crease parts from it, weighted by their angles there.
func (b *body) findNormals() {
	type corner struct {
		triangle, place int
		angle           float64
	}
	b.flat = make([]r3.Vec, len(b.triangles))
	b.smooth = make([][3]r3.Vec, len(b.triangles))
	fans := make([][]corner, len(b.points))
	for t, vertices := range b.triangles {
		p, q, r := b.corners(int32(t))
		normal := r3.Cross(r3.Sub(q, p), r3.Sub(r, p))
		twiceArea := r3.Norm(normal)
		if twiceArea == 0 {
			continue
		}
		b.flat[t] = r3.Scale(1/twiceArea, normal)
		for place, v := range vertices {
			fans[v] = append(fans[v], corner{t, place, math.Atan2(twiceArea, r3.Dot(r3.Sub(q, p), r3.Sub(r, p)))})
			p, q, r = q, r, p
		}
	}
	for _, fan := range fans {
		for _, c := range fan {
			var sum r3.Vec
			for _, other := range fan {
				if r3.Dot(b.flat[c.triangle], b.flat[other.triangle]) > creaseCosine {
					sum = r3.Add(sum, r3.Scale(other.angle, b.flat[other.triangle]))
				}
			}
			b.smooth[c.triangle][c.place] = r3.Unit(sum)
		}
	}
}

// normalAt returns the smooth normal where the ray through (x, y) meets triangle t.
func (b *body) normalAt(t int32, x, y float64) r3.Vec {
	p, q, r := b.corners(t)
	var sum r3.Vec
	for _, normal := range b.smooth[t] {
		weight := math.Abs((q.X-x)*(r.Y-y) - (q.Y-y)*(r.X-x))
		sum = r3.Add(sum, r3.Scale(weight, normal))
		p, q, r = q, r, p
	}
	return r3.Scale(1/math.Sqrt(r3.Norm2(sum)), sum)
}
