package predict

import (
	"math"

	"github.com/pumpsmith/pumpsmith/internal/solve"
)

// Slip says how far the flow falls short of the blades' outlet angle at the nominal flow.
type Slip struct {
	Model SlipModel
	// Bu is Gundlach's coefficient, and K and M are Kuczewski's.
	Bu, K, M float64
}

// SlipModel names a published model of slip.
type SlipModel string

// The models.
const (
	Gulich     SlipModel = "gulich"
	Wiesner    SlipModel = "wiesner"
	Pfleiderer SlipModel = "pfleiderer"
	Stodola    SlipModel = "stodola"
	Eck        SlipModel = "eck"
	Gundlach   SlipModel = "gundlach"
	Kuczewski  SlipModel = "kuczewski"
)

// slipBlades is the blade count that guides the outflow. A splitter counts by most of its share of the length.
func (i Impeller) slipBlades() float64 {
	return float64(i.Blades) * (1 + math.Min(1.3*i.SplitterLength/i.Length, 1))
}

// wiesnerSlip returns the slip factor of Wiesner (1967), with his correction for short blades.
func (i Impeller) wiesnerSlip() float64 {
	z, sin := i.slipBlades(), math.Sin(i.OutletAngle)
	limit := math.Exp(-8.16 * sin / z)
	short := math.Max(i.meanInlet().Radius/i.OutletRadius-limit, 0) / (1 - limit)
	return (1 - math.Sqrt(sin)/math.Pow(z, 0.7)) * (1 - short*short*short)
}

// slippedSwirl returns τ = c2u/u2 by the slip model, at φ2 = c2m/u2.
func (i Impeller) slippedSwirl(phi float64, casing CasingKind) float64 {
	z, beta := i.slipBlades(), i.OutletAngle
	ideal := 1 - phi/math.Tan(beta)
	eddy := math.Pi * math.Sin(beta) / z
	switch i.Slip.Model {
	case Wiesner:
		return ideal - 1 + i.wiesnerSlip()
	case Stodola: // M 4.36
		return ideal - eddy
	case Gundlach: // M 4.38
		return ideal - i.Slip.Bu*eddy
	case Eck: // M 4.37
		return ideal / (1 + square(2*i.OutletRadius)*i.OutletWidth/(8*i.SectionMoment)*eddy)
	case Pfleiderer: // M 4.29, 4.32–4.34; and 4.31 for short blades
		level := map[CasingKind]float64{Vaned: 0.6, SingleVolute: 0.75, DoubleVolute: 0.75, Concentric: 0.925, NoCasing: 0.925}[casing]
		psi := math.Max(level*(1+beta/(math.Pi/3)), 1.1*(1+math.Sin(beta))*i.meanInlet().Radius/i.OutletRadius)
		return ideal / (1 + psi*square(i.OutletRadius)/(z*i.StreamlineMoment))
	case Kuczewski: // M 4.39, with the flow angle of M 4.43 and 4.47
		cot := (1 - BladeSwirl(phi, beta, i.kuczewskiB())) / phi
		return ideal * (1 - i.Slip.M*phi*cot) / math.Max(1-i.Slip.M*phi/math.Tan(beta), 0.05)
	}
	return ideal - 1 + 0.98*i.wiesnerSlip()
}

// kuczewskiB returns the impeller's shape number by M 4.43.
func (i Impeller) kuczewskiB() float64 {
	in := i.meanInlet()
	d1, d2 := 2*in.Radius, 2*i.OutletRadius
	pitch := math.Pi * (d1*in.Open + d2*i.OutletOpen) / (2 * float64(i.Blades)) // M 4.45
	b := i.Slip.K * i.OutletOpen / in.Open * i.OutletArea / in.Area * i.OutletWidth / (d2 - d1) / math.Sqrt(i.Length/pitch)
	return solve.Clamp(b, leastB, mostB)
}

// B is 0 for infinitely many blades, and 1 for none.
const leastB, mostB = 0.01, 0.97

// BladeSwirl returns τ = c2u/u2 at any φ2 by the law B = const (M 4.47, 4.48).
func BladeSwirl(phi, bladeAngle, b float64) float64 {
	return 1 - phi/math.Tan((1-b)*bladeAngle+b*math.Atan(phi))
}

// ShapeNumber returns B from one point of the swirl curve (M 4.41).
func ShapeNumber(phi, tau, bladeAngle float64) float64 {
	return (bladeAngle - math.Atan2(phi, 1-tau)) / (bladeAngle - math.Atan(phi))
}
