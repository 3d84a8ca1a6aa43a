package blades

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/internal/expect"
	"github.com/pumpsmith/pumpsmith/internal/solve"
)

func leaningRow(t *testing.T, thicknessShape ...float64) *Row {
	s := twistedShape(Distribution)
	s.Lean, s.ThicknessShape = 25*degree, thicknessShape
	return mustRow(t, bend(t), s)
}

// distanceAlong returns how far a ray runs to a side's flank.
func distanceAlong(t *testing.T, s *Skin, side Side, from, direction r3.Vec, along, span float64) float64 {
	t.Helper()
	misses := func(p []float64) []float64 {
		miss := r3.Sub(s.row.Point(s.Place(side, Flank, p[0], p[1])), r3.Add(from, r3.Scale(p[2], direction)))
		return []float64{1000 * miss.X, 1000 * miss.Y, 1000 * miss.Z}
	}
	p := solve.LeastSquares(misses, []float64{along, span, 0}, 20)
	for _, miss := range misses(p) {
		expect.Near(t, "the ray's miss of the flank", miss, 0, 1e-6)
	}
	return p[2]
}

func TestThicknessIsNormalToTheCamberSurface(t *testing.T) {
	for _, c := range []struct {
		shape []float64
		want  func(chord float64) float64
	}{
		{nil, func(float64) float64 { return 0.004 }},
		{[]float64{0.5, 1, 0.5}, func(chord float64) float64 { return 0.004 * (0.5 + 2*chord*(1-chord)) }},
	} {
		r := leaningRow(t, c.shape...)
		skin, worst := r.Skin(0, 0), 0.0
		for _, chord := range solve.Steps(0.1, 0.9, 9) {
			for _, span := range solve.Steps(0.1, 0.9, 5) {
				const h = 1e-5
				p := camberPosition(r, chord, span)
				normal := r3.Unit(r3.Cross(r3.Sub(camberPosition(r, chord+h, span), p), r3.Sub(camberPosition(r, chord, span+h), p)))
				a, b := distanceAlong(t, skin, Pressure, p, normal, 1+chord, span), distanceAlong(t, skin, Suction, p, normal, 1+chord, span)
				where := fmt.Sprintf(" at chord %.1f, span %.1f", chord, span)
				expect.Near(t, "the thickness"+where, math.Abs(a-b), c.want(chord), 0.005*c.want(chord))
				expect.Near(t, "the offset of its middle"+where, (a+b)/2, 0, 0.01*c.want(chord))
				worst = math.Max(worst, math.Abs(math.Abs(a-b)/c.want(chord)-1))
			}
		}
		t.Logf("the thickness is within %.2f %%", 100*worst)
	}
}

func TestNoseIsAnEllipse(t *testing.T) {
	for _, ratio := range []float64{1, 3} {
		s := flatShape(LogSpiral)
		s.OutletAngle, s.NoseRatio = 90*degree, ratio // a straight blade along x
		r := mustRow(t, discs(t), s)
		for _, along := range solve.Steps(0, 1, 9) {
			p := r.Point(r.Skin(0, 0).Place(Pressure, Flank, along, 0.5))
			expect.Near(t, "the ellipse's equation", math.Hypot((p.X-innerRadius)/(0.002*ratio)-1, p.Y/0.002), 1, 0.03)
		}
	}
}

// A fillet's radius is that of the circle through its two toes and its middle, seen along the root.
func TestFilletsHaveTheirRadius(t *testing.T) {
	for _, c := range []struct {
		name      string
		row       *Row
		tolerance float64
	}{{"between discs", mustRow(t, discs(t), flatShape(SingleArc)), 0.01}, {"twisted and leaning", leaningRow(t), 0.04}} {
		radii := map[Band]float64{HubFillet: 0.002, ShroudFillet: 0.0012}
		skin, worst := c.row.Skin(radii[HubFillet], radii[ShroudFillet]), 0.0
		for band, radius := range radii {
			for _, side := range []Side{Pressure, Suction} {
				for _, along := range solve.Steps(1.1, 1.9, 5) {
					at := func(along, across float64) r3.Vec { return c.row.Point(skin.Place(side, band, along, across)) }
					root := r3.Unit(r3.Sub(at(along+1e-4, 0.5), at(along, 0.5)))
					seen := func(across float64) r3.Vec { // where the fillet's line meets the plane square to the root
						return at(solve.Nearest(func(u float64) float64 { return r3.Dot(r3.Sub(at(u, across), at(along, 0.5)), root) }, along-0.09, along+0.09, 1e-10), across)
					}
					got := circleRadius(seen(0), seen(0.5), seen(1))
					expect.Near(t, fmt.Sprintf("%s: the radius of band %d, side %d at %.1f", c.name, band, side, along), got, radius, c.tolerance*radius)
					worst = math.Max(worst, math.Abs(got/radius-1))
				}
			}
		}
		t.Logf("%s: the radius is within %.1f %%", c.name, 100*worst)
	}
}

func TestFilletsJoinWallAndFlankWithoutAKink(t *testing.T) {
	r := leaningRow(t)
	skin := r.Skin(0.002, 0.002)
	for _, side := range []Side{Pressure, Suction} {
		for _, along := range solve.Steps(0.1, 1.9, 7) {
			normal := func(band Band, across float64) r3.Vec {
				const h = 1e-6
				at := func(u, v float64) r3.Vec { return r.Point(skin.Place(side, band, u, v)) }
				return r3.Cross(r3.Sub(at(along+h, across), at(along, across)), r3.Sub(at(along, across+h), at(along, across-h)))
			}
			toe := skin.Place(side, HubFillet, along, 0)
			_, flow, _ := r.channel.Derivatives(toe.Station, 0)
			wall := r3.Vec{X: -flow.Z * math.Cos(toe.Theta), Y: -flow.Z * math.Sin(toe.Theta), Z: flow.R}
			expect.Near(t, "the toe's span", toe.Span, 0, 0)
			expect.Near(t, "the cosine at the hub", math.Abs(r3.Cos(normal(HubFillet, 0), wall)), 1, 1e-6)
			expect.Near(t, "the cosine at the flank's foot", r3.Cos(normal(HubFillet, 1), normal(Flank, 0)), 1, 1e-6)
			expect.Near(t, "the cosine at the flank's head", r3.Cos(normal(ShroudFillet, 0), normal(Flank, 1)), 1, 1e-6)
		}
	}
}
