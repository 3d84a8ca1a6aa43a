package meridional

import (
	"errors"
	"fmt"
	"math"

	"github.com/pumpsmith/pumpsmith/internal/solve"
	"github.com/pumpsmith/pumpsmith/internal/spline"
)

// Channel is the space between a hub and a shroud.
//
// Its cross-sections are the chords of the circles that touch both walls, and its stations
// are evenly spaced along their middles. A streamline divides every cross-section's area
// in one ratio (Błaszczyk 2011, eq. 3.1).
type Channel struct {
	hub, shroud     contour
	hubAtStation    spline.Function
	shroudAtStation spline.Function
}

// NewChannel returns the channel between two cubic B-splines with evenly spaced knots.
// Each has at least four control points, in the direction of flow. With r to the right
// and z up, the shroud is on the left of the flow.
func NewChannel(hub, shroud []Point) (*Channel, error) {
	for _, wall := range [][]Point{hub, shroud} {
		if len(wall) < 4 {
			return nil, errors.New("a wall needs at least four control points")
		}
		for i, p := range wall {
			if !(p.R > 0) || math.IsInf(p.R+p.Z, 0) || math.IsNaN(p.Z) {
				return nil, fmt.Errorf("control point %d is not at a finite, positive radius", i+1)
			}
			if i > 0 && p == wall[i-1] {
				return nil, fmt.Errorf("control point %d repeats the one before it", i+1)
			}
		}
	}
	c := &Channel{hub: newContour(hub), shroud: newContour(shroud)}
	c.pairWalls()
	return c, c.checkOpen()
}

// pairWalls finds the two wall parameters of each station.
func (c *Channel) pairWalls() {
	const samples, coefficients = 49, 19
	shroudT, hubT := solve.Steps(0, 1, samples), pair(c.hub, c.shroud, make([]float64, samples))
	stations := make([]float64, samples)
	var previous Point
	for i, s := range shroudT {
		onHub, _ := c.hub.at(hubT[i])
		onShroud, _ := c.shroud.at(s)
		middle := onHub.plus(onShroud)
		if i > 0 {
			stations[i] = stations[i-1] + middle.minus(previous).norm()
		}
		previous = middle
	}
	smoothed := func(ts []float64) spline.Function {
		return spline.Smoothed(func(x float64) float64 { return solve.Table(stations, ts, x*stations[samples-1]) }, coefficients)
	}
	c.hubAtStation, c.shroudAtStation = smoothed(hubT), smoothed(shroudT)
}

// checkOpen reports walls that meet or cross, or cross-sections that do.
func (c *Channel) checkOpen() error {
	for _, station := range solve.Steps(0, 1, 65) {
		hub, shroud, alongHub, alongShroud := c.walls(station)
		across := shroud.minus(hub)
		if !(alongHub.cross(across) > 0 && alongShroud.cross(across) > 0) {
			return fmt.Errorf("hub and shroud meet, cross or fold back near r = %.1f mm, z = %.1f mm", 1000*shroud.R, 1000*shroud.Z)
		}
	}
	return nil
}

// walls returns the ends of a cross-section and their derivatives by station.
func (c *Channel) walls(station float64) (hub, shroud, alongHub, alongShroud Point) {
	t, rate := c.hubAtStation.WithSlope(station)
	hub, alongHub = c.hub.at(t)
	alongHub = alongHub.times(rate)
	t, rate = c.shroudAtStation.WithSlope(station)
	shroud, alongShroud = c.shroud.at(t)
	return hub, shroud, alongHub, alongShroud.times(rate)
}

// At returns a point of a streamline. Beyond stations 0 and 1 the walls run on straight.
func (c *Channel) At(station, span float64) Point {
	p, _, _ := c.Derivatives(station, span)
	return p
}

// Derivatives returns a point of a streamline, and its derivatives by station and by span.
func (c *Channel) Derivatives(station, span float64) (point, along, across Point) {
	hub, shroud, alongHub, alongShroud := c.walls(station)
	// Area grows with r² along the chord; this form of its inverse holds at equal radii too.
	r := math.Sqrt(solve.Lerp(hub.R*hub.R, shroud.R*shroud.R, span))
	dr := solve.Lerp(hub.R*alongHub.R, shroud.R*alongShroud.R, span) / r
	share := span * (hub.R + shroud.R) / (hub.R + r)
	dShare := (span*(alongHub.R+alongShroud.R) - share*(alongHub.R+dr)) / (hub.R + r)
	chord := shroud.minus(hub)
	point = hub.plus(chord.times(share))
	along = alongHub.plus(alongShroud.minus(alongHub).times(share)).plus(chord.times(dShare))
	return point, along, chord.times((hub.R + shroud.R) / (2 * r))
}

// StationAt returns the station at which a streamline reaches a radius, or the nearer end and false.
func (c *Channel) StationAt(radius, span float64) (float64, bool) {
	return solve.Root(func(station float64) float64 { return c.At(station, span).R - radius }, 0, 1, 1e-12)
}

// Area returns the area that the flow crosses at a station, without blades.
func (c *Channel) Area(station float64) float64 {
	hub, shroud, alongHub, alongShroud := c.walls(station)
	return crossSection(hub, shroud, alongHub.unit().plus(alongShroud.unit()))
}

// Width returns the width b at a station for which the area is π D b, with D the
// diameter of the mean streamline.
func (c *Channel) Width(station float64) float64 {
	return c.Area(station) / (2 * math.Pi * c.At(station, 0.5).R)
}

// Length returns the length of a streamline between two stations.
func (c *Channel) Length(from, to, span float64) float64 {
	const panels = 16
	sum := 0.0
	for i, station := range solve.Steps(from, to, 2*panels+1) {
		_, along, _ := c.Derivatives(station, span)
		weight := float64(2 + 2*(i%2)) // Simpson's rule
		if i == 0 || i == 2*panels {
			weight = 1
		}
		sum += weight * along.norm()
	}
	return sum * (to - from) / (6 * panels)
}

// Hub returns the hub's control points.
func (c *Channel) Hub() []Point { return c.hub.controlPoints() }

// Shroud returns the shroud's control points.
func (c *Channel) Shroud() []Point { return c.shroud.controlPoints() }
