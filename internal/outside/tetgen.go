package outside

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/geometry/mesh"
)

// pieceSize is the most triangles that TetGen is given at once. Its own search tries every
// pair in a region that it cannot halve, which takes minutes on a whole casing.
const pieceSize = 2000

// TrianglesCross returns the verdict of tetgen -d on a mesh whose equal vertices are joined.
func TrianglesCross(t testing.TB, m *mesh.Mesh) bool {
	t.Helper()
	Require(t, "tetgen", "tetgen")
	w := newWorkspace(t)
	for _, piece := range pieces(m.Vertices, m.Triangles) {
		w.put("surface.off", offText(m.Vertices, piece))
		output, err := w.run("tetgen", "-dNEF", "surface.off")
		if !strings.Contains(output, "faces are intersecting") {
			t.Fatalf("TetGen gave no verdict (%v):\n%s", err, ending(output))
		}
		if !strings.Contains(output, "No faces are intersecting") {
			return true
		}
	}
	return false
}

// pieces parts triangles by planes. One that touches a plane goes to both sides, so any two that meet share a piece.
func pieces(vertices []r3.Vec, triangles [][3]int32) [][][3]int32 {
	if len(triangles) <= pieceSize {
		return [][][3]int32{triangles}
	}
	var best [2][][3]int32
	least := len(triangles) * 3 / 2 // a plane that cuts more than half of them is no help
	for _, normal := range []r3.Vec{{X: 1}, {Y: 1}, {Z: 1}} {
		heights := make([]float64, 0, 101)
		for i := 0; i < len(triangles); i += len(triangles) / 100 {
			heights = append(heights, r3.Dot(normal, vertices[triangles[i][0]]))
		}
		slices.Sort(heights)
		plane := heights[len(heights)/2]
		var sides [2][][3]int32
		for _, t := range triangles {
			a, b, c := r3.Dot(normal, vertices[t[0]]), r3.Dot(normal, vertices[t[1]]), r3.Dot(normal, vertices[t[2]])
			if min(a, b, c) <= plane {
				sides[0] = append(sides[0], t)
			}
			if max(a, b, c) >= plane {
				sides[1] = append(sides[1], t)
			}
		}
		if size := 2 * max(len(sides[0]), len(sides[1])); size < least {
			best, least = sides, size
		}
	}
	if best[0] == nil {
		return [][][3]int32{triangles}
	}
	return append(pieces(vertices, best[0]), pieces(vertices, best[1])...)
}

func offText(vertices []r3.Vec, triangles [][3]int32) string {
	var points, faces []byte
	numbers := map[int32]int{}
	number := func(i int32) int {
		if _, seen := numbers[i]; !seen {
			numbers[i] = len(numbers)
			points = fmt.Appendln(points, vertices[i].X, vertices[i].Y, vertices[i].Z)
		}
		return numbers[i]
	}
	for _, t := range triangles {
		faces = fmt.Appendln(faces, 3, number(t[0]), number(t[1]), number(t[2]))
	}
	// TetGen refuses points that all lie in one plane, so one that is off it is added.
	first := r3.Triangle{vertices[triangles[0][0]], vertices[triangles[0][1]], vertices[triangles[0][2]]}
	apex := r3.Add(first.Centroid(), r3.Unit(first.Normal()))
	return fmt.Sprintf("OFF\n%d %d 0\n%s%v %v %v\n%s", len(numbers)+1, len(triangles), points, apex.X, apex.Y, apex.Z, faces)
}
