package closedform

import (
	"math"

	"github.com/pumpsmith/pumpsmith/internal/solve"
)

// Vane is an analytic vane, outward or inward (§6.3, 6.5). Each array holds a quantity at
// the inlet, halfway and at the outlet, scaled to 1 at the inlet, with a parabola between.
type Vane struct {
	InletAngle float64
	// RadiusRatio is the outlet's radius over the inlet's.
	RadiusRatio float64
	Width, Open [3]float64
	// Swirl is r·cu if ByMomentum (law II), and else cu (law I).
	Swirl      [3]float64
	ByMomentum bool
}

// cot returns cot α* a fraction t of the way from inlet to outlet.
func (v Vane) cot(t float64) float64 {
	cot := solve.Parabola(v.Width, t) * solve.Parabola(v.Open, t) * solve.Parabola(v.Swirl, t) / math.Tan(v.InletAngle)
	if v.ByMomentum {
		return cot
	}
	return cot * solve.Lerp(1, v.RadiusRatio, t)
}

// Angle returns the vane's angle a fraction t of the way from inlet to outlet.
func (v Vane) Angle(t float64) float64 { return math.Atan2(1, v.cot(t)) }

// Thickness returns the vane's thickness over the pitch at its inlet, where the true open fraction is inletOpen.
func (v Vane) Thickness(t, inletOpen float64) float64 {
	return solve.Lerp(1, v.RadiusRatio, t) * (1 - inletOpen*solve.Parabola(v.Open, t)) * math.Sin(v.Angle(t))
}

// EndingAt returns the vane with the swirl that gives an outlet angle. Halfway, a share of the swirl's fall is still to come.
func (v Vane) EndingAt(angle, share float64) Vane {
	v.Swirl = [3]float64{1, 1, 1}
	end := 1 / (math.Tan(angle) * v.cot(1))
	v.Swirl = [3]float64{1, solve.Lerp(end, 1, share), end}
	return v
}
