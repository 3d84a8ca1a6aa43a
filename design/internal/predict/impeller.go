package predict

import (
	"math"

	"github.com/pumpsmith/pumpsmith/internal/solve"
)

// Impeller is an impeller by its mean-line dimensions. Areas are without the blades.
type Impeller struct {
	Blades int
	Slip   Slip

	EyeRadius, HubRadius, ShaftRadius float64
	// Inlets are the leading edge at hub, mean streamline and shroud.
	Inlets [3]Edge

	OutletRadius, OutletWidth, OutletArea float64
	OutletAngle, OutletOpen               float64

	Length, SplitterLength float64
	// StreamlineMoment is ∫r dm along the blade's mean streamline, and SectionMoment ∫r b dm.
	StreamlineMoment, SectionMoment float64

	// Shrouds is 2 for a closed impeller, 1 for a semi-open and 0 for an open one.
	Shrouds                  int
	ShroudThickness, SideGap float64
	// BackRadius is how far the back shroud reaches.
	BackRadius   float64
	TipClearance float64
	// FrontRing and RearRing are zero where there is none.
	FrontRing, RearRing Seal
	BalanceHoleArea     float64
	// BackVaneRadius and BackVaneHeight are zero without back vanes.
	BackVaneRadius, BackVaneHeight float64
}

// Edge is the leading edge on one streamline.
type Edge struct {
	Radius, Area, Angle, Open float64
}

func (i Impeller) meanInlet() Edge { return i.Inlets[1] }

func (i Impeller) eyeArea() float64 { return math.Pi * (square(i.EyeRadius) - square(i.HubRadius)) }

// Rotor is an impeller at work: with its speed, its fluid and the swirl that it is fed.
type Rotor struct {
	Impeller
	setting Setting
	// swirl is cu/cm before the blades, on the mean streamline; r·cu is the same on all.
	swirl float64

	// NominalFlow is the flow that meets the blades without shock, and B the shape number of M 4.41.
	NominalFlow, B float64
	// tipShare is the share of the head that the tip clearance costs.
	tipShare float64
}

// NewRotor sets an impeller to work. swirl is the inflow's cu/cm, positive with the rotation.
func NewRotor(i Impeller, setting Setting, swirl float64, casing CasingKind) Rotor {
	r := Rotor{Impeller: i, setting: setting, swirl: swirl}
	in := i.meanInlet()
	// Radial blades have no shock-free flow, and forward ones none that the outlet could pass.
	r.NominalFlow = setting.Omega * in.Radius * in.Area / math.Max(1/(in.Open*math.Tan(in.Angle))+swirl, 1)
	// B is undefined where the blades no longer lift, so an oversized inlet takes it short of that.
	phi := math.Min(r.phi(r.NominalFlow), 0.55*math.Tan(math.Min(i.OutletAngle, 0.7)))
	r.B = solve.Clamp(ShapeNumber(phi, i.slippedSwirl(phi, casing), i.OutletAngle), leastB, mostB)
	r.tipShare = i.tipClearanceShare()
	return r
}

// tipClearanceShare is Gülich's correlation for semi-open impellers (§7.4), with nq^0.1 taken as 1.4.
func (i Impeller) tipClearanceShare() float64 {
	if i.Shrouds == 2 {
		return 0
	}
	d2, in := 2*i.OutletRadius, i.meanInlet()
	gap := i.TipClearance * (1 + 0.5*float64(1-i.Shrouds)) // an open impeller leaks at the back too, outside its web
	thicknessOverPitch := (1 - i.OutletOpen) * math.Sin(i.OutletAngle)
	share := 2.5 * gap / d2 / (math.Sqrt(i.OutletWidth/d2*(1-in.Radius/i.OutletRadius)) * 1.4 *
		math.Pow(i.slipBlades()*thicknessOverPitch, 0.2) * math.Pow(math.Sin(i.OutletAngle), 1.2) * math.Pow(math.Sin(in.Angle), 0.4))
	return 0.6 * math.Tanh(share/0.6) // it was fitted to small gaps
}

// TipSpeed returns u2.
func (r *Rotor) TipSpeed() float64 { return r.setting.Omega * r.OutletRadius }

func (r *Rotor) phi(flow float64) float64 { return flow / (r.OutletArea * r.OutletOpen * r.TipSpeed()) }

