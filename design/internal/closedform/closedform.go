// Package closedform has Błaszczyk's closed forms for an impeller with a non-overloading power
// curve, and for one with a required head curve. They are the starting point of a design.
//
// Units are SI, with speeds in rev/s and angles in radians. Equation numbers are those of
// his monograph (2011), whose misprints are corrected here.
package closedform

import (
	"math"

	"github.com/pumpsmith/pumpsmith/design/internal/predict"
)

// Outlet is an impeller's outlet as the closed forms give it.
type Outlet struct {
	Diameter, BladeAngle float64
	// B is the shape number that the blades must have.
	B float64
	// FlowAngle, Phi and Psi are β2, φ2 and ψu at the nominal point.
	FlowAngle, Phi, Psi float64
}

// Limits are the two ends of a head curve, and the choices that a non-overloading impeller needs.
type Limits struct {
	ShutoffHead, MaxFlow, Speed float64
	// HeadFactor is kH = g Hmax / u2², and OpenWidth is b2 μ2 / D2.
	HeadFactor, OpenWidth float64
	// PeakAt is the flow of greatest power over the greatest flow, from ½ to 1.
	PeakAt float64
}

func (l Limits) tipSpeed() float64 { return math.Sqrt(predict.Gravity * l.ShutoffHead / l.HeadFactor) } // 9.5

// PeakPower returns the greatest power that the blades take (9.19).
func (l Limits) PeakPower(density float64) float64 {
	return density * l.tipSpeed() * l.tipSpeed() * l.MaxFlow / 4
}

// Outlet returns the impeller whose power peaks inside its range (9.3–9.11).
func (l Limits) Outlet() Outlet {
	u2 := l.tipSpeed()
	o := Outlet{Diameter: u2 / (math.Pi * l.Speed)}
	phiMax := l.MaxFlow / (math.Pi * o.Diameter * o.Diameter * l.OpenWidth * u2)
	phi, tau := l.PeakAt*phiMax, 1/(4*l.PeakAt)
	o.FlowAngle = math.Atan(phiMax)
	o.B = (1 + phi*phi) * (1 - 2*tau) / (phi*phi + (1-tau)*(1-tau))
	o.BladeAngle = (math.Atan(phi/(1-tau)) - o.B*math.Atan(phi)) / (1 - o.B)
	o.Phi = math.Tan((o.FlowAngle - (1-o.B)*o.BladeAngle) / o.B)
	o.Psi = 2 * predict.BladeSwirl(o.Phi, o.BladeAngle, o.B)
	return o
}

// Nominal is the nominal point of a required head curve, with the efficiencies expected there.
type Nominal struct {
	Flow, Head, Slope, MaxFlow, Speed float64
	Hydraulic, Volumetric, OpenWidth  float64
}

// Outlet returns the impeller that has the curve's slope at its point of least loss
// (9.38, 9.39, 9.56), and K′, the slope that its ψu must have.
func (n Nominal) Outlet() (o Outlet, slope float64) {
	o.Psi = 2 * (1 - n.Flow/(n.Volumetric*n.MaxFlow))
	u2 := math.Sqrt(2 * predict.Gravity * n.Head / (n.Hydraulic * o.Psi))
	o.Diameter = u2 / (math.Pi * n.Speed)
	unitFlow := math.Pi * o.Diameter * o.Diameter * n.OpenWidth * u2
	o.Phi, o.FlowAngle = n.Flow/(n.Volumetric*unitFlow), math.Atan(n.MaxFlow/unitFlow)
	slope = n.Volumetric / n.Hydraulic * n.Slope * unitFlow * 2 * predict.Gravity / (u2 * u2)
	slip := 1 - o.Psi/2
	o.B = (slope + 2*slip/o.Phi) * o.Phi * (1 + o.Phi*o.Phi) / (2 * (slip*slip + o.Phi*o.Phi))
	o.BladeAngle = (o.FlowAngle - o.B*math.Atan(o.Phi)) / (1 - o.B)
	return o, slope
}

// CavitationFree returns the largest inlet diameter and the least inlet width at which no
// flow up to the greatest cavitates, at about atmospheric suction (4.15–4.20). open is μ1.
func CavitationFree(speed, maxFlow, open float64) (diameter, width float64) {
	return 12.93 / (math.Pi * speed), maxFlow * speed / (open * 68.63)
}
