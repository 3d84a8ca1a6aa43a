package blocking

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/pumpsmith/pumpsmith/internal/hexgrid"
)

// resample interpolates a block's values at shares of each axis.
func resample(values []r3.Vec, size hexgrid.Size, shares [3][]float64, tension float64) []r3.Vec {
	for axis := range shares {
		next := size
		next[axis] = len(shares[axis]) - 1
		stride := hexgrid.Index{1, size[0] + 1, (size[0] + 1) * (size[1] + 1)}[axis]
		rules := make([]rule, len(shares[axis]))
		for i, share := range shares[axis] {
			x := share * float64(size[axis])
			rules[i] = cubic(x, size[axis]).taut(x, tension)
		}
		result := make([]r3.Vec, 0, next.Nodes())
		for at := range next.NodeBox().All {
			r := &rules[at[axis]]
			at[axis] = r.first
			var sum r3.Vec
			for n, first := 0, size.Node(at); n < r.count; n++ {
				sum = r3.Add(sum, r3.Scale(r.weights[n], values[first+n*stride]))
			}
			result = append(result, sum)
		}
		values, size = result, next
	}
	return values
}

// resampleRound is resample for points, in cylindrical coordinates. Thin layers round the z axis need that.
func resampleRound(points []r3.Vec, size hexgrid.Size, shares [3][]float64, tension float64) []r3.Vec {
	polar := make([]r3.Vec, len(points))
	for at := range size.NodeBox().All {
		n, before := size.Node(at), at
		if axis := slices.IndexFunc(at[:], func(i int) bool { return i > 0 }); axis >= 0 {
			before[axis]--
		}
		p, near := points[n], polar[size.Node(before)].Y
		polar[n] = r3.Vec{X: math.Hypot(p.X, p.Y), Y: near + math.Remainder(math.Atan2(p.Y, p.X)-near, 2*math.Pi), Z: p.Z}
	}
	fine := resample(polar, size, shares, tension)
	for n, q := range fine {
		fine[n] = hexgrid.Turned(r3.Vec{X: q.X, Z: q.Z}, q.Y)
	}
	return fine
}

// rule weighs a few values in a row, for the value at a place between them and for its slope.
type rule struct {
	first, count    int
	weights, slopes [4]float64
}

// taut returns the rule with its value at x drawn a share of the way to the chord.
func (r rule) taut(x, tension float64) rule {
	for n := range r.count {
		r.weights[n] += tension * (max(1-math.Abs(x-float64(r.first+n)), 0) - r.weights[n])
	}
	return r
}

// cubic returns the rule of a Catmull-Rom spline through the values at 0 to last. Its end pieces are parabolas.
func cubic(x float64, last int) rule {
	i := min(max(int(x), 0), last-1)
	t := x - float64(i)
	switch {
	case last == 0:
		return rule{count: 1, weights: [4]float64{1}}
	case last == 1:
		return rule{0, 2, [4]float64{1 - t, t}, [4]float64{-1, 1}}
	case i == 0 || i == last-1:
		middle := max(i, 1)
		t = x - float64(middle)
		return rule{middle - 1, 3, [4]float64{t * (t - 1) / 2, 1 - t*t, t * (t + 1) / 2}, [4]float64{t - 0.5, -2 * t, t + 0.5}}
	}
	return rule{i - 1, 4,
		[4]float64{t * (t*(2-t) - 1) / 2, (t*t*(3*t-5) + 2) / 2, t * (t*(4-3*t) + 1) / 2, t * t * (t - 1) / 2},
		[4]float64{(t*(4-3*t) - 1) / 2, t * (9*t - 10) / 2, (t*(8-9*t) + 1) / 2, t * (3*t - 2) / 2}}
}
