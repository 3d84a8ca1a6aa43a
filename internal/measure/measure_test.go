package measure

import (
	"bytes"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/export/stl"
	"github.com/pumpsmith/pumpsmith/internal/shapes"
)

const (
	rounding = 1e-9 // for answers that the mesh holds exactly
	faceting = 2e-3 // relative, for circles of 200 sides
)

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func TestParseSTL(t *testing.T) {
	var file bytes.Buffer
	if err := stl.Write(&file, "cube", shapes.Cube(2)); err != nil {
		t.Fatal(err)
	}
	m, err := ParseSTL(file.Bytes())
	if err != nil || len(m.Vertices) != 8 {
		t.Fatalf("got %v, %v", m, err)
	}
	near(t, "volume", m.Volume(), 8, rounding)
	for _, length := range []int{0, 83, file.Len() - 1} {
		if _, err := ParseSTL(file.Bytes()[:length]); err == nil {
			t.Errorf("a file cut to %d bytes was accepted", length)
		}
	}
}

func TestSectionsOfACube(t *testing.T) {
	for name, test := range map[string]struct {
		point, normal r3.Vec
		want          float64
	}{
		"hexagon":          {r3.Vec{X: 1, Y: 1, Z: 1}, r3.Vec{X: 1, Y: 1, Z: 1}, 3 * math.Sqrt(3)},
		"through vertices": {r3.Vec{}, r3.Vec{X: 1, Y: -1}, 4 * math.Sqrt2},
		"top face":         {r3.Vec{Z: 2}, r3.Vec{Z: 1}, 4},
		"above":            {r3.Vec{Z: 3}, r3.Vec{Z: 1}, 0},
	} {
		near(t, name, Area(Section(shapes.Cube(2), test.point, test.normal)), test.want, rounding)
	}
}

func TestSectionOfATubeHasAHole(t *testing.T) {
	loops := Section(shapes.Tube(2, 3, 5, 200), r3.Vec{Z: 1}, r3.Vec{Z: -4})
	if len(loops) != 2 {
		t.Fatalf("%d loops", len(loops))
	}
	near(t, "outline", max(loops[0].Area, loops[1].Area)/(9*math.Pi), 1, faceting)
	near(t, "hole", min(loops[0].Area, loops[1].Area)/(4*math.Pi), -1, faceting)
}

func TestCylinderSectionOfATorus(t *testing.T) {
	loops := CylinderSection(shapes.Torus(20, 5, 200, 200), 23)
	if len(loops) != 2 {
		t.Fatalf("%d loops", len(loops))
	}
	for _, loop := range loops {
		near(t, "height", loop.Points[0].Z/4, -float64(loop.Turns), faceting)
	}
	near(t, "area", (loops[0].Area+loops[1].Area)/(2*math.Pi*23*8), 1, faceting)
}

func TestCylinderSectionOfABladeAcrossTheSeam(t *testing.T) {
	loops := CylinderSection(shapes.Box(r3.Vec{X: -20, Y: -5, Z: 1}, r3.Vec{X: -2, Y: 5, Z: 4}), 10)
	if len(loops) != 1 || loops[0].Turns != 0 {
		t.Fatalf("got %v", loops)
	}
	near(t, "area", loops[0].Area, 10*math.Pi/3*3, rounding)
}

// Every vertex of the slab is outside the cylinder, so each cut edge is cut twice.
func TestCylinderSectionOfLongEdges(t *testing.T) {
	loops := CylinderSection(shapes.Box(r3.Vec{X: -20, Y: -5}, r3.Vec{X: 20, Y: 5, Z: 3}), 10)
	if len(loops) != 2 {
		t.Fatalf("got %v", loops)
	}
	for _, loop := range loops {
		near(t, "area", loop.Area, 10*math.Pi/3*3, rounding)
	}
}

func TestRayThroughEdgesCountsEachWallOnce(t *testing.T) {
	for _, z := range []float64{0.3, 0} { // through edges, then through vertices
		m := shapes.Revolve([][2]float64{{2, -1}, {3, -1}, {3, 0}, {3, 1}, {2, 1}, {2, 0}}, 200)
		hits := Hits(m, r3.Vec{X: -10, Z: z}, r3.Vec{X: 7})
		if len(hits) != 4 {
			t.Fatalf("got %v", hits)
		}
		for i, want := range []float64{7, 8, 12, 13} {
			near(t, "distance", hits[i].Distance, want, rounding)
			near(t, "x", hits[i].Point.X, want-10, rounding)
			near(t, "normal", hits[i].Normal.X, float64(2*(i%2)-1), faceting)
		}
		if enters := []bool{hits[0].Enters, hits[1].Enters, hits[2].Enters, hits[3].Enters}; !slices.Equal(enters, []bool{true, false, true, false}) {
			t.Errorf("enters: %v", enters)
		}
	}
}

func TestContainsAgreesWithTheTorusEquation(t *testing.T) {
	torus := shapes.Torus(10, 5, 60, 30)
	random := rand.New(rand.NewPCG(3, 3))
	for range 500 {
		// Whole numbers send many rays through vertices and along edges.
		p := r3.Vec{X: float64(random.IntN(33) - 16), Y: float64(random.IntN(5) - 2), Z: float64(random.IntN(13) - 6)}
		const sagitta = 0.1
		if depth := 5 - math.Hypot(math.Hypot(p.X, p.Y)-10, p.Z); math.Abs(depth) > sagitta && Contains(torus, p) != (depth > 0) {
			t.Errorf("wrong at %v, %g deep", p, depth)
		}
	}
}
