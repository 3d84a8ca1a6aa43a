package blades

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/internal/solve"
)

// Throat returns the least gap between neighbouring blades in the first two thirds of their
// passage, on the mean stream surface, and the channel's width there.
func (r *Row) Throat() (gap, width float64) {
	p := r.profile(0.5, 0)
	var places [2][]Place
	var points [2][]r3.Vec
	for k, side := range []Side{Pressure, Suction} {
		for _, along := range append(solve.Steps(0, NoseEnd, 9), solve.Steps(NoseEnd, FlankEnd, 31)[1:]...) {
			place := p.place(side, along, 0)
			place.Theta += float64(k) * 2 * math.Pi / float64(r.shape.Count)
			places[k], points[k] = append(places[k], place), append(points[k], r.Point(place))
		}
	}
	const inletPoints = 29
	least, station := math.Inf(1), 0.0
	for k := range points {
		other := points[1-k]
		for i, from := range points[k][:inletPoints] {
			for j := 1; j < len(other); j++ {
				to, along := r3.Sub(from, other[j-1]), r3.Sub(other[j], other[j-1])
				t := min(max(r3.Dot(to, along)/r3.Norm2(along), 0), 1)
				if square := r3.Norm2(r3.Sub(to, r3.Scale(t, along))); square < least {
					least, station = square, (places[k][i].Station+solve.Lerp(places[1-k][j-1].Station, places[1-k][j].Station, t))/2
				}
			}
		}
	}
	return math.Sqrt(least), r.channel.Width(station)
}