// OutletSwirl returns c2u for a flow through the blades. A third of what the tip clearance
// costs in head is work not done.
func (r *Rotor) OutletSwirl(flow float64) float64 {
	return r.TipSpeed() * BladeSwirl(r.phi(flow), r.OutletAngle, r.B) * (1 - r.tipShare/3)
}

// InletSwirl returns c1u at a radius.
func (r *Rotor) InletSwirl(flow, radius float64) float64 {
	in := r.meanInlet()
	return r.swirl * flow / in.Area * in.Radius / radius
}

// RunoutFlow is the flow at which the blades do no work, or far beyond any use if they always do.
func (r *Rotor) RunoutFlow() float64 {
	return math.Tan(math.Min(r.OutletAngle, 1.2)) * r.OutletArea * r.OutletOpen * r.TipSpeed()
}

// passage is what the impeller does to a flow.
type passage struct {
	work, loss, tipLoss float64
	// reference is the energy that a loss coefficient multiplies (M 4.49).
	reference float64
	out       Stream
}

// incidenceLoss is the share of the misfit swirl's energy that is lost at a leading edge:
// 0.5 to 0.7 by Pfleiderer and by Conrad.
const incidenceLoss = 0.6

func (r *Rotor) pass(flow float64) (p passage) {
	omega, in := r.setting.Omega, r.meanInlet()
	u1, u2 := omega*in.Radius, r.TipSpeed()
	c1u, c2u := r.InletSwirl(flow, in.Radius), r.OutletSwirl(flow)
	c2m := flow / (r.OutletArea * r.OutletOpen)
	w1, w2 := math.Hypot(flow/(in.Area*in.Open), u1-c1u), math.Hypot(c2m, u2-c2u)
	p.work = u2*c2u - u1*c1u
	p.reference = math.Abs(u2*u2-u1*u1+w1*w1-w2*w2) / 2
	p.out = Stream{Radius: r.OutletRadius, Meridional: flow / r.OutletArea, Swirl: c2u}

	for k, e := range r.Inlets {
		misfit := omega*e.Radius - r.InletSwirl(flow, e.Radius) - flow/(e.Area*e.Open*math.Tan(e.Angle))
		p.loss += [3]float64{1.0 / 6, 4.0 / 6, 1.0 / 6}[k] * incidenceLoss * misfit * misfit / 2
	}

	// Friction in a mean passage, at the mean relative velocity.
	z := float64(r.Blades)
	inlet, outlet := in.Area*in.Open*math.Sin(in.Angle), r.OutletArea*r.OutletOpen*math.Sin(r.OutletAngle)
	b1 := in.Area / (2 * math.Pi * in.Radius)
	perimeters := 2 * (z*(b1+r.OutletWidth*(1+2*r.SplitterLength/r.Length)) + inlet/b1 + outlet/r.OutletWidth)
	mean := (w1 + w2) / 2
	p.loss += r.setting.curvedDuctLoss(mean, r.Length, 4*(inlet+outlet)/perimeters, 0.7*r.OutletRadius)

	// Blade loading by Coppage's diffusion factor, and the mixing of the blades' wakes.
	tip := r.Inlets[2]
	w1Tip, ratio := math.Hypot(flow/tip.Area, omega*tip.Radius-r.InletSwirl(flow, tip.Radius)), tip.Radius/r.OutletRadius
	diffusion := 1 - w2/w1Tip + 0.75*p.work/(u2*w1Tip)/(r.slipBlades()/math.Pi*(1-ratio)+2*ratio)
	p.loss += 0.05*square(math.Max(diffusion, 0)*u2) + square(c2m*(1-r.OutletOpen)/math.Sin(r.OutletAngle))/2

	p.tipLoss = 2 * r.tipShare / 3 * math.Abs(p.work)
	return p
}

// npsh returns the NPSH at which the head has fallen by 3 %, as a specific energy, in
// Pfleiderer's form λc c²/2 + λw w²/2 at the shroud. λw grows with the blades' blockage,
// and quickly once the flow strikes their suction sides.
func (r *Rotor) npsh(flow float64) float64 {
	tip := r.Inlets[2]
	c, wu := flow/math.Min(tip.Area, r.meanInlet().Area), r.setting.Omega*tip.Radius-r.InletSwirl(flow, tip.Radius)
	overload := math.Max(math.Atan2(flow/(tip.Area*tip.Open), wu)-tip.Angle, 0)
	lambda := (0.08 + 0.45*(1-tip.Open)) * (1 + square(overload/0.15))
	return (1.1*c*c + lambda*(c*c+wu*wu)) / 2
}

