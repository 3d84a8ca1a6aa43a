package predict

import "math"

// Stream is the mean flow at a station.
type Stream struct {
	Radius, Meridional, Swirl float64
}

func (s Stream) energy() float64 { return (square(s.Meridional) + square(s.Swirl)) / 2 }

// Element is a stationary part of a stage.
type Element interface {
	part() Part
	pass(s Setting, flow float64, in Stream) (out Stream, loss float64)
}

// Through returns the stream that leaves some elements.
func Through(s Setting, flow float64, in Stream, elements ...Element) Stream {
	for _, e := range elements {
		in, _ = e.pass(s, flow, in)
	}
	return in
}

// reference returns the energy that a part's loss coefficient multiplies (M 6.10, 6.46, 6.90,
// 6.109, 7.22, 7.25, 7.27).
func reference(p Part, in, out Stream) float64 {
	switch p {
	case RadialAxialPart, JacketPart:
		return math.Abs(in.energy() - out.energy())
	case ElbowPart:
		return out.energy()
	}
	return in.energy()
}

// Inlet leads the flow from the suction branch to the first impeller's eye.
type Inlet struct {
	Area, Length float64 // of the suction branch
	// Loss is the coefficient of its bends and ribs, on the eye's velocity, and Strainer a strainer's, on the branch's.
	Loss, Strainer float64
	// Swirl is cu/cm before the blades, positive with the rotation.
	Swirl float64
}

func (i Inlet) loss(s Setting, flow, eyeArea float64) float64 {
	area := math.Sqrt(i.Area * eyeArea)
	return s.ductLoss(flow/area, i.Length, 2*math.Sqrt(area/math.Pi)) + (i.Loss*square(flow/eyeArea)+i.Strainer*square(flow/i.Area))/2
}

// Vaneless is a space between two walls of revolution: a gap, a vaneless diffuser or a crossover.
type Vaneless struct {
	Part                    Part
	InletWidth, OutletWidth float64
	OutletRadius, Length    float64
	// Bend is the loss coefficient of its turn, on the meridional velocity.
	Bend float64
}

func (v Vaneless) part() Part { return v.Part }

// pass lets wall friction wear the angular momentum down, as M 6.88 does.
func (v Vaneless) pass(s Setting, flow float64, in Stream) (Stream, float64) {
	entry := flow / (2 * math.Pi * in.Radius * v.InletWidth)
	out := Stream{Radius: v.OutletRadius, Meridional: flow / (2 * math.Pi * v.OutletRadius * v.OutletWidth)}
	radius, cm := (in.Radius+out.Radius)/2, (entry+out.Meridional)/2
	momentum := in.Swirl * in.Radius
	speed := math.Hypot(momentum/radius, cm)
	// Near shut-off, the exchange with the impeller keeps the swirl up.
	carried := math.Hypot(flow, 0.03*2*math.Pi*math.Abs(momentum)*v.InletWidth) + 1e-12
	friction := s.dissipation(speed, math.Pi*radius)
	wear := 2 * math.Pi * radius * friction * speed * v.Length / carried
	out.Swirl = momentum / (1 + wear) / out.Radius
	loss := square(momentum/radius)*(1-1/square(1+wear))/2 + math.Min(wear, 1)*cm*cm
	return out, loss + (square(math.Max(in.Meridional-entry, 0))+v.Bend*cm*cm)/2
}

// Vanes is a row of stationary vanes, or a stretch of one. Areas are the whole row's, square to its passages.
type Vanes struct {
	Part Part
	// ThroatArea is the narrowest at its inlet, and ExitArea that at its end.
	ThroatArea, ExitArea      float64
	Length, HydraulicDiameter float64
	// OutletArea is the ring after the vanes.
	OutletRadius, OutletArea, OutletAngle float64
	// Deviation is Pfleiderer's p (M 6.38), which is 0 where the vanes run on.
	Deviation float64
	// Continued vanes began in the element before, and have no leading edge.
	Continued bool
	// Bend is the loss coefficient of their turn in the meridional plane.
	Bend float64
	// Square vanes are meant to leave no swirl, so what they leave is lost.
	Square bool
}

func (v Vanes) part() Part { return v.Part }

func (v Vanes) pass(s Setting, flow float64, in Stream) (Stream, float64) {
	throat, exit := flow/v.ThroatArea, flow/v.ExitArea
	mean := math.Sqrt((throat*throat + exit*exit) / 2)
	loss := s.ductLoss(mean, v.Length, v.HydraulicDiameter) + v.Bend*mean*mean/2
	// The passages diffuse side by side, each as a cone of its own.
	passages := (v.ThroatArea + v.ExitArea) / 2 / square(v.HydraulicDiameter)
	loss += distorted * diffusionLoss(flow/passages, v.ThroatArea/passages, v.ExitArea/passages, v.Length)
	if !v.Continued {
		// Slowing into the throat mixes out in part (Gülich, table 3.8); being driven faster than the inflow is a shock.
		misfit, share := math.Sqrt(2*in.energy())-throat, 0.4
		if misfit < 0 {
			share = incidenceLoss
		}
		loss += share*misfit*misfit/2 + inletDistortion*throat*throat/2
	}
	out := Stream{Radius: v.OutletRadius, Meridional: flow / v.OutletArea}
	out.Swirl = (exit*math.Cos(v.OutletAngle) + v.Deviation*in.Swirl*in.Radius/out.Radius) / (1 + v.Deviation) // M 6.41
	if v.Deviation > 0 {
		loss += square(exit*math.Sin(v.OutletAngle)-out.Meridional) / 2 // the vanes' wakes
	}
	if v.Square {
		loss += square(out.Swirl) / 2
		out.Swirl = 0
	}
	return out, loss
}

