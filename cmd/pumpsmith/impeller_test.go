package main

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/geometry/mesh"
	"github.com/pumpsmith/pumpsmith/internal/expect"
	"github.com/pumpsmith/pumpsmith/internal/measure"
	"github.com/pumpsmith/pumpsmith/internal/solve"
)

const degree = math.Pi / 180

func polar(r, theta, z float64) r3.Vec {
	return r3.Vec{X: r * math.Cos(theta), Y: r * math.Sin(theta), Z: z}
}

func greatestRadius(m *mesh.Mesh) (radius float64) {
	for _, v := range m.Vertices {
		radius = math.Max(radius, math.Hypot(v.X, v.Y))
	}
	return radius
}

// passages returns the holes that a cylinder cuts in an impeller.
func passages(m *mesh.Mesh, radius float64) []measure.CylinderLoop {
	return slices.DeleteFunc(measure.CylinderSection(m, radius), func(l measure.CylinderLoop) bool { return l.Turns != 0 || l.Area > 0 })
}

func heights(l measure.CylinderLoop) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, p := range l.Points {
		low, high = math.Min(low, p.Z), math.Max(high, p.Z)
	}
	return low, high
}

// bladeCut is where a circle half way between the shrouds passes through a blade.
type bladeCut struct {
	radius, z float64
	from, to  float64 // rising angles
}

func (c bladeCut) middle() float64 { return (c.from + c.to) / 2 }
func (c bladeCut) width() float64  { return c.radius * (c.to - c.from) }

// cutBlade returns the cut through the blade nearest an angle.
func cutBlade(t *testing.T, m *mesh.Mesh, radius, near float64) bladeCut {
	t.Helper()
	holes := passages(m, radius)
	if len(holes) == 0 {
		t.Fatalf("there is no passage at a radius of %.2f mm", radius)
	}
	low, high := heights(holes[0])
	cut := bladeCut{radius: radius, z: (low + high) / 2, from: math.Inf(1)}
	var starts []float64 // of passages
	for _, hole := range holes {
		var sides []float64
		for i, p := range hole.Points[1:] {
			if q := hole.Points[i]; (p.Z > cut.z) != (q.Z > cut.z) {
				sides = append(sides, solve.Lerp(p.Theta, q.Theta, (cut.z-p.Z)/(q.Z-p.Z)))
			}
		}
		if p, q := hole.Points[0], hole.Points[len(hole.Points)-1]; (p.Z > cut.z) != (q.Z > cut.z) {
			sides = append(sides, solve.Lerp(p.Theta, q.Theta, (cut.z-p.Z)/(q.Z-p.Z)))
		}
		starts = append(starts, slices.Min(sides))
		if end := near + math.Remainder(slices.Max(sides)-near, 2*math.Pi); math.Abs(end-near) < math.Abs(cut.from-near) {
			cut.from = end
		}
	}
	cut.to = math.Inf(1)
	for _, start := range starts {
		cut.to = math.Min(cut.to, cut.from+math.Pi+math.Remainder(start-cut.from-math.Pi, 2*math.Pi))
	}
	return cut
}

// bladeAngle returns the angle from the tangent, in degrees, of a blade's middle between two
// shares of the outer radius. It is under 90° if the blade sweeps backward for the stated rotation.
func bladeAngle(t *testing.T, o output, m *mesh.Mesh, from, to float64) float64 {
	t.Helper()
	radius := greatestRadius(m)
	outer := cutBlade(t, m, to*radius, 0)
	inner := cutBlade(t, m, from*radius, outer.middle())
	meridional := math.Hypot(outer.radius-inner.radius, outer.z-inner.z)
	return math.Atan2(meridional, o.turn()*(inner.middle()-outer.middle())*(inner.radius+outer.radius)/2) / degree
}

