package mesh_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/geometry/mesh"
	"github.com/pumpsmith/pumpsmith/internal/shapes"
)

func TestMeasuresOfABoxFarFromTheOrigin(t *testing.T) {
	want := r3.Box{Min: r3.Vec{X: 1e9, Y: -1e9, Z: 1e9}, Max: r3.Vec{X: 1e9 + 2, Y: -1e9 + 3, Z: 1e9 + 5}}
	m := shapes.Box(want.Min, want.Max)
	const rounding = 1e-12
	if math.Abs(m.Volume()-30) > rounding || math.Abs(m.Area()-62) > rounding || m.Bounds() != want {
		t.Errorf("volume %v, area %v, bounds %v; want 30, 62, %v", m.Volume(), m.Area(), m.Bounds(), want)
	}
}

func TestOverlap(t *testing.T) {
	cube, tube, ring := shapes.Cube(10), shapes.Tube(20, 30, 10, 90), shapes.Torus(20, 3, 40, 12)
	link := shapes.Map(ring, func(v r3.Vec) r3.Vec { return r3.Vec{X: v.X + 20, Y: -v.Z, Z: v.Y} })
	for _, test := range []struct {
		name string
		a, b *mesh.Mesh
		want bool
	}{
		{"crossing", cube, shapes.Shift(cube, 5, 6, 7), true},
		{"face to face", cube, shapes.Shift(cube, 10, 1, 1), true},
		{"nudged apart", cube, shapes.Shift(cube, 10.001, 1, 1), false},
		{"inside", cube, shapes.Shift(shapes.Cube(1), 4, 4, 4), true},
		{"in the wall", tube, shapes.Shift(shapes.Cube(1), 24, 0, 4), true},
		{"in the bore", tube, shapes.Shift(shapes.Cube(1), 0, 0, 4), false},
		{"running fit", tube, shapes.Tube(10, 19.999, 10, 90), false},
		{"press fit", tube, shapes.Tube(10, 20.001, 10, 90), true},
		{"links of a chain", ring, link, false},
		{"empty", cube, &mesh.Mesh{}, false},
	} {
		if mesh.Overlap(test.a, test.b) != test.want || mesh.Overlap(test.b, test.a) != test.want {
			t.Errorf("%s: want %v", test.name, test.want)
		}
	}
}

func BenchmarkOverlap(b *testing.B) {
	ring := shapes.Torus(100, 30, 500, 100)
	inner := shapes.Torus(50, 19.9, 500, 100)
	for b.Loop() {
		if mesh.Overlap(ring, inner) {
			b.Fatal("the rings are apart")
		}
	}
	reportPerTriangle(b, len(ring.Triangles)+len(inner.Triangles))
}

func reportPerTriangle(b *testing.B, triangles int) {
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*triangles), "ns/triangle")
}
