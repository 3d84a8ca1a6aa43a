package blades

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/internal/solve"
)

// Throat returns the gap between neighbouring blades where their passage begins, on the mean
// stream surface, and the channel's width there. That is the least gap from one blade's
// nose to its neighbour.
func (r *Row) Throat() (gap, width float64) {
	p := r.profile(0.5, 0)
	at := func(side Side, along float64) (Place, r3.Vec) {
		place := p.place(side, along, 0)
		if side == Suction {
			place.Theta += 2 * math.Pi / float64(r.shape.Count)
		}
		return place, r.Point(place)
	}
	// A backward blade's nose faces the next blade's suction side, and a forward one's the other way.
	nose, flank := Pressure, Suction
	if r.shape.Forward {
		nose, flank = flank, nose
	}
	var station float64
	across := func(along float64) float64 {
		from, point := at(nose, along)
		// In θ first, since a long blade comes near the point again a turn later.
		beside := solve.Nearest(func(u float64) float64 { to, _ := at(flank, u); return to.Theta - from.Theta }, flankFrom, flankTo, 1e-3)
		square := func(u float64) float64 { _, q := at(flank, u); return r3.Norm2(r3.Sub(q, point)) }
		slope := func(u float64) float64 { return square(u+1e-4) - square(u-1e-4) }
		first := math.Max(beside-0.3, 0.5)
		for first > 0.5 && slope(first) > 0 { // between short, steep vanes it lies further upstream
			first = math.Max(first-0.2, 0.5)
		}
		foot := solve.Nearest(slope, first, math.Min(beside+0.1, flankTo), 1e-5)
		to, _ := at(flank, foot)
		station = (from.Station + to.Station) / 2
		return math.Sqrt(square(foot))
	}
	// The gap changes slowly along the nose's shoulder, so a parabola through three places finds its least.
	gaps := [3]float64{across(0.7), across(0.85), across(flankFrom)}
	least := 1.0
	if bend := gaps[0] - 2*gaps[1] + gaps[2]; bend > 0 {
		least = solve.Clamp(0.5+(gaps[0]-gaps[2])/(4*bend), 0, 1)
	}
	gap = across(solve.Lerp(0.7, flankFrom, least))
	return gap, r.channel.Width(station)
}
