package meridional

import (
	"math"

	"github.com/pumpsmith/pumpsmith/internal/solve"
)

// RadialInlet is the ratio of a Bend's inlet diameter to its eye's, above which Fair makes
// the walls straight from the inlet on.
const RadialInlet = 1.15

// withStraightWalls returns the bend with a flat hub and a conical shroud from its inlet to
// its outlet, or false if it is too short for the shroud to turn.
func (b Bend) withStraightWalls() (Bend, bool) {
	inlet, outlet := b.InletDiameter/2, b.OutletDiameter/2
	// shape returns a wall that starts at a radius, falls by a height, and is a rise above its end at the inlet.
	shape := func(start, height, rise float64) []Point {
		onLine := func(r float64) Point {
			return Point{(r - start) / (outlet - start), 1 - rise/height*(outlet-r)/(outlet-inlet)}
		}
		turn := func(share float64) Point { return onLine(solve.Lerp(start, inlet, share)) }
		// A cubic lies on a line where four control points do: here, from just inside the inlet.
		corner := turn(0.2)
		past := math.Min(solve.Lerp(start, inlet, 1.2), solve.Lerp(inlet, outlet, 0.3))
		return []Point{{0, 0}, {0, 0.35 * corner.Z}, {0.6 * corner.R, 0.82 * corner.Z}, turn(0.55), turn(0.85), onLine(past), onLine((past + outlet) / 2), {1, 1}}
	}
	height := b.AxialLength - b.OutletWidth
	b.HubShape = shape(b.HubDiameter/2, b.AxialLength, 0)
	ok := true
	// On a cone, the width is a little less than the axial distance.
	rise := solve.Nearest(func(rise float64) float64 {
		b.ShroudShape = shape(b.EyeDiameter/2, height, rise)
		channel, err := NewChannel(b.Walls())
		if err != nil {
			ok = false
			return 0
		}
		station, _ := channel.StationAt(inlet, 0.5)
		return channel.Width(station) - b.InletWidth
	}, 0.97*b.InletWidth-b.OutletWidth, 1.1*b.InletWidth-b.OutletWidth, 1e-9*b.InletWidth)
	if math.Abs(rise) < 1e-4*b.InletWidth {
		rise = 0
	}
	b.ShroudShape = shape(b.EyeDiameter/2, height, rise)
	return b, ok && b.ShroudShape[2].Z > 0.3
}
