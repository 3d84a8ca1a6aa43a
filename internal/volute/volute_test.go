package volute

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/pumpsmith/pumpsmith/internal/expect"
	"github.com/pumpsmith/pumpsmith/internal/solve"
)

const degree = math.Pi / 180

// worked returns the volute of the worked example, in millimetres: 100 m³/h at 9 m/s.
func worked(law Law, form Form) Shape {
	s := Shape{
		Form: form, Law: law, WallAngle: 20 * degree, TongueRadius: 135, TongueAngle: 20 * degree, TongueThickness: 4,
		Width: 30, DischargeDiameter: 80, DischargeLength: 260,
	}
	s.EndArea = s.AreaAtVelocity(100e9/3600, 9000)
	return s
}

func forEachKind(t *testing.T, test func(t *testing.T, s Shape)) {
	for _, law := range []Law{AngularMomentum, ConstantVelocity, Kuczewski} {
		for _, form := range []Form{Circular, Trapezoidal, Rectangular} {
			t.Run(fmt.Sprint(law, "/", form), func(t *testing.T) { test(t, worked(law, form)) })
		}
	}
}

// around returns ∮ f(x) dz round a section's outline.
func around(s Section, f func(x float64) float64) (sum float64) {
	vs := solve.Steps(0, 2*Pieces, 4001)
	for i, v := range vs[1:] {
		p, q := s(vs[i]), s(v)
		sum += f((p.X+q.X)/2) * (q.Y - p.Y)
	}
	return sum
}

func areaOf(s Section) float64 { return around(s, func(x float64) float64 { return x }) }

// The radii are those of Błaszczyk's equations 6.189 and 6.191.
func TestKuczewskisWorkedRadii(t *testing.T) {
	v := New(worked(Kuczewski, Circular))
	for angle, radius := range map[float64]float64{90: 13.120, 180: 20.287, 270: 25.774, 360: 30.461} {
		expect.Near(t, fmt.Sprintf("the radius at %v°", angle), math.Sqrt(areaOf(v.Scroll(v.Polar(angle*degree)))/math.Pi), radius, 0.0006)
	}
}

func TestConstantVelocityIsConstant(t *testing.T) {
	v := New(worked(ConstantVelocity, Trapezoidal))
	for _, angle := range []float64{30, 90, 200, 360} {
		flow := 100e9 / 3600 * (angle - 20) / 360
		expect.Near(t, fmt.Sprintf("the velocity at %v°", angle), flow/areaOf(v.Scroll(v.Polar(angle*degree))), 9000, 0.1)
	}
}

func TestSectionsHaveTheirAreaCapacityAndWidth(t *testing.T) {
	forEachKind(t, func(t *testing.T, s Shape) {
		v := New(s)
		expect.Near(t, "the last area", v.Area(v.Polar(2*math.Pi)), s.EndArea, 1e-6*s.EndArea)
		for _, polar := range solve.Steps(v.Start, 2*math.Pi, 12) {
			section, area := v.Scroll(polar), v.Area(polar)
			expect.Near(t, "the area", areaOf(section), area, 1e-4*area+1e-9)
			expect.Near(t, "the capacity", around(section, math.Log), s.Capacity(area), 1e-4*s.Capacity(area)+1e-9)
			expect.Near(t, "the lip's miss", r2.Norm(r2.Sub(section(Pieces), r2.Vec{X: 135, Y: 15})), 0, 1e-9)
		}
	})
}

func TestSectionsTakeTheirForm(t *testing.T) {
	for form, flare := range map[Form]float64{Trapezoidal: 20, Rectangular: 0} {
		section := New(worked(Kuczewski, form)).Scroll(2 * math.Pi)
		flank, middle := r2.Sub(section(4), section(5)), r2.Sub(section(3), section(2))
		expect.Near(t, string(form)+": the flank's angle", math.Atan2(flank.Y, flank.X)/degree, flare, 1e-6)
		expect.Near(t, string(form)+": the outer wall's slope", middle.X/middle.Y, 0, 1e-9)
	}
	section := New(worked(Kuczewski, Circular)).Scroll(2 * math.Pi)
	depth := section(Pieces/2.0).X - 135
	radius := (depth*depth + 15*15) / (2 * depth)
	for _, v := range solve.Steps(0, Pieces, 23) {
		expect.Near(t, "the circle's radius", r2.Norm(r2.Sub(section(v), r2.Vec{X: 135 + depth - radius})), radius, 1e-9)
	}
}

func TestDischargeRunsFromTheScrollToTheBoreUnpinched(t *testing.T) {
	forEachKind(t, func(t *testing.T, s Shape) {
		v := New(s)
		last := areaOf(v.Scroll(2 * math.Pi))
		expect.Near(t, "the first area", areaOf(v.Discharge(0)), last, 1e-9*last)
		expect.Near(t, "the throat's area", areaOf(v.Discharge(v.Nose.Y)), v.ThroatArea(), 1e-4*last)
		expect.Near(t, "the outlet's area", areaOf(v.Discharge(260)), math.Pi*40*40, 0.1)
		for _, y := range solve.Steps(v.Nose.Y, 260, 40) {
			expect.Between(t, fmt.Sprintf("the area at y = %.0f", y), areaOf(v.Discharge(y)), 0.97*v.ThroatArea(), math.Pi*40*40)
		}
	})
}

// A crease there once folded the casing's skin, which is an offset of this wall.
func TestNozzleHasNoCreaseWherePiecesMeet(t *testing.T) {
	forEachKind(t, func(t *testing.T, s Shape) {
		s.EndArea /= 20
		v := New(s)
		section := v.Discharge((v.Nose.Y + v.ConeStart) / 2)
		for joint := 1.0; joint < Pieces; joint++ {
			const step = 1e-6
			before, after := r2.Sub(section(joint), section(joint-step)), r2.Sub(section(joint+step), section(joint))
			expect.Near(t, "the turn at a joint", r2.Cross(r2.Unit(before), r2.Unit(after)), 0, 1e-4)
		}
	})
}

// Between parallel walls the free vortex has a closed form, to which Pfleiderer adds λ/8 · R · b a radian.
func TestTheLastSectionCarriesTheAngularMomentum(t *testing.T) {
	const radius, width, tongue, flow, momentum = 0.1, 0.03, 0.3, 0.028, 1.4
	s := Shape{Form: Rectangular, Law: AngularMomentum, TongueRadius: radius, Width: width, TongueAngle: tongue}
	sweep := 2*math.Pi - tongue
	want := width * radius * (math.Expm1(flow*sweep/(2*math.Pi*momentum*width)) + 0.04/8*sweep)
	expect.Near(t, "the last section's area", s.AreaAtMomentum(flow, momentum), want, 0.01*want)
}
