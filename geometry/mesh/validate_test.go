package mesh_test

import (
	"math"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/geometry/mesh"
	"github.com/pumpsmith/pumpsmith/internal/outside"
	"github.com/pumpsmith/pumpsmith/internal/shapes"
	"github.com/pumpsmith/pumpsmith/internal/weld"
)

// tilt takes flat faces off the axes, so that rounding leaves them only nearly flat.
func tilt(m *mesh.Mesh) *mesh.Mesh {
	return shapes.Map(m, r3.NewRotation(0.7, r3.Vec{X: 1, Y: 2, Z: 3}).Rotate)
}

// coil is a flat strip wound one and a half times about z. Its top is one
// chart that overlaps itself; with too little pitch the turns cross.
func coil(pitch float64) *mesh.Mesh {
	const steps = 40
	m := shapes.Tube(10, 20, 1, steps+1)
	m.Triangles = m.Triangles[:8*steps]
	for i, v := range m.Vertices {
		turns := 1.5 * float64(i/4) / steps
		sin, cos := math.Sincos(2 * math.Pi * turns)
		r := math.Hypot(v.X, v.Y)
		m.Vertices[i] = r3.Vec{X: r * cos, Y: r * sin, Z: v.Z + pitch*turns}
	}
	const last = 4 * steps
	m.Triangles = append(m.Triangles, [][3]int32{{0, 1, 2}, {0, 2, 3}, {last, last + 2, last + 1}, {last, last + 3, last + 2}}...)
	return m
}

// loose gives each triangle its own vertices, as an STL file does.
func loose(m *mesh.Mesh) *mesh.Mesh {
	soup := &mesh.Mesh{}
	for i, t := range m.Triangles {
		soup.Vertices = append(soup.Vertices, m.Vertices[t[0]], m.Vertices[t[1]], m.Vertices[t[2]])
		soup.Triangles = append(soup.Triangles, [3]int32{int32(3 * i), int32(3*i + 1), int32(3*i + 2)})
	}
	return soup
}

