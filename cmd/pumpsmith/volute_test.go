package main

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/design"
	"github.com/pumpsmith/pumpsmith/geometry/mesh"
	"github.com/pumpsmith/pumpsmith/internal/expect"
	"github.com/pumpsmith/pumpsmith/internal/measure"
	"github.com/pumpsmith/pumpsmith/internal/solve"
)

// scrollCut is a radial section of a volute's fluid, as (r, z) points.
type scrollCut [][2]float64

// cutScroll cuts at an angle that runs with the rotation and is 360° at the last section.
// It leaves out the discharge, which the first cuts pass through too.
func cutScroll(t *testing.T, o output, m *mesh.Mesh, angle float64) (cut scrollCut) {
	t.Helper()
	outward := r3.Vec{X: o.turn() * math.Cos(angle), Y: math.Sin(angle)}
	for _, loop := range measure.Section(m, r3.Vec{}, r3.Cross(outward, r3.Vec{Z: 1})) {
		var points scrollCut
		innermost := math.Inf(1)
		for _, p := range loop.Points {
			points, innermost = append(points, [2]float64{r3.Dot(p, outward), p.Z}), math.Min(innermost, r3.Dot(p, outward))
		}
		if math.Abs(innermost-mm*o.Impeller.OutletDiameter/2) < 0.1 {
			return points
		}
	}
	t.Fatalf("no section at %.0f° starts at the impeller", angle/degree)
	return nil
}

// integral returns ∬ f′(r) dA over the part of the cut outside a radius.
func (c scrollCut) integral(radius float64, f func(r float64) float64) (sum float64) {
	for i, p := range c {
		q := c[(i+1)%len(c)]
		sum += (f(math.Max((p[0]+q[0])/2, radius)) - f(radius)) * (q[1] - p[1])
	}
	return math.Abs(sum)
}

func (c scrollCut) area(radius float64) float64 {
	return c.integral(radius, func(r float64) float64 { return r })
}

func (c scrollCut) outerRadius() (radius float64) {
	for _, p := range c {
		radius = math.Max(radius, p[0])
	}
	return radius
}

// vortexLaw returns the area at a sweep past the tongue by the law of angular momentum: the
// section whose ∬ dA/r is rate·sweep, plus Pfleiderer's allowance, λ/8 · R ∫ b dφ. How a
// section's capacity and mean width b go with its area is read from the written form.
func vortexLaw(t *testing.T, o output, m *mesh.Mesh) func(rate, sweep float64) float64 {
	radius, start := mm*o.Collector.TongueDiameter/2, o.Collector.TongueAngle.Radians()
	var capacities, areas, widths []float64
	for _, x := range solve.Steps(0.05, 1, 40) {
		cut := cutScroll(t, o, m, solve.Lerp(start, 2*math.Pi, x*x))
		area := cut.area(radius)
		capacities, areas, widths = append(capacities, cut.integral(radius, math.Log)), append(areas, area), append(widths, area/(cut.outerRadius()-radius))
	}
	return func(rate, sweep float64) float64 {
		const friction, panels = 0.04, 50
		area := solve.Table(capacities, areas, rate*sweep)
		for i := range panels {
			area += friction / 8 * radius * solve.Table(capacities, widths, rate*sweep*(float64(i)+0.5)/panels) * sweep / panels
		}
		return area
	}
}

// statedLaw returns the area at a sweep past the tongue, by design.json's law and end area.
func statedLaw(t *testing.T, o output, m *mesh.Mesh) func(sweep float64) float64 {
	c := o.Collector
	radius, end, whole := mm*c.TongueDiameter/2, mm*mm*c.EndArea, 2*math.Pi-c.TongueAngle.Radians()
	switch c.Law {
	case design.ConstantVelocity:
		return func(sweep float64) float64 { return end * sweep / whole }
	case design.Kuczewski:
		f := func(area float64) float64 {
			x := math.Sqrt(area/math.Pi) / radius
			return 1 + x - math.Sqrt(1+2*x)
		}
		return func(sweep float64) float64 {
			return solve.Nearest(func(area float64) float64 { return f(area) - f(end)*sweep/whole }, 0, 2*end, 1e-9)
		}
	}
	law := vortexLaw(t, o, m)
	rate := solve.Nearest(func(rate float64) float64 { return law(rate, whole) - end }, 0, end/radius, 1e-12)
	return func(sweep float64) float64 { return law(rate, sweep) }
}