// checkOutlet measures an impeller's outlet against its design.json.
func checkOutlet(t *testing.T, o output) {
	m, want := o.mesh(t, "parts/impeller"), o.Impeller
	radius := greatestRadius(m)
	expect.Near(t, "D2", 2*radius, mm*want.OutletDiameter, 0.05)

	holes := passages(m, 0.9995*radius)
	if len(holes) != want.Blades {
		t.Fatalf("%d passages, want %d", len(holes), want.Blades)
	}
	var width float64
	for _, hole := range holes {
		low, high := heights(hole)
		width = high - low
		expect.Near(t, "b2", width, mm*want.OutletWidth, 0.2)
		expect.Near(t, "the outlet's middle", (low+high)/2, 0, 0.1)
	}
	atEdge, overTenth := bladeAngle(t, o, m, 0.98, 0.999), 0.0
	expect.Near(t, "the angle at the trailing edge", atEdge, float64(want.OutletAngle), 1)
	for _, from := range []float64{0.9, 0.925, 0.95, 0.974} {
		overTenth = math.Max(overTenth, math.Abs(bladeAngle(t, o, m, from, from+0.025)-float64(want.OutletAngle)))
	}
	expect.Near(t, "the angle's greatest miss over the last tenth", overTenth, 0, 2)
	t.Logf("misses: D2 %.5f mm, b2 %.3f mm, angle %.2f° at the edge and %.2f° over the last tenth",
		2*radius-mm*want.OutletDiameter, width-mm*want.OutletWidth, atEdge-float64(want.OutletAngle), overTenth)
}

func TestOutletIsAsDesigned(t *testing.T) { forEachExample(t, checkOutlet) }

func TestStatedOutletIsHeldForBothRotations(t *testing.T) {
	t.Parallel()
	for _, rotation := range []string{"cw", "ccw"} {
		o := variant(t, "existing", "collector.type=none", "rotation="+rotation, "impeller.outlet_diameter=10 in",
			"impeller.outlet_width=15 mm", "impeller.outlet_angle=31", "impeller.blades=7")
		i := o.Impeller
		if string(o.Rotation) != rotation || math.Abs(i.OutletDiameter-0.254) > 1e-12 || i.OutletWidth != 0.015 || i.OutletAngle != 31 || i.Blades != 7 {
			t.Errorf("%s: design.json has %s, %v, %v, %v and %d blades", rotation, o.Rotation, i.OutletDiameter, i.OutletWidth, i.OutletAngle, i.Blades)
		}
		checkOutlet(t, o)
	}
}

func TestRotationsAreExactMirrorImages(t *testing.T) {
	t.Parallel()
	cw, ccw := variant(t, "process", "rotation=cw", "impeller.lean=10"), variant(t, "process", "rotation=ccw", "impeller.lean=10")
	for _, body := range bodyPaths {
		a, b := cw.mesh(t, body), ccw.mesh(t, body)
		sides := map[[2]r3.Vec]bool{}
		for _, tri := range a.Triangles {
			for k := range 3 {
				sides[[2]r3.Vec{a.Vertices[tri[k]], a.Vertices[tri[(k+1)%3]]}] = true
			}
		}
		mirrored := func(i int32) r3.Vec { v := b.Vertices[i]; v.X = -v.X; return v }
		strays := 0
		for _, tri := range b.Triangles {
			for k := range 3 {
				if !sides[[2]r3.Vec{mirrored(tri[k]), mirrored(tri[(k+1)%3])}] {
					strays++
				}
			}
		}
		if strays > 0 || len(a.Triangles) != len(b.Triangles) {
			t.Errorf("%s: %d and %d triangles, and %d sides with no mirror image", body, len(a.Triangles), len(b.Triangles), strays)
		}
	}
}

