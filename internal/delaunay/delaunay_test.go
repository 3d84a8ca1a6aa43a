package delaunay

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pumpsmith/pumpsmith/internal/expect"
)

func area(polygon ...Point) (sum float64) {
	for i, p := range polygon {
		q := polygon[(i+1)%len(polygon)]
		sum += (p.X*q.Y - p.Y*q.X) / 2
	}
	return sum
}

func square(low, high float64) []Point {
	return []Point{{low, low}, {high, low}, {high, high}, {low, high}}
}

// checkCover compares the triangles with the region's area and with Euler's formula.
func checkCover(t *testing.T, made *Triangulation, loops [][]Point, inner []Point) {
	t.Helper()
	points := slices.Concat(slices.Concat(loops...), inner)
	missing := 0.0
	for _, loop := range loops {
		missing += area(loop...)
	}
	for _, tri := range made.Triangles() {
		a := area(points[tri[0]], points[tri[1]], points[tri[2]])
		if a <= 0 {
			t.Errorf("triangle %v has the area %v", tri, a)
		}
		missing -= a
	}
	expect.Near(t, "the area left uncovered", missing, 0, 1e-9)
	expect.Near(t, "the number of triangles", float64(len(made.Triangles())), float64(len(points)+len(inner)+2*len(loops)-4), 0)
}

func TestJaggedRegionsWithAHoleAreCovered(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		var star []Point
		for i, n := 0, 8+random.IntN(80); i < n; i++ {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(n))
			r := 2 + 8*random.Float64()
			star = append(star, Point{r * cos, r * sin})
		}
		loops := [][]Point{star, square(-1, 1)}
		slices.Reverse(loops[1])
		made, err := New(loops)
		if err != nil {
			t.Fatal(err)
		}
		checkCover(t, made, loops, nil)
	}
}

func TestRowsOfPointsInLine(t *testing.T) {
	loops := [][]Point{square(0, 8)}
	made, err := New(loops)
	if err != nil {
		t.Fatal(err)
	}
	var inner []Point
	for i := range 121 {
		p := Point{float64(i%11 - 1), float64(i/11 - 1)}
		inside := p.X > 0 && p.X < 8 && p.Y > 0 && p.Y < 8
		if made.Add(p) != inside || made.Add(p) {
			t.Fatalf("%v must be added once if it is inside, and never if not", p)
		}
		if inside {
			inner = append(inner, p)
		}
	}
	checkCover(t, made, loops, inner)
}

func TestNoPointLiesInATrianglesCircle(t *testing.T) {
	random, points := rand.New(rand.NewPCG(3, 4)), square(0, 1)
	made, err := New([][]Point{points})
	if err != nil {
		t.Fatal(err)
	}
	for len(points) < 200 {
		if p := (Point{random.Float64(), random.Float64()}); made.Add(p) {
			points = append(points, p)
		}
	}
	for _, tri := range made.Triangles() {
		for _, p := range points {
			power := 0.0 // of p about the circle, times the triangle's area
			for k := range 3 {
				a := points[tri[k]]
				power += (math.Pow(a.X-p.X, 2) + math.Pow(a.Y-p.Y, 2)) * area(p, points[tri[(k+1)%3]], points[tri[(k+2)%3]])
			}
			if power > 1e-8 {
				t.Fatalf("%v lies in the circle of %v", p, tri)
			}
		}
	}
}

func TestUnsoundBoundariesAreRefused(t *testing.T) {
	for name, loops := range map[string][][]Point{
		"crossed":            {{{0, 0}, {1, 1}, {1, 0}, {0, 1}}},
		"clockwise":          {{{0, 0}, {0, 1}, {1, 0}}},
		"repeated point":     {{{0, 0}, {1, 0}, {1, 0}, {0, 1}}},
		"hole the wrong way": {square(0, 3), square(1, 2)},
		"no extent":          {{{1, 1}, {1, 1}, {1, 1}}},
		"not a number":       {{{0, 0}, {1, 0}, {math.NaN(), 1}}},
	} {
		if _, err := New(loops); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}
