package grid

import (
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/blades"
	"github.com/pumpsmith/pumpsmith/internal/solve"
	"github.com/pumpsmith/pumpsmith/internal/spline"
)

// outline is a blade's surface, without fillets. Its parameter u counts a layout's cells from
// the tip of the nose, down the upper side and back up the lower. In a chart the blade rises
// toward +X, and the upper side faces the next blade, toward −X.
type outline struct {
	row   *blades.Row
	skin  *blades.Skin
	duct  *duct
	sense float64
	turn  float64 // added to the blade's angle
	// edgeRadius is that of a cut blade's sharp edge, over its thickness there.
	edgeRadius float64

	trace
	cells float64 // all round
	// us and ws tabulate the place on the pieces, as a piece's number and a share of it.
	us, ws []float64
	// upper and lower hold the u at which each side starts and ends: 45° round the nose and the tail.
	upper, lower [2]float64
	// chord is the blade's length in the chart of the middle span.
	chord  float64
	curves sync.Map // by span
}

// piece gives the duct's coordinates along a part of an outline, from 0 to 1.
type piece func(t float64) r3.Vec

// pieces returns the outline at a span.
func (o *outline) pieces(span float64) []piece {
	var sides [2][]piece
	var ends [2]func(along float64) r3.Vec
	for k, side := range [2]blades.Side{blades.Side(-o.sense), blades.Side(o.sense)} {
		ends[k] = func(along float64) r3.Vec {
			p := o.skin.Place(side, blades.Flank, along, span)
			return r3.Vec{X: p.Station, Y: p.Theta + o.turn, Z: span}
		}
		for from := range 3 {
			sides[k] = append(sides[k], func(t float64) r3.Vec { return ends[k](float64(from) + t) })
		}
	}
	if o.row.Shape().TrailingEdge != blades.Round {
		o.cutOff(&sides, ends)
	}
	pieces := sides[0]
	for _, p := range slices.Backward(sides[1]) {
		pieces = append(pieces, func(t float64) r3.Vec { return p(1 - t) })
	}
	return pieces
}

// cutOff ends both sides in the channel's outlet, with the corners broken by small arcs.
// Layers of cells cannot turn round a knife edge.
func (o *outline) cutOff(sides *[2][]piece, flanks [2]func(along float64) r3.Vec) {
	var alongs [2]float64
	var corners [2]r3.Vec
	for k, flank := range flanks {
		alongs[k] = solve.Nearest(func(along float64) float64 { return flank(along).X - 1 }, 1, 2.45, 1e-12)
		corners[k] = flank(alongs[k])
	}
	between := func(a, b r3.Vec, t float64) r3.Vec { return r3.Add(a, r3.Scale(t, r3.Sub(b, a))) }
	for k, flank := range flanks {
		const nudge = 1e-4
		corner := corners[k]
		at, axes := o.duct.place(corner)
		before, _ := o.duct.place(flank(alongs[k] - nudge))
		back, across := r3.Scale(1/nudge, r3.Sub(before, at)), r3.Scale(corners[1-k].Y-corner.Y, axes[1])
		angle := math.Acos(r3.Cos(back, across))
		thickness := r3.Norm(across) * math.Sin(angle)
		reach := min(thickness*max(o.edgeRadius/math.Tan(angle/2), 0.5*math.Max(-math.Cos(angle), 0)), 0.45*r3.Norm(across), 0.3*r3.Norm(back))
		end := alongs[k] - reach/r3.Norm(back)
		from, to := flank(end), between(corner, corners[1-k], reach/r3.Norm(across))
		weight := math.Sin(angle / 2)
		sides[k] = append(sides[k][:1],
			func(t float64) r3.Vec { return flank(solve.Lerp(1, end, t)) },
			func(t float64) r3.Vec {
				a, b, c := (1-t)*(1-t), 2*weight*t*(1-t), t*t
				return r3.Scale(1/(a+b+c), r3.Add(r3.Add(r3.Scale(a, from), r3.Scale(b, corner)), r3.Scale(c, to)))
			},
			func(t float64) r3.Vec { return between(to, between(corner, corners[1-k], 0.5), t) })
	}
}

func onPieces(pieces []piece, w float64) r3.Vec {
	n := min(int(w), len(pieces)-1)
	return pieces[n](w - float64(n))
}

// trace is an outline on the middle span, as short steps in its chart.
type trace struct {
	lengths, headings []float64
	middles           []r2.Vec
	tail              int // the step at which the sides meet again
}