// discPower returns the power that the impeller's outside takes.
func (r *Rotor) discPower() float64 {
	s := r.setting
	back := s.discFriction(r.HubRadius, r.BackRadius, r.SideGap) + s.cylinderFriction(r.BackRadius, r.ShroudThickness, r.SideGap)
	if r.BackVaneRadius > 0 { // Gülich, table 9.1
		reynolds := s.Omega * square(r.OutletRadius) / s.Viscosity
		vanes := 0.1 / math.Pow(reynolds, 0.2) * math.Pow(r.BackVaneRadius/r.OutletRadius, 4) * (r.BackVaneHeight + 0.24*r.BackVaneRadius) / r.OutletRadius
		back = math.Max(back, (vanes+0.1/math.Pow(reynolds, 0.2)*0.25*(1-math.Pow(r.BackVaneRadius/r.OutletRadius, 5)))*
			s.Density*math.Pow(s.Omega, 3)*math.Pow(r.OutletRadius, 5))
	}
	if r.Shrouds == 2 {
		back += s.discFriction(r.EyeRadius, r.OutletRadius, r.SideGap) + s.cylinderFriction(r.OutletRadius, r.ShroudThickness, r.SideGap)
	}
	return back + r.FrontRing.friction(s) + r.RearRing.friction(s)
}

// The fluid in a side room turns at about these shares of the impeller's speed (Gülich, §9.1).
const (
	leakingInward = 0.55
	closedRoom    = 0.45
	backVaned     = 0.85
)

// roomDrop returns the fall of pressure, as a specific energy, from the outlet in to a radius of a side room.
func (r *Rotor) roomDrop(turning, radius float64) float64 {
	return square(turning*r.setting.Omega) * (square(r.OutletRadius) - square(radius)) / 2
}

// leaks returns the flows back to the eye, for a static rise over the impeller.
func (r *Rotor) leaks(rise float64) (front, holes float64) {
	front = r.FrontRing.flow(r.setting, rise-r.roomDrop(leakingInward, r.FrontRing.Diameter/2), 0)
	if r.BalanceHoleArea == 0 {
		return front, 0
	}
	if r.RearRing.Clearance == 0 {
		drop := rise - r.roomDrop(r.rearTurning(), r.EyeRadius)
		return front, r.BalanceHoleArea * math.Sqrt(2*math.Max(drop, 0)/orificeLoss)
	}
	return front, r.RearRing.flow(r.setting, rise-r.roomDrop(r.rearTurning(), r.RearRing.Diameter/2), r.BalanceHoleArea)
}

func (r *Rotor) rearTurning() float64 {
	switch {
	case r.BackVaneRadius > 0:
		return solve.Lerp(closedRoom, backVaned, square(r.BackVaneRadius/r.OutletRadius))
	case r.BalanceHoleArea > 0:
		return leakingInward
	}
	return closedRoom
}

// axialThrust returns the force toward the suction: the pressures in the two side rooms
// over the eye's, less the momentum of the inflow (Gülich, §9.2).
func (r *Rotor) axialThrust(flow, rise, holeFlow float64) float64 {
	ring := func(turning, inner, outer float64) float64 {
		return math.Pi * (square(outer) - square(inner)) * (rise - r.roomDrop(turning, math.Sqrt((square(inner)+square(outer))/2)))
	}
	rear := ring(r.rearTurning(), r.ShaftRadius, r.BackRadius)
	if r.BalanceHoleArea > 0 { // inside the rear ring only the holes' resistance is left
		relieved := math.Min(math.Max(r.RearRing.Diameter/2, r.EyeRadius), r.BackRadius)
		rear = ring(r.rearTurning(), relieved, r.BackRadius) +
			math.Pi*(square(relieved)-square(r.ShaftRadius))*orificeLoss*square(holeFlow/r.BalanceHoleArea)/2
	}
	front := ring(leakingInward, r.FrontRing.Diameter/2, r.OutletRadius)
	if r.Shrouds < 2 { // the blades' own pressure, which grows with r² from the eye
		span := math.Max(square(r.BackRadius)-square(r.EyeRadius), 0)
		front = math.Pi * span * rise * span / (2 * (square(r.OutletRadius) - square(r.EyeRadius)))
	}
	return r.setting.Density * (rear - front - flow*flow/r.eyeArea())
}