// checkAreas compares sections with the law. They are taken with the rotation, so a volute
// that unwinds the other way fails.
func checkAreas(t *testing.T, o output) {
	m := o.mesh(t, "fluid/volute")
	law, worst := statedLaw(t, o, m), 0.0
	for angle := 60.0; angle <= 360; angle += 15 {
		miss := cutScroll(t, o, m, angle*degree).area(mm*o.Collector.TongueDiameter/2)/law(angle*degree-o.Collector.TongueAngle.Radians()) - 1
		expect.Near(t, fmt.Sprintf("the area's relative miss at %v°", angle), miss, 0, 0.01)
		worst = math.Max(worst, math.Abs(miss))
	}
	t.Logf("areas are within %.2f %% of the law", 100*worst)
}

func TestVoluteUnwindsWithTheImpellerByItsLaw(t *testing.T) { forEachExample(t, checkAreas) }

func TestEveryLawWithEverySection(t *testing.T) {
	t.Parallel()
	for _, law := range []string{"angular-momentum", "constant-velocity", "kuczewski"} {
		for _, section := range []string{"circular", "trapezoidal", "rectangular"} {
			t.Run(law+"/"+section, func(t *testing.T) {
				t.Parallel()
				o := variant(t, "process", "collector.law="+law, "collector.section="+section)
				if string(o.Collector.Law) != law || string(o.Collector.Section) != section {
					t.Fatalf("design.json has %s and %s", o.Collector.Law, o.Collector.Section)
				}
				checkAreas(t, o)
				checkWall(t, o)
			})
		}
	}
}

// Sizing starts from the law's volute, and scales it to put the best efficiency at the duty.
func TestVoluteCarriesTheImpellersAngularMomentum(t *testing.T) {
	t.Parallel()
	o := example(t, "process")
	outlet := o.Impeller.Streamlines[len(o.Impeller.Streamlines)/2].Outlet
	rate := mm * o.Performance.Duty.Flow / (2 * math.Pi * outlet.Swirl * outlet.Diameter / 2)
	m := o.mesh(t, "fluid/volute")
	law, sweep := vortexLaw(t, o, m), 2*math.Pi-o.Collector.TongueAngle.Radians()
	expect.Between(t, "the last section's area", cutScroll(t, o, m, 2*math.Pi).area(mm*o.Collector.TongueDiameter/2), law(0.9*rate, sweep), law(1.1*rate, sweep))
	expect.Near(t, "the flow of best efficiency over the duty's", o.Performance.BestEfficiency.Flow/o.Performance.Duty.Flow, 1, 0.01)
}

func TestTongueIsRoundAndAsThickAsStated(t *testing.T) {
	forEachExample(t, func(t *testing.T, o output) {
		m, radius, half := o.mesh(t, "parts/casing"), mm*o.Collector.TongueDiameter/2, mm*o.Collector.TongueThickness/2
		// The nose is the part of the middle section that faces the oncoming flow.
		var nose []r3.Vec
		innermost := math.Inf(1)
		for _, loop := range measure.Section(m, r3.Vec{}, r3.Vec{Z: 1}) {
			for i, p := range loop.Points[1:] {
				innermost = math.Min(innermost, r3.Norm(p))
				along := r3.Sub(p, loop.Points[i])
				facing := -o.turn() * r3.Dot(r3.Unit(along), r3.Unit(p))
				if facing < -0.7 && r3.Norm(p) < radius+2*half && p.Y > 0 && o.turn()*p.X > 0 {
					nose = append(nose, p)
				}
			}
		}
		expect.Near(t, "the tongue's radius", innermost, radius, 0.05)
		if len(nose) < 4 {
			t.Fatalf("the nose has %d points", len(nose))
		}
		misses := func(c []float64) (misses []float64) {
			for _, p := range nose {
				misses = append(misses, math.Hypot(p.X-c[0], p.Y-c[1])-c[2])
			}
			return misses
		}
		middle := nose[len(nose)/2]
		circle := solve.LeastSquares(misses, []float64{middle.X, middle.Y + half, half}, 30)
		expect.Near(t, "the nose's radius", circle[2], half, 0.05*half)
		// Behind the nose the metal is nowhere thinner.
		centre := r3.Vec{X: circle[0], Y: circle[1]}
		for _, behind := range []float64{0.3, 1, 2, 4} {
			from := r3.Add(centre, r3.Vec{X: -o.turn() * behind * half * 0.15, Y: behind * half})
			across := measure.Hits(m, from, r3.Vec{X: 1})[0].Distance + measure.Hits(m, from, r3.Vec{X: -1})[0].Distance
			expect.Between(t, fmt.Sprintf("the thickness %v radii behind the nose's centre", behind), across, 0.97*2*half, 6*half)
		}
		t.Logf("the nose is %.2f mm across for %.2f mm", 2*circle[2], 2*half)
	})
}
