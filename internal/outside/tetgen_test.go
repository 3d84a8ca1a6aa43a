package outside

import (
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/geometry/mesh"
	"github.com/pumpsmith/pumpsmith/internal/shapes"
)

func TestACrossingIsFoundAnywhereInAMeshOfManyPieces(t *testing.T) {
	torus := shapes.Torus(30, 10, 120, 40)
	if n := len(pieces(torus.Vertices, torus.Triangles)); n < 4 {
		t.Fatalf("the torus is only %d pieces", n)
	}
	if TrianglesCross(t, torus) {
		t.Error("a torus crosses itself")
	}
	random := rand.New(rand.NewPCG(1, 0))
	for range 8 {
		at := torus.Vertices[random.IntN(len(torus.Vertices))]
		if !TrianglesCross(t, shapes.Join(torus, shapes.Box(r3.Sub(at, r3.Vec{X: 0.1, Y: 0.2, Z: 0.3}), r3.Add(at, r3.Vec{X: 0.3, Y: 0.1, Z: 0.2})))) {
			t.Errorf("a speck through the wall at %v is missed", at)
		}
	}
}

func TestAFlatPieceIsJudged(t *testing.T) {
	corners := []r3.Vec{{}, {X: 4}, {X: 4, Y: 4}, {Y: 4}}
	if TrianglesCross(t, &mesh.Mesh{Vertices: corners, Triangles: [][3]int32{{0, 1, 2}, {0, 2, 3}}}) {
		t.Error("the halves of a square cross")
	}
	if !TrianglesCross(t, &mesh.Mesh{Vertices: corners, Triangles: [][3]int32{{0, 1, 2}, {0, 1, 3}}}) {
		t.Error("two triangles that lie on each other are missed")
	}
}
