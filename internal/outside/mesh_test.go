package outside

import (
	"io"
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/export/stl"
	"github.com/pumpsmith/pumpsmith/export/threemf"
	"github.com/pumpsmith/pumpsmith/geometry/mesh"
	"github.com/pumpsmith/pumpsmith/internal/shapes"
)

// faceting is the relative error of a circle of 100 sides.
const faceting = 1e-3

func savedMesh(t *testing.T, write func(io.Writer, string, *mesh.Mesh) error, m *mesh.Mesh) string {
	t.Helper()
	var file strings.Builder
	if err := write(&file, "R&D's <\"part\">\x01", m); err != nil {
		t.Fatal(err)
	}
	return saved(t, file.String())
}

func TestCheckSTL(t *testing.T) {
	report := CheckSTL(t, savedMesh(t, stl.Write, shapes.Tube(20, 30, 10, 100)))
	if report.Triangles != 800 || report.Genus != 1 {
		t.Errorf("got %+v", report)
	}
	near(t, "volume", report.Volume, 5000*math.Pi, faceting)

	cube := shapes.Cube(1)
	withCorner := func(p r3.Vec) *mesh.Mesh {
		m := shapes.Cube(1)
		m.Vertices[7] = p
		return m
	}
	for want, m := range map[string]*mesh.Mesh{
		"no triangles":       {},
		"is open":            {Vertices: cube.Vertices, Triangles: cube.Triangles[1:]},
		"used twice":         shapes.Join(cube, shapes.Shift(cube, 1, 1, 0)),
		"more than one body": shapes.Join(cube, shapes.Shift(cube, 1, 1, 1)),
		"inside out":         shapes.Reverse(cube),
		"no area":            withCorner(r3.Vec{X: 0.5, Z: 1}),
		"that cross":         withCorner(r3.Vec{X: 0.6, Y: 0.3, Z: -1}),
	} {
		expectToSay(t, want, func(w testing.TB) { CheckSTL(w, savedMesh(t, stl.Write, m)) })
	}
}

func TestPrusaSlicerReadsOur3MF(t *testing.T) {
	tube := shapes.Tube(20, 30, 10, 100)
	report := Check3MF(t, savedMesh(t, threemf.Write, tube))
	if report.Triangles != 800 || report.Size != (r3.Vec{X: 60, Y: 60, Z: 10}) {
		t.Errorf("got %+v", report)
	}
	near(t, "volume", report.Volume, 5000*math.Pi, faceting)

	tube.Triangles = tube.Triangles[1:]
	for _, path := range []string{savedMesh(t, threemf.Write, tube), saved(t, "not a zip")} {
		expectToSay(t, "does not find", func(w testing.TB) { Check3MF(w, path) })
	}
}