const (
	// distorted is how much more a diffuser loses behind an impeller than in an even stream.
	distorted = 2.0
	// inletDistortion is the loss coefficient of the jets and wakes that enter a throat.
	inletDistortion = 0.1
)

// Volute is a single or a double volute with its discharge cone.
type Volute struct {
	TongueRadius float64
	// Capacity is ∬dA/r of the throat, which passes the whole flow.
	ThroatArea, Capacity float64
	// WettedArea is that of the walls up to the throat.
	WettedArea             float64
	OutletArea, ConeLength float64
	// Bend is the loss coefficient of a bend in the discharge, on the throat's velocity.
	Bend float64
}

func (Volute) part() Part { return VolutePart }

// pass gives Kuczewski's four losses (M 6.182–6.186). The third was fitted to pumps of ordinary
// size on water, where wall friction is about two thirds of it: where friction is more, the rest is added.
func (v Volute) pass(s Setting, flow float64, in Stream) (Stream, float64) {
	arriving, carried := in.Swirl*in.Radius/v.TongueRadius, flow/(v.Capacity*v.TongueRadius) // cj and cjS
	throat, outlet := flow/v.ThroatArea, flow/v.OutletArea
	walls := s.wallLoss(flow, throat, v.WettedArea, v.TongueRadius, math.Sqrt(v.ThroatArea/2)) +
		s.ductLoss((throat+outlet)/2, v.ConeLength, math.Sqrt(v.ThroatArea/math.Pi)+math.Sqrt(v.OutletArea/math.Pi))
	loss := (0.2*square(in.Meridional) + 0.9*square(arriving-carried) + 0.45*square(math.Max(throat-outlet, 0)) + v.Bend*throat*throat) / 2
	return Stream{Meridional: outlet}, loss + math.Max(0.3*carried*carried/2, 0.1*carried*carried/2+walls)
}

// wallLoss returns the friction loss of a flow that gathers round a radius, and sweeps an area at a velocity.
func (s Setting) wallLoss(flow, velocity, area, radius, size float64) float64 {
	if flow == 0 {
		return 0
	}
	return s.wallStress(velocity, 2*math.Pi*radius, size, radius) * area * velocity / flow
}

// Annular is a collector of constant section with a discharge branch.
type Annular struct {
	Radius, Area, WettedArea float64
	OutletArea, BranchLength float64
	// Tangential branches keep part of the ring's velocity.
	Tangential bool
}

func (Annular) part() Part { return AnnularPart }

func (a Annular) pass(s Setting, flow float64, in Stream) (Stream, float64) {
	arriving, ring, outlet := in.Swirl*in.Radius/a.Radius, flow/a.Area, flow/a.OutletArea
	turning := ring*ring + 0.3*outlet*outlet
	if a.Tangential {
		turning = 0.3*ring*ring + 0.3*square(outlet-ring)
	}
	loss := (square(in.Meridional) + 0.9*square(arriving-ring) + turning) / 2
	loss += s.wallLoss(flow, ring, a.WettedArea, a.Radius, math.Sqrt(a.Area))
	return Stream{Meridional: outlet}, loss + s.ductLoss(outlet, a.BranchLength, 2*math.Sqrt(a.OutletArea/math.Pi))
}

// Duct is a motor's jacket or a discharge elbow.
type Duct struct {
	Part                            Part
	Area, Length, HydraulicDiameter float64
	OutletArea                      float64
	// Turning is a loss coefficient on its own velocity, and Entering one on its outlet's.
	Turning, Entering float64
}

func (d Duct) part() Part { return d.Part }

func (d Duct) pass(s Setting, flow float64, _ Stream) (Stream, float64) {
	velocity, outlet := flow/d.Area, flow/d.OutletArea
	return Stream{Meridional: outlet}, s.ductLoss(velocity, d.Length, d.HydraulicDiameter) + (d.Turning*velocity*velocity+d.Entering*outlet*outlet)/2
}

// Balance is the drum or the disc that takes a multistage pump's thrust.
type Balance struct {
	Seal        Seal
	ShaftRadius float64
	// DiscRadius is zero for a drum. A disc sets its own gap, so that no thrust is left.
	DiscRadius float64
}
