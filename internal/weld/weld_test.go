package weld

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"
)

func TestJoinMergesWhatRoundsAlikeAndDropsWhatIsUnused(t *testing.T) {
	vertices := []r3.Vec{{X: 9}, {X: -1e-60}, {X: 1}, {Y: 1}, {}, {X: 1 + 1e-9}, {X: 1 + 1e-6}}
	points, triangles := Join(vertices, [][3]int32{{1, 2, 3}, {5, 4, 6}})
	if want := [][3]int32{{0, 1, 2}, {1, 0, 3}}; len(points) != 4 || !slices.Equal(triangles, want) {
		t.Errorf("got %v and %v, want 4 points and %v", points, triangles, want)
	}
	if math.Signbit(float64(points[0][0])) {
		t.Error("negative zero was kept")
	}
}