func TestTrailingEdges(t *testing.T) {
	t.Parallel()
	const thickness, radius, angle = 4.0, 125.0, 24 * degree
	impeller := func(edge string) *mesh.Mesh {
		return variant(t, "existing", "collector.type=none", "impeller.outlet_diameter=250 mm", "impeller.outlet_angle=24",
			"impeller.thickness=4 mm", "impeller.fillet_radius=0 mm", "impeller.twisted=false", "impeller.trailing_edge="+edge).mesh(t, "parts/impeller")
	}
	cut := cutBlade(t, impeller("cut"), radius-0.05, 0)
	expect.Near(t, "a cut edge's thickness", cut.width()*math.Sin(angle), thickness, 0.02*thickness)

	filed := cutBlade(t, impeller("under-filed"), radius-0.05, 0)
	expect.Near(t, "an under-filed edge's thickness", filed.width()*math.Sin(angle), thickness/3, 0.1*thickness)
	expect.Near(t, "the shift of its pressure side", radius*(filed.to-cut.to), 0, 0.05)

	// A round edge is a half circle: its outline keeps half a thickness from one centre.
	var outline []r3.Vec
	for _, loop := range measure.Section(impeller("round"), r3.Vec{}, r3.Vec{Z: 1}) {
		outline = append(outline, loop.Points...)
	}
	outermost := slices.MaxFunc(outline, func(a, b r3.Vec) int { return int(math.Copysign(1, r3.Norm(a)-r3.Norm(b))) })
	expect.Between(t, "a round edge's reach", r3.Norm(outermost), radius-0.5, radius-0.05)
	theta := math.Atan2(outermost.Y, outermost.X)
	downstream := polar(1, theta-math.Pi/2+angle, 0)
	centre := polar(r3.Norm(outermost)-thickness/2, theta, 0)
	var tail []r3.Vec
	for _, p := range outline {
		if d := r3.Sub(p, centre); r3.Norm(d) < thickness && r3.Dot(d, downstream) > 0.1*thickness {
			tail = append(tail, p)
		}
	}
	misses := func(c []float64) (misses []float64) {
		for _, p := range tail {
			misses = append(misses, math.Hypot(p.X-c[0], p.Y-c[1])-thickness/2)
		}
		return misses
	}
	expect.Between(t, "the number of points on a round edge", float64(len(tail)), 8, 1000)
	for _, miss := range misses(solve.LeastSquares(misses, []float64{centre.X, centre.Y}, 10)) {
		expect.Near(t, "a round edge's distance from its circle", miss, 0, 0.01*thickness)
	}
}

func TestBoreKeywayAndNecks(t *testing.T) {
	t.Parallel()
	o := example(t, "process")
	m := o.mesh(t, "parts/impeller")
	bounds := m.Bounds()
	for _, z := range []float64{bounds.Min.Z + 1, bounds.Max.Z - 1} {
		hits := measure.Hits(m, r3.Vec{Z: z}, r3.Vec{X: 1})
		expect.Near(t, fmt.Sprintf("the neck's diameter at z = %.0f", z), 2*hits[len(hits)-1].Distance, mm*o.Impeller.NeckDiameter, 0.05)
	}
	bore := mm * o.Shaft.Diameter / 2
	expect.Near(t, "the bore's radius", measure.Hits(m, r3.Vec{}, r3.Vec{X: 1})[0].Distance, bore, 0.025)
	expect.Near(t, "the keyway's depth", measure.Hits(m, r3.Vec{}, r3.Vec{Y: 1})[0].Distance-bore, mm*o.Shaft.KeywayDepth, 0.001)
	expect.Near(t, "the keyway's width", 2*measure.Hits(m, r3.Vec{Y: bore}, r3.Vec{X: 1})[0].Distance, mm*o.Shaft.KeywayWidth, 0.001)
}

func TestPinnedControlPointsShapeTheWalls(t *testing.T) {
	t.Parallel()
	// Four control points make a Bézier curve.
	walls := [2][4][2]float64{{{20, 45}, {20, 5}, {50, -8}, {100, -8}}, {{50, 45}, {50, 20}, {65, 10}, {100, 8}}}
	o := buildInto(t, t.TempDir(), "--format", "stl", writeDesign(t, `
speed: 1450
collector: {type: none}
meridional:
  hub: [[20 mm, 45 mm], [20 mm, 5 mm], [50 mm, -8 mm], [100 mm, -8 mm]]
  shroud: [[50 mm, 45 mm], [50 mm, 20 mm], [65 mm, 10 mm], [100 mm, 8 mm]]
`))
	fluid := o.mesh(t, "fluid/impeller")
	for _, s := range []float64{0.4, 0.55, 0.7, 0.9} {
		for side, wall := range walls {
			var r, z float64
			for i, weight := range []float64{(1 - s) * (1 - s) * (1 - s), 3 * s * (1 - s) * (1 - s), 3 * s * s * (1 - s), s * s * s} {
				r, z = r+weight*wall[i][0], z+weight*wall[i][1]
			}
			extremes := [2]float64{math.Inf(1), math.Inf(-1)}
			for _, loop := range measure.CylinderSection(fluid, r) {
				low, high := heights(loop)
				extremes = [2]float64{math.Min(extremes[0], low), math.Max(extremes[1], high)}
			}
			expect.Near(t, fmt.Sprintf("wall %d at r = %.1f mm", side, r), extremes[side], z, 0.05)
		}
	}
}
