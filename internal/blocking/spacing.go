package blocking

import (
	"math"

	"github.com/pumpsmith/pumpsmith/internal/solve"
)

// Fineness says how a layout is divided.
type Fineness struct {
	// Division is the number of cells to each of the layout's, along each axis. It is at least 1.
	Division float64
	// FirstCell is the height of the cells on walls, and Growth the greatest ratio of one's height to the last's.
	FirstCell, Growth float64
	// Tension draws the lines from smooth curves through the layout's nodes, at 0, to its straight edges, at 1.
	Tension float64
}

// Span is a stretch of the line between two walls.
type Span struct {
	// From and To are distances along a line of a Width.
	From, To, Width float64
	// Cell is the size of the cells far from the walls, at a Division of 1.
	Cell float64
}

// cellsTo returns how many cells lie between a wall and a distance, if they grow up to a size.
func (f Fineness) cellsTo(distance, largest float64) float64 {
	rate := math.Log(f.Growth)
	atWall := f.FirstCell * rate / (f.Growth - 1)
	growing := solve.Clamp((largest-atWall)/rate, 0, distance)
	return math.Log1p(rate*growing/atWall)/rate + (distance-growing)/largest
}

// cellsAlong is cellsTo with a wall at each end of the span's line.
func (s *Span) cellsAlong(distance float64, f Fineness) float64 {
	largest := s.Cell / f.Division
	if distance <= s.Width/2 {
		return f.cellsTo(distance, largest)
	}
	return 2*f.cellsTo(s.Width/2, largest) - f.cellsTo(s.Width-distance, largest)
}

func (s *Span) count(f Fineness) int {
	return max(int(math.Ceil(s.cellsAlong(s.To, f)-s.cellsAlong(s.From, f)-0.05)), 2)
}

// shares returns where the nodes lie, from 0 to 1.
func (s *Span) shares(f Fineness) []float64 {
	shares := solve.Steps(s.cellsAlong(s.From, f), s.cellsAlong(s.To, f), s.count(f)+1)
	for i, cells := range shares {
		shares[i] = solve.Nearest(func(t float64) float64 { return s.cellsAlong(solve.Lerp(s.From, s.To, t), f) - cells }, 0, 1, 1e-13)
	}
	shares[0], shares[len(shares)-1] = 0, 1
	return shares
}

// layerCount returns the number of cells across a layer.
func (f Fineness) layerCount(thickness float64) int {
	return max(int(math.Ceil(f.cellsTo(thickness, math.Inf(1)))), int(math.Round(f.Division)), 2)
}

// growthOver returns the ratio at which some cells fill a length from the first one's height, or 1 if even cells are lower.
func (f Fineness) growthOver(length float64, cells int) float64 {
	wanted, ratio := length/f.FirstCell, 1.0
	if !(wanted > float64(cells)) {
		return 1
	}
	// Newton's method, from above, on the sum of the heights.
	for ratio = math.Pow(wanted, 1/float64(cells-1)); ; {
		sum, slope := 0.0, 0.0
		for range cells {
			sum, slope = sum*ratio+1, slope*ratio+sum
		}
		step := (sum - wanted) / slope
		if ratio -= step; !(step > 1e-13) {
			return ratio
		}
	}
}
