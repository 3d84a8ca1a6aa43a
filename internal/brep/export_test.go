package brep

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"
)

// GreatestDistance tessellates a solid, and returns how far the mesh strays from it and where.
// It probes every segment of an edge, and the middle, the sides and the inside of every triangle.
func GreatestDistance(t *testing.T, s *Solid, tolerance float64) (greatest float64, where string) {
	t.Helper()
	made, err := sampleEdges(s.shell, tolerance)
	if err != nil {
		t.Fatal(err)
	}
	note := func(d float64, on any, p r3.Vec) {
		if d > greatest || math.IsNaN(d) {
			greatest, where = d, fmt.Sprintf("%T at %s", on, place(p))
		}
	}
	for i, e := range made.Edges {
		steps := made.steps[i]
		for k := 1; k < len(steps); k++ {
			for _, share := range []float64{0.3, 0.5, 0.7} {
				p := Between(e.Curve.At(steps[k-1]), e.Curve.At(steps[k]), share)
				note(distance(p, e.Curve.At(nearest(e.Curve, p, (steps[k-1]+steps[k])/2))), e.Curve, p)
			}
		}
	}
	probes := [][2]float64{{0.5, 0}, {0, 0.5}, {0.5, 0.5}, {1.0 / 3, 1.0 / 3}, {0.2, 0.4}, {0.4, 0.2}, {0.4, 0.4}}
	for _, f := range made.Faces {
		first := len(made.mesh.Triangles)
		if err := made.meshFace(f); err != nil {
			t.Fatal(err)
		}
		distanceTo := made.gauge(f)
		for k, tri := range made.mesh.Triangles[first:] {
			a, b, c := made.mesh.Vertices[tri[0]], made.mesh.Vertices[tri[1]], made.mesh.Vertices[tri[2]]
			for _, w := range probes {
				p := r3.Add(a, r3.Add(r3.Scale(w[0], r3.Sub(b, a)), r3.Scale(w[1], r3.Sub(c, a))))
				note(distanceTo(k, p), f.Surface, p)
			}
		}
	}
	return greatest, where
}

// gauge returns the distance from a point of a face's kth triangle to its surface. Each
// distance is to a real point of the surface, so a poor search can only overstate it.
func (t *tessellation) gauge(f Face) func(k int, p r3.Vec) float64 {
	switch s := f.Surface.(type) {
	case Plane:
		return func(_ int, p r3.Vec) float64 { return math.Abs(s.Frame.Local(p).Z) }
	case Revolved:
		return func(_ int, p r3.Vec) float64 { _, gap := s.locate(p, uv{0, math.NaN()}); return gap }
	}
	us, vs := t.gridSteps(f.Loops[0])
	return func(k int, p r3.Vec) float64 {
		i, j := k/2/(len(vs)-1), k/2%(len(vs)-1)
		return distanceToPatch(f.Surface.(Patch), uv{(us[i] + us[i+1]) / 2, (vs[j] + vs[j+1]) / 2}, p, t.tolerance/2)
	}
}

// distanceToPatch descends from a guess by Gauss and Newton's method, until the distance is negligible.
func distanceToPatch(patch Patch, at uv, p r3.Vec, negligible float64) float64 {
	least := math.Inf(1)
	for step := 0; step < 6 && least > negligible; step++ {
		across, slope := patch.AcrossWithSlope(at.u)
		point, sv := across.WithTangent(at.v)
		su, miss := slope.At(at.v), r3.Sub(p, point)
		least = math.Min(least, r3.Norm(miss))
		e, f, g := r3.Dot(su, su), r3.Dot(su, sv), r3.Dot(sv, sv)
		du, dv := (g*r3.Dot(miss, su)-f*r3.Dot(miss, sv))/(e*g-f*f), (e*r3.Dot(miss, sv)-f*r3.Dot(miss, su))/(e*g-f*f)
		// From a boundary, go along it.
		if at.v == 0 && dv < 0 || at.v == 1 && dv > 0 {
			du = r3.Dot(miss, su) / e
		} else if at.u == 0 && du < 0 || at.u == 1 && du > 0 {
			dv = r3.Dot(miss, sv) / g
		}
		at = uv{min(max(at.u+du, 0), 1), min(max(at.v+dv, 0), 1)}
	}
	return least
}