func TestValidateAcceptsSolids(t *testing.T) {
	for name, m := range map[string]*mesh.Mesh{
		"cube":           shapes.Cube(1),
		"loose cube":     loose(shapes.Cube(1)),
		"torus":          shapes.Torus(100, 30, 80, 40),
		"slivers":        shapes.Tube(10, 200, 300, 2000),
		"tilted slivers": tilt(shapes.Tube(10, 200, 300, 500)),
		"foil":           tilt(shapes.Tube(10, 200, 0.001, 200)),
		"coil":           coil(1.5),
	} {
		if err := m.Validate(); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestValidateNamesTheFault(t *testing.T) {
	cube := shapes.Cube(1)
	edited := func(edit func(m *mesh.Mesh)) *mesh.Mesh {
		m := shapes.Cube(1)
		edit(m)
		return m
	}
	movedCorner := func(to r3.Vec) *mesh.Mesh { return edited(func(m *mesh.Mesh) { m.Vertices[7] = to }) }
	for _, test := range []struct {
		name string
		m    *mesh.Mesh
		want string
	}{
		{"empty", &mesh.Mesh{}, "no triangles"},
		{"bad index", edited(func(m *mesh.Mesh) { m.Triangles[3][1] = 8 }), "uses vertex 8"},
		{"NaN", movedCorner(r3.Vec{X: math.NaN()}), "not finite"},
		{"too large for float32", movedCorner(r3.Vec{X: 1e39}), "not finite"},
		{"hole", edited(func(m *mesh.Mesh) { m.Triangles = m.Triangles[1:] }), "open along the edge (0, 0, 0)"},
		{"flipped triangle", edited(func(m *mesh.Mesh) { m.Triangles[0] = [3]int32{0, 3, 2} }), "opposite ways"},
		{"inside out", shapes.Reverse(cube), "inside out"},
		{"common edge", shapes.Join(cube, shapes.Shift(cube, 1, 1, 0)), "4 triangles share the edge (1, 1, 0) (1, 1, 1)"},
		{"common vertex", shapes.Join(cube, shapes.Shift(cube, 1, 1, 1)), "pinched to a point at (1, 1, 1)"},
		{"joined by rounding", shapes.Join(cube, shapes.Shift(cube, 1+1e-9, 1, 1)), "pinched"},
		{"two bodies", shapes.Join(cube, shapes.Shift(cube, 2, 0, 0)), "more than one body"},
		{"cavity", shapes.Join(shapes.Cube(3), shapes.Reverse(shapes.Shift(cube, 1, 1, 1))), "more than one body"},
		{"collinear corners", movedCorner(r3.Vec{X: 0.5, Z: 1}), "degenerate"},
		{"edge lost to rounding", movedCorner(r3.Vec{X: 1, Y: 1e-50, Z: 1}), "degenerate"},
		{"edge too short for TetGen", movedCorner(r3.Vec{X: 1, Y: 1e-9, Z: 1}), "degenerate"},
		{"corner through the floor", movedCorner(r3.Vec{X: 0.6, Y: 0.3, Z: -1}), "crosses"},
		{"corner on the floor", movedCorner(r3.Vec{X: 0.6, Y: 0.3}), "crosses"},
		{"back to back", &mesh.Mesh{Vertices: cube.Vertices, Triangles: [][3]int32{{0, 1, 2}, {2, 1, 0}}}, "crosses"},
		{"tight coil", coil(0.9), "crosses"},
	} {
		if err := test.m.Validate(); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%s: got %v, want %q", test.name, err, test.want)
		}
	}
}

// dented returns a small solid with a few vertices moved at random. Half of
// them lie on a lattice, where triangles often touch or lie in one plane.
func dented(random *rand.Rand) *mesh.Mesh {
	m := []*mesh.Mesh{shapes.Torus(12, 6, 10, 6), shapes.Tube(6, 16, 4, 12), coil(5)}[random.IntN(3)]
	for range 1 + random.IntN(3) {
		v := &m.Vertices[random.IntN(len(m.Vertices))]
		*v = r3.Add(*v, r3.Vec{X: 4 * random.NormFloat64(), Y: 4 * random.NormFloat64(), Z: 3 * random.NormFloat64() * float64(random.IntN(2))})
	}
	if random.IntN(2) == 0 {
		return tilt(m)
	}
	return shapes.Map(m, func(v r3.Vec) r3.Vec { return r3.Vec{X: math.Round(v.X), Y: math.Round(v.Y), Z: math.Round(v.Z)} })
}

// eachDented calls check on dented solids that are sound or whose only fault is a crossing.
func eachDented(t *testing.T, count int, check func(m *mesh.Mesh, err error)) {
	random := rand.New(rand.NewPCG(2, 2))
	var sound, crossing int
	for range count {
		m := dented(random)
		switch err := m.Validate(); {
		case err == nil:
			sound++
			check(m, nil)
		case strings.Contains(err.Error(), "crosses"):
			crossing++
			check(m, err)
		}
	}
	if min(sound, crossing) < count/5 {
		t.Errorf("a poor mix: %d sound and %d crossing", sound, crossing)
	}
}

func TestValidateAgreesWithTryingEveryPair(t *testing.T) {
	eachDented(t, 600, func(m *mesh.Mesh, err error) {
		if mesh.AnyPairClashes(m) != (err != nil) {
			t.Fatalf("Validate gave %v for %v", err, m)
		}
		if mesh.SkippedPairClashes(m) {
			t.Fatalf("a chart that crosses itself was not searched in %v", m)
		}
	})
}

func TestValidateAgreesWithTetGen(t *testing.T) {
	eachDented(t, 150, func(m *mesh.Mesh, err error) {
		points, triangles := weld.Join(m.Vertices, m.Triangles)
		read := &mesh.Mesh{Triangles: triangles}
		for _, p := range points {
			read.Vertices = append(read.Vertices, r3.Vec{X: float64(p[0]), Y: float64(p[1]), Z: float64(p[2])})
		}
		if outside.TrianglesCross(t, read) != (err != nil) {
			t.Errorf("TetGen disagrees with %v for %v", err, m)
		}
	})
}

func TestValidateGivesTheSameErrorOnAnyNumberOfCores(t *testing.T) {
	m := shapes.Torus(100, 30, 80, 40)
	for i := 0; i < len(m.Vertices); i += 97 {
		m.Vertices[i].Z += 70
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	want := m.Validate()
	runtime.GOMAXPROCS(8)
	for range 20 {
		if got := m.Validate(); got == nil || got.Error() != want.Error() {
			t.Fatalf("got %v, want %v", got, want)
		}
	}
}

func BenchmarkValidate(b *testing.B) {
	// A shroud: a curved wall 4 mm thick, in cells of about 0.3 × 8 mm.
	var wall [][2]float64
	for i := range 22 {
		radius, step := 60.0, i
		if i > 10 {
			radius, step = 56, 21-i
		}
		sin, cos := math.Sincos(math.Pi / 2 * float64(step) / 10)
		wall = append(wall, [2]float64{120 - radius*cos, 60 - radius*sin})
	}
	for _, test := range []struct {
		name string
		m    *mesh.Mesh
	}{
		{"even", shapes.Torus(100, 30, 800, 250)},
		{"50to1", tilt(shapes.Torus(100, 30, 5770, 35))},
		{"thin-wall", shapes.Revolve(wall, 2000)},
		{"only-slivers", shapes.Tube(60, 120, 60, 500)},
	} {
		b.Run(test.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if err := test.m.Validate(); err != nil {
					b.Fatal(err)
				}
			}
			reportPerTriangle(b, len(test.m.Triangles))
		})
	}
}
