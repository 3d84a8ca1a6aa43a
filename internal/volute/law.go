package volute

import (
	"math"

	"github.com/pumpsmith/pumpsmith/internal/solve"
)

// Law names the rule by which the sections grow. Equation numbers are Błaszczyk's (2011).
type Law string

const (
	// AngularMomentum keeps r·cu constant (6.153), with Pfleiderer's allowance for friction (6.154).
	AngularMomentum Law = "angular-momentum"
	// ConstantVelocity keeps the mean velocity constant (6.156).
	ConstantVelocity Law = "constant-velocity"
	// Kuczewski takes the areas of circles, outside the tongue radius, in which a free
	// vortex has one velocity at that radius (6.189).
	Kuczewski Law = "kuczewski"
)

// Shape states a volute. Angles are in radians from the start of the turn, which ends at
// the last section, 2π. Areas are those outside the tongue radius.
type Shape struct {
	Form      Form
	Law       Law
	WallAngle float64 // of a trapezoid's flank, from the radial plane

	TongueRadius    float64
	TongueAngle     float64 // where the law's area is zero
	TongueThickness float64
	Width           float64 // between the side walls, at the inlet
	EndArea         float64

	DischargeDiameter float64
	DischargeLength   float64 // from the axis to the outlet, along the branch

	// RibThickness, unless zero, makes it a double volute. Areas are then net of the rib.
	RibThickness float64
	// BendStart, unless zero, is the y at which the discharge starts to turn outward, until its axis crosses the shaft's.
	BendStart float64
}

// Scaled returns the shape in another unit of length.
func (s Shape) Scaled(by float64) Shape {
	for _, length := range []*float64{&s.TongueRadius, &s.TongueThickness, &s.Width, &s.DischargeDiameter, &s.DischargeLength, &s.RibThickness, &s.BendStart} {
		*length *= by
	}
	s.EndArea *= by * by
	return s
}

// sweep returns the angle over which the volute gathers flow up to its last section.
func (s Shape) sweep() float64 { return 2*math.Pi - s.TongueAngle }

// AreaAtVelocity returns the last section's area for a pump's flow and a mean velocity (6.191).
func (s Shape) AreaAtVelocity(flow, velocity float64) float64 {
	return flow * s.sweep() / (2 * math.Pi) / velocity
}

// AreaAtMomentum returns the last section's area by the law of AngularMomentum, for a
// pump's flow and its r·cu.
func (s Shape) AreaAtMomentum(flow, momentum float64) float64 {
	return s.vortexArea(flow/(2*math.Pi*momentum), s.sweep())
}

// vortexCapacity returns ∬ dA/r: the flow that a section passes, over r·cu.
func (s Shape) vortexCapacity(b bulge) float64 {
	return b.integral(func(x float64) float64 { return math.Log1p(x / s.TongueRadius) })
}

// Capacity returns ∬ dA/r of the section with an area.
func (s Shape) Capacity(area float64) float64 {
	return s.vortexCapacity(s.bulgeWhere(bulge.area, area))
}

// vortexArea returns the area a sweep past the tongue, where the capacity grows by rate a radian.
func (s Shape) vortexArea(rate, sweep float64) float64 {
	if sweep <= 0 {
		return 0
	}
	return s.bulgeWhere(s.vortexCapacity, rate*sweep).area() + s.allowance(rate, sweep)
}

// allowance returns the area that Pfleiderer adds for friction.
func (s Shape) allowance(rate, sweep float64) float64 {
	const friction = 0.04 // λ
	meanWidth := 0.0
	for _, share := range twoGaussPoints {
		b := s.bulgeWhere(s.vortexCapacity, rate*sweep*share)
		meanWidth += b.area() / b.depth() / 2
	}
	return friction / 8 * s.TongueRadius * meanWidth * sweep
}

var twoGaussPoints, _ = gaussRule(2)

// areaLaw returns the area as a function of the sweep past the tongue.
func (s Shape) areaLaw() func(sweep float64) float64 {
	switch s.Law {
	case AngularMomentum:
		// The allowance is small and changes slowly with the rate, so this settles at once.
		rate := s.Capacity(s.EndArea) / s.sweep()
		for before := 0.0; math.Abs(rate-before) > 1e-5*rate; {
			ideal := s.EndArea - s.allowance(rate, s.sweep())
			if ideal < 0.5*s.EndArea { // unless the section is a mere slit
				rate = solve.Nearest(func(rate float64) float64 { return s.vortexArea(rate, s.sweep()) - s.EndArea }, 1e-3*rate, 3*rate, 1e-9*rate)
				break
			}
			before, rate = rate, s.Capacity(ideal)/s.sweep()
		}
		return func(sweep float64) float64 { return s.vortexArea(rate, sweep) }
	case Kuczewski:
		x := math.Sqrt(s.EndArea/math.Pi) / s.TongueRadius
		last := 1 + x - math.Sqrt(1+2*x)
		return func(sweep float64) float64 {
			f := last * sweep / s.sweep()
			r := s.TongueRadius * (f + math.Sqrt(2*f)) // the inverse of F
			return math.Pi * r * r
		}
	}
	return func(sweep float64) float64 { return s.EndArea * sweep / s.sweep() }
}
