package predict

import "math"

// skinFriction returns cf of a rough plate in a stream, laminar or turbulent (Gülich, eq. 1.33).
func (s Setting) skinFriction(velocity, length float64) float64 {
	reynolds := math.Max(math.Abs(velocity)*length/s.Viscosity, 1)
	laminar := 1.328/math.Sqrt(reynolds) + 2.65/math.Pow(reynolds, 0.875)
	turbulent := 0.136 / math.Pow(-math.Log10(math.Min(0.2*s.Roughness/length+12.5/reynolds, 0.02)), 2.15)
	return softMax(laminar, turbulent)
}

// dissipation returns the coefficient of a decelerating stream, which loses more than its wall friction.
func (s Setting) dissipation(velocity, length float64) float64 {
	return s.skinFriction(velocity, length) + 0.0015
}

// ductLoss returns the friction loss in a passage. Slow, thick flow is fully developed.
func (s Setting) ductLoss(velocity, length, hydraulicDiameter float64) float64 {
	return s.curvedDuctLoss(velocity, length, hydraulicDiameter, math.Inf(1))
}

// curvedDuctLoss is ductLoss in a passage that bends on a radius.
func (s Setting) curvedDuctLoss(velocity, length, hydraulicDiameter, radius float64) float64 {
	return 4 * s.wallStress(math.Abs(velocity), length, hydraulicDiameter, radius) * length / hydraulicDiameter
}

// wallStress returns the shear on a passage's wall, over the density. In a bend, secondary
// flow raises laminar friction with the root of Dean's number (Ito 1969).
func (s Setting) wallStress(speed, length, hydraulicDiameter, radius float64) float64 {
	dean := speed * hydraulicDiameter / s.Viscosity * math.Sqrt(hydraulicDiameter/(2*radius))
	laminar := 8 * s.Viscosity * speed / hydraulicDiameter * softMax(1, 0.1033*math.Sqrt(dean))
	return softMax(s.dissipation(speed, length)*speed*speed/2, laminar)
}

// diffusionLoss returns the loss, besides friction, of slowing between two areas over a
// length: a share of the sudden expansion's that grows with the like cone's angle (Crane's fit to Gibson's tests).
func diffusionLoss(flow, from, to, length float64) float64 {
	if to <= from {
		return 0
	}
	half := math.Atan((math.Sqrt(to/math.Pi) - math.Sqrt(from/math.Pi)) / length)
	return math.Min(2.6*math.Sin(half), 1) * square(flow/from-flow/to) / 2
}

// softMax is the larger of two positive numbers, rounded where they cross so that curves stay smooth.
func softMax(a, b float64) float64 { return math.Sqrt(math.Sqrt(square(a*a) + square(b*b))) }

func square(x float64) float64 { return x * x }

// discFriction returns the power that one side of a disc takes, between two radii, across an
// axial gap (Gülich, table 3.6). Its outside is machined, so smoother than the waterways.
func (s Setting) discFriction(inner, outer, gap float64) float64 {
	reynolds := math.Max(s.Omega*outer*outer/s.Viscosity, 100)
	smooth := 12.5 / reynolds
	rough := math.Pow(math.Log10(smooth)/math.Log10(smooth+0.2*machinedShare*s.Roughness/outer), 2.15)
	ratio := gap / outer
	k := math.Pi/(2*reynolds*ratio) + 0.02/math.Pow(reynolds, 0.2)*(1+ratio)/(1+ratio/2)*rough
	return k * s.Density * math.Pow(s.Omega, 3) * (math.Pow(outer, 5) - math.Pow(inner, 5))
}

// machinedShare is the roughness of the side rooms, one wall machined and one cast, over that of the waterways.
const machinedShare = 0.3

// cylinderFriction returns the power that a cylinder takes across a radial gap (Gülich, table 3.6).
func (s Setting) cylinderFriction(radius, length, gap float64) float64 {
	reynolds := s.Omega * radius * radius / s.Viscosity
	ratio := gap / radius
	// A thick liquid heats and thins in a narrow gap, by its Nahme number. The constants are a
	// mineral oil's: 4 % of viscosity a kelvin, and 0.14 W/(m K).
	nahme := 0.04 / 0.14 * s.Density * s.Viscosity * square(s.Omega*radius)
	k := 2*math.Pi/(reynolds*ratio*(1+nahme/12)) + 0.075/math.Pow(reynolds, 0.2)*(1+ratio)/(1+ratio/2)
	return k * s.Density * math.Pow(s.Omega, 3) * math.Pow(radius, 4) * length
}

// Seal is a plain annular gap.
type Seal struct {
	Diameter, Clearance, Length float64 // the clearance is radial
}

func (s Seal) area() float64 { return math.Pi * s.Diameter * s.Clearance }

// resistance returns the drop across the seal over ½c², at a velocity in its gap: 1/μ² of
// M 9.26. The friction factor is Gülich's (table 3.7), which rotation raises.
func (s Seal) resistance(in Setting, velocity float64) float64 {
	const roughness = 5e-6 // turned surfaces
	reynolds := math.Max(2*s.Clearance*velocity/in.Viscosity, 1e-6)
	turning := s.Clearance * in.Omega * s.Diameter / in.Viscosity
	turbulent := 0.31 / square(math.Log10(math.Min(0.135*roughness/s.Clearance+6.5/reynolds, 0.01)))
	turbulent *= math.Pow(1+0.19*square(turning/reynolds), 0.375)
	return 1.5 + softMax(96/reynolds, turbulent)*s.Length/(2*s.Clearance)
}

// flow returns the leak for a drop of specific energy, through the seal and then through
// orifices of an area, if that is not zero.
func (s Seal) flow(in Setting, drop, orifices float64) float64 {
	if s.Clearance == 0 || drop <= 0 {
		return 0
	}
	extra := 0.0
	if orifices > 0 {
		extra = orificeLoss * square(s.area()/orifices)
	}
	// Start from the lesser of a usual turbulent and the laminar velocity; the friction factor then settles quickly.
	velocity := math.Min(math.Sqrt(2*drop/(1.5+extra+0.02*s.Length/s.Clearance)), drop*square(s.Clearance)/(12*in.Viscosity*s.Length))
	for range 3 {
		velocity = math.Sqrt(2 * drop / (s.resistance(in, velocity) + extra))
	}
	return velocity * s.area()
}

// orificeLoss is the loss coefficient of a balance hole.
const orificeLoss = 2.0

func (s Seal) friction(in Setting) float64 {
	if s.Clearance == 0 {
		return 0
	}
	return in.cylinderFriction(s.Diameter/2, s.Length, s.Clearance)
}
