package measure_test

import (
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/internal/expect"
	"github.com/pumpsmith/pumpsmith/internal/measure"
	"github.com/pumpsmith/pumpsmith/internal/shapes"
)

func TestShortRaysFindTheNearestFaceWithinReach(t *testing.T) {
	rays := measure.NewRays(shapes.Cube(10), 3)
	from, slant := r3.Vec{X: -4, Y: 1, Z: 2}, r3.Vec{X: 4, Y: 3}
	hit, found := rays.First(from, slant, 30)
	if !found || !hit.Enters || hit.Normal != (r3.Vec{X: -1}) {
		t.Fatalf("found %v: %+v", found, hit)
	}
	expect.Near(t, "the distance", hit.Distance, 5, 1e-12)
	if _, found := rays.First(from, slant, 4.9); found {
		t.Error("a hit beyond the reach was found")
	}
	if _, found := rays.First(from, r3.Scale(-1, slant), 30); found {
		t.Error("a hit behind the origin was found")
	}
}
