package outside

import (
	"fmt"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/geometry/mesh"
	"github.com/pumpsmith/pumpsmith/internal/measure"
)

// STLReport describes the body in an STL file. Lengths are in mm.
type STLReport struct {
	Triangles    int
	Genus        int // the number of holes through the body
	Volume, Area float64
	Bounds       r3.Box
}

// CheckSTL fails the test unless a binary STL file holds one closed, outward
// body in which TetGen finds no crossing triangles. It owes nothing to
// [mesh.Mesh.Validate], so that it can catch that check's mistakes.
func CheckSTL(t testing.TB, path string) STLReport {
	t.Helper()
	m, err := measure.ReadSTL(path)
	if err != nil {
		t.Fatal(err)
	}
	euler := len(m.Vertices) - len(m.Triangles)/2
	report := STLReport{Triangles: len(m.Triangles), Genus: 1 - euler/2, Volume: m.Volume(), Area: m.Area(), Bounds: m.Bounds()}
	if fault := surfaceFault(m); fault != "" {
		t.Errorf("%s: %s", path, fault)
	} else if TrianglesCross(t, m) {
		t.Errorf("%s: TetGen finds triangles that cross", path)
	} else if report.Volume <= 0 {
		t.Errorf("%s: the body is inside out", path)
	}
	return report
}

// surfaceFault finds what TetGen's test does not look for.
func surfaceFault(m *mesh.Mesh) string {
	const leastArea = 1e-12 // mm², a square 1 nm wide
	if len(m.Triangles) == 0 {
		return "there are no triangles"
	}
	triangleAt := map[[2]int32]int{}
	for i, t := range m.Triangles {
		if corners := (r3.Triangle{m.Vertices[t[0]], m.Vertices[t[1]], m.Vertices[t[2]]}); r3.Norm(corners.Normal())/2 < leastArea {
			return fmt.Sprintf("the triangle %v has no area", corners)
		}
		for k, v := range t {
			edge := [2]int32{v, t[(k+1)%3]}
			if _, used := triangleAt[edge]; used {
				return fmt.Sprintf("an edge from %v is used twice in one direction", m.Vertices[v])
			}
			triangleAt[edge] = i
		}
	}
	reached := map[int]bool{0: true}
	for queue := []int{0}; len(queue) > 0; queue = queue[1:] {
		t := m.Triangles[queue[0]]
		for k, v := range t {
			neighbour, found := triangleAt[[2]int32{t[(k+1)%3], v}]
			if !found {
				return fmt.Sprintf("an edge from %v is open", m.Vertices[v])
			}
			if !reached[neighbour] {
				reached[neighbour] = true
				queue = append(queue, neighbour)
			}
		}
	}
	if len(reached) < len(m.Triangles) {
		return "there is more than one body"
	}
	return ""
}