// newOutline returns an outline that has yet to be divided.
func newOutline(row *blades.Row, d *duct, middle chart, turn, edgeRadius float64) *outline {
	o := &outline{row: row, skin: row.Skin(0, 0), duct: d, sense: middle.sense, turn: turn, edgeRadius: edgeRadius}
	pieces := o.pieces(0.5)
	for n := range pieces {
		samples := 24
		if n == 1 || n == len(pieces)-2 {
			samples = 200
		}
		for i := range samples {
			o.ws = append(o.ws, float64(n)+float64(i)/float64(samples))
		}
	}
	o.ws, o.tail = append(o.ws, float64(len(pieces))), len(o.ws)/2
	previous, heading := middle.of(onPieces(pieces, 0)), 0.0
	for _, w := range o.ws[1:] {
		next := middle.of(onPieces(pieces, w))
		step := r2.Sub(next, previous)
		heading += math.Remainder(math.Atan2(step.Y, step.X)-heading, 2*math.Pi)
		o.lengths, o.headings, o.middles = append(o.lengths, r2.Norm(step)), append(o.headings, heading), append(o.middles, mix(previous, next, 0.5))
		o.chord, previous = o.chord+r2.Norm(step)/2, next
	}
	return o
}

// flankCells is the number of a layout's cells that would cover a blade's side, were it not for its ends.
const flankCells = 14

// divide lays out the parameter of a row's outlines. Cells are small where an outline turns, and grow with the distance
// from there: through the blade and across a passage too, so that sides which face each other are alike.
func divide(outlines []*outline, pitch float64, tipGap bool) {
	const turn, growth, across = 0.7, 0.6, 0.5
	// Cells much longer than a narrow passage is wide would shear at the least mismatch.
	main := outlines[0]
	largest := solve.Clamp(1.5*pitch*math.Sin(main.row.Angle(0.2, 0.5)), main.chord/(3*flankCells), main.chord/flankCells)
	if tipGap {
		// The sides are then tied across the blade as well as the passage, so each pitch of a blade needs about as many cells as its free ends.
		largest = min(largest, pitch/8)
	}
	for _, o := range outlines {
		sizes := slices.Repeat([]float64{largest}, len(o.lengths))
		for _, other := range outlines {
			for i := 2; i < len(other.lengths)-2; i += 2 {
				l := other.lengths[i-2 : i+3]
				size := turn * (l[1] + l[2] + l[3] + (l[0]+l[4])/2) / math.Abs(other.headings[i+2]-other.headings[i-2])
				for k := 0; k < len(sizes) && size < largest; k++ {
					for image := -1.0; image <= 1; image++ {
						rate, v := across, r2.Sub(o.middles[k], r2.Add(other.middles[i], r2.Vec{X: image * pitch}))
						if o == other && image == 0 {
							rate = growth
						}
						sizes[k] = min(sizes[k], size+rate*math.Sqrt(r2.Norm2(v)))
					}
				}
			}
		}
		o.us = make([]float64, len(sizes)+1)
		for i, size := range sizes {
			o.us[i+1] = o.us[i] + o.lengths[i]/size
		}
		o.cells = o.us[len(sizes)]
		o.findSides()
	}
}

func (o *outline) findSides() {
	headings, steps := o.headings, len(o.headings)
	// The outline turns clockwise. turnedTo finds the nearest place to a step that has a heading.
	turnedTo := func(heading float64, i int) float64 {
		for i < steps-1 && headings[i] > heading {
			i++
		}
		for i > 0 && headings[i-1] <= heading {
			i--
		}
		return o.us[i]
	}
	tail, last := o.tail, o.row.Angle(1, 0.5)
	last += 2 * math.Pi * math.Round((headings[tail]+math.Pi/2-last)/(2*math.Pi))
	o.upper = [2]float64{turnedTo(headings[0]-math.Pi/4, 0), turnedTo(last-math.Pi/4, tail)}
	o.lower = [2]float64{turnedTo(headings[steps-1]+math.Pi/4, steps-1), turnedTo(last-3*math.Pi/4, tail)}
}

// at is the outline as a blocking.Surface of u and the span. It runs straight across a tip gap.
func (o *outline) at(u, span float64) (q, byU, bySpan r3.Vec) {
	const samples, grain = 641, 1e-10 // grain is coarser than the rounding in a span
	key := int64(math.Round(solve.Clamp(span, 0, 1) / grain))
	made, known := o.curves.Load(key)
	if !known {
		pieces, points := o.pieces(float64(key)*grain), make([]r3.Vec, samples)
		for i, u := range solve.Steps(0, o.cells, samples) {
			points[i] = onPieces(pieces, solve.Table(o.us, o.ws, u))
		}
		made, _ = o.curves.LoadOrStore(key, spline.Interpolate(points))
	}
	t := u / o.cells
	q, byU = made.(spline.Curve).WithTangent(t - math.Floor(t))
	q.Z, byU.Z = span, 0
	return q, r3.Scale(1/o.cells, byU), r3.Vec{}
}

// side returns the u a share of the way down the upper or the lower side.
func side(ends [2]float64, share float64) float64 { return solve.Lerp(ends[0], ends[1], share) }

// gap returns about how wide the passage beside the blade is, in a chart, at an X of the duct.
func (o *outline) gap(x, span float64) float64 {
	edge := o.row.Station(0, span)
	chord := solve.Clamp((x-edge)/(1-edge), 0, 1)
	return 2 * math.Pi / float64(o.row.Shape().Count) * math.Sin(o.row.Angle(chord, span)) * max(o.row.OpenFraction(chord, span), 0.1)
}
